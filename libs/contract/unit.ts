import { z } from "zod";
import { DAY_MS } from "../base/formats/dates.ts";

export const UnitFile = z.strictObject({
  url: z.url({ protocol: /^(https?|ftps?|file|s3)$/ }),
  /** The exact size, where the listing gives one. */
  bytes: z.int().nonnegative().optional(),
  checksum: z.strictObject({ algorithm: z.enum(["md5", "sha1", "sha256"]), hex: z.hex() }).optional(),
  /** Anything else that the listing says of it and that changes with it, such as its date and rounded size. */
  listedAs: z.string().max(200).optional(),
  /** The headers that it had when it was listed, which tell whether it was replaced before it was fetched. */
  validators: z.strictObject({ etag: z.string().optional(), lastModified: z.string().optional() }).optional(),
});
export type UnitFile = z.output<typeof UnitFile>;

/** One thing that a publisher offers. A file rewritten in place is a new unit, under a new key. */
export const Unit = z.strictObject({
  key: z.string().min(1).max(300),
  /** What a snapshot lacks is gone from its scope. */
  mode: z.enum(["delta", "snapshot"]),
  /** A path such as `ta/2024-03`. A scope covers those below it, and the empty one covers the whole source. */
  scope: z.string().max(200).default(""),
  subSource: z.string().default(""),
  /** How recent the content is. Units apply in this order, and the newer delivery of a record wins. */
  version: z.date(),
  /** The days covered, both included, which `--since` and `--until` select. */
  period: z.strictObject({ start: z.iso.date(), end: z.iso.date() }),
  /** Absent when the feed reads the unit from an API, page by page. */
  file: UnitFile.optional(),
  /** For a window to which changes can still be added. Each refresh reads it again until one comes after this time. */
  settlesAt: z.date().optional(),
  detail: z.record(z.string(), z.json()).default({}),
});
export type Unit = z.output<typeof Unit>;
export type UnitInput = z.input<typeof Unit>;

/** The period of a unit that has no dates. */
export const ALL_TIME = { start: "0001-01-01", end: "9999-12-31" };

/** Room for time zones, and for a file that is stamped with the next day. */
export const MAX_STAMP_LEAD_MS = 2 * DAY_MS;
/** Older than any unit that a publisher offers. */
export const EARLIEST_VERSION = new Date(0);

/** For a scope that had records, and of which the publisher now lists none. Nothing is fetched for it. */
export function emptiedScope(unit: Pick<UnitInput, "subSource" | "version" | "period"> & { scope: string }): UnitInput {
  return { ...unit, key: `${unit.scope}@emptied`, mode: "snapshot", detail: { isEmptied: true } };
}

export const isEmptied = ({ detail }: Unit): boolean => detail.isEmptied === true;

export function scopeCovers(outer: string, inner: string): boolean {
  return outer === "" || inner === outer || inner.startsWith(`${outer}/`);
}
