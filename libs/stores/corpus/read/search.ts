import { closest } from "fastest-levenshtein";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import type { Jurisdictions } from "../../../contract/jurisdiction.ts";
import { COUNTED_TAGS } from "../tag-stats.ts";
import { preferIndexes, type Selection, select } from "./matches.ts";
import { newestPage } from "./newest.ts";
import { rankedPage } from "./ranking.ts";
import type { SearchRequest } from "./requests.ts";
import { type Snippet, snippetsOf } from "./snippets.ts";
import { type Summary, summaryColumns } from "./summaries.ts";

export type Hit = Summary & Snippet & { score: number | null };

export interface SearchResult {
  hits: Hit[];
  /** At least this many, if `is_total_exact` is false. */
  total: number;
  is_total_exact: boolean;
  next_offset: number | null;
  notes: string[];
}

/** Tags that help to choose between hits. `get` has the others. */
const LISTED_TAGS =
  `type court court_location chamber formation_solemnity official_grade importance_level case_number ecli solution
  code article_number number enforcement_status cid`.split(/\s+/);

/** An empty page is more often a mistaken filter than a gap in the law. */
async function reasonsForNothing(tx: Tx, { scope, queries }: Selection): Promise<string[]> {
  if (scope.sources.size === 0) return ["No source has finished loading. `moisson status` shows where they are."];
  if (queries?.every(({ expanded }) => expanded === "")) return ["The query has only stop words or punctuation."];
  const reasons: string[] = [];
  for (const { key, operator, values } of scope.filters.filter((filter) => filter.operator === "is")) {
    const known = await selectAll<{ value: string }>(
      tx,
      "select value from corpus.tag_stats where key = $1 group by value order by sum(count) desc limit 1000",
      [key],
    ).then((rows) => rows.map(({ value }) => value));
    const stray = values.find((value) => !known.some((other) => other.toLowerCase() === value.toLowerCase()));
    if (known.length > 0 && stray)
      reasons.push(
        `No document has ${key}=${stray}. ` +
          `The nearest is ${key}=${closest(stray.slice(0, 100), known)}, and discover lists them all.`,
      );
    else if (known.length === 0 && operator === "is") {
      const nearest = closest(key, COUNTED_TAGS);
      reasons.push(
        `Check the tag ${key}${nearest === key ? "" : ` (or did you mean ${nearest}?)`}. ` +
          `Discovering * lists the usual ones.`,
      );
    }
  }
  return reasons;
}

export async function search(tx: Tx, request: SearchRequest, jurisdictions: Jurisdictions): Promise<SearchResult> {
  const selection = await select(tx, request, jurisdictions);
  const { queries, day } = selection;
  await preferIndexes(tx);
  const page = await (queries ? rankedPage : newestPage)(tx, selection, request);
  const summaries = await selectAll<Summary>(
    tx,
    `select ${summaryColumns("$2::date")} from corpus.documents d where d.id = any($1)`,
    [page.rows.map(({ id }) => id), day],
  );
  const snippets = await snippetsOf(
    tx,
    page.rows.map(({ part_id }) => part_id),
    queries,
  );
  const listed = LISTED_TAGS.concat(jurisdictions.flatMap(({ listedTags }) => listedTags));
  const hits = page.rows.flatMap(({ id, part_id, score }) => {
    const [summary, snippet] = [summaries.find((each) => each.id === id), snippets.get(part_id)];
    if (!summary || !snippet) return [];
    const tags = Object.fromEntries(Object.entries(summary.tags).filter(([key]) => listed.includes(key)));
    return { ...summary, tags, ...snippet, score };
  });
  const synonyms = [...new Set(queries?.flatMap(({ synonymsUsed }) => synonymsUsed))];
  return {
    hits,
    total: page.total,
    is_total_exact: page.isTotalExact,
    next_offset: page.hasMore ? request.offset + request.limit : null,
    notes: [
      ...page.notes,
      ...(synonyms.length > 0 ? [`Also searched for ${synonyms.join(", ")}.`] : []),
      ...(request.at_date ? [`"In force" means on ${day}.`] : []),
      ...selection.notes,
      ...(page.total === 0 ? await reasonsForNothing(tx, selection) : []),
    ],
  };
}
