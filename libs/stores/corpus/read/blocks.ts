import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import { plainTextOf } from "../../../base/formats/html.ts";
import { squeeze } from "../../../base/formats/text.ts";
import { marksIn, type Span } from "./marks.ts";
import type { TextQuery } from "./text-query.ts";

const MAX_BLOCK_CHARS = 4_000;
const MAX_HIGHLIGHTED_BLOCKS = 40;
const MAX_CHECKED_BLOCKS = 300;

/** A paragraph, a heading, a list item or a table row, as plain text. */
export interface Block {
  number: number;
  text: string;
  highlights?: Span[];
}

function cutUp(line: string): string[] {
  const pieces: string[] = [];
  for (let start = 0; start < line.length; ) {
    const window = line.slice(start, start + MAX_BLOCK_CHARS);
    const length =
      start + MAX_BLOCK_CHARS >= line.length ? window.length : window.lastIndexOf(" ") + 1 || window.length;
    pieces.push(window.slice(0, length).trim().toWellFormed());
    start += length;
  }
  return pieces;
}

export function blocksOf(body: string): Block[] {
  let cellDepth = 0;
  const withRowsJoined = body.replace(/<(\/?)(t[dh]|p|br)\b[^<>]*>/g, (tag, closes: string, name: string) => {
    if (!name.startsWith("t")) return cellDepth > 0 ? " " : tag;
    cellDepth += closes ? -1 : 1;
    return closes ? " | " : "";
  });
  return plainTextOf(withRowsJoined)
    .split("\n")
    .flatMap((line) => cutUp(squeeze(line).replace(/ \|$/, "")))
    .map((text, index) => ({ number: index + 1, text }));
}

/** `range` is as in "30-50" or "7". */
export function blocksIn(blocks: Block[], range: string): Block[] {
  const [first = 1, last = first] = range.split("-").map(Number);
  if (last < first) throw new UsageError(`blocks: "${range}" runs backwards. Write "${last}-${first}".`);
  if (first > blocks.length)
    throw new UsageError(
      `blocks: the document has ${blocks.length} blocks` +
        `${blocks.length > 0 ? `. Ask for "1-${blocks.length}" or a part of it` : ""}.`,
    );
  return blocks.slice(first - 1, last);
}

async function withHighlights(tx: Tx, blocks: Block[], query: TextQuery): Promise<Block[]> {
  const marks = await marksIn(
    tx,
    query,
    blocks.map(({ text }) => text),
  );
  return blocks.map((block, index) => {
    const highlights = marks[index]?.map(({ start, end }): Span => [start, end]) ?? [];
    return highlights.length > 0 ? { ...block, highlights } : block;
  });
}

/** The blocks that match the whole query or, if none does, one of its words. Each comes with its two neighbours. */
export async function matchingBlocks(
  tx: Tx,
  blocks: Block[],
  query: TextQuery,
): Promise<{ blocks: Block[]; note: string }> {
  const marked = await withHighlights(tx, blocks, query);
  const touched = marked.filter(({ highlights }) => highlights);
  const checked = touched
    .toSorted((a, b) => (b.highlights?.length ?? 0) - (a.highlights?.length ?? 0))
    .slice(0, MAX_CHECKED_BLOCKS);
  const whole = await selectAll<{ place: number }>(
    tx,
    `select place
     from unnest($2::text[]) with ordinality as block (content, place)
     where corpus.lexemes($1, content) @@ $3::tsquery`,
    [query.language, checked.map(({ text }) => text), query.expanded],
  );
  const matches = whole.length > 0 ? whole.flatMap(({ place }) => checked[place - 1] ?? []) : touched;
  const numbers = matches.map(({ number }) => number).sort((a, b) => a - b);
  const wanted = new Set(numbers.flatMap((number) => [number - 1, number, number + 1]));
  const shown = marked.filter(({ number }) => wanted.has(number)).slice(0, MAX_HIGHLIGHTED_BLOCKS);
  const unseen = numbers.filter((number) => number > (shown.at(-1)?.number ?? 0));
  const notes = [
    numbers.length === 0 ? "No block has those words." : "",
    numbers.length > 0 && whole.length === 0 ? "No block has all of those words, so these have some." : "",
    unseen.length > 0
      ? `${unseen.length} more blocks match. Add blocks "${unseen[0]}-${blocks.at(-1)?.number}" to see them.`
      : "",
  ];
  return { blocks: shown, note: notes.filter(Boolean).join(" ") };
}
