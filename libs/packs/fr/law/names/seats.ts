import { slug } from "../../../../base/formats/text.ts";

const SMALL_WORDS = new Set("de du des la le les en sur sous et aux au d l".split(" "));
const SHORT_WORDS = new Map([
  ["st", "saint"],
  ["ste", "sainte"],
]);

/** The seats that capitals and hyphens alone do not spell. */
const SEATS = `
  Alençon, Alès, Angoulême, Besançon, Béthune, Béziers, Chalon-sur-Saône, Chambéry, Charleville-Mézières,
  Châlons-en-Champagne, Châteauroux, Compiègne, Créteil, Épinal, Évreux, Évry, Fréjus, Guéret, Koné,
  Les Sables-d'Olonne, Mâcon, Montbéliard, Montluçon, Nîmes, Nouméa, Orléans, Périgueux, Pointe-à-Pitre,
  Saint-Denis de la Réunion, Saint-Étienne, Saint-Pierre de la Réunion, Villefranche-sur-Saône`;

/** Short forms, former names, the names of merged courts, and one misprint. */
const OTHER_NAMES = {
  "Aix-en-Provence": ["aix", "aix_provence"],
  Briey: ["val_de_briey"],
  "Brive-la-Gaillarde": ["brive"],
  "Châlons-en-Champagne": ["chalons_sur_marne"],
  Cherbourg: ["cherbourg_en_cotentin", "cherbourg_octeville"],
  "Digne-les-Bains": ["digne"],
  Évry: ["evry_courcouronnes"],
  Lille: ["lille_metropole"],
  Romans: ["romans_sur_isere"],
  "Saint-Denis de la Réunion": ["saint_denis_reunion", "saint_denis_la_reunion"],
  "Saint-Pierre de la Réunion": ["saint_pierre_reunion", "saint_pierre_la_reunion"],
  Versailles: ["versailless"],
  Vesoul: ["vesoul_gray"],
  "Villefranche-sur-Saône": ["villefranche_sur_saone_tarare", "villefranche_tarare"],
};

const SPELLINGS = new Map([
  ...SEATS.split(",").map((seat) => [slug(seat), seat.trim()] as const),
  ...Object.entries(OTHER_NAMES).flatMap(([seat, names]) => names.map((name) => [name, seat] as const)),
]);

/** Other towns are called Saint-Denis or Saint-Pierre, but none has one of these courts. */
const MAIN_COURTS = /^(?:cour d ?appel|tribunal (?:judiciaire|de grande instance|(?:mixte )?de commerce))$/;

/** What follows the seat in a court's name: its chamber, its bench or a date. */
const AFTER_SEAT = /(?:^|_)(?:chambres?|ch|pole|section|formation|juge|siegeant|statuant|\d\w{0,20})(?:_|$)/;

/** One spelling per seat, whatever case, accents and abbreviations the publisher used. `court` is in plain words. */
export function seatName(written: string, court = "cour d appel"): string | undefined {
  const key = slug(written);
  const words = key
    .slice(0, AFTER_SEAT.exec(key)?.index)
    .replace(/^(de_l|de|d)(_|$)/, "")
    .replace(/^du_/, "le_")
    .replace(/^des_/, "les_")
    .split("_")
    .map((word) => SHORT_WORDS.get(word) ?? word);
  const seat = words.join("_");
  if (seat === "") return undefined;
  if (/^saint_(?:denis|pierre)$/.test(seat) && MAIN_COURTS.test(court)) return SPELLINGS.get(`${seat}_reunion`);
  const capitalised = words.map((word, index) =>
    index > 0 && SMALL_WORDS.has(word) ? word : word.charAt(0).toUpperCase() + word.slice(1),
  );
  return SPELLINGS.get(seat) ?? capitalised.join("-").replace(/^(Le|La|Les)-/, "$1 ");
}
