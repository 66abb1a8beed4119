import { CONVENTION } from "../../../eu/law/names.ts";
import { ABBREVIATION_PATTERN, abbreviatedCode } from "../names/codes.ts";
import {
  codeInstrument,
  type Instrument,
  type Reading,
  readCode,
  readEuropeanAct,
  readStatute,
  withAnnex,
} from "./instruments.ts";
import { readAgreement, readNamedText, readOrder, readProtocol } from "./named-texts.ts";
import { before, endOf, matchAt, WORD_END } from "./patterns.ts";
import { wordStartsFinder } from "./word-starts.ts";

export interface Mention extends Reading {
  start: number;
  /** "Le même code" cites nothing by itself. */
  isEcho: boolean;
}

const NOUNS =
  "code|livre|loi|d[ée]cret|ordonnance|directive|r[èe]glement|d[ée]cision" +
  "|convention|charte|trait[ée]|constitution|d[ée]claration|accord|arr[êe]té|protocole|pacte";
// The lookahead spares most words the list of abbreviations.
export const TRIGGER: RegExp = new RegExp(
  `\\b(?:(${NOUNS})s?|(RGPD|GDPR|CES?DH|CDFUE|CIDE|PIDCP|DDHC|TF?UE|Conv(?=\\.? ?E))` +
    `|(?=c(?:[^aeo]|as|es|oj|omo)|l[p.]|n[c.])(${ABBREVIATION_PATTERN}))${WORD_END}|([«»“”"])`,
  "iy",
);
/** Every way in which `TRIGGER` can begin. */
export const possibleTriggers: (text: string) => number[] = wordStartsFinder(
  `cod liv loi dec déc ord dir reg règ con cha tra acc arr pro pac rgp gdp ced ces cdf cid pid ddh tue tfu
   cas coj com c. lp l. nc n.`
    .split(/\s+/)
    .concat([...'bcdfghijklmnpqrstuvwxyz 0é"'].map((char) => `c${char}`)),
);
const SPELLINGS: Record<string, string> = { decret: "décret", reglement: "règlement", decision: "décision" };
const ECHO_BEFORE = /(?:\b(?:ce|cet|cette|m[êe]me|pr[ée]sente?)|dite?) $/i;
const ECHO_AFTER = / (?:pr[ée]cit|susvis|susmentionn)[ée]e?/iy;
/** After these nouns, an unknown one is a contract, a court's order or a by-law, and takes over the echo. */
const MAY_BE_ANOTHER_THING = new Set(
  "ordonnance convention reglement decision charte traite accord arrete protocole pacte".split(" "),
);

/** What "le même code" and "cette loi" stand for. A quotation's own texts are forgotten when it closes. */
class Antecedents {
  private current = new Map<string, Instrument>();
  private outer: Map<string, Instrument> | undefined;

  onQuote(mark: string, followsColon: boolean): void {
    const opens = mark === "«" || mark === "“" || (mark === '"' && followsColon);
    if (opens && !this.outer) [this.outer, this.current] = [this.current, new Map(this.current)];
    else if (!opens && this.outer) [this.current, this.outer] = [this.outer, undefined];
  }

  remember(noun: string, instrument: Instrument | undefined): void {
    if (instrument) this.current.set(noun, instrument);
    else this.current.delete(noun);
  }

  /** "Le présent code" occurs in quoted law, and is the code being quoted. */
  recall(noun: string, isQuotedText: boolean): Instrument | undefined {
    return (isQuotedText ? this.outer : this.current)?.get(noun);
  }
}

interface Context {
  numbered: Map<string, Instrument>;
  antecedents: Antecedents;
  /** The text is a reference that someone typed, so its "ordonnance" is not a court's. */
  isTyped: boolean;
}

function readNoun(
  noun: string,
  text: string,
  match: RegExpExecArray,
  { numbered, antecedents, isTyped }: Context,
): (Reading & { start?: number }) | undefined {
  const [spelling, start, end] = [SPELLINGS[noun] ?? noun, match.index, endOf(match)];
  switch (noun) {
    case "code":
    case "livre":
      return readCode(text, start);
    case "loi":
    case "decret":
    case "ordonnance":
      return readStatute(spelling, text, end, numbered, isTyped) ?? readNamedText(text, start, noun);
    case "arrete":
      return readOrder(text, end);
    case "protocole":
      return readProtocol(text, start, end, antecedents.recall("convention", false)?.alias === CONVENTION);
    case "accord":
    case "convention":
      return readNamedText(text, start, noun) ?? readAgreement(noun, text, end);
    default:
      return readEuropeanAct(spelling, text, end) ?? readNamedText(text, start, noun);
  }
}

/** Every code, statute, decree, treaty and European text that a tidy text names, in order. */
export function findMentions(text: string, isTyped = false): Mention[] {
  const mentions: Mention[] = [];
  const antecedents = new Antecedents();
  const context: Context = { numbered: new Map(), antecedents, isTyped };
  let next = 0;
  for (const start of possibleTriggers(text)) {
    const match = start >= next && matchAt(TRIGGER, text, start);
    if (!match) continue;
    const [, word, , abbreviation, quote] = match;
    next = endOf(match);
    if (quote) {
      antecedents.onQuote(quote, before(text, start, 2).includes(":"));
      continue;
    }
    const noun = word?.toLowerCase().replace(/[éèê]/g, "e");
    const code = abbreviation && abbreviatedCode(abbreviation);
    const reading: Reading | undefined = noun
      ? readNoun(noun, text, match, context)
      : code
        ? withAnnex(code, text, text[next] === "." && abbreviation.includes(".") ? next + 1 : next)
        : readNamedText(text, start);
    if (reading) {
      mentions.push({ start, ...reading, isEcho: false });
      // After one of its annexes, "le même code" is the code itself.
      const { noun: said, code: whole } = reading.instrument;
      antecedents.remember(said, whole ? codeInstrument(whole) : reading.instrument);
      next = reading.end;
    } else if (noun) {
      const [lead, tail] = [ECHO_BEFORE.exec(before(text, start, 10))?.[0], matchAt(ECHO_AFTER, text, next)];
      const instrument = (lead || tail) && antecedents.recall(noun, /^pr/i.test(lead ?? ""));
      if (instrument) mentions.push({ instrument, start, end: tail ? endOf(tail) : next, isEcho: true });
      else if (MAY_BE_ANOTHER_THING.has(noun)) antecedents.remember(noun, undefined);
    }
  }
  return mentions;
}
