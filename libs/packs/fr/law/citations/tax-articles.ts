import type { ArticleNumber } from "./article-numbers.ts";

/** Articles of the general tax code whose letters look like a paragraph's Roman figure. */
const LETTERED_LIKE_PARAGRAPHS = new Set(
  `150 VI,199 ter I,220 X,223 I,235 ter X,244 quater I,244 quater X,885 I,885 V,990 I,1382 I,1383 I,1464 I`.split(","),
);
const GENERAL_TAX_CODE = "fr.code_general_impots";

/**
 * A tax article's own number, without the paragraph that may cling to it: "39-1", "209 II", "244 quater B II". The tax
 * bulletin sets its paragraphs apart, so there the "I" of "990 I" is always the article's.
 */
export function taxArticleNumber(article: ArticleNumber, codeAlias: string, isBulletin: boolean): ArticleNumber {
  const { letter, digits } = article;
  // The code itself has a dash only before a zero, as in "150-0 A".
  const paragraphAt = codeAlias === GENERAL_TAX_CODE && !letter ? digits.search(/-[1-9]/) : -1;
  if (paragraphAt > 0) return { letter, digits: digits.slice(0, paragraphAt), suffix: "" };
  // Only the regulations are numbered after the article that they apply: "R. 80 B-1".
  const own = /^[RAD]$/.test(letter) ? article.suffix : article.suffix.replace(/-[1-9]\d?$/, "");
  const suffix = own.replace(/(?<=[A-Z]) (?:I[IVX]?|[VX]I?)\b.*| I[IV]\b.*/, "");
  const isParagraph = /^ [IVX]{1,2}$/.test(suffix) && !isBulletin && !LETTERED_LIKE_PARAGRAPHS.has(digits + suffix);
  return { letter, digits, suffix: isParagraph ? "" : suffix };
}
