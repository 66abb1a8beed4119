import { foldAccents } from "../../../../base/formats/text.ts";
import { type ActType, celexAlias, celexOf } from "../../../eu/law/aliases.ts";
import { codeAlias, textAlias } from "../names/aliases.ts";
import { abbreviatedCode, annexOf, type Code, readCodeName } from "../names/codes.ts";
import { before, DATE, dayOfWords, endOf, FOREIGN, matchAt, NUMBER_SIGN, WORD_END } from "./patterns.ts";

/** A text that has articles. */
export interface Instrument {
  /** The noun that later stands for it, as in "ce décret". */
  noun: string;
  name: string;
  /** Empty if its name does not tell it from others. */
  alias: string;
  /** Whether naming it with no article is a citation. Naming a whole code is not. */
  standsAlone: boolean;
  /** The code that it is, or is an annex of. */
  code?: Code;
  /** The day it was signed, if the text says. */
  day?: string;
}

export interface Reading {
  instrument: Instrument;
  end: number;
}

export function codeInstrument(code: Code): Instrument {
  const { name, key } = code;
  return { noun: name.slice(0, name.indexOf(" ")), name, alias: codeAlias(key), standsAlone: false, code };
}

export const ANNEX = String.raw`[Aa]nn(?:exe|\.)? ?(IV|I{1,3}|[1-4])\b`;
const ANNEX_AFTER = new RegExp(`,? ${ANNEX}`, "y");
const SHORT_NAME_AFTER = / ?[([]([A-Z][\p{L}. ]{1,15})[)\]]/uy;

export const annexInstrument = (code: Code, number: string): Instrument => ({
  ...codeInstrument(annexOf(code, number)),
  code,
});

/** Takes in the annex of "CGI, ann. III". */
export function withAnnex(code: Code, text: string, end: number): Reading {
  const annex = matchAt(ANNEX_AFTER, text, end);
  if (!annex) return { instrument: codeInstrument(code), end };
  return { instrument: annexInstrument(code, annex[1] ?? ""), end: endOf(annex) };
}

/** Passes over the short name that a code is given when first cited: "code général des impôts [CGI], art. 63". */
function afterShortName(code: Code, text: string, end: number): number {
  const short = matchAt(SHORT_NAME_AFTER, text, end);
  if (!short?.[1]) return end;
  const known = abbreviatedCode(short[1]);
  return (known ? known.key === code.key : /^C(?:\. |o?[A-Z])/.test(short[1])) ? endOf(short) : end;
}

const FOREIGN_AFTER = new RegExp(` ${FOREIGN}${WORD_END}`, "iy");

export function readCode(text: string, start: number): Reading | undefined {
  const code = readCodeName(text, start);
  // An unlisted name is believed only after an article's number. Elsewhere it may be a code of conduct.
  if (!code || (!code.isKnown && !/\d[a-z°,. ]{0,20} du $|^$/i.test(before(text, start, 30)))) return undefined;
  if (matchAt(FOREIGN_AFTER, text, code.end)) return undefined;
  return withAnnex({ name: code.name, key: code.key }, text, afterShortName(code, text, code.end));
}

const STATUTE = new RegExp(
  `(?:-loi| organique| constitutionnelle| de finances(?: rectificative)?(?: pour \\d{4})?` +
    `| modifi[ée]e?| susvis[ée]e?| pr[ée]cit[ée]e?){0,2}` +
    `(?: (?:${NUMBER_SIGN})?(\\d\\d|\\d{4}) ?- ?(\\d{1,4})(?![\\d/]|[.-]\\d))?(?:,? (?:du|en date du) (${DATE}))?` +
    `(?: \\(?${NUMBER_SIGN}(\\d\\d|\\d{4})-(\\d{1,4})(?![\\d/]))?`,
  "iy",
);
const STATUTE_TITLE = /,? (?:relative|portant|modifi|pr[ée]voyant|prise|ratifi|adaptant|sur l[ae] )/iy;

/** Days on which the government signed ordinances that courts cite by their day alone. */
const ORDINANCE_DAYS = new Set(["1986-12-01", "2016-02-10", "2017-09-22", "2020-03-25", "2021-09-15"]);
const ARTICLE_BEFORE = new RegExp(
  "(selon|termes de|vertu de|application de|dispositions de|vu" +
    String.raw`|viol[ée]e?) l'article [^.;]{1,25} de l'$|articles? (?:[6-9]|\d\d|\d-)[^.;]{0,25} de l'$`,
  "i",
);
const COURT_AFTER = new RegExp(
  ",? (?:du (?:juge|pr[ée]sident|tribunal|magistrat|conseiller|premier)|de la (?:cour" +
    "|pr[ée]sidente|juge)|rendue|par laquelle|attaqu|entreprise|d[ée]f[ée]r|contest)",
  "iy",
);

/** Courts make "ordonnances" too, with a few articles that lay down no rule. */
function isLegislative(day: string, text: string, nounEnd: number, end: number): boolean {
  if (day < "1968" || matchAt(STATUTE_TITLE, text, end)) return true;
  if (matchAt(COURT_AFTER, text, end)) return false;
  const lead = before(text, nounEnd - "ordonnance".length, 70);
  return ARTICLE_BEFORE.test(lead) || (ORDINANCE_DAYS.has(day) && /(?:de|à) l'$/.test(lead));
}

/** `numbered` has the statutes that the text has already named by both number and day. */
export function readStatute(
  noun: string,
  text: string,
  nounEnd: number,
  numbered: Map<string, Instrument>,
  isTyped: boolean,
): Reading | undefined {
  const match = matchAt(STATUTE, text, nounEnd);
  if (!match) return undefined;
  const [, year = match[4], serial = match[5], dateWords] = match;
  const [day, end, nature] = [dayOfWords(dateWords), endOf(match), foldAccents(noun)];
  const dated = day ? ` du ${dateWords?.toLowerCase()}` : "";
  const instrumentOf = (name: string, mark: string): Instrument => ({
    noun: nature,
    name,
    day,
    alias: textAlias(nature, mark),
    standsAlone: true,
  });
  // A statute's number starts with its year. A court's order may have any number.
  if (year && serial && (!day || day.slice(0, 4).endsWith(year) || nature !== "ordonnance")) {
    const number = `${year}-${Number(serial)}`;
    const instrument = instrumentOf(`${noun} n° ${number}${dated}`, number);
    const rival = numbered.get(`${nature} ${day}`);
    // Two of one day: the day alone then names neither.
    const byDay = rival && rival.alias !== instrument.alias ? instrumentOf(noun + dated, day ?? "") : instrument;
    if (day) numbered.set(`${nature} ${day}`, byDay);
    return { instrument, end };
  }
  if (!day || year) return undefined;
  const known = numbered.get(`${nature} ${day}`);
  const isCourtOrder = nature === "ordonnance" && !known && !isTyped && !isLegislative(day, text, nounEnd, end);
  return isCourtOrder ? undefined : { instrument: known ?? instrumentOf(noun + dated, day), end };
}

const UNION = "(?:CEE|CE|UE|EEC|EC|EU|Euratom|JAI|PESC)";
const EUROPEAN_ACT = new RegExp(
  `(?:-cadre| d[ée]l[ée]gu[ée]e?| d'ex[ée]cution| europ[ée]en(?:ne)?| communautaire)?` +
    `( ?\\(?${UNION}(?:, Euratom)?\\)?)?` +
    `(?: du Parlement europ[ée]en et du Conseil| du Conseil| de la Commission)?( ?\\(?${UNION}\\)?)?` +
    ` ?(?:${NUMBER_SIGN})?(\\d{1,4}) ?/ ?(\\d{1,4})(?!\\d| ?/ ?\\d)( ?/ ?${UNION}${WORD_END})?`,
  "iy",
);
const ACT_TYPES: Record<string, ActType> = { règlement: "regulation", directive: "directive", décision: "decision" };

export function readEuropeanAct(noun: string, text: string, nounEnd: number): Reading | undefined {
  const [match, type] = [matchAt(EUROPEAN_ACT, text, nounEnd), ACT_TYPES[noun]];
  if (!match || !type) return undefined;
  const [, , , first = "", second = "", suffix = ""] = match;
  const union = (match[1] ?? match[2])?.replace(/[ ()]/g, "").toUpperCase();
  const celex = celexOf(
    type,
    first,
    second,
    /CE|EC/.test((union ?? "") + suffix) || (second.length === 4 && /n ?[°º]|no/i.test(match[0])),
  );
  if (!celex || (type === "decision" && !union && !suffix)) return undefined;
  const name = `${noun} ${union ? `(${union}) ` : ""}${first}/${second}${suffix.replaceAll(" ", "").toUpperCase()}`;
  return {
    instrument: { noun: foldAccents(noun), name, alias: celexAlias(celex), standsAlone: true },
    end: endOf(match),
  };
}

/** As in "du code civil", "de la loi n° 78-17" and "de l'ordonnance n° 2020-306". */
export function ofInstrument({ noun, name }: Instrument): string {
  if (/^[aeiou]/.test(noun)) return `de l'${name}`;
  return `${/^(code|livre|decret|reglement|traite|protocole|pacte)$/.test(noun) ? "du" : "de la"} ${name}`;
}
