// A cell as a publisher writes it, turned into a value of its column's type. Large numbers stay strings, and so exact.

import { z } from "zod";
import { storableJson, storableText } from "../base/db/storable.ts";
import { RecordError } from "../base/errors/errors.ts";
import { dayFirstDate, isRealDay } from "../base/formats/dates.ts";
import type { ColumnType, TableColumn } from "./table-definition.ts";

/** How a column is written, which is all that converting needs. */
export type CellFormat = Omit<TableColumn, "description">;

/** It completes the sentence `"<cell>" …`. */
export class Misfit {
  constructor(readonly reason: string) {}
}

const PLAIN_NUMBER = /^-?\d{1,1000}(?:\.\d{1,1000})?$/;
const WRITTEN_NUMBER = /^([-+−]?)([\d.,' \u00a0\u202f’]{1,1000})([eE][-+]?\d{1,3})?$/;
const GROUPED = {
  ".": /^[1-9]\d{0,2}(?:[,' \u00a0\u202f’]\d{3})+$/,
  ",": /^[1-9]\d{0,2}(?:[.' \u00a0\u202f’]\d{3})+$/,
};
/** A thousand and more, or one and a fraction. */
export const AMBIGUOUS_NUMBER = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

const NOT_A_NUMBER = new Misfit("is not a number");
const AMBIGUOUS = new Misfit('may be a fraction or thousands. Give its column decimal: "," or decimal: "."');
const PADDED = new Misfit("has a leading zero, which a number would lose. Make its column text");
const NOT_WHOLE = new Misfit("is not a whole number. Make its column numeric");
const NOT_A_DAY = new Misfit("is not a day of the calendar, as in 2026-01-31 or 31/01/2026");
const NOT_A_TIME = new Misfit("is not a time, as in 2026-01-31T14:05:00");
const HAS_TIME = new Misfit("has a time of day, which a date would lose. Make its column timestamp");
const HAS_OFFSET = new Misfit("has an offset, which a timestamp would lose. Make its column timestamptz");
const NO_OFFSET = new Misfit('has no offset. Give its column a timeZone, such as "UTC", or make it timestamp');
const OTHER_ORDER = new Misfit("has its day and its month the other way round. See its column's dateOrder");

/** In plain digits, with a point. */
function numberOf(text: string, { decimal }: CellFormat): string | Misfit {
  if (decimal !== "," && PLAIN_NUMBER.test(text)) return text;
  const [, sign, digits, exponent = ""] = WRITTEN_NUMBER.exec(text) ?? [];
  if (!digits) return NOT_A_NUMBER;
  if (!decimal && AMBIGUOUS_NUMBER.test(text) && digits.includes(",")) return AMBIGUOUS;
  // Undeclared, the mark is the last of the two, unless it comes twice.
  const [last, isRepeated] = [digits.lastIndexOf(",") > digits.lastIndexOf("."), /,.*,|\..*\./.test(digits)];
  const hasBoth = digits.includes(",") && digits.includes(".");
  const mark = decimal ?? (last !== (isRepeated && !hasBoth) ? "," : ".");
  const [whole = "", fraction, more] = digits.split(mark);
  const isWhole = /^\d*$/.test(whole) || GROUPED[mark].test(whole);
  if (!isWhole || more !== undefined || !/^\d+$/.test(fraction ?? whole.slice(-1))) return NOT_A_NUMBER;
  return `${sign && sign !== "+" ? "-" : ""}${whole.replace(/\D/g, "") || 0}${fraction ? `.${fraction}` : ""}${exponent}`;
}

function wholeOf(text: string, format: CellFormat, limit: bigint, larger: ColumnType): string | Misfit {
  if (text.length < 10 && /^(?:0|-?[1-9]\d*)$/.test(text)) return text;
  const number = numberOf(text, format);
  if (number instanceof Misfit) return number;
  if (/^-?0\d/.test(number)) return PADDED;
  if (!format.decimal && AMBIGUOUS_NUMBER.test(text)) return AMBIGUOUS;
  const [, digits] = /^(-?\d+)(?:\.0+)?$/.exec(number) ?? [];
  if (!digits) return NOT_WHOLE;
  const value = BigInt(digits);
  return value >= -limit && value < limit ? String(value) : new Misfit(`is too large. Make its column ${larger}`);
}

export const TRUE_WORDS = new Set("true t yes y 1 oui vrai ja wahr sann sant si sí".split(" "));
export const FALSE_WORDS = new Set("false f no n 0 non faux nei nein nej falsch usann".split(" "));
const NOT_A_TRUTH = new Misfit("is neither true nor false");

const TIME =
  /(?:^|[ T]|, )(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?([ap]m)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
export const NUMERIC_DAY = /^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})(?!\d)/;

function dayOf(text: string, { dateOrder }: CellFormat): string | Misfit {
  if (isRealDay(text)) return text;
  const swapped = text.replace(NUMERIC_DAY, "$2/$1/$3");
  const [own, other] = dateOrder === "month-first" ? [swapped, text] : [text, swapped];
  const day = dayFirstDate(own.replace(/^([a-z]{3,9})\.? (\d{1,2}),? (\d{4})$/i, "$2 $1 $3"));
  return isRealDay(day) ? day : isRealDay(dayFirstDate(other)) ? OTHER_ORDER : NOT_A_DAY;
}

interface Moment {
  /** What precedes the time. */
  date: string;
  time: string | undefined;
  offset: string | undefined;
}

function momentOf(text: string): Moment | Misfit {
  if (text.length > 60) return NOT_A_TIME;
  const found = text.includes(":") ? TIME.exec(text) : null;
  if (!found) return text.includes(":") ? NOT_A_TIME : { date: text, time: undefined, offset: undefined };
  const [, written, minutes = "", seconds = "00", fraction = "", half, offset] = found;
  const hours = half ? (Number(written) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(written);
  if (hours > 23 || minutes > "59" || seconds > "59") return NOT_A_TIME;
  const micros = fraction.slice(0, 6).replace(/0{1,6}$/, "");
  const time = `${String(hours).padStart(2, "0")}:${minutes}:${seconds}${micros && `.${micros}`}`;
  return { date: text.slice(0, found.index), time, offset: offset?.replace(/^[a-z]+$/i, "+00") };
}

function timestampOf(text: string, format: CellFormat): string | Misfit {
  const moment = momentOf(text);
  const day = moment instanceof Misfit ? moment : dayOf(moment.date, format);
  if (moment instanceof Misfit || day instanceof Misfit) return day;
  const [{ time = "00:00:00", offset }, { type, timeZone }] = [moment, format];
  if (type === "date") return time === "00:00:00" ? day : HAS_TIME;
  if (type === "timestamp") return offset ? HAS_OFFSET : `${day}T${time}`;
  if (!offset) return timeZone ? `${day}T${time} ${timeZone}` : NO_OFFSET;
  // One instant has one spelling, since it may be part of a key.
  const instant = new Date(
    `${day}T${time.slice(0, 8)}${offset.slice(0, 3)}:${offset.length > 3 ? offset.slice(-2) : "00"}`,
  );
  return Number.isNaN(instant.getTime()) ? NOT_A_TIME : `${instant.toISOString().slice(0, -5)}${time.slice(8)}Z`;
}

const FROM_TEXT: Record<Exclude<ColumnType, "text" | "jsonb">, (text: string, format: CellFormat) => unknown> = {
  integer(text, format) {
    const whole = wholeOf(text, format, 2n ** 31n, "bigint");
    return whole instanceof Misfit ? whole : Number(whole);
  },
  bigint: (text, format) => wholeOf(text, format, 2n ** 63n, "numeric"),
  numeric: numberOf,
  "double precision": (text, format) => (/^(?:NaN|-?Infinity)$/.test(text) ? text : numberOf(text, format)),
  boolean: (text) => TRUE_WORDS.has(text.toLowerCase()) || (FALSE_WORDS.has(text.toLowerCase()) ? false : NOT_A_TRUTH),
  date: (text, format) => (isRealDay(text) ? text : timestampOf(text, format)),
  time(text) {
    const moment = momentOf(text);
    return moment instanceof Misfit || moment.date || moment.offset ? new Misfit("is not a time of day") : moment.time;
  },
  timestamp: timestampOf,
  timestamptz: timestampOf,
  uuid: (text) =>
    /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) ? text.toLowerCase() : new Misfit("is not a UUID"),
};

const Json = z.json();

function fromValue(value: unknown, format: CellFormat): unknown {
  const { type } = format;
  if (value instanceof Date) return value.toJSON() ? valueOfCell(value.toJSON(), format) : NOT_A_TIME;
  if (typeof value === "number" && !Number.isFinite(value)) return NOT_A_NUMBER;
  if (typeof value === "object" && !Json.safeParse(value).success) return new Misfit("is not JSON");
  if (type === "jsonb") return typeof value === "bigint" ? String(value) : storableJson(value);
  if (type === "text") return typeof value === "object" ? JSON.stringify(storableJson(value)) : String(value);
  if (typeof value === "object") return new Misfit(`is not ${type}. Make its column jsonb`);
  if (typeof value === "number" && (type === "numeric" || type === "double precision")) return value;
  if (typeof value === "number" && type === "bigint" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return new Misfit("may have been rounded. Give it as a string");
  return FROM_TEXT[type](String(value), { ...format, decimal: "." });
}

/** Null for an empty cell of any type but `text` and `jsonb`, and a `Misfit` for one that is not of the type. */
export function valueOfCell(cell: unknown, format: CellFormat): unknown {
  if (cell === undefined || cell === null) return null;
  if (typeof cell !== "string") return fromValue(cell, format);
  const { type, nulls } = format;
  if (nulls?.includes(cell.trim())) return null;
  if (type === "text" || type === "jsonb") return storableText(cell);
  const text = cell.trim();
  return text === "" ? null : FROM_TEXT[type](text, format);
}

const MAX_SHOWN_CHARS = 60;

export function misfitError(name: string, cell: unknown, { reason }: Misfit): RecordError {
  const shown = typeof cell === "object" ? "its value" : `"${String(cell).slice(0, MAX_SHOWN_CHARS)}"`;
  return new RecordError(`${name}: ${shown} ${reason}`);
}
