import type { Citation } from "../../../../contract/jurisdiction.ts";
import { articleAlias } from "../names/aliases.ts";
import { annexOf, isTaxCode } from "../names/codes.ts";
import { type ListedArticle, readArticleList, readWording } from "./article-lists.ts";
import { spell } from "./article-numbers.ts";
import { codeInstrument, EUROPEAN_CONVENTION, type Instrument, ofInstrument } from "./instruments.ts";
import type { Mention } from "./mentions.ts";
import { before, endOf, matchAt } from "./patterns.ts";

/** The word "article", or a lettered number by itself. */
const HEAD = /[Aa]rt(?<!\w...)(?:icle(s)?|s?\.|s?(?= )) ?|ART(?<!\w...)(?:ICLE(S)?|\.) ?|([LRD])(?<!\w.)[. *]{0,3}\d/g;
/** In "les articles 1134 du code civil et 700 du CPC", the second list has no head. */
const SEQUEL = /(?:[,;]| et| ou| ensemble) (?=\d)|[.:] (?=[A-Z]|\d)/g;
const SEQUEL_CHARS = 260;
const LINK = new RegExp(
  String.raw`,? ?\[?(?:de l'annexe (IV|I{1,3}|[1-4]) )?(?:dudit |de ladite |du |de la |de l' ?|de |des |au |à )?` +
    "(?:ce |cet |cette |dit |dite )?(?:m[êe]me |pr[ée]sente? |nouveau |(ancien )|actuel )?",
  "iy",
);
const FORMER_BEFORE = /\b(?:ancien|ex-?)s? ?$/i;

/** The last day of the old numbers, in the codes that gave them to other articles or dropped them wholesale. */
const LAST_DAY_OF_OLD_NUMBERS: Record<string, string> = {
  "fr.code_civil": "2016-09-30",
  "fr.code_travail": "2008-04-30",
  "fr.code_consommation": "2016-06-30",
  "fr.code_entree_sejour_etrangers_droit_asile": "2021-04-30",
};

export interface ArticleCitation extends Citation {
  /** The text says which wording it means. */
  isPrecise: boolean;
}

function citationOf(article: ListedArticle, owner: Instrument, citingDay: string | null): ArticleCitation {
  // Outside tax law, the "I" of "article 15 I" is a paragraph. So is the "-1" of the Convention's "article 6-1".
  const keepsLetters = isTaxCode(owner.alias) && !/^ [IVX]+$/.test(article.suffix);
  const suffix = keepsLetters ? article.suffix : article.suffix.replace(/ [IVX]{1,2}\b.*/, "");
  const digits = owner.alias === EUROPEAN_CONVENTION ? article.digits.replace(/-.*/, "") : article.digits;
  const number = spell({ letter: article.letter, digits, suffix });
  const lastDay = LAST_DAY_OF_OLD_NUMBERS[owner.alias];
  const formerDay = article.isFormer && lastDay && (citingDay ?? "9") > lastDay ? lastDay : undefined;
  const asOf = article.wording?.day ?? formerDay;
  return {
    reference: `article ${number} ${ofInstrument(owner)}`,
    // On the citing day a former number may be another article's.
    alias: article.isFormer && !asOf ? undefined : articleAlias(owner.alias, number),
    asOf,
    isPrecise: Boolean(article.wording ?? article.isFormer),
  };
}

/** Finds the articles of a tidy text. One with no code or statute to belong to, such as a contract's, is left out. */
export class ArticleScan {
  readonly citations: ArticleCitation[] = [];
  /** The mentions that were an article's owner, and so are no citation of a whole text. */
  readonly owners = new Set<Mention>();
  private readonly starting: Map<number, Mention>;
  private readonly ending: Map<number, Mention>;

  constructor(
    private readonly text: string,
    mentions: readonly Mention[],
    private readonly citingDay: string | null,
  ) {
    this.starting = new Map(mentions.map((mention) => [mention.start, mention]));
    this.ending = new Map(mentions.map((mention) => [mention.end, mention]));
    for (let head = matchAt(HEAD, text, 0), next = 0; head; head = matchAt(HEAD, text, next)) {
      const isPlural = Boolean(head[1] ?? head[2]) || !/icle/i.test(head[0]);
      const { end, isOwned } = this.readList(head[3] ? head.index : endOf(head), isPlural, head);
      next = Math.max(isOwned && isPlural ? this.readSequels(end) : end, head.index + 1);
    }
  }

  /** As in "C. trav., art. L. 1234-5". */
  private ownerBefore(head: RegExpExecArray | undefined): Mention | undefined {
    if (!head) return undefined;
    const gap = /,? $|,$/.exec(before(this.text, head.index, 2))?.[0] ?? "";
    const mention = this.ending.get(head.index - gap.length);
    const isInverted = /^art(?!icles)/.test(head[0]) || head.index < 100;
    return mention && isInverted && !this.owners.has(mention) ? mention : undefined;
  }

  private readList(index: number, isPlural: boolean, head?: RegExpExecArray): { end: number; isOwned: boolean } {
    const { articles, end } = readArticleList(this.text, index, isPlural);
    if (articles.length === 0) return { end, isOwned: false };
    const link = matchAt(LINK, this.text, end);
    const after = link ? this.starting.get(endOf(link)) : undefined;
    // "Article 2 : La loi…" and "l'article 3, la loi…" have no such link, and "article 5 loi n°…" needs none.
    const isLinked = after && (/[a-zà]/i.test(link?.[0] ?? "") || (head && !after.isEcho));
    // "Article 4 du contrat" belongs to something else, whatever came before it.
    const mention = isLinked ? after : /^,? d[eu]/.test(link?.[0] ?? "") ? undefined : this.ownerBefore(head);
    if (!mention) return { end, isOwned: false };

    const { code } = mention.instrument;
    const owner = code && link?.[1] ? codeInstrument(annexOf(code, link[1])) : mention.instrument;
    const listEnd = Math.max(end, mention.end);
    readWording(this.text, listEnd, articles);
    const tail = this.text.slice(listEnd, listEnd + 12);
    const isFormer =
      /^,? \(?(?:devenu|ancien\b)/i.test(tail) || FORMER_BEFORE.test(before(this.text, head?.index ?? index, 9));
    this.owners.add(mention);
    for (const article of articles) {
      article.isFormer ||= isFormer;
      this.citations.push(citationOf(article, owner, this.citingDay));
    }
    return { end: listEnd, isOwned: true };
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
