import { literal } from "../../../base/db/literal.ts";
import { defineModel, type Model } from "../../../contract/model.ts";
import { KLASS_OPEN_END } from "../feeds/klass.ts";
import { REGION_KINDS } from "./region-kinds.ts";
import { columns, sqlFile, text, typed } from "./vocabulary.ts";

const FIRST_DAY = typed("date", "First day of the period. Null if unknown.");
const DAY_AFTER = typed("date", "First day after the period. Null if it has not ended.");

function periods(level: string, raw: string): Model {
  return defineModel({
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
      is_former_holder: typed("boolean", `True if the code later fell out of use, and was given to another ${level}.`),
    },
    sql: sqlFile("ref_level_periods", { raw, openEnd: literal(KLASS_OPEN_END) }),
    accounts: [
      {
        input: raw,
        rules: { is_a_change: "i.record = 'change'" },
        match: "o.code = i.code and o.period_key = i.valid_from",
      },
    ],
  });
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

const KIND_ROWS = REGION_KINDS.map(
  (kind, index) => `(${kind.map((cell) => (cell === null ? "null" : literal(cell))).join(", ")}, ${index + 1})`,
);

const [KOMMUNER, FYLKER] = ["raw.ssb_klass_kommuner", "raw.ssb_klass_fylker"];

export const REGION_MODELS: Model[] = [
  periods("fylke", FYLKER),
  periods("kommune", KOMMUNER),
  defineModel({
    name: "dim_fylke",
    isPublic: true,
    description: "Every fylke code, in use or retired, in its latest period.",
    key: ["fylke_nr"],
    columns: { ...columns("fylke_nr", "fylke_name"), ...codeColumns("fylke") },
    sql: sqlFile("dim_level", { level: "fylke", raw: FYLKER }),
    accounts: [{ input: "marts.ref_fylke_periods", match: "o.fylke_nr = i.code" }],
  }),
  defineModel({
    name: "dim_kommune",
    isPublic: true,
    description: "Every kommune code, in use or retired, in its latest period.",
    key: ["kommune_nr"],
    columns: {
      kommune_nr: text("The kommune's four-digit number."),
      ...columns("kommune_name", "fylke_nr", "fylke_name"),
      ...codeColumns("kommune"),
    },
    sql: sqlFile("dim_kommune", { codes: sqlFile("dim_level", { level: "kommune", raw: KOMMUNER }) }),
    accounts: [{ input: "marts.ref_kommune_periods", match: "o.kommune_nr = i.code" }],
  }),
  defineModel({
    name: "ref_region_kind",
    description: "The levels of region, and the form of their codes.",
    isPublic: true,
    givesWay: true,
    key: ["region_kind"],
    columns: {
      ...columns("region_kind"),
      code_pattern: text("A regular expression. A code is of the first kind, in sort_order, that it matches."),
      is_kommune: typed("boolean", "Whether its figures are a whole kommune's.", { required: true }),
      label_no: text("Its name in Norwegian."),
      label_en: text("Its name in English."),
      sort_order: typed("integer", "Its place in the list.", { required: true }),
    },
    sql: sqlFile("ref_region_kind", { kinds: KIND_ROWS.join(", ") }),
  }),
  defineModel({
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
    sql: sqlFile("ref_kommune_names"),
  }),
];
