import type { Source } from "../../../contract/define-source.ts";
import { fhi } from "./dimensions.ts";
import { fhiTable, type Indicator, percentages } from "./indicators.ts";

interface Question extends Pick<Indicator, "table" | "name" | "description" | "questions"> {
  /** The dimension whose single code is the answer that is counted. */
  answer: [dimension: string, code: string];
  since: number;
  topic?: string;
  quirks?: string[];
}

/** 409 regions, three sexes and two measures. */
const CELLS_A_YEAR = 2_454;

/** A question of Ungdata, the survey of pupils, as FHI publishes it. */
export function youthSurvey(key: string, { answer, since, topic = "health", quirks = [], ...facts }: Question): Source {
  const [dimension, code] = answer;
  return fhiTable(key, {
    ...facts,
    tags: { topic },
    cells: CELLS_A_YEAR * (2026 - since),
    dimensions: [
      fhi.region,
      fhi.period,
      fhi.sex,
      {
        code: "ALDER",
        column: "school_years",
        meaning: "School years, not ages",
        format: "always 1_6",
        headline: { only: "1_6" },
      },
      {
        code: "SOES",
        column: "socioeconomic_status",
        meaning: "The family's socio-economic status",
        format: "0 for all",
        headline: { only: "0" },
      },
      { code: dimension, column: "answer", meaning: "Answer", format: `always ${code}`, headline: { only: code } },
      {
        ...fhi.measure,
        format: "MEIS an adjusted share, SMR a ratio with the country at 100",
        notes: "There are no counts.",
      },
    ],
    ranges: percentages("MEIS"),
    quirks: [`It starts in ${since}. Most kommuner are \`..\` in any one year, which is never zero.`, ...quirks],
  });
}
