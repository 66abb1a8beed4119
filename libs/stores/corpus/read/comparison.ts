import { diffArrays, diffWordsWithSpace } from "diff";
import { blocksOf } from "./blocks.ts";

/** Past these, a stretch is shown as removed and added whole. Comparing takes the square of the edits. */
const MAX_BLOCK_EDITS = 1_000;
const MAX_WORD_EDITS = 400;
const MAX_REWORDED_STRETCHES = 200;

export interface Piece {
  text: string;
  change?: "removed" | "added";
}

function replaced(before: string, after: string): Piece[] {
  const pieces: Piece[] = [
    { text: before, change: "removed" },
    { text: after, change: "added" },
  ];
  return pieces.filter(({ text }) => text);
}

function reworded(before: string, after: string): Piece[] {
  const changes = diffWordsWithSpace(before, after, { maxEditLength: MAX_WORD_EDITS });
  return (
    changes?.map(({ value, added, removed }) => ({
      text: value,
      change: added ? "added" : removed ? "removed" : undefined,
    })) ?? replaced(before, after)
  );
}

/** Two bodies as one run of stretches. Lines in a piece's text are paragraphs. */
export function compareBodies(before: string, after: string): Piece[][] {
  const [old = [], current = []] = [before, after].map((body) => blocksOf(body).map(({ text }) => text));
  const changes = diffArrays(old, current, { maxEditLength: MAX_BLOCK_EDITS });
  if (!changes) return [replaced(old.join("\n"), current.join("\n"))];
  let rewordings = 0;
  return changes.flatMap(({ value, added, removed }, index): Piece[][] => {
    const [text, next] = [value.join("\n"), changes[index + 1]];
    if (added) return changes[index - 1]?.removed ? [] : [replaced("", text)];
    if (!removed) return value.map((paragraph) => [{ text: paragraph }]);
    const compare = next?.added && rewordings++ < MAX_REWORDED_STRETCHES ? reworded : replaced;
    return [compare(text, next?.added ? next.value.join("\n") : "")];
  });
}
