import { literal } from "../../../base/db/literal.ts";
import type { Source } from "../../../contract/define-source.ts";
import type { Account, Column, Model } from "../../../contract/model.ts";
import { type Cube, type Dimension, tableNameOf } from "../../../contract/table-definition.ts";
import { columns, sqlFile, text, typed, type Word } from "./vocabulary.ts";

export type CubeSource = Source & { cube: Cube };
type Derived = [name: string, column: Column, sql: string];

const word = (name: Word, sql: string): Derived => [name, columns(name)[name] as Column, sql];
const START = "substring(i.period from '^\\d{4}')::int";
const END = "substring(i.period from '\\d{4}$')::int";

/** The canonical columns that a raw column adds, or becomes. */
const DERIVED: Record<string, Derived[]> = {
  region_code: [
    word("region_kind", "region.kind"),
    // A code such as 1860u is an earlier kommune, whose number now belongs to another.
    word("kommune_nr", "case when region.kind = 'kommune' and length(i.region_code) = 4 then i.region_code end"),
    word(
      "fylke_nr",
      `case when region.kind in ('fylke', 'kommune', 'bydel', 'unspecified_within_fylke')
         then left(i.region_code, 2)
       end`,
    ),
    word("bydel_code", "case when region.kind = 'bydel' then i.region_code end"),
  ],
  year: [word("year", "i.year")],
  period: [
    word("year", START),
    word("period_start_year", START),
    word("period_end_year", END),
    word("window_years", `${END} - ${START} + 1`),
  ],
  sex: [word("sex", "case i.sex when '0' then 'all' when '1' then 'male' when '2' then 'female' else i.sex end")],
  age: [
    word("age_int", "substring(i.age from '^\\d{1,3}$')::int"),
    word("age_min", "substring(i.age from '^\\d{1,3}')::int"),
  ],
  age_group: [
    word("age_group_min", "substring(i.age_group from '^(\\d{1,3})[-_+]')::int"),
    word("age_group_max", "substring(i.age_group from '^\\d+[-_](\\d{1,3})$')::int"),
  ],
};

function derivedFrom({ column, meaning, format, notes, labels }: Dimension): Derived[] {
  const own: Derived = [column, text(`${meaning}: ${format}.${notes ? ` ${notes}` : ""}`), `i.${column}`];
  const labelled = (labels ? ["no", "en"] : []).map(
    (language): Derived => [
      `${column}_label_${language}`,
      text(`${meaning}, in ${language === "no" ? "Norwegian" : "English"}. Null for a code that is new.`),
      `ref_${column}.label_${language}`,
    ],
  );
  const derived = DERIVED[column] ?? [];
  return [...(derived.some(([name]) => name === column) ? [] : [own]), ...derived, ...labelled];
}

const sqlOf = (dimension: Dimension): string =>
  derivedFrom(dimension).find(([name]) => name === dimension.column)?.[2] ?? "";

function outsideLifetime({ dimensions }: Cube): string {
  const [first, last] = dimensions.some(({ column }) => column === "year") ? ["i.year", "i.year"] : [START, END];
  return `(
    i.value = 0
    and i.status is null
    and i.region_code in (select code from marts.ref_kommune_periods)
    and not exists (
      select
      from marts.ref_kommune_periods p
      where p.code = i.region_code
        and coalesce(p.valid_from <= make_date(${last}, 12, 31), true)
        and coalesce(p.valid_to > make_date(${first}, 1, 1), true)
    )
  )`;
}

/** On a row `i` of the indicator model, in which a sex is already a word. */
function headlineOf({ dimensions }: Cube): string {
  const fixed = dimensions.flatMap((dimension) => {
    const { column, headline } = dimension;
    return typeof headline === "object"
      ? `i.${column} = ${sqlOf(dimension).replaceAll(`i.${column}`, literal(headline.only))}`
      : [];
  });
  return `(${fixed.join(" and ") || "true"})`;
}

export function indicatorModel({ key, cube, description }: CubeSource): Model {
  const raw = `raw.${tableNameOf(key)}`;
  const derived = [
    word("source_id", `${literal(key)}::text`),
    ...cube.dimensions.flatMap(derivedFrom),
    ...(["contents_label", "value", "status"] as const).map((name) => word(name, `i.${name}`)),
    word("updated_at", "i.loaded_at"),
  ];
  const labelJoins = cube.dimensions.flatMap(({ column, labels }) =>
    labels ? `left join marts.${labels} ref_${column} on ref_${column}.code = i.${column}` : [],
  );
  const outOfRange = Object.entries(cube.ranges).map(([measure, [low, high]]) => [
    `${measure} between ${low} and ${high}`,
    `select *
     from built
     where contents_code = ${literal(measure)} and value not between ${low} and ${high}`,
  ]);
  return {
    name: `indicators__${tableNameOf(key)}`,
    description,
    layer: "indicator",
    owner: key,
    key: cube.dimensions.map(({ column }) => column),
    columns: Object.fromEntries(derived.map(([name, column]) => [name, column])),
    sql: `
      select ${derived.map(([name, , sql]) => `${sql} as ${name}`).join(", ")}
      from ${raw} i
      join (
        -- "offset 0" has each code's kind worked out once, and not once for each row.
        select code, marts.region_kind(code) as kind
        from (select distinct region_code from ${raw}) as codes (code)
        offset 0
      ) as region on region.code = i.region_code
      ${labelJoins.join("\n")}
      ${cube.hasFalseZeros ? `where ${outsideLifetime(cube)} is not true` : ""}`,
    accounts: [
      {
        input: raw,
        rules: cube.hasFalseZeros ? { zero_outside_kommune_lifetime: outsideLifetime(cube) } : {},
        match: cube.dimensions.map((dimension) => `o.${dimension.column} = ${sqlOf(dimension)}`).join(" and "),
      },
    ],
    // A named rule must not hide the loss of a whole table.
    checks: {
      ...Object.fromEntries(outOfRange),
      "some region code is a kommune's": `
        select *
        from built
        where region_kind = 'unknown' and not exists (select from built where region_kind = 'kommune')`,
      "the headline slice has rows": `
        select *
        from built
        where kommune_nr is not null and not exists (select from built i where ${headlineOf(cube)})`,
    },
  };
}

function factPart({ key, cube }: CubeSource): { sql: string; account: Account } {
  const input = `marts.indicators__${tableNameOf(key)}`;
  const folded = cube.dimensions.filter(({ headline }) => headline === "fold");
  const code = ["i.contents_code", ...folded.map(({ column }) => `i.${column}`)].join(" || '_' || ");
  const names = folded.map(({ column, labels }) =>
    labels ? `coalesce(i.${column}_label_no, i.${column})` : `i.${column}`,
  );
  const label = `concat_ws(', ', ${["i.contents_label", ...names].join(", ")})`;
  const isHeadline = `i.kommune_nr is not null and ${headlineOf(cube)}`;
  const sameFigure = ["source_id", "kommune_nr", "year"].map((column) => `o.${column} = i.${column}`);
  return {
    sql: cube.dimensions.some(({ headline }) => headline === "sum")
      ? `select source_id, kommune_nr, year, ${code}, min(${label}),
           case when count(value) = count(*) then sum(value) end, min(status), max(updated_at)
         from ${input} i
         where ${isHeadline}
         group by 1, 2, 3, 4`
      : `select source_id, kommune_nr, year, ${code}, ${label}, value, status, updated_at
         from ${input} i
         where ${isHeadline}`,
    account: {
      input,
      rules: { not_a_kommune: "i.kommune_nr is null", outside_headline: `not ${headlineOf(cube)}` },
      match: [...sameFigure, `o.contents_code = ${code}`].join(" and "),
    },
  };
}

export function factModel(sources: readonly CubeSource[]): Model {
  const parts = sources.map(factPart);
  return {
    name: "fact_kommune_indicators",
    description: "Every source's headline figures, by kommune, year and measure.",
    key: ["source_id", "kommune_nr", "year", "contents_code"],
    columns: {
      ...columns(
        "source_id",
        "kommune_nr",
        "kommune_name",
        "fylke_nr",
        "fylke_name",
        "year",
        "contents_code",
        "contents_label",
        "value",
        "status",
      ),
      kommune_is_active: typed("boolean", "Whether the kommune's number is in use today.", { required: true }),
      ...columns("updated_at"),
    },
    waitsFor: "ssb-klass-kommuner",
    sql: sqlFile("fact_kommune_indicators", {
      unionOfEachSource: parts.map(({ sql }) => `union all ${sql}`).join("\n"),
    }),
    accounts: parts.map(({ account }) => account),
  };
}
