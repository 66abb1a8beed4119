import { DAY_MS } from "../../../../base/formats/dates.ts";
import type { Entry } from "../../../../contract/feed.ts";
import { peekJson } from "../../../../feeds/saved-json.ts";

export const companyId = (siren: string): string => `fr.company.${siren}`;

/** A record is as recent as its own update time, whether a stock or a diff carries it. A diff wraps it in `company`. */
export function companyEntry(name: string, bytes: Buffer): Entry {
  const outer = peekJson(bytes);
  const { siren, updatedAt } = (outer.company ?? outer) as Record<string, unknown>;
  const time = typeof updatedAt === "string" ? Date.parse(updatedAt) : Number.NaN;
  // A time in the future would outrank every later correction.
  const version = time > 0 && time <= Date.now() + DAY_MS ? new Date(time) : undefined;
  return {
    type: "entry",
    name,
    bytes,
    id: typeof siren === "string" && /^\d{9}$/.test(siren) ? companyId(siren) : undefined,
    version,
  };
}
