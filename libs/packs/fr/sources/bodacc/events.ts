import { isRealDay } from "../../../../base/formats/dates.ts";
import type { ParseContext } from "../../../../contract/record.ts";
import { frenchDate } from "../../feeds/dila/fields.ts";
import { textsIn, valuesIn } from "./blocks.ts";

/** What a notice says has happened. */
export interface Event {
  /** Only a miscellaneous notice has one. */
  title: string | undefined;
  isJudgment: boolean;
  subcategory: string | undefined;
  effectiveDate: string | undefined;
  activityStartDate: string | undefined;
  registrationDate: string | undefined;
  words: string[];
}

const CATEGORIES = ["categorieCreation", "categorieImmatriculation", "categorieVente"];
const CESSATIONS = ["dateCessationActivitePP", "dateCessationActivitePM"];

function firstDay(texts: string[], context: ParseContext): string | undefined {
  const days = texts.map((text) => frenchDate(text) ?? "");
  for (const wrong of days.filter((day) => !isRealDay(day)))
    context.warn("impossible_date", `"${wrong.slice(0, 40)}" is not a day, so it is left out of the tags`);
  return days.find(isRealDay);
}

export function eventOf(blocks: unknown, context: ParseContext): Event {
  const judgments = valuesIn(blocks, "jugement", "jugementAnnule");
  const filings = valuesIn(blocks, "depot");
  // The export lifts the dates and the description out of the deed's kind, and out of the kind of striking-off.
  const deeds = valuesIn(blocks, "acte", "acte/creation", "acte/immatriculation", "acte/vente");
  const removals = valuesIn(blocks, "radiationAuRCS", "radiationAuRCS/radiationPP", "radiationAuRCS/radiationPM");
  const changes = [...deeds, ...valuesIn(blocks, "modificationsGenerales")];
  const titles = textsIn(blocks, "titreAnnonce", "divers/titreAnnonce");
  const activityStartDate = firstDay(textsIn(changes, "dateCommencementActivite"), context);
  const effects = [
    ...textsIn(judgments, "date"),
    ...textsIn(changes, "dateEffet"),
    ...textsIn(removals, ...CESSATIONS),
    ...textsIn(filings, "dateCloture"),
  ];
  return {
    title: titles[0],
    isJudgment: judgments.length > 0,
    subcategory: [
      ...textsIn(judgments, "nature"),
      ...textsIn(filings, "typeDepot"),
      ...textsIn(deeds, ...CATEGORIES),
    ][0],
    effectiveDate: firstDay(effects, context) ?? activityStartDate,
    activityStartDate,
    registrationDate: firstDay(textsIn(deeds, "dateImmatriculation"), context),
    words: [
      ...textsIn(judgments, "famille", "nature", "complementJugement"),
      ...textsIn([changes, filings], "descriptif"),
      ...textsIn(removals, "commentaire"),
      ...titles,
      ...textsIn(blocks, "contenuAnnonce", "divers/contenuAnnonce"),
    ],
  };
}
