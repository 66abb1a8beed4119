// The order of articles' numbers, which tells an act's own headings from the others.
import type { ParseContext } from "../../../../contract/record.ts";
import type { Piece } from "./pieces.ts";
import type { Quoting } from "./quotations.ts";

/** How many later headings are consulted about one, which keeps the work linear. */
const LOOKAHEAD = 300;

/** Something that looks like an article's heading, with what is known of its surroundings. */
export interface Candidate {
  piece: Piece;
  key: string;
  quoting: Quoting | undefined;
  /** It comes straight after a colon, as what is quoted does. */
  isIntroduced: boolean;
  /** The closing words stand between it and the candidate before. */
  isAfterClosing: boolean;
}

const numberOf = (key: string): number => Number.parseInt(key, 10);
const lettersOf = (key: string): string => key.replace(/^\d{1,4}/, "");

/** After 5 comes 6, or an inserted article such as 5a. The first follows "0". */
export const follows = (key: string, previous: string): boolean =>
  lettersOf(key) === "" ? numberOf(key) === numberOf(previous) + 1 : numberOf(key) === numberOf(previous);

/** Whether an article is missing between the two, be it an inserted one. */
export function leavesGap(key: string, previous: string): boolean {
  if (numberOf(key) !== numberOf(previous)) return numberOf(key) > numberOf(previous) && !follows(key, previous);
  const rankOf = (letters: string): number => (letters ? letters.charCodeAt(0) - "a".charCodeAt(0) + 1 : 0);
  const [letters, before] = [lettersOf(key), lettersOf(previous)];
  return letters.length === 1 && before.length <= 1 && rankOf(letters) > rankOf(before) + 1;
}

export const runsBack = (key: string, previous: string): boolean => numberOf(key) < numberOf(previous);

/** `stray` is a heading that is not the act's own, for no reason that the page shows. */
type Verdict = "own" | "other" | "stray";

/** `later` holds the headings to come that are not known to be quoted. */
function judge(candidate: Candidate, previous: string, isTaken: boolean, later: Candidate[]): Verdict {
  const { key, piece, quoting, isIntroduced } = candidate;
  if (piece.block.frame) return isTaken ? "stray" : "own";
  const [next, isNext] = [later[0]?.key, follows(key, previous) && !isTaken];
  // A quotation that seems to hold the one article that is missing has lost its closing mark.
  if (quoting === "quoted")
    return isNext && !isIntroduced && !lettersOf(key) && next && numberOf(next) > numberOf(key) ? "own" : "other";
  const mayBeQuoted = quoting === "unclosed" || (isIntroduced && previous !== "0");
  if (isIntroduced && previous !== "0" && (!isNext || lettersOf(key))) return "other";
  const rival = later.find((other) => other.key === key && !other.isIntroduced && !other.isAfterClosing);
  if (rival && (mayBeQuoted || rival.piece.block.frame || (piece.isDoubtful && !rival.piece.isDoubtful)))
    return "other";
  if (isNext) return "own";

  const resumed = later.find((other) => numberOf(other.key) <= numberOf(previous) + 1 && !other.isIntroduced);
  // Before the first article there is none that could be quoting this one.
  const canBeInside = previous !== "0" || piece.isDoubtful;
  const isOutOfPlace = isTaken || (canBeInside && resumed !== undefined && follows(resumed.key, previous));
  if (isOutOfPlace) return mayBeQuoted ? "other" : "stray";
  if (!piece.isDoubtful) return "own";
  const isNear = numberOf(key) - numberOf(previous) <= 2 || (next !== undefined && follows(next, key));
  return isNear && !runsBack(key, previous) ? "own" : "stray";
}

/** The headings of the act's own articles. */
export function ownArticles(all: readonly Candidate[], context: ParseContext): Set<Piece> {
  // A text that is attached after the signatures, such as an agreement, starts its numbers again.
  const attached = all.findIndex(({ key, isAfterClosing }, index) => index > 0 && isAfterClosing && key === "1");
  const candidates = attached < 0 ? all : all.slice(0, attached);
  const [own, taken] = [new Set<Piece>(), new Set<string>()];
  let previous = "0";
  for (const [index, candidate] of candidates.entries()) {
    const { key, piece } = candidate;
    const later = candidates.slice(index + 1, index + LOOKAHEAD).filter(({ quoting }) => quoting !== "quoted");
    const verdict = judge(candidate, previous, taken.has(key), later);
    if (verdict === "own") {
      own.add(piece);
      taken.add(key);
      previous = key;
    } else if (verdict === "stray")
      context.warn(
        taken.has(key) ? "article_repeated" : "article_out_of_order",
        `a heading of article ${key} ${taken.has(key) ? "comes again" : "is out of place"} ` +
          `after article ${previous}, and is kept in the text before it`,
      );
  }
  return own;
}
