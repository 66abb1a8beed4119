// For the loops that walk every character of a body: reading them from a string is several times slower.

let scratch = Buffer.alloc(0);
let scratchCodes = new Uint16Array(0);
/** Spaces after the text, so that a loop may look a little ahead without a test. */
export const PADDING = 4;

/** A text's characters, then `PADDING` spaces. They hold until the next call. */
export function codesOf(text: string): Uint16Array {
  if (scratchCodes.length < text.length + PADDING) {
    scratchCodes = new Uint16Array(2 * text.length + PADDING);
    scratch = Buffer.from(scratchCodes.buffer);
  }
  scratch.write(text, "utf16le");
  for (let index = 0; index < PADDING; index++) scratchCodes[text.length + index] = 32;
  return scratchCodes;
}

/** The start of what `codesOf` last gave, as the caller has rewritten it. */
export const textOfCodes = (length: number): string => scratch.toString("utf16le", 0, 2 * length);
