import { foldAccents, slug } from "../../../../base/formats/text.ts";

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

const SMALL_WORDS = new Set("de du des la le les en sur sous et aux au d l".split(" "));
const SEATS = [
  "Aix-en-Provence",
  "Besançon",
  "Chambéry",
  "Nîmes",
  "Orléans",
  "Nouméa",
  "Basse-Terre",
  "Fort-de-France",
  "Saint-Denis de la Réunion",
  "Châlons-en-Champagne",
  "Cergy-Pontoise",
  "Clermont-Ferrand",
  "Créteil",
  "Évry",
];
const SPELLINGS = new Map([...SEATS.map((seat) => [slug(seat), seat] as const), ["versailless", "Versailles"]]);

/** One spelling per seat, whatever case and accents the publisher used. */
function seatName(words: string): string | undefined {
  const seat = words
    .trim()
    .replace(/^(de l|de|d) /, "")
    .replace(/^du /, "le ")
    .replace(/^des /, "les ");
  if (seat === "") return undefined;
  const capitalised = seat
    .split(" ")
    .map((word, index) => (index > 0 && SMALL_WORDS.has(word) ? word : word.charAt(0).toUpperCase() + word.slice(1)));
  return SPELLINGS.get(slug(seat)) ?? capitalised.join("-").replace(/^(Le|La|Les)-/, "$1 ");
}

/** The tags for a court's name as publishers spell it. Undefined for a court outside the list. */
export function identifyCourt(name: string): CourtTags | undefined {
  const words = foldAccents(name)
    .replace(/[^a-z0-9]+/g, " ")
    .trim();
  for (const [pattern, court, level] of COURTS) {
    const match = pattern.exec(words);
    if (match) return { court, court_level: level, court_location: seatName(words.slice(match[0].length)) };
  }
  return undefined;
}
