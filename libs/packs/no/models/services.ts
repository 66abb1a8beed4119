// Kinds of service that NGOs share. All of this is model-labelled, from the activities' names alone.

import { literal } from "../../../base/db/literal.ts";
import { defineModel, type Model } from "../../../contract/model.ts";
import { sqlFile, text, typed } from "./vocabulary.ts";

type Labels = [norwegian: string, english: string, description: string];

const FAMILIES = {
  young: ["Barn og unge", "Children and young people", "Learning and free time for the young."],
  care: ["Omsorg", "Care and company", "Company for people who are alone, ill or dying."],
  community: ["Fellesskap", "Community", "Taking part in local life."],
  safety: ["Redning og beredskap", "Rescue and preparedness", "Help in accidents and crises."],
  society: ["Samfunnsengasjement", "Public causes", "Work for a cause, at home or abroad."],
  organisation: ["Organisasjon", "Running the organisation", "Work that serves the NGO's own volunteers."],
} satisfies Record<string, Labels>;

/** Codes are published, and so permanent. */
const CATEGORIES = {
  homework_help: ["young", "Leksehjelp", "Homework help", "Help with school work."],
  children_activities: ["young", "Aktiviteter for barn", "Children's activities", "Play and outings for children."],
  youth_activities: ["young", "Aktiviteter for ungdom", "Youth activities", "Groups run for or by young people."],
  youth_first_aid: ["young", "Førstehjelp for ungdom", "First aid for the young", "First aid and outdoor skills."],
  visiting: ["care", "Besøkstjeneste", "Visiting", "Regular visits by a volunteer, with or without a dog."],
  end_of_life: ["care", "Våketjeneste", "Company for the dying", "Sitting with people in their last days."],
  meeting_places: ["community", "Møteplasser", "Meeting places", "Open gatherings."],
  inclusion: ["community", "Flyktninger og inkludering", "Refugees and inclusion", "Support for newcomers."],
  rescue: ["safety", "Førstehjelp og redning", "First aid and rescue", "Search, rescue and first aid posts."],
  preparedness: ["safety", "Beredskap", "Preparedness", "Volunteers on call for a local crisis."],
  advocacy: ["society", "Samfunnsarbeid", "Social causes", "Campaigns and work on local social questions."],
  international: ["society", "Internasjonalt arbeid", "International work", "Solidarity with people abroad."],
  training: ["organisation", "Opplæring", "Training", "Courses for volunteers."],
} satisfies Record<string, [keyof typeof FAMILIES, ...Labels]>;

/**
 * By `dim_activity.activity_id`. Only names that the NGOs are known to use are here. "Arrangement og reise" and
 * "Sporadisk frivillige" were seen too, but do not say what is offered.
 */
const CATEGORY_OF: Record<string, keyof typeof CATEGORIES> = {
  "redcross-barnas-røde-kors": "children_activities",
  "redcross-beredskap": "preparedness",
  "redcross-besøkstjeneste": "visiting",
  "redcross-besøksvenn-med-hund": "visiting",
  "redcross-digital-leksehjelp": "homework_help",
  "redcross-hjelpekorps": "rescue",
  "redcross-leksehjelp": "homework_help",
  "redcross-møteplasser": "meeting_places",
  "redcross-opplæring": "training",
  "redcross-røde-kors-friluftsliv-og-førstehjelp-røff": "youth_first_aid",
  "redcross-våketjenesten": "end_of_life",
  "redcross-øvrige-aktiviteter-røde-kors-ungdom": "youth_activities",
  "folkehjelp-flyktning-og-inkludering": "inclusion",
  "folkehjelp-førstehjelp-og-redningstjeneste": "rescue",
  "folkehjelp-internasjonale-spørsmål": "international",
  "folkehjelp-samfunnsarbeid": "advocacy",
  "folkehjelp-sanitetsungdom": "youth_first_aid",
  "folkehjelp-solidaritetsungdom": "youth_activities",
};

/** For `values`: each key, its texts, and its place in the list. */
export function numberedRows(entries: Record<string, string | string[]>): string {
  return Object.entries(entries)
    .map(([key, texts], index) => `(${[key, texts].flat().map(literal).join(", ")}, ${index + 1})`)
    .join(", ");
}

const LABEL_COLUMNS: Model["columns"] = {
  label_no: text("Its name in Norwegian.", { required: true }),
  label_en: text("Its name in English.", { required: true }),
  description: text("What belongs to it.", { required: true }),
  sort_order: typed("integer", "Its place in a list.", { required: true }),
};

export const SERVICE_MODELS: Model[] = [
  defineModel({
    name: "mart_ref_activity_family",
    description: "The families into which kinds of service are grouped. Model-labelled.",
    layer: "dim",
    key: ["code"],
    columns: { code: text("The family."), ...LABEL_COLUMNS },
    sql: sqlFile("mart_ref_activity_family", { rows: numberedRows(FAMILIES) }),
  }),
  defineModel({
    name: "mart_ref_atlas_service_category",
    description: "The kinds of service by which different NGOs' activities can be compared. Model-labelled.",
    layer: "dim",
    key: ["code"],
    columns: {
      code: text("The kind of service."),
      family_code: text("Its family.", { required: true, references: "mart_ref_activity_family.code" }),
      ...LABEL_COLUMNS,
    },
    sql: sqlFile("mart_ref_atlas_service_category", { rows: numberedRows(CATEGORIES) }),
  }),
  defineModel({
    name: "ref_activity_services",
    description: "The kind of service of each activity that has one. Model-labelled, from the activity's name.",
    key: ["activity_id"],
    columns: {
      activity_id: text("The NGO's short name, then the activity's. It need not be loaded."),
      service_category_code: text("Its kind of service.", {
        required: true,
        references: "mart_ref_atlas_service_category.code",
      }),
    },
    sql: sqlFile("ref_activity_services", { rows: numberedRows(CATEGORY_OF) }),
  }),
];
