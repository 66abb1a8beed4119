import type { Lookup } from "../../../../contract/jurisdiction.ts";
import { CONVENTION } from "../../../eu/law/names.ts";
import { takeDays } from "../../../eu/law/typed.ts";
import { readArticleList } from "../citations/article-lists.ts";
import { type ArticleNumber, LATIN, readArticleNumber, spell } from "../citations/article-numbers.ts";
import { ArticleScan, ownNumber } from "../citations/articles.ts";
import { ANNEX, annexInstrument, type Instrument } from "../citations/instruments.ts";
import { findMentions, type Mention } from "../citations/mentions.ts";
import { DATE, NUMBER_SIGN } from "../citations/patterns.ts";
import { articleAlias, textAlias } from "../names/aliases.ts";
import { isLettered, isTaxCode } from "../names/codes.ts";
import { reformOf } from "../names/renumbering.ts";
import { spellOut } from "./abbreviations.ts";
import { WHOLE_TEXTS } from "./identifiers.ts";

// A reference to legislation is a text and perhaps its articles, in either order. Each part is read by the reader of
// citations, once its abbreviations are written out.

const STATUTE = "(?:loi(?: organique| constitutionnelle)?|d[ée]cret(?:-loi)?|ordonnance|arr[êe]té|Constitution)";
const TITLE = "(?:(?! art\\b| articles?\\b| loi | d[ée]cret | ordonnance | code )[^\\d]){0,120}?";
const SERIAL = String.raw`(?:\d\d|\d{4})-\d{1,4}(?![\d-])`;
const LATE_NUMBER = new RegExp(
  `\\b(${STATUTE})(${TITLE}(?:(?:${DATE}|\\d{4}|\\d)${TITLE})?),? \\(?(${NUMBER_SIGN}${SERIAL})\\)?`,
  "i",
);
const LATE_DAY = new RegExp(`\\b(${STATUTE})(${TITLE}),? (?:du )?(${DATE})`, "i");
const DAY_AFTER_NUMBER = new RegExp(`(?<=\\d-\\d{1,4}),? (?=${DATE})`, "i");
const HEAD = /\bart(?:icle)?(s)?(?![a-zà-ÿ]{3})\.?,? ?(?:n ?[°º] ?)?/gi;
const NUMBER_START = /^(?:(?:L\.? ?O|[LRDA])[. *-]{0,4}\d|\d)/i;
const NUMBER_BEFORE = / ((?:[LRD]\.? ?)?\d{3,4}(?:-\d{1,3}){0,3}) (?:du )?\|/;
const SUFFIX_WORD =
  String.raw`(?=(?:${LATIN}|(?!(?:d[eu]|des|la|al|et|ou|ss?|in|anc|er|of|au|art|par|sur)\b)[a-z]{1,3})(?![a-zà-ÿ')]))` +
  String.raw`[a-z]{1,18}(?:-\d{1,2})?`;
const SUFFIXED = new RegExp(
  String.raw`^((?:lo|[lrda])?[. *-]{0,4}\d[\d.-]{0,16}(?:er)?)((?: ?${SUFFIX_WORD}(?: ${SUFFIX_WORD}){0,3})?)`,
  "i",
);
const LATIN_WORD = new RegExp(`^(?:${LATIN})$`, "i");
const ANNEX_NAMED = new RegExp(`(?:de l' ?)?\\b${ANNEX}(?: (?:au|du))?`);
/** Stands where the text was named. */
const GAP = "|";

/** Brings a statute's number and day next to its noun. */
function inUsualOrder(text: string): string {
  const numbered = text.replace(LATE_NUMBER, "$1 $3$2").replace(DAY_AFTER_NUMBER, " du ");
  return findMentions(numbered, true).length > 0 ? numbered : numbered.replace(LATE_DAY, "$1 du $3$2");
}

/** People type "80b" for "80 B", and "BIS" for "bis". */
function withUsualCase(text: string): string {
  return text.replace(SUFFIXED, (_, number: string, suffix: string) => {
    const words = suffix.replace(/[a-z]+/gi, (word) =>
      LATIN_WORD.test(word) ? word.toLowerCase() : word.toUpperCase(),
    );
    return number.replace(/^lo/i, "LO").replace(/^a/, "A") + words.replace(/^(?=\S)/, " ");
  });
}

function articleLookups(written: ArticleNumber, owner: Instrument, isLowerCase: boolean): Lookup[] {
  const isFrench = owner.alias.startsWith("fr.") && !owner.alias.startsWith("fr.traite");
  const article =
    written.isDotted && isFrench
      ? { ...written, digits: written.digits.replaceAll(".", "-"), isDotted: false }
      : written;
  const own = ownNumber(article, owner, false);
  if (!own) return [];
  if (!owner.alias)
    return owner.noun === "arrete"
      ? [{ tags: { nature: "arrete", text_date: owner.day ?? "", article_number: own.digits + own.suffix } }]
      : [];
  const lookup = (number: ArticleNumber): Lookup => ({ alias: articleAlias(owner.alias, spell(number)) });
  const first = isFrench && (isTaxCode(owner.alias) || own.letter !== article.letter) ? article : own;
  const others = [own];
  if (isLowerCase && / [A-H]$/.test(own.suffix)) others.push({ ...own, suffix: own.suffix.slice(0, -2) });
  if (owner.code && isLettered(owner.code) && !article.letter && own.letter)
    return ["L", "R", "D"].map((letter) => ({
      ...lookup({ ...own, letter }),
      ...(letter !== "L" && { offer: `Its number starts with ${letter}.` }),
    }));
  return [
    lookup(first),
    ...others
      .filter((other) => spell(other) !== spell(first))
      .map((other) => ({
        ...lookup(other),
        fallback: `No article ${spell(first)} is loaded, so that is read as a part of article ${spell(other)}.`,
      })),
  ];
}

function textLookups({ alias, noun, day }: Instrument): Lookup[] {
  if (alias) return [{ alias }];
  return noun === "arrete" && day
    ? WHOLE_TEXTS.map((whole) => ({ tags: { nature: noun, text_date: day, ...whole } }))
    : [];
}

/** Where the lists of articles start: after the word "article", or else right beside the text's name. */
function listsIn(rest: string): { text: string; isPlural: boolean }[] {
  const heads = [...rest.matchAll(HEAD)];
  if (heads.length > 0)
    return heads.map((head) => ({ text: rest.slice(head.index + head[0].length), isPlural: !/icle\b/i.test(head[0]) }));
  const after = rest.slice(rest.indexOf(GAP) + 1).replace(/^[.,: ]{1,3}/, "");
  if (NUMBER_START.test(rest)) return [{ text: rest, isPlural: true }];
  const lead = NUMBER_BEFORE.exec(rest)?.[1];
  if (lead) return [{ text: rest.slice(rest.lastIndexOf(lead, rest.indexOf(GAP))), isPlural: false }];
  if (!NUMBER_START.test(after)) return [];
  // The 35 of "code du travail 35 heures" is no article.
  const tail = after.slice(readArticleList(withUsualCase(after), 0, "one").end);
  const isArticle = /^[ .,)]{0,3}$/.test(tail) || /^(?:[LRDA]|\d{3}|\d{1,2}-)/i.test(after);
  return isArticle ? [{ text: after, isPlural: false }] : [];
}

/** The articles of the one text that is named, or that text if none is. */
function partsOf(text: string, { instrument, start, end }: Mention): Lookup[] {
  const around = takeDays(`${text.slice(0, start)}${GAP}${text.slice(end)}`).rest;
  const annex = instrument.code && isTaxCode(instrument.alias) ? ANNEX_NAMED.exec(around) : null;
  const owner = annex?.[1] && instrument.code ? annexInstrument(instrument.code, annex[1]) : instrument;
  const lists = listsIn(annex ? around.replace(annex[0], "").replace(/^[, ]{1,3}/, "") : around);
  if (lists.length === 0) return textLookups(owner);
  return lists.flatMap(({ text: typed, isPlural }) => {
    const list = withUsualCase(typed);
    const hasParagraphs =
      isTaxCode(owner.alias) || (!list.includes(GAP) && !/\bart(?:icle)?s/i.test(around) && !owner.code);
    const { articles, end: listEnd } = readArticleList(
      list,
      0,
      !isPlural ? "one" : hasParagraphs ? "one with paragraphs" : "several",
    );
    const tail = list.slice(listEnd);
    // "Article 4 du contrat" belongs to something else, and "35 heures" is no article.
    const isAnothers = /^,? d(?:e|u|es) (?!(?:la |l'|l' )?(?:ancien |nouveau |actuel |pr[ée]ambule de la )?\|)/i.test(
      tail,
    );
    const isProse = typed === around && !/^,? ?(?:du |de la |de l' ?|de )?(?:ancien |nouveau )?\|/i.test(tail);
    if (isAnothers || isProse) return [];
    const isLowerCase = list !== typed && /[\dsr] [a-h]\b/.test(typed.slice(0, listEnd));
    const saysFormer = /\b(?:anc(?:ien|\.)|ex[ -]) ?(?:art|\|)|\|,? \(?ancien\)?$/i.test(around);
    // "1382 devenu 1240" is one article.
    const current = articles.filter(({ isCurrent }) => isCurrent);
    return (current.length > 0 ? current : articles).flatMap((article) => {
      const isFormer = article.isFormer || (saysFormer && !article.isCurrent);
      const asOf = isFormer ? reformOf(owner.alias, article.letter + article.digits, null)?.lastDay : undefined;
      return articleLookups(article, owner, isLowerCase).map((lookup) => ({ ...lookup, ...(asOf && { asOf }) }));
    });
  });
}

/** "L1234-5" is any code's, and "L. 78-17" may be a statute. */
function withoutText(text: string): Lookup[] {
  const head = /^art(?:icle|\.)? ?/i.exec(text)?.[0] ?? "";
  const number = readArticleNumber(text, head.length);
  if (number?.end !== text.length || number.isDotted || (head === "" && !number.letter)) return [];
  const nature = { L: "loi", D: "decret" }[number.letter];
  const fallback = "No article has that number, so it is read as a text's.";
  const asText =
    nature && !head && /^(?:\d\d|20\d\d)-\d{1,4}$/.test(number.digits)
      ? [{ alias: textAlias(nature, number.digits), fallback }]
      : [];
  return [{ tags: { article_number: number.letter + number.digits + number.suffix } }, ...asText];
}

/** `typed` has its days spelt. */
export function readLegislation(typed: string): Lookup[] {
  const text = inUsualOrder(spellOut(typed));
  const all = findMentions(text, true);
  // "Règlement (UE) 2016/679 (RGPD)" names one text.
  const mentions = all.filter(
    ({ instrument }, rank) => all.findIndex((each) => each.instrument.alias === instrument.alias) === rank,
  );
  const [first] = mentions;
  if (!first) return withoutText(text);
  // "CEDH" is also the Court, whose rulings are Europe's to read.
  if (first.instrument.alias === CONVENTION && /\d\/\d\d\b/.test(text)) return [];
  if (mentions.length > 1) {
    const headed = NUMBER_START.test(text) ? `article ${text}` : text;
    const { citations } = new ArticleScan(headed, findMentions(headed, true), { day: null, isTaxBulletin: false });
    if (citations.length > 0) return citations.flatMap(({ alias }) => (alias ? { alias } : []));
    // The others are named by its title.
    if (first.start > 0)
      return text.search(HEAD) < 0 ? mentions.flatMap(({ instrument }) => textLookups(instrument)) : [];
  }
  const { instrument, end } = first;
  const title = /^,? ((?:relati|portant|fixant|pour |sur |tendant|visant|modifiant|pris)[^,(]{3,200})/i.exec(
    text.slice(end),
  )?.[1];
  // A European act's day is not among its tags, and a code has none.
  const date = /^fr\.(?:loi|decret|ordonnance)\./.test(instrument.alias) ? instrument.day : undefined;
  return partsOf(text, first).map((lookup) => ({ ...lookup, ...(title && { title }), ...(date && { date }) }));
}
