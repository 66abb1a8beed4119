import type { Model } from "../../../contract/model.ts";
import { KLASS_OPEN_END } from "../feeds/klass.ts";
import { columns, text, typed } from "./vocabulary.ts";

const FIRST_DAY = typed("date", "First day of the period. Null if unknown.");
const DAY_AFTER = typed("date", "First day after the period. Null if it has not ended.");

/** A list of codes on one day has no dates, so the changes supply them. */
function periods(level: string, raw: string): Model {
  const changes = `from ${raw} c where c.record = 'change'`;
  return {
    name: `ref_${level}_periods`,
    description: `Each period in which a ${level} code was in use under one name.`,
    key: ["code", "period_key"],
    columns: {
      code: text(`The ${level}'s code.`),
      period_key: text("Tells a code's periods apart."),
      name: text("Its name then.", { required: true }),
      valid_from: FIRST_DAY,
      valid_to: DAY_AFTER,
      ...columns("updated_at"),
    },
    sql: `
      select code, p.valid_from as period_key, name, loaded_at as updated_at,
        coalesce(nullif(p.valid_from, '')::date, (select min(c.valid_from::date) ${changes} and c.new_code = p.code
          having min(c.valid_from) filter (where c.code <> p.code) = min(c.valid_from) and bool_and(c.code <> p.code))) as valid_from,
        coalesce(nullif(valid_to, '${KLASS_OPEN_END}'), (select max(c.valid_from::date) ${changes} and c.code = p.code and c.valid_from > p.valid_from
          having max(c.valid_from) > coalesce((select max(c.valid_from) ${changes} and c.new_code = p.code), ''))) as valid_to
      from ${raw} p where record = 'code'`,
    accounts: [
      {
        input: raw,
        rules: { is_a_change: "i.record = 'change'" },
        match: "o.code = i.code and o.period_key = i.valid_from",
      },
    ],
  };
}

/** A code's latest period names it. Successors are followed through later changes, up to the codes in use. */
function codesSql(level: string, raw: string): string {
  return `
    with recursive latest as (
      select distinct on (code) code, name, valid_from, valid_to, max(updated_at) over (partition by code) as updated_at,
        coalesce(valid_from <= current_date, true) and coalesce(valid_to > current_date, true) as is_active
      from marts.ref_${level}_periods order by code, valid_from > current_date is true, valid_to desc nulls first, valid_from desc nulls last
    ), changes as (
      select code, new_code, valid_from::date as day from ${raw} where record = 'change' and new_code <> '' and valid_from::date <= current_date
    ), heirs as (
      select l.code, c.new_code as heir, c.day from latest l join changes c on c.code = l.code and c.day = l.valid_to
      union
      select h.code, c.new_code, c.day from heirs h join changes c on c.code = h.heir and c.day > h.day
        and c.day = (select min(day) from changes where code = h.heir and day > h.day)
    )
    select code as ${level}_nr, name as ${level}_name, valid_from, valid_to, is_active, updated_at, code ~ '^9+$' as is_sentinel,
      array(select new_code from changes c where c.code = l.code and c.day = l.valid_to order by 1) as successor_nrs,
      array(select distinct heir from heirs h join latest now on now.code = h.heir and now.is_active
            where h.code = l.code and not exists (select from changes where code = h.heir and day > h.day) order by 1) as current_nrs
    from latest l`;
}

function codeColumns(level: string): Model["columns"] {
  return {
    valid_from: FIRST_DAY,
    valid_to: DAY_AFTER,
    ...columns("is_active"),
    is_sentinel: typed("boolean", `True for the code that stands for an unknown ${level}.`),
    successor_nrs: typed("text[]", "The codes that took over when it was retired. Several after a split."),
    current_nrs: typed("text[]", "The codes in use today that descend from a retired one."),
    ...columns("updated_at"),
  };
}

const [KOMMUNER, FYLKER] = ["raw.ssb_klass_kommuner", "raw.ssb_klass_fylker"];

export const REGION_MODELS: Model[] = [
  periods("fylke", FYLKER),
  periods("kommune", KOMMUNER),
  {
    name: "dim_fylke",
    description: "Every fylke code, in use or retired, in its latest period.",
    key: ["fylke_nr"],
    columns: { ...columns("fylke_nr", "fylke_name"), ...codeColumns("fylke") },
    sql: codesSql("fylke", FYLKER),
    accounts: [{ input: "marts.ref_fylke_periods", match: "o.fylke_nr = i.code" }],
  },
  {
    name: "dim_kommune",
    description: "Every kommune code, in use or retired, in its latest period.",
    key: ["kommune_nr"],
    columns: {
      kommune_nr: text("The kommune's four-digit number."),
      ...columns("kommune_name", "fylke_nr", "fylke_name"),
      ...codeColumns("kommune"),
    },
    sql: `select k.*, left(kommune_nr, 2) as fylke_nr, f.fylke_name
      from (${codesSql("kommune", KOMMUNER)}) k left join marts.dim_fylke f on f.fylke_nr = left(kommune_nr, 2)`,
    accounts: [{ input: "marts.ref_kommune_periods", match: "o.kommune_nr = i.code" }],
  },
  {
    name: "ref_kommune_names",
    description:
      "The names that lead to a kommune of today: each part of its own, then those of kommuner that it took in whole.",
    key: ["name_key", "kommune_nr"],
    columns: {
      name_key: text("The name, as marts.name_key spells it."),
      ...columns("kommune_nr"),
      is_former: typed("boolean", "True if only a former kommune had this name."),
      fylke_keys: typed("text[]", "The names of its fylke, which tell namesakes apart."),
    },
    sql: `
      select marts.name_key(part) as name_key, now.kommune_nr, bool_and(not k.is_active) as is_former,
        array(select marts.name_key(unnest(string_to_array(now.fylke_name, ' - ') || substring(now.kommune_name from '\\((.*)\\)')))) as fylke_keys
      from marts.dim_kommune k
      join marts.dim_kommune now on now.kommune_nr = case when k.is_active then k.kommune_nr when cardinality(k.current_nrs) = 1 then k.current_nrs[1] end,
        unnest(string_to_array(k.kommune_name, ' - ') || k.kommune_name) as part
      where not now.is_sentinel group by 1, now.kommune_nr, now.fylke_name, now.kommune_name`,
  },
];
