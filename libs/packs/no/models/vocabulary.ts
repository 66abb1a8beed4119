import type { Column } from "../../../contract/model.ts";
import { text, typed } from "../../../contract/model-columns.ts";
import { readSql } from "../../../contract/model-sql.ts";
import { REGION_KINDS } from "./region-kinds.ts";

/** The query in `<name>.sql` of this folder, with its `{{parts}}` filled in. */
export const sqlFile = (name: string, parts: Record<string, string> = {}): string =>
  readSql(new URL(`./${name}.sql`, import.meta.url), parts);

export { text, typed };

const KINDS = REGION_KINDS.map(([kind]) => kind);
const YEARS = { range: [1700, 2200] } as const;

/** The columns that mean the same in every model. */
const VOCABULARY = {
  source_id: text("The source's key, such as ssb-08764.", { required: true }),
  region_code: text("The publisher's code for the region."),
  region_kind: text(`The region's level: ${KINDS.join(", ")}.`, { required: true, values: KINDS }),
  kommune_nr: text("The kommune's four-digit number.", { references: "dim_kommune.kommune_nr" }),
  kommune_name: text("The kommune's latest name."),
  fylke_nr: text("The fylke's two-digit number."),
  fylke_name: text("The fylke's latest name."),
  bydel_code: text("The city district's six digits, the same at SSB and FHI. Null for a former holder of them."),
  year: typed("integer", "The year, or the first year of a window.", { required: true, ...YEARS }),
  period_start_year: typed("integer", "First year of the window.", { required: true, ...YEARS }),
  period_end_year: typed("integer", "Last year of the window.", { required: true, ...YEARS }),
  window_years: typed("integer", "Length of the window, in years.", { range: [1, 100] }),
  contents_code: text("The measure."),
  contents_label: text("The publisher's name for the measure."),
  value: typed("numeric", "The figure. Null where a mark stands in its place."),
  status: text("The publisher's mark: . not applicable, .. missing, : hidden, * provisional."),
  sex: text("male, female or all. A code that is none of them stands as it is."),
  age_int: typed("integer", "The age. Null for the open band at the top."),
  age_min: typed("integer", "The lowest age covered."),
  age_group_min: typed("integer", "Youngest age of the band. Null if its code gives none."),
  age_group_max: typed("integer", "Oldest age of the band. Null if its code gives none."),
  is_active: typed("boolean", "Whether it exists today.", { required: true }),
  chapter_id: text("The chapter: its NGO's short name, then its own id.", { references: "dim_chapter.chapter_id" }),
  ngo_orgnr: text("The NGO's organisation number.", { required: true, references: "dim_ngo.orgnr" }),
  updated_at: typed("timestamptz", "When the row last changed in raw.", { required: true }),
} satisfies Record<string, Column>;

export type Word = keyof typeof VOCABULARY;

export const columns = (...names: Word[]): Record<string, Column> =>
  Object.fromEntries(names.map((name) => [name, VOCABULARY[name]]));
