import { type Queryable, selectOne } from "../../base/db/pool.ts";
import { codesOf } from "../../base/formats/char-codes.ts";
import { FIRST, HASH_START, hashed, StringTable } from "./string-table.ts";
import { STOP_WORD, TsvectorBuilder, WEIGHT } from "./tsvector.ts";

/** Past either, the vocabulary starts again, so that rare words cannot pile up. */
const MAX_ENTRIES = 400_000;
const MAX_BYTES = 24 * 2 ** 20;
const SECTION_WEIGHTS = [WEIGHT.A, WEIGHT.B, WEIGHT.C, WEIGHT.D];

// A word's first number is its one term, STOP_WORD, one of these, or below them the place of its list of terms.
const [UNKNOWN, NO_TERM, FIRST_LIST] = [0, -2, -3];

/** No rule of `corpus.terms` looks across these, nor across a full stop or past an apostrophe that follows a letter. */
const [PLAIN, SEPARATOR, FULL_STOP, APOSTROPHE, LETTER] = [0, 1, 2, 3, 4];
const CLASSES = new Uint8Array(2 ** 16);
for (const [kind, chars] of [
  [SEPARATOR, ' \n\t\r\u00a0,;:()"«»'],
  [FULL_STOP, "."],
  [APOSTROPHE, "'’"],
  [LETTER, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZé"],
] as const)
  for (const char of chars) CLASSES[char.charCodeAt(0)] = kind;

/** What `corpus.terms` has said of each word of one language. */
export class Vocabulary {
  private readonly words = new StringTable();
  private readonly terms = new StringTable();
  private readonly lists: number[][] = [];

  constructor(private readonly language: string) {}

  get isFull(): boolean {
    return [this.words, this.terms].some(({ size, bytes }) => size > MAX_ENTRIES || bytes > MAX_BYTES);
  }

  /** Adds the words that PostgreSQL has yet to be asked about to `unknown`. */
  split(text: string, unknown: Map<number, string>): Int32Array {
    const found = new Int32Array((text.length >> 1) + 1);
    const { words } = this;
    const codes = codesOf(text);
    let count = 0;
    let start = 0;
    let hash = HASH_START;
    let previous = PLAIN;
    for (let index = 0, length = text.length; index <= length; index++) {
      const code = codes[index] as number;
      const kind = CLASSES[code] as number;
      const isCut = kind === SEPARATOR || (previous === LETTER && (kind === FULL_STOP || kind === APOSTROPHE));
      previous = kind;
      if (!isCut || kind === APOSTROPHE) hash = hashed(hash, code);
      if (!isCut) continue;
      const end = kind === APOSTROPHE ? index + 1 : index;
      if (end > start) {
        const word = words.entryFor(codes, start, end, hash);
        if (words.numbers[word + FIRST] === UNKNOWN) unknown.set(word, text.slice(start, end));
        found[count++] = word;
      }
      start = index + 1;
      hash = HASH_START;
    }
    return found.subarray(0, count);
  }

  async learn(db: Queryable, unknown: Map<number, string>): Promise<void> {
    if (unknown.size === 0) return;
    // One line per word each way, with "-" for a stop word: a row each would cost more than the stemming.
    const { answers } = await selectOne<{ answers: string }>(
      db,
      `select array_to_string(array(
         select array_to_string(corpus.terms($1, word), ' ', '-')
         from string_to_table($2, E'\\n') with ordinality as asked (word, position)
         order by position), E'\\n') as answers`,
      [this.language, [...unknown.values()].join("\n")],
    );
    const lines = Buffer.from(answers).toString("latin1").split("\n");
    let line = 0;
    for (const word of unknown.keys()) {
      const answer = lines[line++] ?? "";
      const terms =
        answer === "" ? [] : answer.split(" ").map((term) => (term === "-" ? STOP_WORD : this.terms.entryOf(term)));
      this.words.numbers[word + FIRST] =
        terms.length > 1 ? FIRST_LIST + 1 - this.lists.push(terms) : (terms[0] ?? NO_TERM);
    }
  }

  /** The vector of a title, a summary, headings and a text, once their words have been learnt. */
  assemble(sections: Int32Array[]): Buffer {
    const builder = new TsvectorBuilder(this.terms);
    const { numbers } = this.words;
    for (const [section, words] of sections.entries()) {
      builder.startSection(SECTION_WEIGHTS[section] ?? WEIGHT.D);
      for (let index = 0; index < words.length; index++) {
        const meaning = numbers[(words[index] as number) + FIRST] as number;
        if (meaning >= STOP_WORD) builder.add(meaning);
        else if (meaning !== NO_TERM) for (const term of this.lists[FIRST_LIST - meaning] ?? []) builder.add(term);
      }
    }
    return builder.finish();
  }
}
