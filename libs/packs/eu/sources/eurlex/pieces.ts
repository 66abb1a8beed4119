import type { Block, Page } from "./blocks.ts";
import { withoutMarkers } from "./lines.ts";
import { isClosing, isLabel, isNote, leadingHeading, numberIn, OPENING_MARK, type Role } from "./wording.ts";

/** A block, or a stretch of one where a heading shares its paragraph. */
export interface Piece {
  block: Block;
  line: string;
  /** The line without change markers. Empty if it is only a marker. */
  text: string;
  /** What it looks like at first, and what it is once `markStructure` has weighed it. */
  role: Role;
  /** Of an article's heading, if it can be read. */
  key?: string;
  /** A heading known by its words alone, with more words in its paragraph. It may be a mere reference. */
  isDoubtful?: boolean;
  /** What stands for the heading of an article or annex that the publisher has marked out and not headed. */
  missingHeading?: string;
}

const STYLES: [RegExp, Role][] = [
  [/^(ti-art|title-article-norm)$/, "article"],
  [/^(ti-section-1|title-division-1)$/, "section"],
  [/^(doc-ti|title-annex-1)$/, "annex"],
  [/^(sti-art|stitle-article-norm|ti-section-2|title-division-2|title-annex-2)$/, "subtitle"],
  [/^(note|footnote)$/, "note"],
];
/** The words at which a paragraph may have to be cut. */
const CUT_WORD = /(?<= )(?:Art[ií]|ARTI|ANNEX|TIT[RL]E|CHAP|SECTION|Fait à|Done at|Le présent règ|This \w)/g;
const SENTENCE_END = /[.:;»"”’')] $/;
const LOOKED_AT_CHARS = 120;
const SHOWN_CHARS = 60;

/** Its start, for a warning. */
export const shown = ({ text }: Piece): string => text.slice(0, SHOWN_CHARS);

const pieceOf = (block: Block, line: string, role: Role): Piece => ({ block, line, text: withoutMarkers(line), role });

/** The stretches of a paragraph, cut before each heading or closing formula that starts inside it. */
function stretchesOf(line: string, previousLine: string): string[] {
  const stretches: string[] = [];
  const above = leadingHeading(previousLine);
  const namesSection = above?.role === "section" && above.text === previousLine;
  let start = 0;
  for (const { index } of line.matchAll(CUT_WORD)) {
    const [before, after] = [line.slice(Math.max(start, index - 4), index), line.slice(index, index + LOOKED_AT_CHARS)];
    // The name of a section has no full stop to end it.
    const endsSection =
      leadingHeading(line.slice(start, start + LOOKED_AT_CHARS))?.role === "section" ||
      (start === 0 && namesSection && leadingHeading(after)?.text === after);
    const opensQuotation = /(?:^| )[«"“‘'] $/.test(before) && /: ?. $/.test(before);
    if (opensQuotation || !(SENTENCE_END.test(before) || endsSection)) continue;
    if (!leadingHeading(after) && !isClosing(after)) continue;
    stretches.push(line.slice(start, index - 1));
    start = index;
  }
  return [...stretches, line.slice(start)];
}

/** A heading and what follows it in its stretch. */
function headed(block: Block, line: string, isAlone: boolean): Piece[] {
  const whole = pieceOf(block, line, "text");
  const heading = leadingHeading(whole.text);
  if (!heading) return [{ ...whole, role: isClosing(whole.text) ? "closing" : isNote(whole.text) ? "note" : "text" }];
  const { role, text } = heading;
  const key = role === "article" ? numberIn(text) : undefined;
  if (text === whole.text) return [{ ...whole, role, key, isDoubtful: !isAlone }];
  const end = line.indexOf(text) + text.length;
  const rest = pieceOf(block, line.slice(end).trim(), "text");
  const canBeCut = block.element.name === "p" && line.includes(text);
  if (!canBeCut || (role !== "article" && !isLabel(rest.text))) return [whole];
  return [{ ...pieceOf(block, line.slice(0, end), role), key, isDoubtful: true }, rest];
}

function wordedPieces(block: Block, index: number, all: Block[]): Piece[] {
  const stretches = block.element.name === "p" ? stretchesOf(block.line, all[index - 1]?.line ?? "") : [block.line];
  return stretches.flatMap((line) => headed(block, line, stretches.length === 1));
}

function styledPieces(block: Block): Piece[] {
  const piece = pieceOf(block, block.line, STYLES.find(([pattern]) => pattern.test(block.style))?.[1] ?? "text");
  if (piece.text === "") return [{ ...piece, role: "text" }];
  if (block.isFinal || (piece.role === "text" && isClosing(piece.text))) return [{ ...piece, role: "closing" }];
  if (piece.role !== "article") return [piece];
  const unquoted = piece.text.replace(OPENING_MARK, "");
  return [{ ...piece, key: numberIn(unquoted) ?? numberIn(leadingHeading(unquoted)?.text ?? "") }];
}

/** The pages as one run of pieces, each with the role that its style or else its wording suggests. */
export function piecesOf(pages: readonly Page[]): Piece[] {
  return pages.flatMap(({ blocks, isStyled }) => blocks.flatMap(isStyled ? styledPieces : wordedPieces));
}
