import {
  AMBIGUOUS_NUMBER,
  type CellFormat,
  FALSE_WORDS,
  Misfit,
  NUMERIC_DAY,
  TRUE_WORDS,
  valueOfCell,
} from "../../contract/cells.ts";

const NULL_MARKS = new Set([
  "NA",
  "N/A",
  "n/a",
  "#N/A",
  "NULL",
  "null",
  "None",
  "NaN",
  "\\N",
  "-",
  "–",
  ".",
  "..",
  "...",
  ":",
  "NC",
  "ND",
  "n.d.",
]);
/** Figures that nobody adds up, and of which the next may start with a zero. */
const CODE_NAME =
  /(?:^|_)(?:code|codes|cp|zip|zipcode|postal|postcode|postnummer|postnr|plz|insee|siren|siret|fips|isbn|ean|phone|telephone|tel|departement|kommunenummer)(?:_|$)/;
const DATE_NAME = /(?:^|_)(?:date|dato|datum|day|jour)(?:_|$)/;
/** A type that so few cells miss is worth mentioning. */
const FEW_MISFITS = 5;

const SAMPLE_CHARS = 5_000;

const ORDERS = [undefined, "month-first"] as const;
const CANDIDATES: CellFormat[] = [
  ...([".", ","] as const).flatMap((decimal): CellFormat[] => [
    { type: "bigint", decimal },
    { type: "numeric", decimal },
  ]),
  ...(["date", "timestamp", "timestamptz"] as const).flatMap((type) =>
    ORDERS.map((dateOrder) => ({ type, dateOrder })),
  ),
  { type: "time" },
  { type: "uuid" },
  { type: "boolean" },
];

export interface Guess {
  format: CellFormat;
  /** What is in doubt, and the option that settles it. */
  doubt?: string;
}

/** What the values of one field have in common. */
export class ColumnProfile {
  filled = 0;
  chars = 0;
  hasMarkup = false;
  example: unknown;
  /** Some of its text. */
  sample = "";
  /** By a trait that some value has, the first such value. */
  private readonly seen = new Map<string, string>();
  private readonly marks = new Set<string>();
  private candidates = CANDIDATES.map((format) => ({ format, misfits: 0, first: "" }));

  private note(trait: string, has: boolean, value: unknown): void {
    if (has && !this.seen.has(trait)) this.seen.set(trait, String(value).slice(0, 40));
  }

  private noteText(text: string): void {
    this.note("padded", /^(?:-?0\d|\+\d{6})/.test(text), text);
    this.note("ambiguous", AMBIGUOUS_NUMBER.test(text), text);
    this.note("point", text.includes("."), text);
    this.note("comma", text.includes(","), text);
    this.note("clock", text.includes(":"), text);
    this.note("numeric day", NUMERIC_DAY.test(text), text);
    this.note("short year", /^\d{1,2}[/.-]\d{1,2}[/.-]\d\d$/.test(text), text);
    this.note("short digits", /^-?\d{1,15}$/.test(text), text);
    this.note("true", TRUE_WORDS.has(text.toLowerCase()), text);
    this.note("false", FALSE_WORDS.has(text.toLowerCase()), text);
    this.note("unlike a truth", !/^(?:true|false)$/i.test(text), text);
  }

  add(value: unknown, place: string): void {
    if (value === undefined || value === null || value === "") return;
    if (typeof value === "string" && NULL_MARKS.has(value)) return void this.marks.add(value);
    this.filled++;
    this.example ??= value;
    this.note(typeof value, true, value);
    if (typeof value === "string") {
      this.chars += value.length;
      if (this.sample.length < SAMPLE_CHARS) this.sample += ` ${value.slice(0, SAMPLE_CHARS)}`;
      this.hasMarkup ||= /<(?:p|br|div|a|b|em|strong|ul|h\d)[ />]/i.test(value);
      if (this.candidates.length > 0) this.noteText(value);
    }
    let hasLost = false;
    for (const candidate of this.candidates) {
      if (!(valueOfCell(value, candidate.format) instanceof Misfit)) continue;
      candidate.first ||= `${place} has "${String(value).slice(0, 40)}"`;
      hasLost ||= ++candidate.misfits > FEW_MISFITS;
    }
    if (hasLost) this.candidates = this.candidates.filter(({ misfits }) => misfits <= FEW_MISFITS);
  }

  private fits(wanted: CellFormat): boolean {
    return this.candidates.some(
      ({ format: { type, decimal, dateOrder }, misfits }) =>
        misfits === 0 && type === wanted.type && decimal === wanted.decimal && dateOrder === wanted.dateOrder,
    );
  }

  /** The decimal mark that its values prove, if they do. */
  get decimal(): CellFormat["decimal"] {
    const [point, comma] = ([".", ","] as const).map((decimal) => this.fits({ type: "numeric", decimal }));
    return point === comma ? undefined : point ? "." : ",";
  }

  private asNumber(fileDecimal: CellFormat["decimal"]): Guess | undefined {
    if (!this.fits({ type: "numeric", decimal: "." }) && !this.decimal) return undefined;
    const doubted = this.decimal ? undefined : this.seen.get("ambiguous");
    const mark = this.decimal ?? (doubted && fileDecimal) ?? ".";
    if (doubted && !fileDecimal && this.seen.has("comma")) {
      const doubt = `"${doubted}" may be a fraction or thousands, so it stays text. Settle it with type: "numeric" and decimal: "," or "."`;
      return { format: { type: "text" }, doubt };
    }
    const decimal = mark === "," ? "," : this.seen.has("comma") ? "." : undefined;
    const isWhole =
      this.fits({ type: "bigint", decimal: mark || "." }) && !this.seen.has(mark === "," ? "comma" : "point");
    const reading = doubted?.includes(mark) ? "a fraction" : "thousands";
    const doubt =
      doubted && `"${doubted}" is read as ${reading}. If it is not, give it decimal: "${mark === "," ? "." : ","}"`;
    return { format: { type: isWhole ? "bigint" : "numeric", decimal }, doubt };
  }

  private asTime(): Guess | undefined {
    for (const type of this.seen.has("clock") ? (["timestamp", "timestamptz"] as const) : (["date"] as const)) {
      const [dayFirst, monthFirst] = ORDERS.map((dateOrder) => this.fits({ type, dateOrder }));
      const doubted = dayFirst && monthFirst && this.seen.get("numeric day");
      const doubt = doubted
        ? `"${doubted}" is read with the day first. If the month is first, give it dateOrder: "month-first"`
        : undefined;
      if (dayFirst || monthFirst) return { format: { type, dateOrder: dayFirst ? undefined : "month-first" }, doubt };
    }
    return undefined;
  }

  private asText(): Guess {
    const near = this.candidates.find(
      ({ misfits }) => misfits > 0 && misfits <= Math.max(this.filled / 20, Number(this.filled > 3)),
    );
    const [year, format] = [this.seen.get("short year"), { type: "text" } as const];
    if (year) return { format, doubt: `"${year}" has a two-digit year, so it stays text` };
    if (!near || this.seen.has("padded")) return { format };
    return {
      format,
      doubt: `it stays text, since ${near.first}. With type: "${near.format.type}", such a row is set aside`,
    };
  }

  private typed(name: string, fileDecimal: CellFormat["decimal"], isJson: boolean): Guess | undefined {
    const { seen } = this;
    if (seen.has("object")) return { format: { type: "jsonb" } };
    const isTruth =
      !seen.has("number") &&
      !seen.has("short digits") &&
      (!seen.has("unlike a truth") || (seen.has("true") && seen.has("false")));
    if (isTruth && this.fits({ type: "boolean" })) return { format: { type: "boolean" } };
    if (DATE_NAME.test(name) && this.fits({ type: "date" })) return this.asTime();
    const isPlainDigits = !seen.has("point") && !seen.has("comma");
    // In JSON, digits in a string were meant as one.
    const isCode =
      seen.has("padded") || (isPlainDigits && (CODE_NAME.test(name) || (isJson && seen.has("short digits"))));
    const isNumber = this.asNumber(fileDecimal);
    if (isNumber)
      return isCode && (seen.has("padded") || this.fits({ type: "bigint", decimal: "." })) ? undefined : isNumber;
    const other = (["time", "uuid"] as const).find((type) => this.fits({ type }));
    return this.asTime() ?? (other && { format: { type: other } });
  }

  /** `fileDecimal` is the mark that other columns prove. */
  guess(name: string, fileDecimal: CellFormat["decimal"], isJson: boolean): Guess {
    if (this.filled === 0) return { format: { type: "text" } };
    const { format, doubt } = this.typed(name, fileDecimal, isJson) ?? this.asText();
    const isDayNumber = DATE_NAME.test(name) && /^[2-5]\d{4}(?:\.\d+)?$/.test(String(this.example));
    const dayNumber = isDayNumber
      ? "it seems to hold a spreadsheet's day numbers. Format it as a date, and save it again"
      : undefined;
    const hasNulls = this.marks.size > 0 && format.type !== "text" && format.type !== "jsonb";
    return { format: { ...format, nulls: hasNulls ? [...this.marks] : undefined }, doubt: dayNumber ?? doubt };
  }
}
