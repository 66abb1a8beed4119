import { foldAccents } from "../../../../base/formats/text.ts";
import { type ActType, celexAlias, celexOf } from "../../../eu/law/aliases.ts";
import { codeAlias, textAlias } from "../names/aliases.ts";
import { abbreviatedCode, annexOf, type Code, readCodeName } from "../names/codes.ts";
import { before, DATE, dayOfWords, endOf, matchAt, NUMBER_SIGN, WORD_END } from "./patterns.ts";

/** A text that has articles. */
export interface Instrument {
  /** The noun that later stands for it, as in "ce décret". */
  noun: string;
  name: string;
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

export function readCode(text: string, start: number): Reading | undefined {
  const code = readCodeName(text, start);
  // An unlisted name is believed only after an article's number. Elsewhere it may be a code of conduct.
  if (!code || (!code.isKnown && !/\d[a-z°,. ]{0,20} du $|^$/i.test(before(text, start, 30)))) return undefined;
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

/** `numbered` has the statutes that the text has already named by both number and day. */
export function readStatute(
  noun: string,
  text: string,
  nounEnd: number,
  numbered: Map<string, Instrument>,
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
  const isCourtOrder = nature === "ordonnance" && !known && day >= "1968" && !matchAt(STATUTE_TITLE, text, end);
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

export const EUROPEAN_CONVENTION = "eu.convention";

/** The texts that go by a name: its pattern, which starts at the noun, its usual form, and its alias. */
const NAMED = (
  [
    ["Constitution(?: du 27 octobre| de) 1946", "Constitution du 27 octobre 1946", "fr.constitution.1946-10-27"],
    [
      "Constitution(?: du 4 octobre 1958| de 1958)?(?! d(?:e|u|es|')\\b)",
      "Constitution du 4 octobre 1958",
      "fr.constitution.1958-10-04",
    ],
    [
      "D[ée]claration (?:des droits de l'homme et du citoyen|(?:de|du 26 ao[uû]t) 1789)|DDHC",
      "Déclaration des droits de l'homme et du citoyen",
      "fr.declaration.1789-08-26",
    ],
    ["Charte de l'environnement", "Charte de l'environnement", "fr.charte_environnement"],
    [
      "Convention (?:europ[ée]enne )?(?:de sauvegarde )?des droits de l'homme|Convention EDH|CES?DH",
      "Convention européenne des droits de l'homme",
      EUROPEAN_CONVENTION,
    ],
    ["Charte des droits fondamentaux", "Charte des droits fondamentaux de l'Union européenne", celexAlias("12016P")],
    [
      "trait[ée] sur le fonctionnement de l'Union|TFUE",
      "traité sur le fonctionnement de l'Union européenne",
      celexAlias("12016E"),
    ],
    ["trait[ée] sur l'Union europ[ée]enne|TUE", "traité sur l'Union européenne", celexAlias("12016M")],
    [
      "RGPD|r[èe]glement g[ée]n[ée]ral (?:sur la|de) protection des donn[ée]es",
      "règlement (UE) 2016/679",
      celexAlias("32016R0679"),
    ],
    ["r[èe]glement Dublin (?:III|3)", "règlement (UE) 604/2013", celexAlias("32013R0604")],
    ["r[èe]glement Bruxelles I bis", "règlement (UE) 1215/2012", celexAlias("32012R1215")],
    ["r[èe]glement Bruxelles I", "règlement (CE) 44/2001", celexAlias("32001R0044")],
    ["loi informatique et libert[ée]s", "loi n° 78-17 du 6 janvier 1978", "fr.loi.78-17"],
  ] as const
).map(([pattern, name, alias]) => {
  const noun = foldAccents(name.slice(0, name.indexOf(" ")));
  return {
    pattern: new RegExp(`(?:${pattern})${WORD_END}`, "iy"),
    instrument: { noun, name, alias, standsAlone: noun === "reglement" || noun === "loi" },
  };
});

export function readNamedText(text: string, start: number): Reading | undefined {
  for (const { pattern, instrument } of NAMED) {
    const match = matchAt(pattern, text, start);
    if (match) return { instrument, end: endOf(match) };
  }
  return undefined;
}

/** As in "du code civil", "de la loi n° 78-17" and "de l'ordonnance n° 2020-306". */
export function ofInstrument({ noun, name }: Instrument): string {
  if (noun === "ordonnance") return `de l'${name}`;
  return `${/^(code|livre|decret|reglement|traite)$/.test(noun) ? "du" : "de la"} ${name}`;
}
