import { type Queryable, selectAll, selectOne } from "../db/pool.ts";
import { Term, TsvectorBuilder, WEIGHT } from "./tsvector.ts";

// About 150,000 words. Past that the cache starts again, so that rare words cannot pile up.
const MAX_CACHED_CHARS = 1_500_000;
const WHITE_SPACE = /[ \n\t\r\u00a0]+/;

export interface SearchableText {
  language: string;
  title: string;
  summary: string;
  text: string;
}

/** A word's terms, filled in once PostgreSQL has answered. */
interface Word {
  terms?: (Term | null)[];
}

class Vocabulary {
  readonly words = new Map<string, Word>();
  private readonly terms = new Map<string, Term>();
  chars = 0;

  constructor(private readonly language: string) {}

  /** Adds the words that PostgreSQL has yet to be asked about to `unknown`. */
  split(text: string, unknown: Map<Word, string>): Word[] {
    return text.split(WHITE_SPACE).map((spelling) => {
      let word = this.words.get(spelling);
      if (!word) {
        word = {};
        // A slice would keep its whole document alive, so the key is a copy.
        this.words.set(Buffer.from(spelling).toString(), word);
        this.chars += spelling.length;
      }
      if (!word.terms) unknown.set(word, spelling);
      return word;
    });
  }

  private termFor(text: string): Term {
    const term = this.terms.get(text) ?? new Term(text);
    this.terms.set(text, term);
    return term;
  }

  async learn(db: Queryable, unknown: Map<Word, string>): Promise<void> {
    if (unknown.size === 0) return;
    const rows = await selectAll<{ terms: (string | null)[] }>(
      db,
      "select corpus.terms($1, word) as terms from unnest($2::text[]) with ordinality as asked (word, position) order by position",
      [this.language, [...unknown.values()]],
    );
    for (const [index, word] of [...unknown.keys()].entries()) {
      word.terms = rows[index]?.terms.map((text) => (text === null ? null : this.termFor(text)));
    }
  }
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
    const vocabulary = known && known.chars < MAX_CACHED_CHARS ? known : new Vocabulary(language);
    this.vocabularies.set(language, vocabulary);
    return vocabulary;
  }

  /** One tsvector per text, in binary form. */
  async analyse(db: Queryable, texts: readonly SearchableText[]): Promise<Buffer[]> {
    const vectors: Buffer[] = [];
    for (const language of new Set(texts.map((text) => text.language))) {
      const vocabulary = this.vocabularyOf(language);
      const unknown = new Map<Word, string>();
      const split = texts.map((item) =>
        item.language === language
          ? [item.title, item.summary, item.text].map((text) => vocabulary.split(text, unknown))
          : undefined,
      );
      await vocabulary.learn(db, unknown);
      for (const [index, sections] of split.entries()) if (sections) vectors[index] = assemble(sections);
    }
    return vectors;
  }
}

const SECTION_WEIGHTS = [WEIGHT.A, WEIGHT.B, WEIGHT.D];

function assemble(sections: Word[][]): Buffer {
  const builder = new TsvectorBuilder();
  for (const [index, words] of sections.entries()) {
    builder.startSection(SECTION_WEIGHTS[index] ?? WEIGHT.D);
    for (const word of words) for (const term of word.terms ?? []) builder.add(term);
  }
  return builder.finish();
}
