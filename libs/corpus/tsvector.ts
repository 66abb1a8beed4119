const MAX_POSITION = 16_383;
const MAX_POSITIONS_PER_TERM = 256;

export const WEIGHT = { A: 3 << 14, B: 2 << 14, D: 0 } as const;

/** A search term. There is one object per term, shared by every text. */
export class Term {
  /** Its UTF-8 bytes, one per character: smaller than a Buffer, and it sorts as PostgreSQL does. */
  readonly bytes: string;
  /** Where it occurs in the vector being built. Building is synchronous, so there is only ever one. */
  positions: number[] | undefined;

  constructor(text: string) {
    this.bytes = Buffer.from(text).toString("latin1");
  }
}

/** Builds what `setweight(corpus.lexemes(…)) || …` gives, down to where PostgreSQL stops counting positions. */
export class TsvectorBuilder {
  private readonly terms: Term[] = [];
  private size = 4;
  private highestStored = 0;
  private position = 0;
  private weight = 0;

  /** `||` goes on from the highest position stored so far. */
  startSection(weight: number): void {
    this.position = this.highestStored;
    this.weight = weight;
  }

  /** Null is a stop word, which takes a position and nothing else. */
  add(term: Term | null): void {
    if (this.position < MAX_POSITION) this.position++;
    if (term === null) return;
    const known = term.positions;
    if (!known) {
      term.positions = [this.weight | this.position];
      this.terms.push(term);
      this.size += term.bytes.length + 3;
    } else if (known.length >= MAX_POSITIONS_PER_TERM || ((known.at(-1) ?? 0) & MAX_POSITION) === MAX_POSITION) return;
    else known.push(this.weight | this.position);
    this.size += 2;
    this.highestStored = this.position;
  }

  /** Gives the binary input form, and frees the terms for the next vector. */
  finish(): Buffer {
    const buffer = Buffer.allocUnsafe(this.size);
    let offset = buffer.writeInt32BE(this.terms.length);
    const writeUint16 = (value: number): void => {
      buffer[offset++] = value >> 8;
      buffer[offset++] = value & 0xff;
    };
    // The server would sort them, but its sort leaves the bytes in an order that compares unequal.
    for (const term of this.terms.sort((a, b) => (a.bytes < b.bytes ? -1 : 1))) {
      const { bytes, positions = [] } = term;
      for (let index = 0; index < bytes.length; index++) buffer[offset++] = bytes.charCodeAt(index);
      buffer[offset++] = 0;
      writeUint16(positions.length);
      for (const position of positions) writeUint16(position);
      term.positions = undefined;
    }
    return buffer;
  }
}
