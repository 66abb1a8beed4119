import { anyOf, type Parameters } from "../../../base/db/parameters.ts";
import type { Selection } from "./matches.ts";

/** The text index's shelves for these kinds, as `corpus.shelf` names them. Any kind may have chunks. */
export const shelvesOf = (kinds: readonly string[]): string[] => [
  ...kinds.flatMap((kind) => (kind === "decision" || kind === "legislation" ? [`leading_${kind}`, kind] : kind)),
  "chunk",
];

export const kindOfShelf = (shelf: string): string => shelf.replace("leading_", "");

/** A test of whether the row `part` holds the words. */
export function holdsWords({ queries = [] }: Selection, p: Parameters): string {
  return anyOf(
    queries.map(
      ({ language, expanded }) =>
        `(part.language = ${p.bind(language, "text")} and part.content_fts @@ ${p.bind(expanded, "tsquery")})`,
    ),
  );
}

export const isOnShelf = (shelf: string): string => `corpus.shelf(part.kind, part.tags) @> array['${shelf}']`;

/**
 * Makes queries for the rows `part` of `rows` that pass the filters. `d` is the document: the row itself, or the long
 * text that it is a chunk of. `bytes` is the size of the row's vector.
 */
export function matchesAmong(selection: Selection, p: Parameters): (shelf: string, rows: string) => string {
  const filter = `d.kind = any(${p.bind(selection.scope.kinds, "text[]")}) and ${selection.where(p)}`;
  const day = p.bind(selection.day, "date");
  return (shelf, rows) => `
    select '${shelf}' as shelf, part.id as part_id, pg_column_size(part.content_fts) as bytes, part.telling_terms,
      d.id, coalesce(d.canonical_id, d.id) as family, d.canonical_id is null as is_preferred, d.date,
      corpus.standing(d, ${day}) as standing
    from (${rows}) as part
    join ${shelf === "chunk" ? "corpus.documents d on d.id = part.parent_id" : "lateral (select part.*) as d on true"}
    where ${filter}`;
}

/** A query for the documents that hold the words, up to `perShelf` on each shelf, in no useful order. */
export function textMatches(
  selection: Selection,
  perShelf: number,
  p: Parameters,
  shelves: readonly string[] = shelvesOf(selection.scope.kinds),
): string {
  const [among, holds] = [matchesAmong(selection, p), holdsWords(selection, p)];
  return shelves
    .map((shelf) => among(shelf, `select * from corpus.documents part where ${isOnShelf(shelf)} and ${holds}`))
    .map((branch) => `(${branch} limit ${perShelf})`)
    .join(" union all ");
}
