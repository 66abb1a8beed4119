import { randomInt } from "node:crypto";
import { codesOf } from "../../base/formats/char-codes.ts";

const SLOTS = 2 ** 20;
/** Lookups slow down as the slots fill, and would never end once they are full. */
const MAX_ENTRIES = 0.75 * SLOTS;
/** Where an entry keeps its length and its owner's two numbers. Its characters follow. */
const [LENGTH, HEADER] = [0, 3];
export const [FIRST, SECOND] = [1, 2];

/** A random start keeps a publisher's text from being made to collide. */
export const HASH_START: number = randomInt(2 ** 31);
export const hashed = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);

/**
 * A set of strings in typed arrays, each with two numbers. Against a Map it needs no slice to look a word up, and gives
 * the garbage collector nothing to trace. With millions of words a minute, those two costs outweigh the parsing.
 */
export class StringTable {
  size = 0;
  numbers: Int32Array = new Int32Array(2 ** 16);
  chars: Uint16Array = new Uint16Array(this.numbers.buffer);
  private readonly slots = new Int32Array(SLOTS);
  private used = 1;

  get bytes(): number {
    return 4 * this.used;
  }

  lengthOf(entry: number): number {
    return this.numbers[entry + LENGTH] as number;
  }

  /** The index in `chars` of the entry's first character. */
  startOf(entry: number): number {
    return 2 * (entry + HEADER);
  }

  /** The entry for a stretch of `text`, added if it is new. `hash` is its characters run through `hashed`. */
  entryFor(text: Uint16Array, start: number, end: number, hash: number): number {
    const { slots, numbers, chars } = this;
    const length = end - start;
    for (let slot = (hash ^ (hash >>> 15)) & (SLOTS - 1); ; slot = (slot + 1) & (SLOTS - 1)) {
      const entry = slots[slot] as number;
      if (entry === 0) return this.add(slot, text, start, length);
      if (numbers[entry + LENGTH] !== length) continue;
      const offset = this.startOf(entry) - start;
      let index = start;
      while (index < end && chars[offset + index] === text[index]) index++;
      if (index === end) return entry;
    }
  }

  entryOf(text: string): number {
    const codes = codesOf(text);
    let hash = HASH_START;
    for (let index = 0; index < text.length; index++) hash = hashed(hash, codes[index] as number);
    return this.entryFor(codes, 0, text.length, hash);
  }

  private add(slot: number, text: Uint16Array, start: number, length: number): number {
    if (++this.size > MAX_ENTRIES) throw new Error("A string table is full.");
    const entry = this.used;
    this.used += HEADER + Math.ceil(length / 2);
    if (this.used > this.numbers.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.numbers);
      [this.numbers, this.chars] = [larger, new Uint16Array(larger.buffer)];
    }
    this.slots[slot] = entry;
    this.numbers[entry + LENGTH] = length;
    const offset = this.startOf(entry);
    for (let index = 0; index < length; index++) this.chars[offset + index] = text[start + index] as number;
    return entry;
  }
}
