// Decides which of the pieces that look like headings are the act's own.
import { slug } from "../../../../base/formats/text.ts";
import type { ParseContext } from "../../../../contract/record.ts";
import { trustFrames } from "./frames.ts";
import { marksDeletion } from "./lines.ts";
import { type Candidate, follows, leavesGap, ownArticles, runsBack } from "./numbering.ts";
import { type Piece, shown } from "./pieces.ts";
import { findQuotations, type Quoting } from "./quotations.ts";
import { isLabel, leadingHeading, OPENING_MARK } from "./wording.ts";

const MIN_CONTENTS_ENTRIES = 3;

type Quotations = Map<Piece, Quoting>;

const isHeading = ({ role }: Piece): boolean => role === "article" || role === "section" || role === "annex";

/** A table of contents has an article 1 of its own, and then headings with hardly a sentence between them. */
function dropTableOfContents(pieces: readonly Piece[]): void {
  const [first, second] = pieces.flatMap(({ role, key }, index) => (role === "article" && key === "1" ? index : []));
  if (second === undefined) return;
  const between = pieces.slice(first, second);
  const entries = between.filter(({ role }) => role === "article").length;
  const sentences = between.filter(({ role, text }) => role === "text" && /[.:;]$/.test(text)).length;
  if (entries < MIN_CONTENTS_ENTRIES || sentences * 4 > entries || between.some(({ block }) => block.frame)) return;
  const last = pieces.findLastIndex(({ role }, index) => index < second && (role === "article" || role === "annex"));
  for (const piece of pieces.slice(0, last + 1)) if (isHeading(piece)) piece.role = "text";
}

/** A table of contents may also list the sections alone. It ends where its first entry comes again. */
function dropListOfSections(pieces: readonly Piece[]): void {
  const firstArticle = pieces.findIndex(({ role }) => role === "article");
  const sections = pieces.slice(0, Math.max(0, firstArticle)).filter(({ role }) => role === "section");
  const wordsOf = (piece?: Piece): string => slug(piece?.text ?? "");
  const start = sections.findLastIndex((section) => wordsOf(section) === wordsOf(sections[0]));
  for (const section of sections.slice(0, Math.max(0, start))) if (!section.block.style) section.role = "text";
}

/**
 * Where the annexes start. An annex may hold a whole agreement, whose articles are not the act's. One after which the
 * act's numbers go on is quoted.
 */
function startOfAnnexes(pieces: readonly Piece[], quotations: Quotations): number {
  let [previous, start, isClosed] = [undefined as string | undefined, -1, false];
  const goesOn = ({ block }: Piece, key: string): boolean =>
    key !== "1" && (block.frame !== undefined || follows(key, previous ?? "0"));
  for (const [index, piece] of pieces.entries()) {
    const { role, key, block } = piece;
    const isQuoted = quotations.get(piece) === "quoted";
    // After an annex's heading, closing words may be those of a form.
    if (role === "closing" && previous && start < 0) isClosed = true;
    else if (role === "annex" && (block.frame || (previous && isClosed))) return start < 0 ? index : start;
    else if (role === "annex" && previous && !isQuoted && start < 0) start = index;
    else if (role === "article" && key && !isQuoted) {
      if (start >= 0 && !goesOn(piece, key)) return start;
      [previous, start, isClosed] = [key, -1, false];
    }
  }
  return start < 0 ? pieces.length : start;
}

function candidatesIn(pieces: readonly Piece[], quotations: Quotations, context: ParseContext): Candidate[] {
  const candidates: Candidate[] = [];
  let [previous, isAfterClosing] = ["", false];
  for (const piece of pieces) {
    const [{ role, key, text }, quoting] = [piece, quotations.get(piece)];
    if (role === "closing") isAfterClosing = true;
    else if (role === "article" && key) {
      const isIntroduced = previous.endsWith(":") || OPENING_MARK.test(text);
      candidates.push({ piece, key, quoting, isIntroduced, isAfterClosing });
      isAfterClosing = false;
    } else if (role === "article" && quoting !== "quoted")
      context.warn("unreadable_heading", `"${shown(piece)}" has no number that can be read, so it starts no article`);
    previous = text || previous;
  }
  return candidates;
}

/** Read backwards, since a section or a closing formula is judged by the article that comes next. */
function settleEnactingTerms(pieces: readonly Piece[], own: Set<Piece>, quotations: Quotations): void {
  let [isBeforeOwn, isBeforeOther] = [false, false];
  for (const piece of pieces.toReversed()) {
    const { role, key, isDoubtful } = piece;
    if (role === "article" && key && (own.has(piece) || !isDoubtful)) isBeforeOther = !own.has(piece);
    isBeforeOwn ||= own.has(piece);
    const isFalseSection =
      role === "section" && (isBeforeOther || quotations.get(piece) === "quoted" || (isDoubtful && !isBeforeOwn));
    const isFalseClosing = role === "closing" && isBeforeOwn && !piece.block.isFinal;
    if ((role === "article" && !own.has(piece)) || role === "annex" || isFalseSection || isFalseClosing)
      piece.role = "text";
  }
}

function settleAnnexes(pieces: readonly Piece[], quotations: Quotations): void {
  let isInHead = false;
  for (const [index, piece] of pieces.entries()) {
    const { role, block, text } = piece;
    const isQuoted = index > 0 && quotations.get(piece) === "quoted";
    // The lines of an annex's name have the style of its heading.
    const isName: boolean = isInHead && block.style === "doc-ti" && !block.frame;
    if (role === "annex") piece.role = isQuoted ? "text" : isName ? "subtitle" : "annex";
    else if (role !== "subtitle" && role !== "note") piece.role = "text";
    if (text) isInHead = piece.role === "annex" || piece.role === "subtitle";
  }
}

/** The old layout has no style for a name: it is the short line after a heading. */
function nameByWording(pieces: readonly Piece[], quotations: Quotations): void {
  let previous: Piece | undefined;
  for (const piece of pieces.filter(({ text }) => text !== "")) {
    const isPlain = piece.role === "text" && piece.block.style === "" && quotations.get(piece) !== "quoted";
    const isName = isLabel(piece.text) && leadingHeading(piece.text)?.text !== piece.text;
    if (isPlain && previous?.block.style === "" && isHeading(previous) && isName) piece.role = "subtitle";
    previous = piece;
  }
}

/** A consolidated text that has lost articles says so with a marker, and that gap is no fault. */
function warnOfGaps(pieces: readonly Piece[], context: ParseContext): void {
  let [previous, hasDeletion] = ["0", false];
  for (const { role, key, line, text } of pieces) {
    hasDeletion ||= text === "" && marksDeletion(line);
    if (role !== "article" || !key) continue;
    const place = previous === "0" ? "is the first" : `comes after article ${previous}`;
    if (runsBack(key, previous)) context.warn("article_out_of_order", `article ${key} ${place}`);
    else if (leavesGap(key, previous) && !hasDeletion)
      context.warn("article_gap", `article ${key} ${place}, so a heading may have been missed`);
    [previous, hasDeletion] = [key, false];
  }
}

/** Leaves the role of a heading only to those of the act's own articles, sections and annexes. */
export function markStructure(pieces: readonly Piece[], context: ParseContext): void {
  trustFrames(pieces, context);
  dropTableOfContents(pieces);
  dropListOfSections(pieces);
  const quotations = findQuotations(pieces);
  const annexesAt = startOfAnnexes(pieces, quotations);
  const terms = pieces.slice(0, annexesAt);
  settleEnactingTerms(terms, ownArticles(candidatesIn(terms, quotations, context), context), quotations);
  settleAnnexes(pieces.slice(annexesAt), quotations);
  nameByWording(pieces, quotations);
  warnOfGaps(terms, context);
}
