import { anyOf, type Parameters } from "../../../base/db/parameters.ts";
import type { Selection } from "./matches.ts";

/** Of a crowded kind, only this many of the newest rows are searched. */
export const WINDOW = 2_500;

/** A test of whether a row holds the words. */
export function holder({ queries = [] }: Selection, p: Parameters): (row: string) => string {
  const bound = queries.map(({ language, expanded }) => [p.bind(language, "text"), p.bind(expanded, "tsquery")]);
  return (row) =>
    anyOf(bound.map(([language, query]) => `(${row}.language = ${language} and ${row}.content_fts @@ ${query})`));
}

export const newestOf = (kind: string, { scope }: Selection, p: Parameters, rows: number): string => `
  unnest(${p.bind(scope.jurisdictions, "text[]")}) as territory, lateral (
    select *
    from corpus.documents
    where kind = '${kind}' and jurisdiction = territory
    order by date desc nulls last, id
    limit ${rows}
  ) d`;

/** The text index's shelves for a kind, as `corpus.shelf` names them. The few leading decisions are always read. */
function shelvesOf(kind: string, isCrowded: boolean): string[] {
  if (isCrowded) return kind === "decision" ? ["leading_decision"] : [];
  return kind === "decision" || kind === "legislation" ? [`leading_${kind}`, kind] : [kind];
}

/**
 * A query for the documents that hold the words, up to `perShelf` on each shelf. `part_id` is the row that matched,
 * which is a chunk for the later parts of a long text, and `bytes` is the size of its vector.
 */
export function textMatches(
  selection: Selection,
  perShelf: number,
  p: Parameters,
  crowded: readonly string[] = [],
): string {
  const { scope, where, day } = selection;
  const [filter, holds, boundDay] = [where(p), holder(selection, p), p.bind(day, "date")];
  const columns = (row: string): string => `${row}.id as part_id, pg_column_size(${row}.content_fts) as bytes,
    d.id, d.kind, coalesce(d.canonical_id, d.id) as family, d.canonical_id is null as is_preferred, d.date,
    corpus.standing(d, ${boundDay}) as standing`;
  const onShelf = (row: string, shelf: string): string =>
    `corpus.shelf(${row}.kind, ${row}.tags) @> array['${shelf}'] and ${holds(row)}`;
  const branches = [
    ...scope.kinds
      .flatMap((kind) => shelvesOf(kind, crowded.includes(kind)))
      .map(
        (shelf) =>
          `select '${shelf}' as shelf, ${columns("d")}
         from corpus.documents d
         where ${onShelf("d", shelf)} and ${filter}`,
      ),
    ...crowded.map(
      (kind) =>
        `select '${kind}' as shelf, ${columns("d")}
         from ${newestOf(kind, selection, p, WINDOW)}
         where ${holds("d")} and ${filter}`,
    ),
    `select 'chunk' as shelf, ${columns("part")}
     from corpus.documents part
     join corpus.documents d on d.id = part.parent_id
     where ${onShelf("part", "chunk")} and d.kind = any(${p.bind(scope.kinds, "text[]")}) and ${filter}`,
  ];
  return branches.map((branch) => `(${branch} limit ${perShelf})`).join(" union all ");
}
