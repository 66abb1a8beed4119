import { Parameters } from "../../../base/db/parameters.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { linksTo, type Target } from "./edge-filters.ts";

const MAX_OUTGOING = 100;
const MAX_INCOMING = 20;
/** Incoming links are counted up to this many. */
const COUNTED = 500;

export interface Link {
  kind: string;
  /** The other end. Null if it is known only in words. */
  id: string | null;
  is_loaded: boolean;
  title: string | null;
  date: string | null;
  reference: string | null;
  /** `publisher_provided`, `id_resolved` or `text_extracted`. */
  extraction: string | null;
}

export interface Links {
  links: Link[];
  total: number;
  is_total_exact: boolean;
}

const linkColumns = (end: string): string => `e.kind, e.${end} as id, other.id is not null as is_loaded, other.title,
  e.properties->>'extraction' as extraction`;

/** What the document does to others, in the order in which it says so. */
export async function linksOut(tx: Tx, id: string, limit: number = MAX_OUTGOING): Promise<Links> {
  const links = await selectAll<Link & { total: number }>(
    tx,
    `select ${linkColumns("target_id")}, other.date,
       case when e.asserted_by = $1 then e.reference end as reference, total
     from (
       select *, count(*) over () as total
       from (
         select distinct on (kind, coalesce(target_id, target_alias, reference)) *
         from corpus.edges
         where source_id = $1
         order by kind, coalesce(target_id, target_alias, reference), asserted_by = $1 desc, id
       ) as once
       order by id
       limit $2
     ) e
     left join corpus.documents other on other.id = e.target_id
     order by e.id`,
    [id, limit],
  );
  return { links: links.map(({ total: _total, ...link }) => link), total: links[0]?.total ?? 0, is_total_exact: true };
}

/** What others do to any version or copy of it, newest first. Copies of one decision count once. */
export async function linksIn(tx: Tx, target: Target): Promise<Links> {
  const p = new Parameters();
  const links = await selectAll<Link & { total: number; seen: number }>(
    tx,
    `with found as materialized (
       select * from (${linksTo(target, p, COUNTED)}) as either
       order by date desc nulls last, source_id
       limit ${COUNTED}
     )
     select *, count(*) over () as total, (select count(*) from found) as seen
     from (
       select distinct on (e.kind, coalesce(other.canonical_id, e.source_id, e.reference)) ${linkColumns("source_id")},
         coalesce(other.date, e.date) as date,
         case when e.asserted_by is distinct from e.source_id then e.reference end as reference
       from found e
       left join corpus.documents other on other.id = e.source_id
       order by e.kind, coalesce(other.canonical_id, e.source_id, e.reference), other.canonical_id nulls first, e.id
     ) as once
     order by date desc nulls last, id
     limit ${MAX_INCOMING}`,
    p.values,
  );
  return {
    links: links.map(({ total: _total, seen: _seen, ...link }) => link),
    total: links[0]?.total ?? 0,
    is_total_exact: (links[0]?.seen ?? 0) < COUNTED,
  };
}
