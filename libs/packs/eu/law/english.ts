import type { Citation, PlacedCitation } from "../../../contract/jurisdiction.ts";
import { type ActType, celexAlias, celexOf } from "./aliases.ts";
import { articleAliases } from "./articles.ts";
import { CONVENTION, NAMED_TEXTS, protocolAlias } from "./names.ts";

/** A text that has articles, where it is named. */
export interface Act {
  name: string;
  alias: string;
  start: number;
  end: number;
  /** "That directive" cites nothing by itself. */
  isEcho?: boolean;
}
type Known = Pick<Act, "name" | "alias">;

const UNION = "EU|EC|EEC|Euratom|JHA|CFSP";
const NUMBER = new RegExp(
  String.raw`s? (?:\(?(${UNION})(?:, ?[A-Z]{2,7})?\)? )?\[?(No\.? ?)?(\d{1,4})/(\d{1,4})(?!\d)(?:/(${UNION})\b)?`,
  "iy",
);
const NAMES = NAMED_TEXTS.map(({ english, englishName, alias }) => ({
  pattern: new RegExp(`^(?:${english})$`, "i"),
  name: englishName,
  alias,
}));
const TRIGGER = new RegExp(
  `\\b(?:(${NAMED_TEXTS.map(({ english }) => english).join("|")})` +
    String.raw`|(Regulation|Directive|Decision|Charter|Convention)|Protocol No\.? ?(\d{1,2}))\b|(‘)|’(?![a-z])`,
  "gi",
);
const ECHO_BEFORE = /\b(?:that|same|said|latter) $/i;
/** The acts that another's title or history names are not what "that directive" then means. */
const ASIDE_BEFORE = /\b(?:amending|repealing|supplementing|implementing|(?:amended|replaced) by) [^.;()]{0,40}$/;
const SHORT_NAME = /^[^‘]{0,500}?[(;] ?‘(?:the )?([^‘’]{3,50} (?:Regulation|Directive|Decision))’\)/;
const OTHER_ACT = /(?<!ing |by |and )(?:Regulation|Directive|Decision) (?:\(|No|\d)/;
const MAX_SHORT_NAMES = 30;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function numberedAct(noun: string, text: string, start: number): Act | undefined {
  const match = matchAt(NUMBER, text, start + noun.length);
  if (!match || noun === "charter" || noun === "convention") return undefined;
  const [written, union, no, first = "", second = "", suffix] = match;
  const celex = celexOf(noun as ActType, first, second, Boolean(no) || /EC/i.test(`${union}${suffix}`));
  if (!celex || (noun === "decision" && !union && !suffix)) return undefined;
  const end = match.index + written.length;
  return { name: text.slice(start, end).replace("[", ""), alias: celexAlias(celex), start, end };
}

/** Every European text that an English text names, in order. In Strasbourg, "the Convention" needs no introduction. */
export function findActs(text: string, isStrasbourg: boolean): Act[] {
  const acts: Act[] = [];
  const shortNames = new Map<string, Known>();
  let latest = new Map<string, Known | undefined>();
  // A quotation's own acts are forgotten when it closes.
  let outer: typeof latest | undefined;
  const usual = new Map<string, Known | undefined>(isStrasbourg ? [["convention", NAMES[0]]] : []);
  for (const match of text.matchAll(TRIGGER)) {
    const [written, usualName, word, protocol, opening] = match;
    const [start, end] = [match.index, match.index + written.length];
    const lead = text.slice(Math.max(0, start - 60), start);
    if (usualName) {
      const known = NAMES.find(({ pattern }) => pattern.test(usualName));
      // "DSA" and "DMA" have other meanings, unless an article comes first.
      if (!known || (/^D[SM]A$/i.test(usualName) && start > 0 && !/\bart/i.test(lead))) continue;
      acts.push({ name: known.name, alias: known.alias, start, end });
      const noun = /charter|convention|regulation|directive/i.exec(known.name)?.[0].toLowerCase() ?? "";
      (noun.startsWith("c") ? usual : latest).set(noun, known);
    } else if (protocol) {
      if (isStrasbourg || /^,? (?:to the )?(?:ECHR|European Convention)/.test(text.slice(end, end + 30)))
        acts.push({ name: `Protocol No. ${protocol}`, alias: protocolAlias(protocol), start, end });
    } else if (word) {
      const noun = word.toLowerCase();
      const act = numberedAct(noun, text, start);
      if (act) {
        acts.push(act);
        if (ASIDE_BEFORE.test(lead)) continue;
        latest.set(noun, act);
        const short = shortNames.size < MAX_SHORT_NAMES ? SHORT_NAME.exec(text.slice(act.end, act.end + 560)) : null;
        if (short?.[1]?.endsWith(word) && !OTHER_ACT.test(short[0])) shortNames.set(short[1], act);
        continue;
      }
      const [shortName, named] = [...shortNames].find(([name]) => (lead + word).endsWith(name)) ?? [];
      const tail = text.slice(end, end + 14);
      const isUsual = /\bthe $/.test(lead) && !/^ (?:of|on|for|against|relating|implementing|between)\b/.test(tail);
      const known = named ?? (ECHO_BEFORE.test(lead) ? latest.get(noun) : isUsual ? usual.get(noun) : undefined);
      if (known) acts.push({ ...known, start: end - (shortName ?? word).length, end, isEcho: true });
      if (named) latest.set(noun, named);
      // A national regulation or "the contested decision" takes over the echo.
      else if (!known && (noun === "decision" || /^ (?:No|\d|\()/.test(tail) || /\b(?:[A-Z]\w{1,20}) $/.test(lead)))
        latest.delete(noun);
    } else if (opening) [outer, latest] = [outer ?? latest, new Map(latest)];
    else if (outer) [latest, outer] = [outer, undefined];
  }
  return acts;
}

const HEAD = /\bArt(?:icle)?(s)?\.? ?(?=\d)/gi;
const ARTICLE = /(\d{1,4}(?:[a-z]{1,2}\b)?)(?![\d/])(?:\.\d{1,2}){0,2}/y;
const PART = new RegExp(
  String.raw`(?:,| and| or| to)? ?\(\w{1,4}\)|,? ?§§? ?\d{1,2}(?:(?:,| and|-) ?\d(?![\d(])){0,3}` +
    String.raw`|,? (?:paragraphs?|para\.?|points?) \d{1,2}|, [a-z]{4,7} (?:sub)?(?:paragraph|sentence` +
    String.raw`|indent)| et seq\.`,
  "y",
);
const SEPARATOR = /(?:,? (?:and|or|(to))|,) (?:(?:of )?(Articles?) )?(?=\d)/y;
const LINK = new RegExp(
  String.raw`,? ?\[?(?:of )?\[?(?:(?:the|that) )?(?:same |said |latter )?\[?(?:Council |Commission )?` +
    "(?:Implementing |Delegated |Framework )?",
  "iy",
);
const MAX_LISTED = 60;

/** Reads "14(1) and (2), 16 and 18 to 20". `end` is where the name of their act would start. */
export function readArticles(text: string, index: number, isPlural: boolean): { numbers: string[]; end: number } {
  const numbers: string[] = [];
  let [end, next, isRange] = [index, index, false];
  while (numbers.length < MAX_LISTED) {
    const [written, number] = matchAt(ARTICLE, text, next) ?? [];
    if (!written || !number) break;
    const from = Number(numbers.at(-1));
    if (isRange && Number(number) - from <= MAX_LISTED)
      for (let each = from + 1; each < Number(number); each++) numbers.push(String(each));
    numbers.push(number);
    end = next + written.length;
    for (let count = 0; count < 12; count++) {
      const part = matchAt(PART, text, end);
      if (!part) break;
      end += part[0].length;
    }
    const separator = matchAt(SEPARATOR, text, end);
    if (!separator || !(isPlural || separator[2])) break;
    [next, isRange] = [end + separator[0].length, Boolean(separator[1])];
  }
  return { numbers, end };
}

export function articleOf({ name, alias }: Known, number: string): Citation {
  const celex = /^eu\.celex\.(.*)/.exec(alias)?.[1];
  const key = number.toLowerCase();
  return {
    reference: `Article ${number} of ${name}`,
    alias: celex ? articleAliases(celex, key)[0] : `${alias}.${key}`,
  };
}

/** Naming a whole treaty is no citation. */
const standsAlone = ({ alias, isEcho }: Act): boolean =>
  !isEcho && !alias.startsWith(CONVENTION) && !alias.startsWith(celexAlias("1"));

/** The articles and the whole acts that an English text cites, in its order. */
export function placedActsInEnglish(text: string, isStrasbourg = false): PlacedCitation[] {
  const acts = new Map(findActs(text, isStrasbourg).map((act) => [act.start, act]));
  const owned = new Map<Act, PlacedCitation[]>();
  for (let head = matchAt(HEAD, text, 0), next = 0; head; head = matchAt(HEAD, text, next)) {
    const { numbers, end } = readArticles(text, head.index + head[0].length, Boolean(head[1]));
    const [start, owner] = [head.index, acts.get(end + (matchAt(LINK, text, end)?.[0].length ?? 0))];
    if (owner && numbers.length > 0)
      owned.set(
        owner,
        numbers.map((number) => ({ ...articleOf(owner, number), within: owner.alias, start, end: owner.end })),
      );
    next = end;
  }
  return [...acts.values()].flatMap(
    (act) =>
      owned.get(act) ??
      (standsAlone(act) ? { reference: act.name, alias: act.alias, start: act.start, end: act.end } : []),
  );
}

export const actsInEnglish = (text: string, isStrasbourg = false): Citation[] =>
  placedActsInEnglish(text, isStrasbourg).map(({ reference, alias }) => ({ reference, alias }));
