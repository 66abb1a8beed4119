import { hash } from "node:crypto";

/** Tells two JSON values apart. Its results are stored, so it must not change. */
export const shortDigest = (value: unknown): string => hash("sha256", JSON.stringify(value)).slice(0, 16);
