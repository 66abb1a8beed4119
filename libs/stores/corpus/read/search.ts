import { selectAll, selectOne, type Tx } from "../../../base/db/pool.ts";
import type { Jurisdictions } from "../../../contract/jurisdiction.ts";
import { fatesOf, type Review } from "./fate.ts";
import { preferIndexes, type Selection, select } from "./matches.ts";
import { type NearMatch, nearMatches } from "./near-matches.ts";
import { newestPage } from "./newest.ts";
import { reasonsForNothing } from "./no-match.ts";
import { type Page, pageOf, rank, shownRow } from "./ranking.ts";
import { Rarity, type WeighedQuery } from "./rarity.ts";
import { resolveReference } from "./references.ts";
import type { SearchRequest } from "./requests.ts";
import { type Snippet, snippetsOf } from "./snippets.ts";
import { type UnknownWord, unknownWords } from "./spelling.ts";
import { lineOf, type Summary, summaryColumns } from "./summaries.ts";
import type { TextQuery } from "./text-query.ts";

export type Hit = Summary & Snippet & { score: number | null; fate: Review[] };
type Named = Summary & Pick<Hit, "fate">;
export type NearHit = Hit & Pick<NearMatch, "lacks">;

export interface SearchResult {
  /** They have every word. */
  hits: Hit[];
  /** At least this many, if `is_total_exact` is false. */
  total: number;
  is_total_exact: boolean;
  next_offset: number | null;
  /** The best of those that have only some. They fill the page once the hits have run out. */
  near_hits: NearHit[];
  /** The documents that the query names, if it is an id or a citation. */
  named: Named[];
  notes: string[];
}

/** Tags that help to choose between hits. `get` has the others. */
const LISTED_TAGS =
  `type court court_location chamber formation_solemnity official_grade importance_level case_number ecli solution
  code article_number number enforcement_status cid`.split(/\s+/);

const REINDEXING =
  "The index is being rebuilt after an upgrade. Until that ends, a word may also find others with its older stem.";

interface Found {
  page: Page;
  near: NearMatch[];
  unknown: UnknownWord[];
  /** What to highlight in the near hits. */
  nearQueries?: TextQuery[];
}

async function findByWords(tx: Tx, selection: Selection, asked: TextQuery[], request: SearchRequest): Promise<Found> {
  const queries: WeighedQuery[] = [];
  for (const query of asked) queries.push({ ...query, rarity: await Rarity.read(tx, query) });
  const ranking = await rank(tx, selection, queries, request.offset + request.limit);
  const [page, end] = [pageOf(ranking, request), request.offset + request.limit - ranking.total];
  // Past a bound, a document that was not ranked might be taken for a near match.
  if (end <= 0 || page.notes.length > 0) return { page, near: [], unknown: [] };

  const checked = [];
  for (const query of queries) checked.push({ ...query, unknown: await unknownWords(tx, query) });
  const { near, queries: nearQueries } = await nearMatches(tx, selection, checked, ranking.ranked);
  const unknown = checked.flatMap((query) => query.unknown);
  return { page, nearQueries, unknown, near: near.slice(Math.max(0, end - request.limit), end) };
}

function withListedTags(summary: Summary, jurisdictions: Jurisdictions): Summary {
  const listed = LISTED_TAGS.concat(jurisdictions.flatMap(({ listedTags }) => listedTags));
  return { ...summary, tags: Object.fromEntries(Object.entries(summary.tags).filter(([key]) => listed.includes(key))) };
}

async function hitsOf<Row extends Page["rows"][number]>(
  tx: Tx,
  rows: readonly Row[],
  selection: Pick<Selection, "day" | "queries" | "linkedTo">,
  jurisdictions: Jurisdictions,
): Promise<(Hit & Omit<Row, "part_id">)[]> {
  if (rows.length === 0) return [];
  const summaries = await selectAll<Summary>(
    tx,
    `select ${summaryColumns("$2::date")} from corpus.documents d where d.id = any($1)`,
    [rows.map(({ id }) => id), selection.day],
  );
  const snippets = await snippetsOf(
    tx,
    rows.map(({ part_id }) => part_id),
    selection,
  );
  const fates = await fatesOf(tx, summaries, jurisdictions);
  return rows.flatMap(({ part_id, ...row }) => {
    const [summary, snippet] = [summaries.find(({ id }) => id === row.id), snippets.get(part_id)];
    const fate = fates.get(row.id) ?? [];
    return summary && snippet ? { ...withListedTags(summary, jurisdictions), ...snippet, ...row, fate } : [];
  }) as (Hit & Omit<Row, "part_id">)[];
}

/** People and models paste citations into a search. The notes say where a document is not quite what was typed. */
async function namedBy(
  tx: Tx,
  { query, language, at_date }: SearchRequest,
  jurisdictions: Jurisdictions,
): Promise<{ named: Named[]; doubts: string[] }> {
  if (!query?.trim()) return { named: [], doubts: [] };
  const resolution = await resolveReference(tx, query.trim(), jurisdictions, language, at_date);
  if (resolution.outcome === "unknown") {
    const doubts = (resolution.near_misses ?? []).map((miss) => `You may mean ${lineOf(miss)}. ${miss.reason}`);
    return { named: [], doubts };
  }
  const named = resolution.outcome === "found" ? [resolution.document] : resolution.candidates;
  const fates = await fatesOf(tx, named, jurisdictions);
  return {
    named: named.map((summary) => ({ ...withListedTags(summary, jurisdictions), fate: fates.get(summary.id) ?? [] })),
    doubts: ("notes" in resolution && resolution.notes) || [],
  };
}

export async function search(tx: Tx, request: SearchRequest, jurisdictions: Jurisdictions): Promise<SearchResult> {
  const selection = await select(tx, request, jurisdictions);
  const { queries, day } = selection;
  await preferIndexes(tx);
  const { page, near, unknown, nearQueries }: Found = queries
    ? await findByWords(tx, selection, queries, request)
    : { page: await newestPage(tx, selection, request), near: [], unknown: [] };
  const { named, doubts } = await namedBy(tx, request, jurisdictions);
  // A question may mention a code, but the parts of a number or an id are no words to be near to.
  const isCitation = named.length > 0 && /\d|^\S+$/.test(request.query?.trim() ?? "");
  const nearRows = isCitation ? [] : near.map((row) => ({ ...shownRow(row), lacks: row.lacks }));
  const synonyms = [...new Set(queries?.flatMap(({ synonymsUsed }) => synonymsUsed))];
  const isReindexing = queries && (await selectOne<{ is: boolean }>(tx, 'select corpus.has_old_terms() as "is"')).is;
  return {
    hits: await hitsOf(tx, page.rows, selection, jurisdictions),
    total: page.total,
    is_total_exact: page.isTotalExact,
    next_offset: page.hasMore ? request.offset + request.limit : null,
    near_hits: await hitsOf(tx, nearRows, { ...selection, queries: nearQueries }, jurisdictions),
    named,
    notes: [
      ...doubts,
      ...page.notes,
      ...(synonyms.length > 0 ? [`Also searched for ${synonyms.map((phrase) => `"${phrase}"`).join(", ")}.`] : []),
      ...(request.at_date ? [`"In force" means on ${day}.`] : []),
      ...selection.notes,
      ...(isReindexing ? [REINDEXING] : []),
      ...(page.total === 0 && !isCitation
        ? await reasonsForNothing(tx, request, selection, unknown, jurisdictions)
        : []),
    ],
  };
}
