import { Parameters } from "../../../base/db/parameters.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { linksTo, type Target } from "./edge-filters.ts";
import { linkingDocuments } from "./linking-documents.ts";
import type { Selection } from "./matches.ts";
import type { Page, Window } from "./ranking.ts";

/** A listing is counted up to here, or to the end of the page asked for. */
const COUNTED = 200;
const ORDER = "date desc nulls last, family";

type Row = { id: string; date: string | null };

/** One row per family of copies, from rows `d` of `from`. */
const listing = (from: string, filter: string, bound: number, part = "true"): string => `
  select distinct on (date, family) d.id, d.date, coalesce(d.canonical_id, d.id) as family
  from ${from}, lateral (select d.canonical_id as id) as preferred
  where ${part} and ${filter}
    and (preferred.id is null
      or not exists (select from corpus.documents d where d.id = preferred.id and ${filter}))
  order by ${ORDER}, d.id
  limit ${bound}`;

/** Each kind and jurisdiction is read in the order of its index, and no further than the page needs. */
function byKind(tx: Tx, { scope, where }: Selection, bound: number): Promise<Row[]> {
  const p = new Parameters();
  const filter = where(p);
  const branches = scope.kinds.flatMap((kind) =>
    scope.jurisdictions.map((jurisdiction) => {
      const own = `d.kind = ${p.bind(kind, "text")} and d.jurisdiction = ${p.bind(jurisdiction, "text")}`;
      return `(${listing("corpus.documents d", filter, bound, own)})`;
    }),
  );
  if (branches.length === 0) return Promise.resolve([]);
  return selectAll(
    tx,
    `select id, date
     from (${branches.join(" union all ")}) as newest
     order by ${ORDER}
     limit ${bound}`,
    p.values,
  );
}

/** Starts from the target's newest links. Only if the other filters leave too few of those does it read them all. */
async function byLinks(tx: Tx, { scope, where }: Selection, target: Target, bound: number): Promise<Row[]> {
  for (const perName of [4 * bound, undefined]) {
    const p = new Parameters();
    const from = linkingDocuments("links");
    const rows = await selectAll<Row & { horizon: string | null }>(
      tx,
      `with links as materialized (${linksTo(target, p, perName)})
       select id, date, (select max(date) from links where is_last) as horizon
       from (${listing(from, `d.kind = any(${p.bind(scope.kinds, "text[]")}) and ${where(p)}`, bound)}) as listed
       union all select null, null, max(date) from links where is_last`,
      p.values,
    );
    const horizon = rows.pop()?.horizon;
    if (!horizon || (rows.length === bound && rows.every(({ date }) => (date ?? "") > horizon))) return rows;
  }
  return [];
}

export async function newestPage(tx: Tx, selection: Selection, { limit, offset }: Window): Promise<Page> {
  const bound = Math.max(offset + limit + 1, COUNTED);
  const rows = await (selection.linkedTo
    ? byLinks(tx, selection, selection.linkedTo, bound)
    : byKind(tx, selection, bound));
  return {
    rows: rows.slice(offset, offset + limit).map(({ id }) => ({ id, part_id: id, score: null })),
    total: rows.length,
    isTotalExact: rows.length < bound,
    hasMore: rows.length > offset + limit,
    notes: [],
  };
}
