import { foldAccents } from "../../../../base/formats/text.ts";

/** Each code's name without "code", then its abbreviations and its former or shortened names. */
const CODES: readonly string[] = [
  "civil|C. civ.",
  "de procédure civile|CPC|NCPC|C. pr. civ.|C. proc. civ.",
  "pénal|C. pén.",
  "de procédure pénale|CPP|C. pr. pén.|C. proc. pén.",
  "du travail|C. trav.",
  "de commerce|C. com.",
  "de la consommation|C. consom.|C. conso.",
  "des assurances|C. assur.",
  "de la sécurité sociale|CSS|C. séc. soc.",
  "de la santé publique|CSP",
  "de justice administrative|CJA",
  "général des impôts|CGI|code des impôts",
  "général des collectivités territoriales|CGCT",
  "général de la propriété des personnes publiques|CGPPP|CG3P",
  "général de la fonction publique|CGFP",
  "de l'entrée et du séjour des étrangers et du droit d'asile|CESEDA|code de l'entrée et du séjour des étrangers",
  "de la propriété intellectuelle|CPI",
  "de la construction et de l'habitation|CCH|code de la construction",
  "de l'organisation judiciaire|COJ",
  "des relations entre le public et l'administration|CRPA",
  "monétaire et financier|CMF|CoMoFi|C. mon. fin.",
  "de l'action sociale et des familles|CASF|code de l'action sociale",
  "des procédures civiles d'exécution|CPCE",
  "rural et de la pêche maritime|CRPM|C. rur.|code rural",
  "de l'urbanisme|C. urb.",
  "de l'environnement|C. envir.|C. env.",
  "électoral|C. élect.",
  "de l'éducation|C. éduc.",
  "des transports|C. transp.",
  "des impositions sur les biens et services|CIBS",
  "de la sécurité intérieure|CSI",
  "des douanes|C. douanes",
  "forestier|C. for.",
  "de la mutualité|C. mut.",
  "du patrimoine|C. patr.",
  "du tourisme|C. tourisme",
  "des postes et des communications électroniques|code des postes et télécommunications",
  "de l'expropriation pour cause d'utilité publique|code de l'expropriation",
  "des pensions militaires d'invalidité et des victimes de guerre|code des pensions militaires d'invalidité",
  "des tribunaux administratifs et des cours administratives d'appel|code des tribunaux administratifs",
  "des débits de boissons et des mesures contre l'alcoolisme|code des débits de boissons",
  ...`de l'artisanat;de l'aviation civile;du cinéma et de l'image animée;de la commande publique;des communes
    de la défense;des communes de la Nouvelle-Calédonie;de déontologie des architectes;de déontologie médicale
    du domaine de l'État;disciplinaire et pénal de la marine marchande
    du domaine public fluvial et de la navigation intérieure;des douanes de Mayotte
    des douanes communautaire;des douanes de l'Union;de l'énergie;de la famille et de l'aide sociale
    des instruments monétaires et des médailles;des juridictions financières;de justice militaire
    de la justice pénale des mineurs;des marchés publics;minier;de la nationalité française
    pénitentiaire;des pensions civiles et militaires de retraite;des ports maritimes
    de la recherche;de la route
    des pensions de retraite des marins français du commerce, de pêche ou de plaisance;du service national
    du sport;du travail maritime;du travail applicable à Mayotte;du travail de Nouvelle-Calédonie
    de la voirie routière;du travail de la Polynésie française;de procédure civile de Nouvelle-Calédonie
    de procédure civile local;de procédure civile de la Polynésie française;civil local
    de l'industrie cinématographique;des caisses d'épargne
    des impôts de la Polynésie française;des impôts de la Nouvelle-Calédonie`.split(/;|\n +/),
];

export interface Code {
  /** As in `code du travail`. */
  name: string;
  key: string;
}

const SMALL_WORDS = new Set("de du des d la le les l et en a au aux sur pour entre".split(" "));
const ROMAN = ["I", "II", "III", "IV"];
const MAX_NAME_CHARS = 130;
const MAX_UNKNOWN_WORDS = 5;

/** Small words are left out of keys, since writers drop and confuse them. */
const keyWords = (name: string): string[] =>
  (foldAccents(name).match(/[a-z0-9]+/g) ?? []).filter((word) => !SMALL_WORDS.has(word));
const named = (name: string): Code => ({ name, key: keyWords(name).join("_") });
const lettersOf = (abbreviation: string): string => foldAccents(abbreviation).replace(/[^a-z0-9]/g, "");

const BY_KEY = new Map<string, Code>();
const BY_ABBREVIATION = new Map<string, Code>();
const spellings: string[] = [];
for (const line of [
  ...CODES.map((line) => `code ${line}`),
  "livre des procédures fiscales|LPF|code des procédures fiscales",
]) {
  const [name = "", ...others] = line.split("|");
  const code = named(name);
  BY_KEY.set(code.key, code);
  for (const other of others) {
    if (other.startsWith("code ")) BY_KEY.set(named(other).key, code);
    else {
      BY_ABBREVIATION.set(lettersOf(other), code);
      spellings.push(other);
    }
  }
}
/** Writers slip on endings, as in "code de procédure civil". */
const stemOf = (word: string): string => (word.length > 4 ? word.replace(/e?s?$/, "") : word);
const BY_STEMS = new Map([...BY_KEY].map(([key, code]) => [key.split("_").map(stemOf).join("_"), code]));
const KEY_STARTS = new Set(
  [...BY_STEMS.keys()].flatMap((key) => key.split("_").map((_, index, words) => words.slice(0, index + 1).join("_"))),
);

/** Matches `CPC`, `C.P.C.`, `C. trav.` and `C.trav`, given the flag `i`. */
export const ABBREVIATION_PATTERN: string = spellings
  .sort((a, b) => b.length - a.length)
  .map((spelling) =>
    spelling.includes(" ")
      ? spelling.replace(/\.$/, "").replaceAll(". ", "(?:\\. ?| )").replaceAll("é", "[ée]")
      : [...spelling].join("\\.?"),
  )
  .join("|");

export const abbreviatedCode = (abbreviation: string): Code | undefined => BY_ABBREVIATION.get(lettersOf(abbreviation));

/** The code whose words these are the starts of, as in "séc. soc.". Of several, the most cited. */
export function codeByStarts(words: string): Code | undefined {
  const starts = keyWords(words);
  const keys = [...BY_KEY.keys()].map((key) => key.split("_").slice(1));
  const fits = (key: string[]): boolean => {
    let matched = 0;
    for (const word of key) if (matched < starts.length && word.startsWith(starts[matched] ?? "")) matched++;
    return matched === starts.length;
  };
  if (starts.join("").length < 3) return undefined;
  const fitting = keys.filter(fits);
  const key = fitting.find(({ length }) => length === starts.length) ?? (fitting.length === 1 ? fitting[0] : undefined);
  return key && BY_KEY.get(["code", ...key].join("_"));
}

const LETTERED = new RegExp(
  "^code_(?:travail|commerce|consommation|assurances|securite_(?:sociale|interieure)" +
    "|sante_publique|justice_administrative" +
    "|general_(?:coll|prop|fonc).*|entree_.*|propriete_.*|construction_.*|organisation_.*|relations_.*|monetaire_.*" +
    "|action_sociale_.*|procedures_civiles_.*|urbanisme|environnement|education|transports|route|sport|energie" +
    "|commande_publique|defense|tourisme|patrimoine)$",
);

/** Whether every article of a code starts with L, R or D. */
export const isLettered = ({ key }: Code): boolean => LETTERED.test(key);

/** Whether an article with this letter, or with none, can be the code's. */
export function canHold(code: Code, letter: string): boolean {
  if (/^code_(?:procedure_)?civile?$/.test(code.key)) return letter === "";
  if (/^code_(?:penal|procedure_penale|general_impots)$/.test(code.key)) return letter !== "L";
  return letter !== "" || !isLettered(code);
}

export const isTaxCode = (key: string): boolean => /code_general_impots|livre_procedures_fiscales/.test(key);

/** The tax code's annexes are codes of their own. `number` is in Arabic or Roman figures. */
export function annexOf(code: Code, number: string): Code {
  const index = ROMAN.indexOf(number.toUpperCase()) + 1 || Number(number);
  return { name: `${code.name}, annexe ${ROMAN[index - 1] ?? number}`, key: `${code.key}_annexe_${index}` };
}

/** The key for a code's title as its publisher gives it, such as `Code rural (nouveau)`. */
export function codeKeyOf(title: string): string {
  const [, main = "", annex] = /^(.*?)(?:,? annexe ([IV]+|\d)\b.*|, CGI\.?| \(.*)?$/is.exec(title.slice(0, 200)) ?? [];
  const code = BY_KEY.get(named(main).key) ?? named(main);
  return (annex ? annexOf(code, annex) : code).key;
}

// Where the name of a code outside the list gives way to the sentence.
const PROSE = new RegExp(
  "^(et|ou|dans|qui|que|qu|dont|ainsi|alors|ne|n|est|sont|a|ont|par|pour|sur|en|au|aux|selon|il|elle|se|s|susvise" +
    String.raw`|precite|applicable|relati\w+|dispos\w+|prevo\w+|prevu\w*|enonc\w+|precis\w+|impos\w+|permet\w*)$`,
);

const WORD = /\p{L}+/gu;
const MAX_FOLDED_WORDS = 5_000;
const foldedWords = new Map<string, string>();

/** Rulings name the same few codes again and again, and folding accents is slow. */
function foldedWord(word: string): string {
  const known = foldedWords.get(word);
  if (known !== undefined) return known;
  // A word is a slice of its whole text, which the map would keep alive.
  const own = Buffer.from(word).toString();
  const folded = foldAccents(own);
  if (foldedWords.size < MAX_FOLDED_WORDS) foldedWords.set(own, folded);
  return folded;
}

/** Reads the name that starts at `start` with "code" or "livre". A code outside the list has `isKnown` false. */
export function readCodeName(text: string, start: number): (Code & { end: number; isKnown: boolean }) | undefined {
  const span = /^[\p{L}' ,-]*/u.exec(text.slice(start, start + MAX_NAME_CHARS))?.[0] ?? "";
  let known: (Code & { end: number; isKnown: boolean }) | undefined;
  let key = "";
  WORD.lastIndex = 0;
  for (let match = WORD.exec(span); match; match = WORD.exec(span)) {
    const word = foldedWord(match[0]);
    if (SMALL_WORDS.has(word)) continue;
    key = key ? `${key}_${stemOf(word)}` : stemOf(word);
    if (!KEY_STARTS.has(key)) break;
    const code = BY_STEMS.get(key);
    if (code) known = { name: code.name, key: code.key, end: start + match.index + match[0].length, isKnown: true };
  }
  if (known) return known;

  let [length, words] = [0, 0];
  for (const match of (/^code d(?:e|u|es)\b[^,]*/i.exec(span)?.[0] ?? "").matchAll(/\p{L}+/gu)) {
    const word = foldAccents(match[0]);
    if (PROSE.test(word) || words > MAX_UNKNOWN_WORDS) break;
    if (!SMALL_WORDS.has(word)) [length, words] = [match.index + match[0].length, words + 1];
  }
  return words > 1 ? { ...named(span.slice(0, length).toLowerCase()), end: start + length, isKnown: false } : undefined;
}
