/** A web address, which stays as it is; a run of spaces; Markdown's emphasis; or a letter with its accents. */
const PIECE = /(https?:\/\/[^\s*]{1,2000})|(\s+)|([*_\u00ad\u200b\ufeff])|\P{M}\p{M}{1,9}/gu;
const PARAGRAPH_BREAK = /\n[^\n]*\n/;

/** A text as a jurisdiction wants it, which remembers where each of its characters came from. */
export class EvenText {
  readonly text: string;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  /** Accents are composed and emphasis is dropped. Spaces become one, or one line break between paragraphs. */
  constructor(original: string) {
    const chars: string[] = [];
    const add = (char: string, start: number, end: number): void => {
      chars.push(char);
      this.starts.push(start);
      this.ends.push(end);
    };
    let copied = 0;
    const copyUpTo = (end: number): void => {
      for (; copied < end; copied++) add(original[copied] as string, copied, copied + 1);
    };
    for (const { 0: piece, 1: address, 2: spaces, 3: emphasis, index } of original.matchAll(PIECE)) {
      if (address) continue;
      copyUpTo(index);
      copied += piece.length;
      if (emphasis || (spaces && /^\s$/.test(chars.at(-1) ?? ""))) continue;
      const even = spaces ? (PARAGRAPH_BREAK.test(spaces) ? "\n" : " ") : piece.normalize();
      for (const char of even.split("")) add(char, index, copied);
    }
    copyUpTo(original.length);
    this.text = chars.join("");
  }

  /** The stretch of the original that gave this one. */
  originOf(start: number, end: number): { start: number; end: number } {
    const from = this.starts[start] ?? 0;
    return { start: from, end: end > start ? (this.ends[end - 1] ?? from) : from };
  }
}
