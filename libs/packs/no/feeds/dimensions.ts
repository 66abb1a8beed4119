import type { Dimension } from "../../../contract/table-definition.ts";

// The dimensions that several tables share. A table adds its own `headline` where it needs one.

const REGION = {
  column: "region_code",
  meaning: "Region",
  format: "0 for the country, two digits for a fylke, four for a kommune, six for a bydel",
};

export const ssb = {
  region: { ...REGION, code: "Region", notes: "Each year's figures stand under that year's codes." },
  kostraRegion: { ...REGION, code: "KOKkommuneregion0000", notes: "Also has groups of kommuner, such as EKG12." },
  year: { code: "Tid", column: "year", meaning: "Year", format: "four digits" },
  offence: {
    code: "LovbruddKrim",
    column: "offence_type",
    meaning: "Type of offence",
    format: "SSB's code for it",
    keepsLabel: true,
    notes: "Groups stand beside their parts, so the types must not be added up.",
  },
  sex: { code: "Kjonn", column: "sex", meaning: "Sex", format: "0 both, 1 male, 2 female", codes: ["0", "1", "2"] },
} satisfies Record<string, Dimension>;

export const ssbMeasures = (codes?: string[], notes?: string): Dimension => ({
  code: "ContentsCode",
  column: "contents_code",
  meaning: "Measure",
  format: "SSB's code for it",
  ...(codes && { codes }),
  ...(notes && { notes }),
});

const FHI_SEX = {
  code: "KJONN",
  column: "sex",
  meaning: "Sex",
  format: "0 both, 1 male, 2 female",
  codes: ["0", "1", "2"],
  headline: { only: "0" },
};

export const fhi = {
  region: { ...REGION, code: "GEO", notes: "Every year's figures stand under the codes of 2024." },
  /** Without the 1,137 parts of kommuner, whose codes have ten digits. */
  regionDownToBydel: {
    ...REGION,
    code: "GEO",
    notes: "Every year's figures stand under the codes of 2024. The smaller parts of kommuner are not asked for.",
    select: /^.{1,6}$/,
  },
  period: {
    code: "AAR",
    column: "period",
    meaning: "Year or window of years",
    format: "first and last year, as in 2022_2024",
  },
  measure: {
    code: "MEASURE_TYPE",
    column: "contents_code",
    meaning: "Measure",
    format: "TELLER a count, RATE a share or rate, SMR a ratio with the country at 100, MEIS an adjusted rate",
    notes: "Only TELLER may be added up.",
    codes: ["TELLER", "RATE", "SMR", "MEIS"],
  },
  sex: FHI_SEX,
  /** Only the total is asked for, since a query that knows no sex would otherwise count everyone twice. */
  addedSex: { ...FHI_SEX, notes: "Only both together is asked for.", implied: "0", select: ["0"] },
  age: {
    code: "ALDER",
    column: "age_group",
    meaning: "Age band",
    format: "youngest and oldest age, as in 16_29",
    notes: "Bands overlap and include totals, so they must not be added up.",
  },
  education: {
    code: "UTDANN",
    column: "education_level",
    meaning: "Education",
    format: "0 all, 1 to 3 rising, 23 for 2 and 3 together, 4 unknown",
    codes: ["0", "1", "2", "3", "23", "4"],
    labels: "ref_fhi_utdann",
    headline: { only: "0" },
  },
  immigration: {
    code: "INNVKAT",
    column: "immigration_category",
    meaning: "Immigrant category",
    format: "0 all, 2, 3, or 23 for both",
    labels: "ref_fhi_innvkat",
  },
  background: {
    code: "LANDBAK",
    column: "country_background",
    meaning: "Country background",
    format: "FHI's code for a group of countries",
    headline: "fold",
  },
} satisfies Record<string, Dimension>;
