import { defineModel, type Model } from "../../../contract/model.ts";
import { sqlFile, text } from "./vocabulary.ts";

const labels = (name: string, description: string): Model =>
  defineModel({
    name,
    description,
    isPublic: true,
    key: ["code"],
    columns: {
      code: text("The publisher's code."),
      label_no: text("Its name in Norwegian."),
      label_en: text("Its name in English."),
    },
    sql: sqlFile(name),
  });

export const LABEL_MODELS: Model[] = [
  labels("ref_ssb_family_type", "SSB's types of family."),
  labels("ref_ssb_household_type", "SSB's types of household."),
  labels("ref_ssb_nivaa", "SSB's levels of education."),
  labels("ref_fhi_utdann", "FHI's levels of education."),
  labels("ref_fhi_innvkat", "FHI's immigrant categories."),
  { ...labels("ref_un_sdg", "The United Nations' Sustainable Development Goals."), givesWay: true },
];
