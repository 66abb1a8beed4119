import { addDays } from "../../libs/base/formats/dates.ts";
import type { Member } from "../../libs/feeds/stand-ins/archive.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { CODE_ARTICLES, citationOf } from "./legislation.ts";
import { draw, seed, startText, words, zipf } from "./words.ts";

const CITATIONS = 11;
const MEAN_WORDS_PER_PARAGRAPH = 97;

/** Decisions of about 15 kB that cite about ten articles, a few of them very often. `edition` changes the wording. */
export function* decisions(count: number, first = 1, edition = 0): Generator<Member> {
  seed(1_000 + first + edition);
  for (let serial = first; serial < first + count; serial++) {
    startText();
    const length = 0.3 + 1.4 * draw();
    const paragraph = (): string => words(Math.ceil(MEAN_WORDS_PER_PARAGRAPH * length));
    const parts = Array.from(
      { length: CITATIONS },
      () => `${paragraph()} selon l'${citationOf(zipf(CODE_ARTICLES))} ;<br/>\n<br/>${paragraph()}.`,
    );
    const date = addDays("2020-01-01", Math.floor(draw() * 2_000));
    const file = decisionFile("cass", serial, { text: parts.join("<br/>\n<br/>"), date, cites: [] });
    // One in five is published, and so ranks among the leading decisions.
    yield serial % 5 === 0 ? file : { ...file, content: file.content.replace('publie="oui"', 'publie="non"') };
  }
}
