import { z } from "zod";

const Text = z.string().trim().min(1);
export const ColumnName = z.string().regex(/^[a-z][a-z0-9_]{0,62}$/, "must be in snake_case");
export const Slug = z.string().regex(/^[a-z][a-z0-9-]*$/, "must be in lower case, such as public-health");

/** A source's table in `raw`. */
export const tableNameOf = (sourceKey: string): string => sourceKey.replaceAll("-", "_");

export const COLUMN_TYPES = [
  "text",
  "integer",
  "bigint",
  "numeric",
  "double precision",
  "boolean",
  "date",
  "time",
  "timestamp",
  "timestamptz",
  "uuid",
  "jsonb",
] as const;
const ColumnType = z.enum(COLUMN_TYPES);
export type ColumnType = z.output<typeof ColumnType>;

function isTimeZone(timeZone: string): boolean {
  try {
    return /^[A-Z][\w/+-]*$/.test(timeZone) && Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const Column = z.strictObject({
  type: ColumnType,
  description: Text.default("As the publisher gives it."),
  /** The publisher's name for it, where that does not give the column's own. A nested field is `address.city`. */
  from: z.string().min(1).optional(),
  /** The decimal mark. The other one then groups thousands. */
  decimal: z.enum([".", ","]).optional(),
  dateOrder: z.enum(["day-first", "month-first"]).optional(),
  /** For the times of a `timestamptz` that give no offset. */
  timeZone: z.string().refine(isTimeZone, "must be a zone such as Europe/Oslo or UTC").optional(),
  /** The cells that stand for no value, such as `N/A`. */
  nulls: z.array(z.string()).optional(),
  /** For a column that has been added at the end of the key: its value in the rows that were stored before. */
  implied: z.string().optional(),
});
export type TableColumn = z.output<typeof Column>;
type ColumnInput = ColumnType | z.input<typeof Column>;

/** Before its feed has completed it. A table with no key is keyed by the place of each row. */
export const DeclaredTable = z.strictObject({
  columns: z.record(
    ColumnName,
    z.preprocess((column: ColumnInput) => (typeof column === "string" ? { type: column } : column), Column),
  ),
  key: z.array(ColumnName).default([]),
  /** What becomes of a field that no column takes. Only a feed that maps the fields itself can add one. */
  newColumns: z.enum(["add", "ignore"]).optional(),
});

function hasImpliedLast(columns: Record<string, TableColumn>, key: string[]): boolean {
  const added = Object.keys(columns).filter((name) => columns[name]?.implied !== undefined);
  return added.every(
    (name) => columns[name]?.type === "text" && key.indexOf(name) >= Math.max(1, key.length - added.length),
  );
}

export const Table = DeclaredTable.refine(({ key }) => key.length > 0, { path: ["key"], error: "must name a column" })
  .refine(({ columns, key }) => key.every((name) => Object.hasOwn(columns, name)), {
    path: ["key"],
    error: "must name columns",
  })
  .refine(({ columns, key }) => hasImpliedLast(columns, key), {
    path: ["key"],
    error: "must end with the columns that have `implied`, which must be text",
  })
  .refine(({ columns }) => !("loaded_at" in columns), { path: ["columns"], error: "loaded_at is reserved" });
export type TableDefinition = z.output<typeof Table>;

const EU_THEMES = "AGRI ECON EDUC ENER ENVI GOVE HEAL INTR JUST REGI SOCI TECH TRAN".split(" ");
const TOPICS_BY_THEME = {
  SOCI: ["income", "demographics", "housing", "welfare", "ngo-supply"],
  EDUC: ["education", "leisure"],
  HEAL: ["health"],
  REGI: ["reference"],
  JUST: ["law"],
};
const themeOf = (topic: string): string | undefined =>
  Object.entries(TOPICS_BY_THEME).find(([, topics]) => topics.includes(topic))?.[0];

export const CatalogueTags = z
  .strictObject({
    provider: Slug,
    topic: Slug,
    /** The finest level that its rows describe, such as `national`, or a country's own word for a district. */
    geo: Slug,
    cadence: z.enum(["annual", "quarterly", "monthly", "irregular", "one-shot"]),
    eu_theme: z.enum(EU_THEMES).optional(),
  })
  .transform((tags) => ({ ...tags, eu_theme: tags.eu_theme ?? themeOf(tags.topic) }))
  .refine(({ eu_theme }) => eu_theme, {
    path: ["eu_theme"],
    error: `is needed for this topic: one of ${EU_THEMES.join(", ")}`,
  });

const Dimension = z.strictObject({
  /** The publisher's name for it. */
  code: Text,
  column: ColumnName,
  meaning: Text,
  /** What its values look like, in words. */
  format: Text,
  notes: Text.optional(),
  /** The values known so far. Another one loads with a warning. */
  codes: z.array(z.string()).optional(),
  /** The codes to ask the publisher for: a list, or a pattern. By default, all. A saved reply is loaded whole. */
  select: z.union([z.array(z.string()).min(1), z.instanceof(RegExp)]).optional(),
  /** For a dimension that the publisher has added: the code that earlier figures stand for. List it last. */
  implied: z.string().optional(),
  /** The publisher's name for each code is stored too, in `<column>_label`. */
  keepsLabel: z.boolean().optional(),
  /** The model that labels its values. */
  labels: ColumnName.optional(),
  /** Its place among the headline figures: fixed at one value, folded into the measure's code, or added up. */
  headline: z.union([z.strictObject({ only: z.string() }), z.enum(["fold", "sum"])]).optional(),
});
export type Dimension = z.output<typeof Dimension>;

export const isSelected = (select: Dimension["select"], code: string): boolean =>
  select instanceof RegExp ? code.search(select) >= 0 : (select?.includes(code) ?? true);

const AXES = ["region_code", "year", "period", "contents_code"];

/** A table of figures by time, measure and usually region. Its raw table, marts, tests and pages all follow from this. */
export const Cube = z
  .strictObject({
    /** The publisher's id for the table. */
    upstream: Text,
    dimensions: z.array(Dimension),
    /** Per measure, the bounds that its figures must keep. */
    ranges: z.record(z.string(), z.tuple([z.number(), z.number()])).default({}),
    /** The publisher fills in 0 for years in which a region's code did not exist. */
    hasFalseZeros: z.boolean().default(false),
  })
  .superRefine(({ dimensions }, context) => {
    const columns = dimensions.map(({ column }) => column);
    const report = (message: string): void => context.addIssue({ code: "custom", path: ["dimensions"], message });
    const hasAxes = columns.includes("contents_code") && columns.includes("year") !== columns.includes("period");
    if (!hasAxes || new Set(columns).size < columns.length)
      report("must have contents_code, and year or period, and each column once");
    for (const { column, headline, select } of dimensions)
      if (typeof headline === "object" && !isSelected(select, headline.only))
        report(`${column} must select its headline, ${headline.only}`);
    // A table of the whole country has no place among the headline figures.
    for (const { column, headline } of columns.includes("region_code") ? dimensions : [])
      if (!headline && !AXES.includes(column))
        report(`${column} needs a headline: { only: "<its total>" }, "fold" or "sum"`);
  });
export type Cube = z.output<typeof Cube>;
