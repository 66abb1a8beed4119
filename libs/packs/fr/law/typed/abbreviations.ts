import { DATE, NUMBER_SIGN } from "../citations/patterns.ts";
import { abbreviatedCode, codeByStarts, readCodeName } from "../names/codes.ts";

// These would mislead in prose. In a reference they can mean one thing only.

const CODE_INITIALS: Record<string, string> = {
  cc: "code civil",
  ct: "code du travail",
  cp: "code pénal",
  ncp: "code pénal",
  cu: "code de l'urbanisme",
  ccp: "code de la commande publique",
  cjf: "code des juridictions financières",
  cjpm: "code de la justice pénale des mineurs",
  cpcmr: "code des pensions civiles et militaires de retraite",
  cpcex: "code des procédures civiles d'exécution",
};
const INITIALS = new RegExp(
  `\\b(?:${Object.keys(CODE_INITIALS)
    .map((initials) => [...initials].join("\\.?"))
    .join("|")})(?![\\wà-ÿ]|\\.[a-z])\\.?`,
  "gi",
);
const JOINED = /\bc(civ|com|trav|p[ée]n|conso|consom|urb|env|envir|assur|rur)\b\.?/gi;
const NAME_WORD = String.raw`(?!art\b|articles?\b|[LRDA]\b)[a-zà-ÿ']{1,16}`;
const SHORTENED = new RegExp(
  String.raw`\b(?:c\. ?|c |code )((?:${NAME_WORD}(?:\. ?| )){0,4}${NAME_WORD}(?:\. ?| |$|(?=,)))`,
  "gi",
);

const SERIAL = String.raw`(?:\d\d|\d{4})-\d{1,4}`;
/** What tells the "L." of a statute from that of an article. */
const TEXT_FOLLOWS = `\\.?,? ?(?=${NUMBER_SIGN}${SERIAL}|(?:du )?${DATE}|${SERIAL},? (?:(?:du )?${DATE}|art))`;
/** The last letter of "F-D", "C.A." or "n° 59-1 L" is no noun. */
const NOT_A_CODE_LETTER = String.raw`(?<![\wà-ÿ-])(?!(?<=\b[A-Z]\.)[A-Z]\b|(?<=\d )[A-Z][ ,])`;
const NOUNS = (
  [
    [`(?:L\\.? ?O|L(?:oi)?\\.? org)${TEXT_FOLLOWS}`, "loi organique "],
    [`(?:L(?:oi)?\\.? const)${TEXT_FOLLOWS}`, "loi constitutionnelle "],
    [`D(?:[ée]cr)?\\.?-L${TEXT_FOLLOWS}`, "décret-loi "],
    [`L${TEXT_FOLLOWS}`, "loi "],
    [`D${TEXT_FOLLOWS}|D[ée]cr\\b\\.? ?`, "décret "],
    [`O${TEXT_FOLLOWS}|Ordo?\\b\\.? ?`, "ordonnance "],
    [`(?:A|Arr)\\.?(?: min\\.?)?,? ?(?=(?:du )?${DATE})|arrete `, "arrêté "],
    ["Dir\\b\\.? ?", "directive "],
    ["(?:R[èe]gl?t?|Rgt)\\b\\.? ?", "règlement "],
    ["D[ée]c\\. ?(?=\\(?(?:UE|CE)|(?:n° ?)?\\d{2,4}/)", "décision "],
    ["(?<!(?:cons|c)\\.? ?)Const\\b\\.?(?: (?=4 oct|27 oct))?", "Constitution "],
    ["(?:Charte|Ch\\.) (?:de l')?UE|Charte dr\\. fond\\.(?: UE)?", "Charte des droits fondamentaux"],
    ["Charte env(?:ir)?\\.", "Charte de l'environnement"],
    ["Pr[ée]ambule (?:de )?1946", "Constitution de 1946"],
    ["(?<!loi |\\()(?=LCEN\\b)", "loi "],
    ["R\\.G\\.P\\.D\\.?", "RGPD"],
    ["pr[ée]l(?:im)?\\.", "préliminaire"],
    ["(?<=de la )L\\. ?(?=\\d)", "loi "],
    ["(?<=(?:loi|d[ée]cret|ordonnance) (?:n° ?)?)19(?=\\d\\d-\\d)", ""],
    ["(?<!loi )LIL\\b", "loi n° 78-17"],
    [
      "(?<!r[èe]glement |convention de |trait[ée] de )(?=(?:Bruxelles|Rome|Dublin) (?:I{1,3}|[123])(?:bis|ter)?\\b)",
      "règlement ",
    ],
  ] as const
).map(([pattern, words]) => [new RegExp(`${NOT_A_CODE_LETTER}(?:${pattern})`, "gi"), words] as const);

function spellCode(written: string, words: string, index: number, text: string): string {
  if (
    /^code/i.test(written) &&
    (readCodeName(text, index)?.isKnown || (!words.includes(".") && words.trim().includes(" ")))
  )
    return written;
  const parts = words.match(/[^. ]+[. ]{0,2}/g) ?? [];
  for (let count = parts.length; count > 0; count--) {
    const start = parts.slice(0, count).join("");
    const code = abbreviatedCode(`C${start}`) ?? codeByStarts(start);
    if (code) return `${code.name} ${parts.slice(count).join("")}`;
  }
  return written;
}

/** Writes out the names of codes and of kinds of text. */
export function spellOut(typed: string): string {
  return NOUNS.reduce((text, [pattern, words]) => text.replace(pattern, words), typed)
    .replace(JOINED, "C. $1.")
    .replace(SHORTENED, spellCode)
    .replace(INITIALS, (initials) => CODE_INITIALS[initials.toLowerCase().replaceAll(".", "")] ?? initials)
    .replace(/ {2,}/g, " ")
    .replaceAll(" ,", ",")
    .trim();
}
