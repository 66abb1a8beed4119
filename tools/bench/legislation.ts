import type { Member } from "../../libs/feeds/stand-ins/archive.ts";
import { articleId, LegiText, type Link, type Listed, sectionId } from "../../libs/packs/fr/demo/legislation.ts";
import { draw, seed, startText, words } from "./words.ts";

const ARTICLES_PER_SECTION = 20;
const WORDS_PER_ARTICLE = 320;
const LINK_TYPES = ["CITATION", "CITATION", "MODIFIE", "CREATION", "CONCORDANCE"];
const CODES = ["code de procédure civile", "code civil", "code du travail", "code de commerce", "code pénal"];
/** The first articles belong to codes, which decisions cite. The others belong to decrees. */
export const CODE_ARTICLES = 10_000;

const numberOf = (serial: number): string => `L${100 + Math.floor(serial / 100)}-${(serial % 100) + 1}`;
const codeOf = (serial: number): number => Math.floor((serial - 1) / ARTICLES_PER_SECTION) % CODES.length;

export const citationOf = (serial: number): string =>
  `article ${numberOf(serial).replace("L", "L. ")} du ${CODES[codeOf(serial)]}`;

function textOf(first: number): LegiText {
  if (first > CODE_ARTICLES)
    return new LegiText(first, `Décret n° ${1950 + (first % 71)}-${Math.floor(first / 140)} fictif`);
  return new LegiText(codeOf(first) + 1, `C${CODES[codeOf(first)]?.slice(1)}`);
}

/** Articles of about 4 kB with five links each, and their sections and texts. `edition` changes the wording. */
export function* legislation(articles: number, edition = 0): Generator<Member> {
  seed(1 + edition);
  for (let first = 1; first <= articles; first += ARTICLES_PER_SECTION) {
    const text = textOf(first);
    const section: Listed = { id: sectionId(first), label: `Chapitre ${words(4)}` };
    const children = Array.from({ length: Math.min(ARTICLES_PER_SECTION, articles - first + 1) }, (_, index) => ({
      id: articleId(first + index),
      label: first > CODE_ARTICLES ? String(index + 1) : numberOf(first + index),
    }));
    for (const child of children) {
      startText();
      const links = LINK_TYPES.map((type, index): Link => {
        const other = Math.ceil(draw() * articles);
        return {
          type,
          direction: index % 2 ? "cible" : "source",
          id: articleId(other),
          label: `Décret fictif - art. ${other}`,
        };
      });
      yield text.article(child, `<p>${words(WORDS_PER_ARTICLE / 2)}.</p><p>${words(WORDS_PER_ARTICLE / 2)}.</p>`, {
        section,
        links,
      });
    }
    yield text.section(section, children);
    if (first > CODE_ARTICLES || first <= ARTICLES_PER_SECTION * CODES.length)
      yield* [text.struct([section]), text.version()];
  }
}
