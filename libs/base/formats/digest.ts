import { hash } from "node:crypto";

/** A short hash that tells two JSON values apart. Its results are stored, so the way it is made must not change. */
export const shortDigest = (value: unknown): string => hash("sha256", JSON.stringify(value)).slice(0, 16);
