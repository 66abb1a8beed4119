import type { Citation } from "../../../../contract/jurisdiction.ts";
import { articleAlias } from "../names/aliases.ts";
import { canHold, isLettered, isTaxCode } from "../names/codes.ts";
import { meansFormer, reformOf } from "../names/renumbering.ts";
import { type Announced, type ListedArticle, readArticleList, readWording } from "./article-lists.ts";
import { type ArticleNumber, spell } from "./article-numbers.ts";
import { ANNEX, annexInstrument, type Instrument, ofInstrument, type Reading } from "./instruments.ts";
import type { Mention } from "./mentions.ts";
import { before, endOf, matchAt } from "./patterns.ts";
import { taxArticleNumber } from "./tax-articles.ts";

/** The word "article", or a lettered number by itself. */
const HEAD = /[Aa]rt(?<!\w...)(?:icle(s)?|s?\.|s?(?= )) ?|ART(?<!\w...)(?:ICLE(S)?|\.) ?|([LRD])(?<!\w.)[. *]{0,3}\d/g;
/** In "les articles 1134 du code civil et 700 du CPC", the second list has no head. */
const SEQUEL = /(?:[,;]| et| ou| ensemble) (?=\d)|[.:] (?=[A-Z]|\d)/g;
const SEQUEL_CHARS = 260;
const LINK = new RegExp(
  String.raw`,? ?\[?(?:de l' ?${ANNEX} )?(?:dudit |de ladite |du |de la |de l' ?|de |des |au |à )?` +
    "(?:ce |cet |cette |dit |dite )?(?:m[êe]me |pr[ée]sente? |nouveau |(ancien )|actuel )?",
  "iy",
);
const SAME_ANNEX = /,? de (?:la m[êe]me|cette(?: m[êe]me)?|ladite) annexe/y;
const ANNEX_BEFORE = new RegExp(`${ANNEX} (?:au|du) $`);
/** What may stand between a statute's date and ", art. 20". */
const STATUTE_TITLE =
  /^ (?:de financ|d'orientation|relati|portant|pour |sur |en faveur|visant|tendant|modifi)[^.;:()|]*, $/;
const MAX_TITLE_CHARS = 160;
/** What may stand between the two articles of "CGI, art. 39 et art. 40". */
const NEXT_OF_SAME_OWNER = /^(?:,| et| ou| à| ?;) $/;
const FORMER_BEFORE = /\b(?:ancien|ex-?)s? ?$/i;

const CURRENT_BEFORE = /\b(?:nouve(?:l|aux?)|actuels?|devenue?s? (?:l'|les)) ?$/i;
const BECAME = /,? \(?(?:devenue?s?|d[ée]sormais|aujourd'hui)(?: l'article| les articles| article)?,? (?=[LRD\d])/y;
/** How far on each side of an article its subject is sought. */
const SUBJECT_CHARS = 250;

interface Stretch {
  start: number;
  end: number;
}

/** Its stretch is that of its whole list, with the text that owns it. */
export interface ArticleCitation extends Citation, Stretch {
  number: string;
  isWithinRange?: boolean;
  /** The text says which wording it means. */
  isPrecise: boolean;
}

export interface Citing {
  day: string | null;
  /** The tax administration's bulletin, which keeps to one way of writing citations. */
  isTaxBulletin: boolean;
}

/** An article's own number, without the paragraph that may cling to it. Undefined if it cannot be the text's. */
export function ownNumber(
  article: ArticleNumber,
  { alias, code }: Instrument,
  isBulletin: boolean,
): ArticleNumber | undefined {
  const isInternational = /^(?:eu|fr\.traite)\./.test(alias);
  if (article.isDotted && !isInternational) return alias ? undefined : article;
  if (isTaxCode(alias)) return taxArticleNumber(article, alias, isBulletin);
  // Outside tax law, the "I" of "article 15 I" is a paragraph. So is the "-1" of a treaty's "article 6-1".
  const suffix = article.suffix.replace(/ [IVX]{1,2}\b.*|(?<=[A-Z])-[1-9]\d?$/, "");
  if (isInternational)
    return { letter: article.letter, digits: article.digits.replace(/[-.].*/, ""), suffix: suffix.replace(/-.*/, "") };
  // Writers drop the L far more often than an R or a D.
  const lacksLetter = !article.letter && code && isLettered(code) && /^\d{3,4}-/.test(article.digits);
  return { letter: lacksLetter ? "L" : article.letter, digits: article.digits, suffix };
}

/** The day of the version that is meant, if it is not that of the citing day. */
function dayMeant(
  article: ListedArticle,
  number: string,
  owner: string,
  day: string | null,
  around: () => string,
): string | undefined {
  const { wording, isFormer, isCurrent } = article;
  if (wording?.day) return wording.day;
  const reform = reformOf(owner, number, day);
  if (isFormer) return reform?.lastDay;
  if (!reform || !day || isCurrent || wording?.isReformed) return undefined;
  // In "articles 1130 à 1139", 1134 is not cited for its fame.
  if (article.isWithinRange && !reform.isWholesale) return undefined;
  const isEarlier = wording?.isEarlier && reform.moves.some(([former]) => former === number);
  return isEarlier || meansFormer(reform, number, around) ? reform.lastDay : undefined;
}

function citationOf(
  article: ListedArticle,
  own: ArticleNumber,
  owner: Instrument,
  citing: Citing,
  { start, end, around }: Stretch & { around: () => string },
): ArticleCitation {
  const number = spell(own);
  const asOf = dayMeant(article, own.letter + own.digits + own.suffix, owner.alias, citing.day, around);
  return {
    reference: `article ${number} ${ofInstrument(owner)}`,
    alias: owner.alias ? articleAlias(owner.alias, number) : undefined,
    start,
    end,
    number,
    isWithinRange: article.isWithinRange,
    asOf,
    isFormer: article.isFormer && !asOf,
    isPrecise: Boolean(article.wording || article.isFormer || article.isCurrent),
  };
}

/** Finds the articles of a tidy text. One with no code or statute to belong to, such as a contract's, is set apart. */
export class ArticleScan {
  readonly citations: ArticleCitation[] = [];
  readonly unowned: (Stretch & { article: ListedArticle })[] = [];
  /** The mentions that were an article's owner, and so are no citation of a whole text. */
  readonly owners = new Set<Mention>();
  private readonly starting: Map<number, Mention>;
  /** How many of the mentions end before the head that is being read. */
  private passed = 0;
  /** The last list whose owner was named before it. */
  private inverted: { mention: Mention; end: number } | undefined;
  private lastAnnex: Instrument | undefined;

  constructor(
    private readonly text: string,
    private readonly mentions: readonly Mention[],
    private readonly citing: Citing,
  ) {
    this.starting = new Map(mentions.map((mention) => [mention.start, mention]));
    for (let head = matchAt(HEAD, text, 0), next = 0; head; head = matchAt(HEAD, text, next)) {
      const isPlural = Boolean(head[1] ?? head[2]) || !/icle/i.test(head[0]);
      const { end, isOwned } = this.readList(head[3] ? head.index : endOf(head), isPlural, head);
      next = Math.max(isOwned && isPlural ? this.readSequels(end) : end, head.index + 1);
    }
  }

  /** As in "C. trav., art. L. 1234-5". Heads must come in the order of the text. */
  private ownerBefore(head: RegExpExecArray): Mention | undefined {
    while ((this.mentions[this.passed]?.end ?? Number.POSITIVE_INFINITY) <= head.index) this.passed++;
    const [mention, isShort] = [this.mentions[this.passed - 1], /^arts?\./.test(head[0])];
    if (!mention) return undefined;
    if (this.owners.has(mention)) {
      const goesOn = isShort && this.inverted?.mention === mention && head.index - this.inverted.end <= 4;
      return goesOn && NEXT_OF_SAME_OWNER.test(this.text.slice(this.inverted?.end, head.index)) ? mention : undefined;
    }
    if (head.index - mention.end > (isShort ? MAX_TITLE_CHARS : 2)) return undefined;
    const gap = this.text.slice(mention.end, head.index);
    if (!/^,? ?$/.test(gap)) return !mention.instrument.code && STATUTE_TITLE.test(gap) ? mention : undefined;
    const isInverted = /^art(?!icles)/.test(head[0]) || head.index < 100 || this.text[mention.start - 1] === "(";
    return isInverted ? mention : undefined;
  }

  /** The text that a list ending at `end` belongs to, given the one that was named just before it. */
  private ownerOf(
    end: number,
    lead: Mention | undefined,
    hasHead: boolean,
  ): (Reading & Partial<Pick<Mention, "start" | "isEcho">>) | undefined {
    const sameAnnex = this.lastAnnex && matchAt(SAME_ANNEX, this.text, end);
    if (sameAnnex && this.lastAnnex) return { instrument: this.lastAnnex, end: endOf(sameAnnex) };
    const link = matchAt(LINK, this.text, end);
    const after = link ? this.starting.get(endOf(link)) : undefined;
    // In "CGI, art. 63, LPF, art. L. 10", the second code has an article of its own.
    const leadsNext = lead && after && this.text.startsWith(", art", after.end) && !link?.[0].includes("d");
    // "Article 2 : La loi…" and "l'article 3, la loi…" have no such link, and "article 5 loi n°…" needs none.
    const isLinked = after && !leadsNext && (/[a-zà]/i.test(link?.[0] ?? "") || (hasHead && !after.isEcho));
    // "Article 4 du contrat" belongs to something else, whatever came before it.
    const mention = isLinked ? after : /^,? d[eu]/.test(link?.[0] ?? "") ? undefined : lead;
    if (!mention) return undefined;

    const { code } = mention.instrument;
    const annex = code && (isLinked ? link : ANNEX_BEFORE.exec(before(this.text, mention.start, 16)))?.[1];
    const instrument = code && annex ? annexInstrument(code, annex) : mention.instrument;
    if (code && instrument.name !== code.name) this.lastAnnex = instrument;
    this.owners.add(mention);
    this.inverted = isLinked ? undefined : { mention, end };
    return { instrument, start: mention.start, end: Math.max(end, mention.end), isEcho: mention.isEcho };
  }

  private readList(index: number, isPlural: boolean, head?: RegExpExecArray): { end: number; isOwned: boolean } {
    const lead = head && this.ownerBefore(head);
    const hasParagraphs = lead && isTaxCode(lead.instrument.alias) && head[0].startsWith("art.");
    const announced: Announced = hasParagraphs ? "one with paragraphs" : isPlural ? "several" : "one";
    const { articles, end } = readArticleList(this.text, index, announced);
    const owner = articles.length > 0 && this.ownerOf(end, lead, Boolean(head));
    if (!owner) {
      if (head) for (const article of articles) this.unowned.push({ article, start: head.index, end });
      return { end, isOwned: false };
    }

    const listEnd = owner.end;
    readWording(this.text, listEnd, articles);
    const tail = this.text.slice(listEnd, listEnd + 18);
    const start = head?.index ?? index;
    const intro = before(this.text, start, 14);
    const isFormer = /^,? \(?(?:devenu|ancien\b(?! art| [LRD]?\.? ?\d))/i.test(tail) || FORMER_BEFORE.test(intro);
    const isCurrent = /^,? \(?nouveau\b(?! art| [LRD]?\.? ?\d)/i.test(tail) || CURRENT_BEFORE.test(intro);
    for (const article of articles) {
      article.isFormer ||= isFormer && !article.isCurrent;
      article.isCurrent ||= isCurrent;
    }
    const successors = this.readSuccessors(listEnd);
    if (successors.length > 0) for (const article of articles) article.isFormer = true;
    const around = (): string => this.text.slice(Math.max(0, start - SUBJECT_CHARS), listEnd + SUBJECT_CHARS);
    const [{ code }, place] = [
      owner.instrument,
      { start: Math.min(start, owner.start ?? start), end: listEnd, around },
    ];
    for (const article of [...articles, ...successors]) {
      const own = ownNumber(article, owner.instrument, this.citing.isTaxBulletin);
      // "Le même code" is then one that was named further up.
      if (!own || (owner.isEcho && code && !canHold(code, own.letter))) continue;
      this.citations.push(citationOf(article, own, owner.instrument, this.citing, place));
    }
    return { end: listEnd, isOwned: true };
  }

  /** The 1353 of "l'article 1315 du code civil, devenu l'article 1353", unless it names a text of its own. */
  private readSuccessors(index: number): ListedArticle[] {
    const became = matchAt(BECAME, this.text, index);
    if (!became) return [];
    const { articles, end } = readArticleList(this.text, endOf(became), "several");
    const link = matchAt(LINK, this.text, end);
    const after = link && this.starting.get(endOf(link));
    const hasOwner = after ? /icle/.test(became[0]) || !after.isEcho : /^,? d[eu] /.test(link?.[0] ?? "");
    return hasOwner ? [] : articles.map((article) => ({ ...article, isCurrent: true }));
  }

  /** Returns the end of the last list that goes on from the one ending at `index`, within its sentence. */
  private readSequels(index: number): number {
    let end = index;
    for (let isFound = true; isFound; ) {
      isFound = false;
      const window = this.text.slice(end, end + SEQUEL_CHARS);
      const limit = matchAt(HEAD, window, 0)?.index ?? window.length;
      for (const sequel of window.slice(0, limit + 1).matchAll(SEQUEL)) {
        if (/^[.:]/.test(sequel[0])) break;
        const list = this.readList(end + sequel.index + sequel[0].length, true);
        isFound = list.isOwned;
        if (isFound) end = list.end;
        if (isFound || list.end > end + limit) break;
      }
    }
    return end;
  }
}
