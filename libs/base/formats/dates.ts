import { foldAccents } from "./text.ts";

export const DAY_MS = 86_400_000;

export const dayOf = (time: Date | number): string => new Date(time).toISOString().slice(0, 10);
export const addDays = (day: string, days: number): string => dayOf(Date.parse(day) + days * DAY_MS);

/** `month` is YYYY-MM. */
export const lastDayOf = (month: string): string => addDays(`${addDays(`${month}-28`, 4).slice(0, 7)}-01`, -1);

export function daysFrom(first: string, last: string): string[] {
  const days: string[] = [];
  for (let day = first; day <= last; day = addDays(day, 1)) days.push(day);
  return days;
}

export const today = (): string => dayOf(Date.now());

/** Whether it is a day of the calendar, as YYYY-MM-DD. */
export function isRealDay(text: string): boolean {
  if (!/^(?!0000)\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/.test(text)) return false;
  const day = text.slice(8);
  return day <= "28" || new Date(text).getUTCDate() === Number(day);
}

const MONTHS = [
  "jan",
  "fe[vb]",
  "mar",
  "a[vp]r",
  "ma[iy]",
  "juin|jun",
  "juil|jul",
  "aou|aug",
  "sep",
  "oct",
  "nov",
  "dec",
].map((start) => new RegExp(`^(${start})`));
const TIME = /[ T]\d{1,2}:\d\d.*/;
const NUMERIC = /^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})$/;

const iso = (...parts: (string | undefined)[]): string => parts.map((part) => part?.padStart(2, "0")).join("-");

/**
 * Turns a day-first date, as European files and spreadsheets spell it, to year first. Anything else comes back as it
 * is.
 */
export function dayFirstDate(text: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return text;
  const date = foldAccents(text).toUpperCase().replace(TIME, "").toLowerCase().trim();
  const [, day, month, year] = NUMERIC.exec(date) ?? [];
  if (year) return iso(year, month, day);
  const [, namedDay, name = "", namedYear] = /^(\d{1,2})(?:er)?[ -]([a-z]+)\.?[ -](\d{4})$/.exec(date) ?? [];
  const index = MONTHS.findIndex((pattern) => pattern.test(name));
  if (index >= 0) return iso(namedYear, String(index + 1), namedDay);
  const [, ...yearFirst] =
    /^(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})$/.exec(date) ?? /^([12]\d{3})(\d\d)(\d\d)$/.exec(date) ?? [];
  return yearFirst.length > 0 ? iso(...yearFirst) : text;
}

/** The first date in French or English prose, such as "13 March 2024". */
export function firstDateIn(text: string): string | undefined {
  const written = [...text.matchAll(/\b\d{1,2}(?:er)?\s\p{L}{3,9}\s\d{4}\b/gu)].map(([date]) => dayFirstDate(date));
  return written.find(isRealDay);
}

/** Why a spreadsheet's spelling cannot be trusted, in this row or in the others of its column. */
export function dateAmbiguity(text: string): string | undefined {
  const date = text.replace(TIME, "").trim();
  const [, first, second] = NUMERIC.exec(date) ?? [];
  if (Number(second) > 12 && Number(first) <= 12)
    return "puts the month first, so the other dates cannot be told from day-first ones";
  if (/^[a-z]+\.? \d{1,2}, \d{4}$/i.test(date)) return "puts the month first";
  if (/^\d{1,2}[/. -][\p{L}\d]+\.?[/. -]\d\d$/u.test(date)) return "has a two-digit year";
  return /^\d{5}([.,]\d+)?$/.test(date) ? "is a spreadsheet's day number" : undefined;
}
