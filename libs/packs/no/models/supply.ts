import { literal } from "../../../base/db/literal.ts";
import { type Account, defineModel, type Model } from "../../../contract/model.ts";
import { NGOS } from "../feeds/ngos.ts";
import { levelOfSubUnit, levelOfUnit } from "./chapter-levels.ts";
import { columns, sqlFile, text, typed } from "./vocabulary.ts";

const orgnrOf = (slug: string): string => literal(NGOS.find((ngo) => ngo.slug === slug)?.orgnr ?? "");
const [RED_CROSS, FOLKEHJELP] = [orgnrOf("redcross"), orgnrOf("folkehjelp")];
const LEVELS = ["national", "regional", "local"];

const CHAPTER_COLUMNS: Model["columns"] = {
  chapter_id: text("The chapter: its NGO's short name, then its own id."),
  ...columns("ngo_orgnr"),
  name: text("Its name.", { required: true }),
  chapter_level: text("national, regional or local.", { required: true, values: LEVELS }),
  parent_chapter_id: text("The chapter above it, which need not be listed."),
  chapter_orgnr: text("Its own organisation number, if known."),
  chapter_subtype: text("The NGO's own word for its kind."),
  place_name: text("The place that it names, from which its kommune is found."),
  ...columns("kommune_nr"),
  kommune_nrs: typed(
    "text[]",
    "Every kommune that it covers. Empty if neither its place nor its postal code leads to one.",
    {
      required: true,
    },
  ),
  website: text("Its page."),
  ...columns("is_active", "updated_at"),
};

const kommuneNamed = (name: string, fylke = "null"): string => sqlFile("kommune_named", { name, fylke });

function chapters(ngo: string, description: string, parts: Record<string, string>, account: Account): Model {
  const name = `supply__${ngo}_chapters`;
  return defineModel({
    name,
    description,
    layer: "supply",
    isPublic: ngo === "redcross",
    key: ["chapter_id"],
    columns: CHAPTER_COLUMNS,
    sql: sqlFile(name, parts),
    accounts: [account],
  });
}

function activities(ngo: string, orgnr: string, raw: string, chapterId: string): Model {
  return defineModel({
    name: `supply__${ngo}_activities`,
    description: `The activities of each chapter in supply__${ngo}_chapters.`,
    layer: "supply",
    isPublic: ngo === "redcross",
    key: ["chapter_id", "activity_id"],
    columns: {
      chapter_id: text("The chapter.", { references: `supply__${ngo}_chapters.chapter_id` }),
      activity_id: text("The NGO's short name, then the activity's."),
      activity_name: text("The NGO's name for it.", { required: true }),
      ...columns("ngo_orgnr", "updated_at"),
    },
    sql: sqlFile("supply__ngo_activities", { ngo, orgnr, raw, chapterId }),
    accounts: [
      {
        input: raw,
        rules: { has_no_activity: "jsonb_array_length(i.activities) = 0" },
        match: `o.chapter_id = ${chapterId}`,
      },
    ],
  });
}

const BRANCH_ID = "'redcross-' || i.branch_id";
const PAGE_ID = "'folkehjelp-' || substring(i.url from '([^/]+)/?$')";
const HAS_OWN_SOURCE = `i.ngo_orgnr in (${RED_CROSS}, ${FOLKEHJELP})`;
const CHAPTER_INPUTS = ["redcross", "folkehjelp", "brreg"].map((ngo) => `marts.supply__${ngo}_chapters`);
const ACTIVITY_INPUTS = ["redcross", "folkehjelp"].map((ngo) => `marts.supply__${ngo}_activities`);
const NGO_ROWS = NGOS.map(({ orgnr, slug, name }) => `(${[orgnr, slug, name].map(literal).join(", ")})`);

export const SUPPLY_MODELS: Model[] = [
  defineModel({
    name: "dim_ngo",
    description: "The NGOs that are followed.",
    key: ["orgnr"],
    columns: {
      orgnr: text("Its organisation number."),
      slug: text("Its short name, which starts its chapters' ids.", { required: true }),
      name: text("Its name.", { required: true }),
      website: text("Its site, according to the register."),
    },
    sql: sqlFile("dim_ngo", { ngos: NGO_ROWS.join(", ") }),
  }),
  chapters(
    "redcross",
    "The Red Cross's branches, in the shared vocabulary.",
    { chapterId: BRANCH_ID, orgnr: RED_CROSS, kommuneOfPlace: kommuneNamed("municipality", "county") },
    { input: "raw.redcross_branches", match: `o.chapter_id = ${BRANCH_ID}` },
  ),
  chapters(
    "folkehjelp",
    "Norsk Folkehjelp's chapters, in the shared vocabulary.",
    {
      chapterId: PAGE_ID,
      orgnr: FOLKEHJELP,
      kommuneOfPlace: kommuneNamed("place_name"),
      kommuneOfPart: kommuneNamed("part"),
    },
    { input: "raw.folkehjelp_chapters", match: `o.chapter_id = ${PAGE_ID}` },
  ),
  chapters(
    "brreg",
    "The registered units, or for two of them the sub-units, of the NGOs that have no source of their own, in the shared vocabulary.",
    { hasOwnSource: HAS_OWN_SOURCE, levelOfUnit: levelOfUnit("i"), levelOfSubUnit: levelOfSubUnit("i") },
    {
      input: "raw.brreg_enheter",
      rules: {
        of_no_followed_ngo: "coalesce(i.ngo_orgnr not in (select orgnr from marts.dim_ngo), true)",
        ngo_has_its_own_source: HAS_OWN_SOURCE,
      },
      match: "o.chapter_orgnr = i.orgnr",
    },
  ),
  activities("redcross", RED_CROSS, "raw.redcross_branches", BRANCH_ID),
  activities("folkehjelp", FOLKEHJELP, "raw.folkehjelp_chapters", PAGE_ID),
  defineModel({
    name: "dim_chapter",
    isPublic: true,
    description: "Every NGO's chapters, those that match no kommune included.",
    key: ["chapter_id"],
    columns: CHAPTER_COLUMNS,
    sql: sqlFile("dim_chapter"),
    accounts: CHAPTER_INPUTS.map((input) => ({ input, match: "o.chapter_id = i.chapter_id" })),
  }),
  defineModel({
    name: "dim_activity",
    isPublic: true,
    description: "Each NGO's activities.",
    key: ["activity_id"],
    columns: {
      activity_id: text("The NGO's short name, then the activity's."),
      name: text("The NGO's name for it.", { required: true }),
      ...columns("ngo_orgnr"),
    },
    sql: sqlFile("dim_activity"),
    accounts: ACTIVITY_INPUTS.map((input) => ({ input, match: "o.activity_id = i.activity_id" })),
  }),
  defineModel({
    name: "fact_chapter_activities",
    isPublic: true,
    description: "Which chapter offers which activity.",
    key: ["chapter_id", "activity_id"],
    columns: {
      ...columns("chapter_id"),
      activity_id: text("The activity.", { references: "dim_activity.activity_id" }),
      ...columns("ngo_orgnr", "kommune_nr", "is_active", "updated_at"),
    },
    sql: sqlFile("fact_chapter_activities"),
    accounts: ACTIVITY_INPUTS.map((input) => ({
      input,
      match: "o.chapter_id = i.chapter_id and o.activity_id = i.activity_id",
    })),
  }),
];
