import { anyOf, Parameters } from "../../../base/db/parameters.ts";
import { selectAll, selectOne, type Tx } from "../../../base/db/pool.ts";
import type { Selection } from "./matches.ts";

/** How many matches are looked at on each shelf of the text index. */
export const SHELF_LIMIT = 2_000;
/** The text index lists all of a word's rows before it gives one. In a kind this large, a common word is slow. */
const LARGE_KIND = 200_000;
/** A query is common if this many of a kind's newest rows match it. Only the newest `WINDOW` are then searched. */
const [PROBE, PROBE_HITS, WINDOW] = [200, 16, 2_500];

/** A test of whether a row holds the words. */
function holder({ queries = [] }: Selection, p: Parameters): (row: string) => string {
  const bound = queries.map(({ language, expanded }) => [p.bind(language, "text"), p.bind(expanded, "tsquery")]);
  return (row) =>
    anyOf(bound.map(([language, query]) => `(${row}.language = ${language} and ${row}.content_fts @@ ${query})`));
}

const newestOf = (kind: string, { scope }: Selection, p: Parameters, rows: number): string => `
  unnest(${p.bind(scope.jurisdictions, "text[]")}) as territory, lateral (
    select *
    from corpus.documents
    where kind = '${kind}' and jurisdiction = territory
    order by date desc nulls last, id
    limit ${rows}
  ) d`;

/** The large kinds in which the request, with its filters, matches a good share of the rows. */
export async function crowdedKinds(tx: Tx, selection: Selection): Promise<string[]> {
  const large = await selectAll<{ kind: string }>(
    tx,
    "select kind from corpus.tag_stats where key = 'source' group by kind having sum(count) >= $1",
    [LARGE_KIND],
  );
  const crowded: string[] = [];
  for (const kind of selection.scope.kinds.filter((each) => large.some((row) => row.kind === each))) {
    const p = new Parameters();
    const sql = `select count(*)
      from ${newestOf(kind, selection, p, PROBE)}
      where ${holder(selection, p)("d")} and ${selection.where(p)}`;
    if ((await selectOne<{ count: number }>(tx, sql, p.values)).count >= PROBE_HITS) crowded.push(kind);
  }
  return crowded;
}

/** The text index's shelves for a kind, as `corpus.shelf` names them. The few leading decisions are always read. */
function shelvesOf(kind: string, isCrowded: boolean): string[] {
  if (isCrowded) return kind === "decision" ? ["leading_decision"] : [];
  return kind === "decision" || kind === "legislation" ? [`leading_${kind}`, kind] : [kind];
}

/**
 * A query for the documents that hold the words, bounded so that common words cost no more on a large corpus.
 * `part_id` is the row that matched, which is a chunk for the later parts of a long text.
 */
export function textMatches(selection: Selection, crowded: readonly string[], p: Parameters): string {
  const { scope, where, day } = selection;
  const [filter, holds] = [where(p), holder(selection, p)];
  const columns = `d.id, coalesce(d.canonical_id, d.id) as family, d.canonical_id is null as is_preferred, d.date,
    corpus.standing(d, ${p.bind(day, "date")}) as standing`;
  const onShelf = (row: string, shelf: string): string =>
    `corpus.shelf(${row}.kind, ${row}.tags) @> array['${shelf}'] and ${holds(row)}`;
  const branches = [
    ...scope.kinds
      .flatMap((kind) => shelvesOf(kind, crowded.includes(kind)))
      .map(
        (shelf) =>
          `select '${shelf}' as shelf, d.id as part_id, ${columns}
           from corpus.documents d
           where ${onShelf("d", shelf)} and ${filter}`,
      ),
    ...crowded.map(
      (kind) =>
        `select '${kind}' as shelf, d.id as part_id, ${columns}
         from ${newestOf(kind, selection, p, WINDOW)}
         where ${holds("d")} and ${filter}`,
    ),
    `select 'chunk' as shelf, part.id as part_id, ${columns}
     from corpus.documents part
     join corpus.documents d on d.id = part.parent_id
     where ${onShelf("part", "chunk")} and d.kind = any(${p.bind(scope.kinds, "text[]")}) and ${filter}`,
  ];
  return branches.map((branch) => `(${branch} limit ${SHELF_LIMIT})`).join(" union all ");
}
