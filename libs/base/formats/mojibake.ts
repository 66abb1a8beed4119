import { WINDOWS_1252_HIGH } from "./text.ts";

const TRAIL = `[\\xa0-\\xbf${WINDOWS_1252_HIGH}]`;
// Only the sequences of Latin letters and punctuation, so that a sound "Â" or "É" beside them is never touched.
const DOUBLE_ENCODED = new RegExp(`[âÂ][€‚]${TRAIL}|[ÂÃ]${TRAIL}|Å[’“]|Ã (?= )`, "g");

function byteOf(char: string): number {
  const high = WINDOWS_1252_HIGH.indexOf(char);
  return high >= 0 ? 0x80 + high : char.charCodeAt(0);
}

function repairSequence(sequence: string): string {
  // The second byte of "à" is a no-break space, which tends to become a plain one.
  if (sequence === "Ã ") return "à";
  const bytes = [...sequence].map(byteOf);
  if (bytes.length === 3) bytes[0] = 0xe2;
  return Buffer.from(bytes).toString("utf8");
}

/** Repairs UTF-8 that was read as Windows-1252, sequence by sequence, even if it was then put in capitals. */
export function repairMojibake(text: string): string {
  if (!/[ÂÃÅâ]/.test(text)) return text;
  const inCapitals = !/[a-z]/.test(text);
  return text.replace(DOUBLE_ENCODED, (sequence) =>
    inCapitals ? repairSequence(sequence).toUpperCase() : repairSequence(sequence),
  );
}
