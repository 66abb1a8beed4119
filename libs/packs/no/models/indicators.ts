import { literal } from "../../../base/db/literal.ts";
import type { Source } from "../../../contract/define-source.ts";
import type { Column, Model } from "../../../contract/model.ts";
import { type Cube, type Dimension, tableNameOf } from "../../../contract/table-definition.ts";
import { columns, sqlFile, text, type Word } from "./vocabulary.ts";

export type CubeSource = Source & { cube: Cube };
type Derived = [name: string, column: Column, sql: string];

const word = (name: Word, sql: string): Derived => [name, columns(name)[name] as Column, sql];
const START = "substring(i.period from '^\\d{4}')::int";
const END = `coalesce(substring(i.period from '^\\d{4}.*\\D(\\d{4})')::int, ${START})`;
/** A quarter, a month or the like, as `K1` or `M12`. Null for whole years. */
export const PART_OF_YEAR = "substring(i.period from '^\\d{4}([A-Z]\\d{1,2})$')";

const SEXES: Record<string, string> = { 0: "all", 1: "male", 2: "female" };
const SEX_CASES = Object.entries(SEXES).map(([code, sex]) => `when '${code}' then '${sex}'`);

/** The canonical columns that a raw column adds, or becomes. */
const DERIVED: Record<string, Derived[]> = {
  region_code: [
    word("region_kind", "region.kind"),
    // A code such as 1860u is an earlier kommune, whose number now belongs to another.
    word("kommune_nr", "case when region.kind = 'kommune' and length(i.region_code) = 4 then i.region_code end"),
    word(
      "fylke_nr",
      `case when region.kind in ('fylke', 'kommune', 'bydel', 'unspecified_within_fylke', 'city_total',
           'unspecified_within_kommune', 'sub_area')
         then left(i.region_code, 2)
       end`,
    ),
    // SSB adds an a to a code that it gives to a new district, so 030101a is FHI's 030101.
    word("bydel_code", "case when region.kind = 'bydel' and not region.is_replaced then left(i.region_code, 6) end"),
  ],
  year: [word("year", "i.year")],
  period: [
    word("year", START),
    word("period_start_year", START),
    word("period_end_year", END),
    word("window_years", `${END} - ${START} + 1`),
  ],
  sex: [word("sex", `case i.sex ${SEX_CASES.join(" ")} else i.sex end`)],
  age: [
    word("age_int", "substring(i.age from '^\\d{1,3}$')::int"),
    word("age_min", "substring(i.age from '^\\d{1,3}')::int"),
  ],
  age_group: [
    word("age_group_min", "substring(i.age_group from '^(\\d{1,3})[-_+]')::int"),
    word("age_group_max", "substring(i.age_group from '^\\d+[-_](\\d{1,3})$')::int"),
  ],
};

function derivedFrom({ column, meaning, format, notes, labels, keepsLabel }: Dimension): Derived[] {
  const own: Derived = [column, text(`${meaning}: ${format}.${notes ? ` ${notes}` : ""}`), `i.${column}`];
  const labelled = (labels ? ["no", "en"] : []).map(
    (language): Derived => [
      `${column}_label_${language}`,
      text(`${meaning}, in ${language === "no" ? "Norwegian" : "English"}. Null for a code that is new.`),
      `ref_${column}.label_${language}`,
    ],
  );
  if (keepsLabel)
    labelled.push([`${column}_label`, text(`${meaning}, in the publisher's words.`), `i.${column}_label`]);
  const derived = DERIVED[column] ?? [];
  return [...(derived.some(([name]) => name === column) ? [] : [own]), ...derived, ...labelled];
}

/** A dimension that was added later has its columns last, so that the others keep their places. */
function addedFrom(dimension: Dimension): Derived[] {
  const { column, implied = "" } = dimension;
  const value = column === "sex" ? (SEXES[implied] ?? implied) : implied;
  return derivedFrom(dimension).map(([name, facts, sql]) => [
    name,
    name === column ? { ...facts, implied: value } : facts,
    sql,
  ]);
}

export const indicatorOf = ({ key }: CubeSource): string => `marts.indicators__${tableNameOf(key)}`;

export const hasColumn = ({ dimensions }: Cube, name: string): boolean =>
  dimensions.some(({ column }) => column === name);

const sqlOf = (dimension: Dimension): string =>
  derivedFrom(dimension).find(([name]) => name === dimension.column)?.[2] ?? "";

function outsideLifetime(cube: Cube, raw: string): string {
  const [time, first, last] = hasColumn(cube, "year") ? ["year", "i.year", "i.year"] : ["period", START, END];
  const coversTheTime = `coalesce(p.valid_from <= make_date(${last}, 12, 31), true)
    and coalesce(p.valid_to > make_date(${first}, 1, 1), true)`;
  return sqlFile("false_zero", { raw, time, coversTheTime });
}

/** On a row `i` of the indicator model, in which a sex is already a word. */
export function headlineOf({ dimensions }: Cube): string {
  const fixed = dimensions.flatMap((dimension) => {
    const { column, headline } = dimension;
    return typeof headline === "object"
      ? `i.${column} = ${sqlOf(dimension).replaceAll(`i.${column}`, literal(headline.only))}`
      : [];
  });
  return `(${fixed.join(" and ") || "true"})`;
}

/** A named rule must not hide the loss of a whole table. */
const regionChecks = (cube: Cube, level: string): Record<string, string> => ({
  "some region code is a kommune's": `
    select *
    from built
    where region_kind = 'unknown' and not exists (select from built where region_kind = '${level}')`,
  "the headline slice has rows": `
    select *
    from built
    where kommune_nr is not null and not exists (select from built i where ${headlineOf(cube)})`,
});

export function indicatorModel({ key, cube, description, tags }: CubeSource): Model {
  const raw = `raw.${tableNameOf(key)}`;
  const derived = [
    word("source_id", `${literal(key)}::text`),
    ...cube.dimensions.filter(({ implied }) => implied === undefined).flatMap(derivedFrom),
    ...(["contents_label", "value", "status"] as const).map((name) => word(name, `i.${name}`)),
    word("updated_at", "i.loaded_at"),
    ...cube.dimensions.filter(({ implied }) => implied !== undefined).flatMap(addedFrom),
  ];
  const hasRegion = hasColumn(cube, "region_code");
  const falseZero = hasRegion && cube.hasFalseZeros ? outsideLifetime(cube, raw) : undefined;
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
    isPublic: true,
    owner: key,
    key: cube.dimensions.map(({ column }) => column),
    columns: Object.fromEntries(derived.map(([name, column]) => [name, column])),
    sql: `
      select ${derived.map(([name, , sql]) => `${sql} as ${name}`).join(", ")}
      from ${raw} i
      ${hasRegion ? `join (${sqlFile("region_codes", { raw })}) as region on region.code = i.region_code` : ""}
      ${labelJoins.join("\n")}
      ${falseZero ? `where ${falseZero} is not true` : ""}`,
    accounts: [
      {
        input: raw,
        rules: falseZero ? { zero_outside_kommune_lifetime: falseZero } : {},
        match: cube.dimensions.map((dimension) => `o.${dimension.column} = ${sqlOf(dimension)}`).join(" and "),
      },
    ],
    checks: {
      ...Object.fromEntries(outOfRange),
      ...(hasRegion && regionChecks(cube, tags?.geo === "bydel" ? "bydel" : "kommune")),
    },
  };
}
