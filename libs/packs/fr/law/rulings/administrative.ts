import { plainTextOf } from "../../../../base/formats/html.ts";
import { slug } from "../../../../base/formats/text.ts";
import { NUMBER_SIGN, tidy } from "../citations/patterns.ts";
import { administrativeBench } from "../grades.ts";
import { caseNumberTags, joinedCases } from "../names/case-numbers.ts";

// What jade and ce_opendata both say of a ruling of the administrative courts, so that two copies of it agree.

export interface AdministrativeRuling {
  court: string | undefined;
  /** The publisher's word for it, as a slug. Urgent orders and opinions are mostly labelled as plain decisions. */
  nature: string;
  number: string | undefined;
  ecli: string | undefined;
  formation: string | undefined;
  body: string | undefined;
}

/** The Conseil d'État's ECLI names the bench, which `formation` often does not. */
const BENCH_CODES = new Map(
  Object.entries({
    CEASS: "full_court",
    CESEC: "grand_bench",
    CECHR: "combined_chambers",
    CESSR: "combined_chambers",
    CECHS: "reduced_bench",
    CESJS: "reduced_bench",
  }),
);
const benchCodeOf = (ecli: string | undefined): string => ecli?.split(":")[2] ?? "";

/** The words that open the operative part, on a line of their own or before a colon. Their letters may be spaced. */
const FORMULAS: [RegExp, string][] = [
  [/^ordonne(?::|-{0,99}$)/, "order"],
  [/^d[eé]cide(?::|-{0,99}$)/, "judgment"],
  [/^(?:(?:rend|[eé]met)l.avissuivant|estd.avis(?:qu|der[eé]pondre|:|$))/, "advisory_opinion"],
];

function typeByFormula(text: string): string | undefined {
  // From the end, since a ruling may quote another's operative part before it comes to its own.
  for (const line of text.split("\n").reverse()) {
    const start = line.trimStart().slice(0, 60).replace(/\s/g, "").toLowerCase();
    const type = FORMULAS.find(([pattern]) => pattern.test(start))?.[1];
    if (type) return type;
  }
  return undefined;
}

function typeOf({ nature, ecli, formation = "" }: AdministrativeRuling, text: string): string {
  if (nature === "avis" || /^avis\b/i.test(formation)) return "advisory_opinion";
  const isOrder =
    nature === "ordonnance" || benchCodeOf(ecli) === "CEORD" || /juge_des_referes|ordonnance/.test(slug(formation));
  return isOrder ? "order" : (typeByFormula(text) ?? "judgment");
}

/** Article L. 511-2 of the Code de justice administrative lets three judges hear an urgent application. */
const THREE_JUDGES = /statuant dans les conditions prévues (?:au|par le) \S{1,12} alinéa de l.article\sL\.\s?511.2/i;

function benchOf({ court, ecli, formation }: AdministrativeRuling, type: string, text: string): string | undefined {
  // An order names the section or chamber that its one judge belongs to.
  if (type === "order") {
    const isCollegiate = /collegiale/.test(slug(formation ?? "")) || THREE_JUDGES.test(text);
    return isCollegiate ? "standard_bench" : "single_judge";
  }
  const named = administrativeBench(formation);
  if (court !== "conseil_etat") return named;
  const isOneChamber = /^\d{1,2}[a-z]{0,3}_(?:[a-z]{2,3}_)?(?:chambre|sous_section|ss)$/.test(slug(formation ?? ""));
  return BENCH_CODES.get(benchCodeOf(ecli)) ?? (isOneChamber ? "reduced_bench" : named);
}

const JOINS = /\b(?:lieu|convient) (?:de|d.en prononcer la) (?:les )?(?:joindre|jonction)| (?:sont|être) joint/;
/** "2° Sous le n° 400002, par un pourvoi", or "II. Par une requête enregistrée sous le n° 2400002". */
const APPLICATION = new RegExp(
  String.raw`^(?:Vu,? )?(?:[\dIVX]{1,5} ?[°.)/-][ °.)/,-]{0,4})?` +
    String.raw`(?:(?:par une?|vu|la requête|le pourvoi)\b.{0,250}?)?sous le ${NUMBER_SIGN}(\d[\dA-Z]{4,9})\b`,
  "i",
);
const shapeOf = (number: string): string => number.replace(/\d/g, "0");

/**
 * The publishers' field often has the first case only. The text introduces each, as it does the cases of the court
 * below, whose numbers have another shape. A list that lacks the ruling's own number is not trusted.
 */
function casesInText(own: string | undefined, text: string): string[] {
  if (!own || !JOINS.test(text)) return [];
  const lines = text.split("\n").map((line) => tidy(line).trim());
  const reasons = lines.findIndex((line) => /^consid[ée]rant/i.test(line));
  const introduced = lines
    .slice(0, reasons < 0 ? undefined : reasons)
    .flatMap((line) => APPLICATION.exec(line)?.[1] ?? []);
  return introduced.includes(own) ? introduced.filter((number) => shapeOf(number) === shapeOf(own)) : [];
}

/** Its type, its bench and all its cases. */
export function administrativeTags(
  ruling: AdministrativeRuling,
): { type: string; formation_solemnity: string | undefined } & ReturnType<typeof caseNumberTags> {
  const text = plainTextOf(ruling.body ?? "");
  const type = typeOf(ruling, text);
  const published = joinedCases(ruling.number);
  return {
    type,
    formation_solemnity: benchOf(ruling, type, text),
    ...caseNumberTags([...published, ...casesInText(published[0], text)]),
  };
}
