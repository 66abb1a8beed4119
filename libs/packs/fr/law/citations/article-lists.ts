import { type ArticleNumber, between, readArticleNumber } from "./article-numbers.ts";
import { closesBracket, DATE, dayOfWords, endOf, matchAt, WORD_END } from "./patterns.ts";

export interface ListedArticle extends ArticleNumber {
  /** The text says that this is the article's former number. */
  isFormer?: boolean;
  /** The text says that it is the new one. */
  isCurrent?: boolean;
  isWithinRange?: boolean;
  /** Set if the text names a wording, with its day if that can be told. */
  wording?: { day?: string; isEarlier: boolean; isReformed: boolean };
}

const MAX_LISTED = 300;
/** A tax article has seldom more paragraphs, and a list seldom goes on to so low an article. */
const MAX_PARAGRAPH = 13;
const SMALL = String.raw`(?:\d{1,2}(?:er|[°o])?(?![\d-])|premier|deux|trois|[IVX]{1,4})${WORD_END}`;
const ORDINAL = "(?:premi[eè]re?|seconde?|[a-z]{3,8}i[èe]me|(?:avant-)?derni[eè]re?|\\d{1,2} ?(?:er|e|[èe]me))";
const SUBDIVISION = new RegExp(
  `(?:,? ?|-)(?:et |ou |à |(?:pris )?en (?:son|ses) )?(?:${[
    `(?:alin[ée]as|§§|paragraphes|points) ?${SMALL}(?:(?:, | et | à )${SMALL}){0,8}`,
    `(?:alin[ée]a|al\\.?|§|paragraphe|par\\.|point) ?${SMALL}(?: (?:et|à) \\d${WORD_END}(?!-))?`,
    `${ORDINAL}(?:(?:, | et )${ORDINAL}){0,4} (?:alin[ée]a|phrase|paragraphe|tiret)s?`,
    String.raw`\d{1,2} ?(?:°|o\b|\))(?: bis| ter)?\)?`,
    String.raw`[IVX]{1,4}\b(?!')(?: bis| ter)?`,
    String.raw`(?<=[IVX°]-)(?:\d{1,2}|[A-H])(?: bis| ter)?${WORD_END}`,
    String.raw`(?:sous )?[a-z]\)|[a-h](?=,| du | de |-[\dIV])`,
    String.raw`du (?:[IVX]{1,4}\b(?!')|\d{1,2}(?= du |\)))(?: bis| ter)?`,
    String.raw`(?:suivante?s?|suiv\.?|ss?\.|ss?(?= d))`,
    "(?:ancien(?! (?:article |art\\. )?[LRD]?\\.? ?\\d)|anc\\.|nouveaux?|nouvel|nouv\\." +
      "|modifi[ée]|susvis[ée]|pr[ée]cit[ée]|combin[ée]|in fine" +
      `|(?:alors )?(?:applicable|en vigueur))s?${WORD_END}`,
    String.raw`\([^()]{0,60}\)`,
  ].join("|")})`,
  "iy",
);
/** The "1° du II de" that may come before "l'article". */
const PART_OF = String.raw`(?:(?:\d{1,2}°?|[IVX]{1,4}|[a-z])(?: bis| ter)?|${ORDINAL} alin[ée]a) d[eu] `;
const SEPARATOR = new RegExp(
  String.raw`(?:,? (à|au) (?!l')|,? \(?(devenus?|devenue)(?: l'article| les articles| les)?,? ` +
    `|((?:,| et| ou) (?:au|du|le) (?:${PART_OF}){1,3}|(?<=de l'article [^,;]{1,30}) à )l'article ` +
    "|,? (anciennement |ancien |ex[ -])(?:l'article |article |art\\. )?" +
    "|,? (?:et|ou|ainsi que|ensemble)(?: (?:de |à )?l'article| (?:des|les|aux) articles)?,? " +
    "|, (?:(?:de )?l'article )?|,)",
  "iy",
);
const WORDING = /,? \(?(?:ce dernier |pris |prise )?(?:dans|en) (sa|ses|leurs?|la) (?:r[ée]daction|version)s?/iy;
const NAMED_DAY = new RegExp(
  `^ (?:alors )?(?:(?:applicable|en vigueur) (?:au|le|à la date du) ` +
    `|(?:applicable[a-zà' ]{0,20},? )?ant[ée]rieures? (?:à|au) [^;:]{0,110}?)(${DATE})`,
  "i",
);
const REFORMED =
  /^ (?:actuelle|nouvelle|(?:issue|r[ée]sultant|post[ée]rieure) (?:de|à) l'ordonnance [^;:]{0,30}20(?:16|19|20))/i;
const WORDING_END = /^[^;:]{0,220}?,(?= du (?:m[êe]me )?code| de ce code| (?:et )?[LRD]\.? ?\d| devenu)/i;

/** Reads "dans sa rédaction…", if it is there, into the articles concerned. Returns where its first words end. */
export function readWording(text: string, index: number, articles: ListedArticle[]): number | undefined {
  const match = matchAt(WORDING, text, index);
  if (!match) return undefined;
  const day = dayOfWords(NAMED_DAY.exec(text.slice(endOf(match), endOf(match) + 200))?.[1]);
  const words = text.slice(endOf(match), endOf(match) + 120);
  const wording = { day, isEarlier: /^[^;:.]{0,40}ant[ée]rieure/.test(words), isReformed: REFORMED.test(words) };
  for (const article of match[1]?.startsWith("leur") ? articles : articles.slice(-1)) article.wording ??= wording;
  return endOf(match);
}

/** "1382 (ancien)" is the former article, but "1240 (ancien 1382)" is the current one. */
function readAge(qualifier: string, article: ListedArticle): void {
  const [isOld, isNew] = [/\banc(?:ien|\.)|\(ex\b/i.test(qualifier), /\b(?:nouv|devenu|actuel)/i.test(qualifier)];
  if (!isOld && !isNew) return;
  const namesAnother = /\d/.test(qualifier) && !/r[ée]daction|version|alin[ée]a/i.test(qualifier);
  if (isOld === namesAnother) article.isCurrent = true;
  else article.isFormer = true;
}

function skipQualifiers(text: string, index: number, articles: ListedArticle[]): number {
  let position = index;
  for (let count = 0; count < 12; count++) {
    const subdivision = matchAt(SUBDIVISION, text, position);
    const last = articles.at(-1);
    if (subdivision) {
      // A closing bracket ends the list, and the 35 of "(art. 34 et 35)" is not the paragraph "35)".
      if (!subdivision[0].includes("(") && closesBracket(text, endOf(subdivision) - 1))
        return /^ (?:et|ou|à) \d{1,2}\)$/.test(subdivision[0]) ? position : endOf(subdivision) - 1;
      if (last) readAge(subdivision[0], last);
      position = endOf(subdivision);
      continue;
    }
    const clauseStart = readWording(text, position, articles);
    const clause = clauseStart && WORDING_END.exec(text.slice(clauseStart, clauseStart + 250));
    if (!clauseStart || !clause) break;
    position = clauseStart + clause[0].length - 1;
  }
  return position;
}

/** Spelt out, since one shape for all keeps the scan fast. */
const listed = ({ letter, digits, suffix, isDotted }: ArticleNumber): ListedArticle => ({
  letter,
  digits,
  suffix,
  isDotted,
  isFormer: false,
  isCurrent: false,
  isWithinRange: false,
  wording: undefined,
});

/** What the word before a list announces. After "CGI, art.", one article is followed by its paragraphs. */
export type Announced = "one" | "several" | "one with paragraphs";

/** Reads "L. 1, alinéa 2, L. 3 à L. 5 et L. 7". `end` is where the name of their code would start. */
export function readArticleList(
  text: string,
  index: number,
  announced: Announced,
): { articles: ListedArticle[]; end: number } {
  const articles: ListedArticle[] = [];
  let [end, separator]: [number, RegExpExecArray | null] = [index, null];
  let articleEnd = index;
  while (articles.length < MAX_LISTED) {
    const read = readArticleNumber(text, separator ? endOf(separator) : index);
    if (!read) break;
    const [article, numberEnd]: [ListedArticle, number] = [listed(read), read.end];
    const previous = articles.at(-1);
    // In "L. 3325-3 et au II de l'article 237 bis A du CGI", the first is of another code.
    if (separator?.[3] && Boolean(previous?.letter) !== Boolean(article.letter)) break;
    const isBare = !article.letter && /^\d{1,2}$/.test(article.digits);
    const isNamedAnew = /article|devenu|ancien|ex/i.test(separator?.[0] ?? "");
    // In "article 6, 1" and "L. 121-1, 2 et 3", the small numbers are subdivisions.
    const isParagraph =
      announced === "one with paragraphs" &&
      (end > articleEnd || separator?.[0].startsWith(",")) &&
      !article.letter &&
      Number.parseInt(article.digits, 10) <= MAX_PARAGRAPH;
    const isSubdivision =
      previous && !isNamedAnew && (isParagraph || (isBare && (announced === "one" || previous.letter !== "")));
    if (!isSubdivision) {
      if (previous && !isNamedAnew && /^\d{3,4}-/.test(article.digits)) article.letter ||= previous.letter;
      if (previous && separator?.[1])
        articles.push(...between(previous, article).map((each) => ({ ...each, isWithinRange: true })));
      if (previous && separator?.[2]) previous.isFormer = true;
      if (previous && separator?.[4]) previous.isCurrent = true;
      [article.isCurrent, article.isFormer] = [Boolean(separator?.[2]), Boolean(separator?.[4])];
      articles.push(article);
      articleEnd = numberEnd;
    }
    end = skipQualifiers(text, numberEnd, articles);
    separator = matchAt(SEPARATOR, text, end);
    if (!separator) break;
  }
  return { articles, end };
}
