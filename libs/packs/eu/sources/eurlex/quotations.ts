import type { Piece } from "./pieces.ts";

/** By opening mark, the marks that may close it. Old pages mix straight marks with the others. */
const CLOSERS: Record<string, string> = { "«": '»"', '"': '"»', "“": '”"', "„": '“”"', "‘": "’'", "'": "'’" };
const MARK_AFTER_COLON = /: ?[«"“„‘']/g;
const APOSTROPHE = /(?<=\p{L})['’](?=\p{L})/gu;

/** `unclosed` is what follows a quotation mark that nothing closes, so that the quotation may have ended anywhere. */
export type Quoting = "quoted" | "unclosed";

/** Whether the text has a mark of that family which it does not pair itself. */
function hasOddMark(text: string, opener: string): boolean {
  const family = opener + CLOSERS[opener];
  return [...text.replace(APOSTROPHE, "")].filter((char) => family.includes(char)).length % 2 === 1;
}

const startsQuoted = ({ text, role }: Piece, previous: string): boolean =>
  Object.hasOwn(CLOSERS, text.charAt(0)) && (role !== "text" || previous.endsWith(":") || /^. ?ANNEX/.test(text));

/** The mark of a quotation that opens in the piece and goes on after it. */
function markLeftOpen(piece: Piece, previous: string): string | undefined {
  const inside = [...piece.text.matchAll(MARK_AFTER_COLON)].map((match) => match.index + match[0].length - 1);
  const starts = [...(startsQuoted(piece, previous) ? [0] : []), ...inside.slice(-1)];
  const start = starts.find((at) => hasOddMark(piece.text.slice(at), piece.text.charAt(at)));
  return start === undefined ? undefined : piece.text.charAt(start);
}

function closes({ text }: Piece, opener: string): boolean {
  const end = text.slice(-8).replace(/[ .;,]{1,4}$/, "");
  return end !== "" && (CLOSERS[opener] ?? "").includes(end.slice(-1)) && hasOddMark(text, opener);
}

/** The pieces that stand between quotation marks, and so belong to the act that is being amended. */
export function findQuotations(pieces: readonly Piece[]): Map<Piece, Quoting> {
  const found = new Map<Piece, Quoting>();
  let [opener, inside, previous] = [undefined as string | undefined, [] as Piece[], ""];
  const end = (quoting: Quoting): void => {
    for (const piece of inside) if (!found.has(piece)) found.set(piece, quoting);
    [opener, inside] = [undefined, []];
  };
  for (const piece of pieces) {
    // The notes are gathered at the foot of the page, and take their closing marks there with them.
    if (piece.text === "" || piece.role === "note") continue;
    if (piece.role === "closing" || piece.block.frame) end("unclosed");
    if (piece.block.frame) continue;
    if (startsQuoted(piece, previous)) found.set(piece, "quoted");
    if (opener) inside.push(piece);
    if (opener && closes(piece, opener)) end("quoted");
    else {
      const mark = markLeftOpen(piece, previous);
      // A quotation inside another has other marks.
      if (mark && mark === opener) end("unclosed");
      opener ??= mark;
    }
    previous = piece.text;
  }
  end("unclosed");
  return found;
}
