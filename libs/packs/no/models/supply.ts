import type { Model } from "../../../contract/model.ts";
import { literal } from "../../../stores/warehouse/relations.ts";
import { NGOS } from "../feeds/ngos.ts";
import { columns, text, typed } from "./vocabulary.ts";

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
  kommune_nrs: typed("text[]", "Every kommune that it covers. Empty if its place matches none, or several namesakes.", {
    required: true,
  }),
  website: text("Its page."),
  ...columns("is_active", "updated_at"),
};

/** The one kommune of that name: a present name before a former one, and the given fylke before others. */
const kommuneNamed = (name: string, fylke = "null"): string => `(
  select min(kommune_nr) from (
    select kommune_nr, rank() over (order by is_former, marts.name_key(${fylke}) = any(fylke_keys) is true desc) as place
    from marts.ref_kommune_names where name_key = marts.name_key(${name})
  ) as namesakes where place = 1 having count(*) = 1)`;

function chapters(
  ngo: string,
  description: string,
  sql: string,
  account: NonNullable<Model["accounts"]>[number],
): Model {
  const withList = `select *, kommune_nrs[1] as kommune_nr from (${sql}) as chapters`;
  return {
    name: `supply__${ngo}_chapters`,
    description,
    layer: "supply",
    key: ["chapter_id"],
    columns: CHAPTER_COLUMNS,
    sql: withList,
    accounts: [account],
  };
}

function activities(ngo: string, orgnr: string, raw: string, chapterId: string): Model {
  const listed = `(select ${chapterId} as chapter_id, btrim(regexp_replace(activity, '\\s+', ' ', 'g')) as activity_name, loaded_at
    from ${raw} i, jsonb_array_elements_text(activities) as activity)`;
  return {
    name: `supply__${ngo}_activities`,
    description: `The activities of each chapter in supply__${ngo}_chapters.`,
    layer: "supply",
    key: ["chapter_id", "activity_id"],
    columns: {
      chapter_id: text("The chapter.", { references: `supply__${ngo}_chapters.chapter_id` }),
      activity_id: text("The NGO's short name, then the activity's."),
      activity_name: text("The NGO's name for it.", { required: true }),
      ...columns("ngo_orgnr", "updated_at"),
    },
    sql: `
      select chapter_id, '${ngo}-' || btrim(regexp_replace(lower(translate(activity_name, 'ÆØÅ', 'æøå')), '[^a-z0-9æøå]+', '-', 'g'), '-') as activity_id,
        min(activity_name) as activity_name, ${orgnr} as ngo_orgnr, max(loaded_at) as updated_at
      from ${listed} as listed group by 1, 2`,
    accounts: [
      {
        input: raw,
        rules: { has_no_activity: "jsonb_array_length(i.activities) = 0" },
        match: `o.chapter_id = ${chapterId}`,
      },
    ],
  };
}

const BRANCH_ID = "'redcross-' || i.branch_id";
const PAGE_ID = "'folkehjelp-' || substring(i.url from '([^/]+)/?$')";
const HAS_OWN_SOURCE = `i.ngo_orgnr in (${RED_CROSS}, ${FOLKEHJELP})`;
const CHAPTER_INPUTS = ["redcross", "folkehjelp", "brreg"].map((ngo) => `marts.supply__${ngo}_chapters`);
const ACTIVITY_INPUTS = ["redcross", "folkehjelp"].map((ngo) => `marts.supply__${ngo}_activities`);
const unionOf = (inputs: string[]): string => inputs.map((input) => `select * from ${input}`).join(" union all ");

export const SUPPLY_MODELS: Model[] = [
  {
    name: "dim_ngo",
    description: "The NGOs that are followed.",
    key: ["orgnr"],
    columns: {
      orgnr: text("Its organisation number."),
      slug: text("Its short name, which starts its chapters' ids.", { required: true }),
      name: text("Its name.", { required: true }),
      website: text("Its site, according to the register."),
    },
    sql: `
      select ngo.*, unit.website from (values ${NGOS.map(({ orgnr, slug, name }) => `(${[orgnr, slug, name].map(literal).join(", ")})`).join(", ")})
        as ngo (orgnr, slug, name) left join raw.brreg_enheter unit using (orgnr)`,
  },
  chapters(
    "redcross",
    "The Red Cross's branches, in the shared vocabulary.",
    `select ${BRANCH_ID} as chapter_id, ${RED_CROSS} as ngo_orgnr, branch_name as name,
       case branch_type when 'Nasjonalkontoret' then 'national' when 'Distrikt' then 'regional' else 'local' end as chapter_level,
       'redcross-' || parent_branch_id as parent_chapter_id, orgnr as chapter_orgnr, branch_type as chapter_subtype, municipality as place_name,
       array_remove(array[${kommuneNamed("municipality", "county")}], null) as kommune_nrs, website,
       is_active and is_terminated is not true and branch_type <> 'Ukjent' as is_active, loaded_at as updated_at
     from raw.redcross_branches i`,
    { input: "raw.redcross_branches", match: `o.chapter_id = ${BRANCH_ID}` },
  ),
  chapters(
    "folkehjelp",
    "Norsk Folkehjelp's chapters, in the shared vocabulary.",
    // "Evje og Hornnes" is one kommune, and "Asker og Bærum" is two.
    `select ${PAGE_ID} as chapter_id, ${FOLKEHJELP} as ngo_orgnr, name, 'local' as chapter_level, null as parent_chapter_id,
       null as chapter_orgnr, null as chapter_subtype, place_name,
       coalesce(nullif(array_remove(array[${kommuneNamed("place_name")}], null), '{}'),
         array(select distinct nr from regexp_split_to_table(place_name, ' og |[,/&]') as part, lateral ${kommuneNamed("part")} as found (nr) order by 1)
       ) as kommune_nrs, url as website, is_active, loaded_at as updated_at
     from raw.folkehjelp_chapters i, regexp_replace(name, '^Norsk Folkehjelp\\s*', '', 'i') as place_name`,
    { input: "raw.folkehjelp_chapters", match: `o.chapter_id = ${PAGE_ID}` },
  ),
  chapters(
    "brreg",
    "The registered units of the NGOs that have no source of their own, in the shared vocabulary.",
    `select ngo.slug || '-' || i.orgnr as chapter_id, ngo_orgnr, i.name,
       case when i.orgnr = ngo_orgnr then 'national' when i.name ~* 'fylke|distrikt|region' then 'regional' else 'local' end as chapter_level,
       null as parent_chapter_id, i.orgnr as chapter_orgnr, legal_form as chapter_subtype, null as place_name,
       array(select kommune_nr from marts.dim_kommune k where k.kommune_nr = i.kommune_nr) as kommune_nrs, i.website,
       deleted_on is null and is_bankrupt is not true and is_winding_up is not true as is_active, loaded_at as updated_at
     from raw.brreg_enheter i join marts.dim_ngo ngo on ngo.orgnr = i.ngo_orgnr where not ${HAS_OWN_SOURCE}`,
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
  {
    name: "dim_chapter",
    description: "Every NGO's chapters, those that match no kommune included.",
    key: ["chapter_id"],
    columns: CHAPTER_COLUMNS,
    sql: unionOf(CHAPTER_INPUTS),
    accounts: CHAPTER_INPUTS.map((input) => ({ input, match: "o.chapter_id = i.chapter_id" })),
  },
  {
    name: "dim_activity",
    description: "Each NGO's activities.",
    key: ["activity_id"],
    columns: {
      activity_id: text("The NGO's short name, then the activity's."),
      name: text("The NGO's name for it.", { required: true }),
      ...columns("ngo_orgnr"),
    },
    sql: `select activity_id, min(activity_name) as name, ngo_orgnr from (${unionOf(ACTIVITY_INPUTS)}) as listed group by activity_id, ngo_orgnr`,
    accounts: ACTIVITY_INPUTS.map((input) => ({ input, match: "o.activity_id = i.activity_id" })),
  },
  {
    name: "fact_chapter_activities",
    description: "Which chapter offers which activity.",
    key: ["chapter_id", "activity_id"],
    columns: {
      ...columns("chapter_id"),
      activity_id: text("The activity.", { references: "dim_activity.activity_id" }),
      ...columns("ngo_orgnr", "kommune_nr", "is_active", "updated_at"),
    },
    sql: `select chapter_id, activity_id, a.ngo_orgnr, kommune_nr, is_active, a.updated_at
      from (${unionOf(ACTIVITY_INPUTS)}) a join marts.dim_chapter using (chapter_id)`,
    accounts: ACTIVITY_INPUTS.map((input) => ({
      input,
      match: "o.chapter_id = i.chapter_id and o.activity_id = i.activity_id",
    })),
  },
];
