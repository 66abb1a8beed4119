/** DILA's own abbreviation after a code's name, as in "Code général des impôts, annexe III, CGIAN3." */
const ABBREVIATION = /, (?![IVX]{1,5}\.?$)[A-Z]{2}[A-Z\d]{0,10}\.?$/;
/** A stop after a capital, or after "etc", belongs to its word. */
const FULL_STOP = /(?<=[\p{Ll}\d)»]|\b[IVX]{2,5})(?<!\betc) ?\.$/u;

/** DILA cuts some short titles off. */
export const isCutShort = (title: string): boolean => title.endsWith("...") || title.endsWith("…");

/** The name of a text, fit to be followed by an article's number. */
export function cleanTitle(title: string | undefined, nature: string): string | undefined {
  return (nature === "code" ? title?.replace(ABBREVIATION, "") : title)?.replace(FULL_STOP, "");
}
