import { dayFirstDate, isRealDay } from "../../../base/formats/dates.ts";

// What the readers of typed references share, whatever the jurisdiction.

const MONTHS = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre".split(" ");
const MONTH = String.raw`(?:jan|f[ée][vb]|mar|a[vp]r|ma[iy]|jui?[nl]|ao[uû]|aug|sep|oct|nov|d[ée]c)[a-z]{0,6}\.? ?`;
const ANY_DAY = new RegExp(
  String.raw`(?<![\w./-]|\b[LRDA]\.? (?=\d{4}))(?:(\d{1,2}) ?(?:er|°|st|nd|rd|th)? ?(${MONTH})(\d{4})` +
    String.raw`|(\d{1,2})[./-](\d{1,2})[./-]((?:1[789]|20)\d\d)|(\d{1,2})/(\d\d)/(\d\d)|(?:19|20)\d\d-\d\d-\d\d)` +
    String.raw`(?![\w/-]|\.\d)`,
  "gi",
);
const SPELT_DAY = new RegExp(String.raw`(?:\b(?:en date du|du|le|of) )?\b(\d{1,2} (?:${MONTHS.join("|")}) \d{4})`, "g");
/** A year of two figures is of this century up to here. */
const LAST_SHORT_YEAR = 40;

function spellDay(written: string, ...parts: string[]): string {
  const [day, monthName, year, ...figures] = parts;
  const shortYear = figures[5] && (Number(figures[5]) > LAST_SHORT_YEAR ? "19" : "20") + figures[5];
  const plain = monthName
    ? `${day} ${monthName.trim()} ${year}`
    : shortYear
      ? `${figures[3]}/${figures[4]}/${shortYear}`
      : written.replace(/^(\d{1,2})[.-](\d{1,2})[.-]/, "$1/$2/");
  const iso = dayFirstDate(plain);
  return isRealDay(iso) ? `${Number(iso.slice(8))} ${MONTHS[Number(iso.slice(5, 7)) - 1]} ${iso.slice(0, 4)}` : written;
}

/** Gives every day one spelling, as in "25 octobre 2023". */
export const withSpeltDays = (text: string): string => text.replace(ANY_DAY, spellDay);

/** The first day of a text whose days are spelt, and the text with a comma in the place of each. */
export function takeDays(text: string): { day?: string; rest: string } {
  const [first] = text.matchAll(SPELT_DAY);
  const day = dayFirstDate(first?.[1] ?? "");
  return { day: isRealDay(day) ? day : undefined, rest: text.replace(SPELT_DAY, ",") };
}

/** An id may hold a text's short name, and is no reference to it. */
export const isId = (text: string): boolean => /^[a-z]{2}\.[a-z]\S{0,300}$/i.test(text);

/** The host and the decoded rest of a web address, with or without its scheme. It is read, and never fetched. */
export function readAddress(text: string): { host: string; path: string } | undefined {
  const [, host, path = ""] =
    /^<?(?:https?:\/\/)?((?:[a-z-]{1,40}\.){1,4}(?:fr|eu|int))([/?#].{0,2000})$/i.exec(text) ?? [];
  const decoded = (encoded: string): string =>
    encoded.replace(/%([2-7][\da-f])/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  // The Court of Justice encodes its queries twice.
  return host ? { host: `.${host.toLowerCase()}`, path: decoded(decoded(path)) } : undefined;
}
