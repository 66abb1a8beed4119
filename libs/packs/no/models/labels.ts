import type { Model } from "../../../contract/model.ts";
import { literal } from "../../../stores/warehouse/relations.ts";
import { text } from "./vocabulary.ts";

function labels(name: string, description: string, lines: string[]): Model {
  const rows = lines.map((line) => `(${line.split("|").map(literal).join(", ")})`);
  return {
    name,
    description,
    key: ["code"],
    columns: {
      code: text("The publisher's code."),
      label_no: text("Its name in Norwegian."),
      label_en: text("Its name in English."),
    },
    sql: `select * from (values ${rows.join(", ")}) as labels (code, label_no, label_en)`,
  };
}

export const LABEL_MODELS: Model[] = [
  labels("ref_ssb_family_type", "SSB's types of family.", [
    "001|Enpersonfamilie|One-person family",
    "002|Par med små barn (yngste barn 0-5 år)|Couple, youngest child 0 to 5",
    "003|Par med store barn (yngste barn 6-17 år)|Couple, youngest child 6 to 17",
    "004|Mor/far med små barn (yngste barn 0-5 år)|Lone parent, youngest child 0 to 5",
    "005|Mor/far med store barn (yngste barn 6-17 år)|Lone parent, youngest child 6 to 17",
    "006|Par uten barn|Couple without children",
    "007|Par med voksne barn (yngste barn 18 år og over)|Couple, youngest child 18 or over",
    "008|Mor/far med voksne barn (yngste barn 18 år og over)|Lone parent, youngest child 18 or over",
    "009|Andre familier|Other families",
  ]),
  labels("ref_ssb_household_type", "SSB's types of household.", [
    "0000|Alle husholdninger|All households",
    "0001|Aleneboende|Living alone",
    "0002|Par uten barn|Couple without children",
    "0003|Par med barn 0-17 år|Couple with children under 18",
    "0004|Enslig mor/far med barn 0-17 år|Lone parent with children under 18",
  ]),
  labels("ref_ssb_nivaa", "SSB's levels of education.", [
    "00|Utdanningsnivå i alt|All levels",
    "01|Grunnskolenivå|Basic school",
    "02a|Videregående skolenivå|Upper secondary",
    "11|Fagskolenivå|Tertiary vocational",
    "03a|Universitets- og høgskolenivå, kort|Higher education, short",
    "04a|Universitets- og høgskolenivå, lang|Higher education, long",
    "09a|Uoppgitt eller ingen fullført utdanning|Unknown or none completed",
  ]),
  labels("ref_fhi_utdann", "FHI's levels of education.", [
    "0|totalt|All levels",
    "1|grunnskole|Basic school",
    "2|videregående|Upper secondary",
    "3|universitet/høgskole|Higher education",
    "4|uoppgitt|Unknown",
  ]),
  labels("ref_fhi_innvkat", "FHI's immigrant categories.", [
    "0|totalt|Everyone",
    "2|innvandrere|Immigrants",
    "3|norskfødte med innvandrerforeldre|Norwegian-born to immigrant parents",
    "23|innvandrere og norskfødte med innvandrerforeldre|Immigrants and Norwegian-born to immigrant parents",
  ]),
];
