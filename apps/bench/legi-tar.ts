import { TAR_END, tarEntry } from "../demo/archive.ts";
import { articleId, LegiText, type Link, type Listed, sectionId } from "../demo/legislation.ts";
import { draw, words } from "./words.ts";

const ARTICLES_PER_TEXT = 20;
const WORDS_PER_ARTICLE = 220;
const LINK_TYPES = ["CITATION", "CITATION", "MODIFIE", "CREATION", "CONCORDANCE"];

export function* legiTar(articles: number): Generator<Buffer> {
  for (let first = 1; first <= articles; first += ARTICLES_PER_TEXT) {
    const text = new LegiText(first, `Décret fictif n° ${first}`);
    const section: Listed = { id: sectionId(first), label: "Chapitre unique" };
    const children = Array.from({ length: Math.min(ARTICLES_PER_TEXT, articles - first + 1) }, (_, index) => ({
      id: articleId(first + index),
      label: String(index + 1),
    }));
    const files = children.map((child) => {
      const links = LINK_TYPES.map((type, index): Link => {
        const other = Math.ceil(draw() * articles);
        return {
          type,
          direction: index % 2 ? "cible" : "source",
          id: articleId(other),
          label: `Décret fictif - art. ${other}`,
        };
      });
      return text.article(child, `<p>${words(WORDS_PER_ARTICLE)}</p>`, {
        section,
        links,
      });
    });
    yield Buffer.concat(
      [...files, text.section(section, children), text.struct([section]), text.version()].map(tarEntry),
    );
  }
  yield TAR_END;
}
