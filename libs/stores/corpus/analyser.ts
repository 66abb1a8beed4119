import { type Queryable, selectOne } from "../../base/db/pool.ts";
import { Vocabulary } from "./vocabulary.ts";

/** Text is learnt this much at a time, which bounds what a vocabulary can gain between two checks of its size. */
const CHARS_PER_QUERY = 250_000;

export interface SearchableText {
  language: string;
  title: string;
  summary: string;
  /** Of the sections above it. */
  headings: string;
  text: string;
}

/**
 * Makes tsvectors in the worker, where the cost shrinks as workers are added. The rules stay in SQL:
 * this only remembers what `corpus.terms` said of each word.
 */
export class Analyser {
  private readonly vocabularies = new Map<string, Vocabulary>();
  private cachedVersion: number | undefined;

  /** Another process may migrate the analyser while this one runs. */
  async version(db: Queryable): Promise<number> {
    const { version } = await selectOne<{ version: number }>(db, "select corpus.analyser_version() as version");
    if (version !== this.cachedVersion) this.vocabularies.clear();
    this.cachedVersion = version;
    return version;
  }

  private vocabularyOf(language: string): Vocabulary {
    const known = this.vocabularies.get(language);
    const vocabulary = known && !known.isFull ? known : new Vocabulary(language);
    this.vocabularies.set(language, vocabulary);
    return vocabulary;
  }

  /** One tsvector per text, in binary form. */
  async analyse(db: Queryable, texts: readonly SearchableText[]): Promise<Buffer[]> {
    const vectors: Buffer[] = [];
    for (const language of new Set(texts.map((text) => text.language))) {
      const waiting = [...texts.entries()].filter(([, text]) => text.language === language).reverse();
      while (waiting.length > 0) {
        const vocabulary = this.vocabularyOf(language);
        const unknown = new Map<number, string>();
        const split = new Map<number, Int32Array[]>();
        for (let chars = 0, next = waiting.pop(); next; next = chars < CHARS_PER_QUERY ? waiting.pop() : undefined) {
          const [index, { title, summary, headings, text }] = next;
          split.set(
            index,
            [title, summary, headings, text].map((section) => vocabulary.split(section, unknown)),
          );
          chars += title.length + summary.length + headings.length + text.length;
        }
        await vocabulary.learn(db, unknown);
        for (const [index, sections] of split) vectors[index] = vocabulary.assemble(sections);
      }
    }
    return vectors;
  }
}
