import { slug } from "../../../../../base/formats/text.ts";
import { attributeOf, find, findAll, textAt, textOf } from "../../../../../base/formats/xml.ts";
import type { Parser } from "../../../../../contract/record.ts";
import { cassationBench, defaultImportance, gradeTags } from "../../../law/grades.ts";
import { caseNumberTags } from "../../../law/names/case-numbers.ts";
import { realDate } from "../fields.ts";
import { readDecision } from "./decision.ts";

// DEMANDEUR and DEFENDEUR name the parties and are left out. SIEGE_APPEL repeats the court's name.
const JUDICIAL = {
  name: "JUDI",
  knownFields:
    "NUMEROS_AFFAIRES PUBLI_BULL FORMATION FORM_DEC_ATT DATE_DEC_ATT SIEGE_APPEL JURI_PREM LIEU_PREM " +
    "DEMANDEUR DEFENDEUR PRESIDENT AVOCAT_GL AVOCATS RAPPORTEUR ECLI",
};

const TYPES = new Map([
  ["ordonnance", "order"],
  ["avis", "advisory_opinion"],
]);

/** CASS, INCA and CAPP. The fund does not tell the court, so everything follows from the file. */
export const judicialParser: Parser = {
  version: 1,
  parse(entry, context) {
    const { details, court, document } = readDecision(entry, JUDICIAL, context);
    const formation = textAt(details, "FORMATION");
    const isPublished = attributeOf(find(details, "PUBLI_BULL"), "publie")?.toLowerCase() === "oui";
    const standing =
      court.court === "cour_cassation"
        ? {
            ...gradeTags(isPublished ? "bulletin" : "diffuse"),
            chamber: formation && /^chambre[_ ]/i.test(formation) ? slug(formation) : undefined,
            formation_solemnity: cassationBench(formation),
          }
        : defaultImportance("low_importance");
    return {
      ...document,
      tags: {
        ...document.tags,
        type: TYPES.get(String(document.tags.nature)) ?? (formation === "AVIS" ? "advisory_opinion" : "judgment"),
        // NUMERO is an internal number in these files. The case numbers are here.
        ...caseNumberTags(findAll(details, "NUMEROS_AFFAIRES/NUMERO_AFFAIRE").map(textOf)),
        formation,
        ...standing,
        advocate_general: textAt(details, "AVOCAT_GL"),
        contested_court: textAt(details, "FORM_DEC_ATT")?.replace(/,? \d{4}-\d\d-\d\d$/, ""),
        contested_date: realDate(textAt(details, "DATE_DEC_ATT")),
        first_instance_court: [textAt(details, "JURI_PREM"), textAt(details, "LIEU_PREM")].filter(Boolean).join(", "),
      },
    };
  },
};
