const MAX_POSITION = 16_383;
const MAX_POSITIONS_PER_TERM = 256;

export const WEIGHT = { A: 3 << 14, B: 2 << 14, D: 0 } as const;

/** A search term, with its bytes ready for COPY. */
export interface Term {
  text: string;
  bytes: Buffer;
}

/** Builds what `setweight(corpus.lexemes(…)) || …` gives, down to where PostgreSQL stops counting positions. */
export class TsvectorBuilder {
  private readonly positions = new Map<Term, number[]>();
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
    const known = this.positions.get(term);
    if (!known) this.positions.set(term, [this.weight | this.position]);
    else if (known.length >= MAX_POSITIONS_PER_TERM || ((known.at(-1) ?? 0) & MAX_POSITION) === MAX_POSITION) return;
    else known.push(this.weight | this.position);
    this.highestStored = this.position;
  }

  /** The binary input form. */
  toBuffer(): Buffer {
    let size = 4;
    for (const [term, positions] of this.positions) size += term.bytes.length + 3 + 2 * positions.length;
    const buffer = Buffer.allocUnsafe(size);
    let offset = buffer.writeInt32BE(this.positions.size);
    // The server would sort them, but its sort leaves the bytes in an order that compares unequal.
    for (const term of [...this.positions.keys()].sort((a, b) => (a.text < b.text ? -1 : 1))) {
      const positions = this.positions.get(term) ?? [];
      for (const byte of term.bytes) buffer[offset++] = byte;
      buffer[offset++] = 0;
      offset = buffer.writeUInt16BE(positions.length, offset);
      for (const position of positions) {
        buffer[offset++] = position >> 8;
        buffer[offset++] = position & 0xff;
      }
    }
    return buffer;
  }
}
