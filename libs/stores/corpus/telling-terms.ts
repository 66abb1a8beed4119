// The terms that a document dwells on, each with how much. They have an index of their own, through which a word that
// is everywhere still finds its best documents. A key is a term's hash and a tier: two terms may share a hash, so a
// search checks what it finds against the vector. A change here must raise `corpus.analyser_version`.

import { FIELD_WEIGHTS, lengthFactorOf } from "./bm25.ts";
import { hashed } from "./string-table.ts";
import { WEIGHT } from "./tsvector.ts";

export const TIERS = 14;
/** A term that counts for less than two occurrences tells little. Each tier starts at √2 times the one below. */
const LOWEST_FREQUENCY = 2;
/** Few enough to stay in the row itself, where a search reads them for thousands of matches. */
const MAX_TERMS = 96;
/** In distinct terms. They are fixed, since the first documents are written before any corpus can be measured. */
const USUAL_TERMS: Record<string, number> = { decision: 400, chunk: 400 };
const USUAL_TERMS_OF_OTHERS = 60;
/** However short a text, a word in passing stays a tier below a word in the title. */
const SMALLEST_LENGTH_FACTOR = 0.4;
const HASH_START = 0x811c9dc5;
const WEIGHT_BITS = WEIGHT.A;

/** The low four bits are left for the tier, and the sign for subtracting keys in SQL. */
const lowestKey = (hash: number): number => (hash ^ (hash >>> 15)) & 0x7ffffff0;

/** A term's key in the lowest tier. Those of the higher tiers follow it. */
export const lowestKeyOf = (term: string): number => lowestKey(Buffer.from(term).reduce(hashed, HASH_START));

/** About how many occurrences a term of this tier counts for. */
export const frequencyOfTier = (tier: number): number => LOWEST_FREQUENCY * Math.SQRT2 ** (tier + 0.5);

const tierOf = (frequency: number): number =>
  Math.min(TIERS - 1, Math.floor(2 * Math.log2(frequency / LOWEST_FREQUENCY)));

/** The keys of a vector in its binary form, in ascending order. */
export function tellingTermsOf(vector: Buffer, kind: string): Int32Array {
  const terms = vector.readInt32BE();
  const relativeLength = terms / (USUAL_TERMS[kind] ?? USUAL_TERMS_OF_OTHERS);
  const inText = 1 / Math.max(SMALLEST_LENGTH_FACTOR, lengthFactorOf(relativeLength));
  const byTier: number[][] = Array.from({ length: TIERS }, () => []);
  for (let offset = 4; offset < vector.length; ) {
    let [hash, frequency] = [HASH_START, 0];
    for (let byte = vector[offset++]; byte; byte = vector[offset++]) hash = hashed(hash, byte);
    const end = offset + 2 + 2 * vector.readUInt16BE(offset);
    for (offset += 2; offset < end; offset += 2) {
      const weight = ((vector[offset] as number) << 8) & WEIGHT_BITS;
      frequency += weight === WEIGHT.D ? inText : weight === WEIGHT.A ? FIELD_WEIGHTS.title : FIELD_WEIGHTS.headings;
    }
    if (frequency < LOWEST_FREQUENCY) continue;
    const tier = tierOf(frequency);
    byTier[tier]?.push(lowestKey(hash) + tier);
  }
  return Int32Array.from(([] as number[]).concat(...byTier.reverse()).slice(0, MAX_TERMS)).sort();
}
