import type { Ranked } from "../../../contract/jurisdiction.ts";

/** A regulation applies a statute, which is therefore where a reader starts. */
const REGULATION_WEIGHT = 0.85;
const REGULATION_TYPES = ["decree", "order", "circular", "instruction"];

/** A code holds both, and tells its regulations by their part, and by the letter before their numbers. */
export function weightOf({ kind, type, articleNumber, firstHeading }: Ranked): number {
  const isRegulation =
    REGULATION_TYPES.includes(type ?? "") ||
    /^\*{0,2}[RDA][*. ]{0,3}\d/.test(articleNumber ?? "") ||
    /^partie (?:r[ée]glementaire|arr[êe]t[ée]s)/i.test(firstHeading ?? "");
  return kind === "legislation" && isRegulation ? REGULATION_WEIGHT : 1;
}
