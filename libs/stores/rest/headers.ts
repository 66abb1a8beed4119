import { RestError } from "./errors.ts";
import { PROFILES, type Profile } from "./relations.ts";
import type { RowFormat } from "./rows.ts";
import { COUNTINGS, type Counting } from "./totals.ts";

export const MEDIA_TYPES: Record<RowFormat, string> = {
  json: "application/json",
  object: "application/vnd.pgrst.object+json",
  csv: "text/csv",
};
const FORMATS: [RegExp, RowFormat][] = [
  [/^(\*\/\*|application\/(\*|json|vnd\.pgrst\.array(\+json)?))$/, "json"],
  [/^application\/vnd\.pgrst\.object(\+json)?$/, "object"],
  [/^text\/(\*|csv)$/, "csv"],
];

const itemsOf = (header: string, separator: string): string[] =>
  header.split(separator).flatMap((item) => item.trim().toLowerCase() || []);

export function readProfile(header: string | undefined): Profile {
  const profile = PROFILES.find((known) => known === (header ?? PROFILES[0]));
  if (profile) return profile;
  throw new RestError(406, "PGRST106", `The schema "${header}" is not served.`, `Give one of ${PROFILES.join(", ")}.`);
}

/** A type with a parameter that would change the body, such as nulls=stripped, is not on offer. */
export function readFormat(accept: string | undefined): RowFormat {
  const offers = itemsOf(accept || "*/*", ",").flatMap((item) => {
    const [type = "", ...parameters] = itemsOf(item, ";");
    const format = FORMATS.find(([pattern]) => pattern.test(type))?.[1];
    const weight = Number(parameters.find((each) => each.startsWith("q="))?.slice(2) ?? 1);
    const isPlain = parameters.every((each) => /^(q=.*|charset=utf-8)$/.test(each));
    return format && isPlain && weight > 0 ? { format, weight, isWild: type.includes("*") } : [];
  });
  const [best] = offers.sort((a, b) => b.weight - a.weight || Number(a.isWild) - Number(b.isWild));
  if (best) return best.format;
  const hint = `Accept one of ${Object.values(MEDIA_TYPES).join(", ")}.`;
  throw new RestError(406, "PGRST107", `None of these media types is available: ${accept}`, hint);
}

/** Those after `handling` are about writes, and PostgREST lets a read carry them. */
const KNOWN_PREFERENCE = new RegExp(
  `^(count=(${COUNTINGS.join("|")})|handling=(strict|lenient)|return=(minimal|headers-only|representation)|` +
    "resolution=(merge|ignore)-duplicates|missing=(default|null)|tx=(commit|rollback))$",
);

/** How to count, if at all. A preference that is not known is ignored, unless handling=strict is given. */
export function readCountPreference(prefer: string | undefined): Counting | undefined {
  const preferences = itemsOf(prefer ?? "", ",");
  const unknown = preferences.filter((each) => !KNOWN_PREFERENCE.test(each));
  if (unknown.length > 0 && preferences.includes("handling=strict"))
    throw new RestError(
      400,
      "PGRST122",
      `Unsupported preferences: ${unknown.join(", ")}`,
      `Only count applies to a read, as one of ${COUNTINGS.join(", ")}.`,
    );
  return preferences.flatMap((each) => COUNTINGS.filter((counting) => each === `count=${counting}`))[0];
}
