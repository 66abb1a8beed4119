import { foldAccents } from "../../../../base/formats/text.ts";
import { seatName } from "./seats.ts";

type CourtLevel = "supreme" | "appellate" | "first_instance" | "constitutional";

export interface CourtTags {
  court: string;
  court_level?: CourtLevel;
  court_location?: string;
}

/** Matched against the name in lower case, without accents or punctuation. What follows the match is the seat. */
const COURTS: [pattern: RegExp, court: string, level?: CourtLevel][] = [
  [/^cour de cassation.*/, "cour_cassation", "supreme"],
  [/^(conseil d ?etat|section du contentieux).*/, "conseil_etat", "supreme"],
  [/^conseil constitutionnel.*/, "conseil_constitutionnel", "constitutional"],
  [/^tribunal des conflits.*/, "tribunal_conflits"],
  [/^cour des comptes.*/, "cour_des_comptes", "supreme"],
  [/^(cour de discipline budgetaire|cdbf).*/, "cour_discipline_budgetaire_financiere", "first_instance"],
  [/^cour d ?appel financiere.*/, "cour_appel_financiere", "appellate"],
  [/^chambres? (regionale|territoriale)s? des comptes/, "chambre_regionale_des_comptes", "first_instance"],
  [/^(cour administrative( d ?appel)?|caa\b)/, "cour_administrative_appel", "appellate"],
  [/^(tribunal administratif|ta\b)/, "tribunal_administratif", "first_instance"],
  [/^cour d ?appel/, "cour_appel", "appellate"],
  [/^tribunal superieur d ?appel/, "tribunal_superieur_appel", "appellate"],
  // The tribunal judiciaire took over the courts of grande instance and instance in 2020.
  [
    /^tribunal (judiciaire|de grande instance|d ?instance|de premiere instance|de proximite|de police|correctionnel)/,
    "tribunal_judiciaire",
    "first_instance",
  ],
  [/^conseil des? prud ?hommes/, "conseil_prudhommes", "first_instance"],
  [/^tribunal (mixte )?(de commerce|des activites economiques)/, "tribunal_commerce", "first_instance"],
];

const wordsOf = (name: string): string =>
  foldAccents(name)
    .replace(/[^a-z0-9]+/g, " ")
    .trim();

/** The tags for a court's name as publishers spell it. Undefined for a court outside the list. */
export function identifyCourt(name: string): CourtTags | undefined {
  // Brackets and later lines name the chamber, unless they tell one Saint-Denis or Saint-Pierre from another.
  const words = wordsOf(name.trim().split(/\n|\((?!(?:la )?r[ée]union)/i, 1)[0] ?? "");
  for (const [pattern, court, level] of COURTS) {
    const match = pattern.exec(words);
    if (match) return { court, court_level: level, court_location: seatName(words.slice(match[0].length), match[0]) };
  }
  return undefined;
}

/** The same for a name that may start with a part of the court, as "Président du tribunal judiciaire de Lyon" does. */
export function courtWithin(name: string): CourtTags | undefined {
  const [, chamberSeat] = /chambre (?:de l.instruction|d.accusation) (d.{1,80})/i.exec(name) ?? [];
  const start = name.search(/\b(?:cour|tribunal|conseil) /i);
  if (start >= 0) return identifyCourt(name.slice(start));
  return identifyCourt(chamberSeat ? `cour d'appel ${chamberSeat}` : name);
}
