import { articleKey } from "../../law/articles.ts";
import type { Block } from "./blocks.ts";

/** What a block starts. A `subtitle` names whatever the block before it started. */
export type Role = "article" | "section" | "annex" | "subtitle" | "closing" | "note" | "text";

const STYLES: [RegExp, Role][] = [
  [/^(ti-art|title-article-norm)$/, "article"],
  [/^(ti-section-1|title-division-1)$/, "section"],
  [/^(doc-ti|title-annex-1)$/, "annex"],
  [/^(sti-art|stitle-article-norm|ti-section-2|title-division-2|title-annex-2)$/, "subtitle"],
  [/^(note|footnote)$/, "note"],
];

const ARTICLE_WORD = /(?:article|artikel|articolo|art[ií]culo|artigo|artykuł|artikla|článek|článok|articolul)/.source;
const NUMBER_WORD = "premi[eè]re?|one|two|three|four|five|six|seven|eight|nine|ten";
const ORDINAL = String.raw`(?:\d{1,3}|[IVXLC]{1,7}|${NUMBER_WORD})(?: ?[a-z]| bis| ter)?`;
const DIVISION_WORD = "(?:part|partie|teil|title|titre|titel|chapter|chapitre|kapitel|(?:sub|sous-)?section|abschnitt)";
const WORDINGS: [RegExp, Role][] = [
  [
    new RegExp(`^(?:${ARTICLE_WORD} (?:\\d{1,4}(?: ?[a-z]| bis| ter| quater)?|premier|1er|unique)|sole article)$`, "i"),
    "article",
  ],
  [new RegExp(`^(?:${DIVISION_WORD} ${ORDINAL}|\\p{L}+i[eè]me partie|premi[eè]re partie)$`, "iu"), "section"],
  [/^(?:ANNEXE?|ANHANG|ALLEGATO|ANEXO|BIJLAGE)(?: [\dIVXLC]{1,7} ?[A-Za-z]?| [A-Z])?$/, "annex"],
  [
    /^(?:This \w+ shall be binding in its entirety|Le présent règlement est obligatoire dans tous|Done at |Fait à )/,
    "closing",
  ],
  [/^\(\d{1,3}\) (?:OJ|JO) /, "note"],
];
const MAX_SUBTITLE_CHARS = 200;

/** The number of an article's heading, in any language's order of words. */
export function numberIn(heading: string): string | undefined {
  if (/^sole article$/i.test(heading)) return "1";
  const [, afterWord, beforeWord] =
    /^\p{L}+ (.{1,20})$|^(\d{1,4}[a-z]?)\.? \p{L}+$/u.exec(heading.replace(/\.?[º°]|\.o$/, "")) ?? [];
  return articleKey(afterWord ?? beforeWord ?? "");
}

function styledRole({ style, within }: Block): Role {
  return within.includes("final") ? "closing" : (STYLES.find(([pattern]) => pattern.test(style))?.[1] ?? "text");
}

/** Headings between quotation marks belong to the act that is being amended. */
function wordedRoles(blocks: readonly Block[]): Role[] {
  const roles: Role[] = [];
  let isQuoting = false;
  for (const [index, { text }] of blocks.entries()) {
    const previous = roles.at(-1) ?? "text";
    isQuoting ||= /^["«‘“]/.test(text) && /:$/.test(blocks[index - 1]?.text ?? "");
    const role = isQuoting ? "text" : WORDINGS.find(([pattern]) => pattern.test(text))?.[1];
    const isLabel = text.length <= MAX_SUBTITLE_CHARS && !/^[\d(]|[.:;,]$/.test(text);
    roles.push(role ?? (isLabel && ["article", "section", "annex"].includes(previous) ? "subtitle" : "text"));
    if (/["»’”] ?[.;]?$/.test(text)) isQuoting = false;
  }
  return roles;
}

export const rolesOf = (blocks: readonly Block[], isStyled: boolean): Role[] =>
  isStyled ? blocks.map(styledRole) : wordedRoles(blocks);
