import { FIRST, SECOND, type StringTable } from "./string-table.ts";

const MAX_POSITION = 16_383;
const MAX_POSITIONS_PER_TERM = 256;
/** More than a chunk with its title, summary, headings and note can hold. */
const MAX_TOKENS = 2 ** 17;
const SORT_KEY_BYTES = 5;

export const WEIGHT = { A: 3 << 14, B: 2 << 14, C: 1 << 14, D: 0 } as const;
/** In place of a term: it takes a position and nothing else. */
export const STOP_WORD = -1;

// Building is synchronous, so one set of work arrays serves every vector. The first three are by place in the vector.
const entries = new Int32Array(MAX_TOKENS);
const counts = new Int32Array(MAX_TOKENS);
const lastPositions = new Int32Array(MAX_TOKENS);
const sortKeys = new Float64Array(MAX_TOKENS);
/** Place and position in turn. Past the last position, each term is stored once more at most. */
const occurrences = new Int32Array(2 * (MAX_TOKENS + MAX_POSITION));
let vectorsBuilt = 0;

/**
 * Builds what `setweight(corpus.lexemes(…)) || …` gives, down to where PostgreSQL stops counting positions. A term is
 * an entry of `terms`, whose characters are its UTF-8 bytes. Its two numbers are the last vector it was in, and its
 * place there.
 */
export class TsvectorBuilder {
  private readonly stamp = ++vectorsBuilt | 0;
  private termCount = 0;
  private occurrenceCount = 0;
  private size = 4;
  private highestStored = 0;
  private position = 0;
  private weight = 0;

  constructor(private readonly terms: StringTable) {}

  /** `||` goes on from the highest position stored so far. */
  startSection(weight: number): void {
    this.position = this.highestStored;
    this.weight = weight;
  }

  add(term: number): void {
    if (this.position < MAX_POSITION) this.position++;
    if (term === STOP_WORD) return;
    const { numbers } = this.terms;
    let place = numbers[term + SECOND] as number;
    if (numbers[term + FIRST] !== this.stamp) {
      if (this.termCount === MAX_TOKENS) return;
      place = this.termCount++;
      numbers[term + FIRST] = this.stamp;
      numbers[term + SECOND] = place;
      entries[place] = term;
      counts[place] = 0;
      this.size += this.terms.lengthOf(term) + 3;
    } else if (counts[place] === MAX_POSITIONS_PER_TERM || lastPositions[place] === MAX_POSITION) return;
    (counts[place] as number)++;
    lastPositions[place] = this.position;
    occurrences[2 * this.occurrenceCount] = place;
    occurrences[2 * this.occurrenceCount++ + 1] = this.weight | this.position;
    this.size += 2;
    this.highestStored = this.position;
  }

  private compare(first: number, second: number): number {
    const { terms } = this;
    const [a, b] = [entries[first] as number, entries[second] as number];
    const [startA, startB, shared] = [
      terms.startOf(a),
      terms.startOf(b),
      Math.min(terms.lengthOf(a), terms.lengthOf(b)),
    ];
    for (let index = 0; index < shared; index++) {
      const difference = (terms.chars[startA + index] as number) - (terms.chars[startB + index] as number);
      if (difference !== 0) return difference;
    }
    return terms.lengthOf(a) - terms.lengthOf(b);
  }

  /** The server would sort them, but its sort leaves the bytes in an order that compares unequal. */
  private sortedPlaces(): number[] {
    const { terms, termCount } = this;
    // The first bytes and the place fit in one number, and numbers sort without a callback. Ties are few.
    for (let place = 0; place < termCount; place++) {
      const [start, length] = [terms.startOf(entries[place] as number), terms.lengthOf(entries[place] as number)];
      let [key, byte] = [0, 0];
      for (let index = 0; index < SORT_KEY_BYTES; index++) {
        if (byte < 127) byte = index < length ? Math.min(terms.chars[start + index] as number, 127) : 0;
        key = key * 128 + byte;
      }
      sortKeys[place] = key * MAX_TOKENS + place;
    }
    sortKeys.subarray(0, termCount).sort();
    const places: number[] = [];
    for (let start = 0, end = 0; start < termCount; start = end) {
      const prefix = Math.floor((sortKeys[start] as number) / MAX_TOKENS) * MAX_TOKENS;
      while (end < termCount && (sortKeys[end] as number) < prefix + MAX_TOKENS)
        places.push((sortKeys[end++] as number) - prefix);
      if (end - start === 1) continue;
      const tied = places.splice(start).sort((a, b) => this.compare(a, b));
      for (const place of tied) places.push(place);
    }
    return places;
  }

  /** Gives the binary input form. */
  finish(): Buffer {
    const { terms } = this;
    const buffer = Buffer.allocUnsafe(this.size);
    const writeUint16 = (at: number, value: number): void => {
      buffer[at] = value >> 8;
      buffer[at + 1] = value & 0xff;
    };
    const nextOffsets = lastPositions;
    let offset = buffer.writeInt32BE(this.termCount);
    for (const place of this.sortedPlaces()) {
      const [start, length] = [terms.startOf(entries[place] as number), terms.lengthOf(entries[place] as number)];
      for (let index = 0; index < length; index++) buffer[offset++] = terms.chars[start + index] as number;
      buffer[offset] = 0;
      writeUint16(offset + 1, counts[place] as number);
      nextOffsets[place] = offset + 3;
      offset += 3 + 2 * (counts[place] as number);
    }
    for (let index = 0; index < 2 * this.occurrenceCount; index += 2) {
      const place = occurrences[index] as number;
      writeUint16(nextOffsets[place] as number, occurrences[index + 1] as number);
      (nextOffsets[place] as number) += 2;
    }
    return buffer;
  }
}
