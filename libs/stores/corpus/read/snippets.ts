import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { plainTextOf } from "../../../base/formats/html.ts";
import { squeeze } from "../../../base/formats/text.ts";
import { CHUNK_CHARS } from "../chunks.ts";
import { citedNumbers, markOfNumber } from "./citing-passages.ts";
import { type Mark, marksIn, type Span } from "./marks.ts";
import type { Selection } from "./matches.ts";

const SNIPPET_CHARS = 280;
const LEAD_CHARS = 70;

export interface Snippet {
  /** Plain text. */
  snippet: string;
  /** Where the query's words are in it. */
  highlights: Span[];
}

/** Starts at the mark from which most different terms are in sight. */
function snippetOf(text: string, marks: Mark[]): Snippet {
  const inSight = (index: number): Mark[] =>
    marks.slice(index, index + 20).filter(({ end }) => end <= (marks[index]?.start ?? 0) + SNIPPET_CHARS - LEAD_CHARS);
  const worth = marks.map(
    (_, index) => new Set(inSight(index).map(({ term }) => term)).size + inSight(index).length / 25,
  );
  const anchor = marks[worth.indexOf(Math.max(...worth))]?.start ?? 0;
  const start = anchor > LEAD_CHARS ? Math.min(text.indexOf(" ", anchor - LEAD_CHARS) + 1 || anchor, anchor) : 0;
  const limit = start + SNIPPET_CHARS;
  const space = text.lastIndexOf(" ", limit);
  const end = limit >= text.length ? text.length : space > anchor ? space : limit;
  const lead = start > 0 ? "… " : "";
  const shift = lead.length - start;
  return {
    snippet: (lead + text.slice(start, end) + (end < text.length ? " …" : "")).toWellFormed(),
    highlights: marks
      .filter((mark) => mark.start >= start && mark.end <= end)
      .map((mark) => [mark.start + shift, mark.end + shift]),
  };
}

/**
 * By the id of the row that matched. Without a query, a snippet is the passage that cites `linkedTo`, or else the
 * opening of the headnote or of the text.
 */
export async function snippetsOf(
  tx: Tx,
  ids: string[],
  { queries = [], linkedTo }: Partial<Pick<Selection, "queries" | "linkedTo">>,
): Promise<Map<string, Snippet>> {
  const numbers = linkedTo && queries.length === 0 ? await citedNumbers(tx, ids, linkedTo) : new Map<string, string>();
  const rows = await selectAll<{
    id: string;
    language: string;
    summary: string | null;
    plain: string | null;
    body: string | null;
  }>(
    tx,
    `select id, language, left(tags->>'summary', $2) as summary, left(body_search, $2) as plain,
       left(body, 2 * $2) as body
     from corpus.documents
     where id = any($1)`,
    [ids, queries.length + numbers.size > 0 ? CHUNK_CHARS : 2 * SNIPPET_CHARS],
  );
  const snippets = new Map<string, Snippet>();
  for (const language of new Set(rows.map((row) => row.language))) {
    const own = rows.filter((row) => row.language === language);
    const texts = own.map(({ summary, plain, body }) =>
      squeeze(`${summary ?? ""} ${plain ?? plainTextOf(body?.replace(/<[^<>]*$/, "") ?? "")}`),
    );
    const query = queries.find((each) => each.language === language);
    const marks = query
      ? await marksIn(tx, query, texts)
      : own.map(({ id }, index) => markOfNumber(texts[index] ?? "", numbers.get(id)));
    for (const [index, { id }] of own.entries()) snippets.set(id, snippetOf(texts[index] ?? "", marks[index] ?? []));
  }
  return snippets;
}
