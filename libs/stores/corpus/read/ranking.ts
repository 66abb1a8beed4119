import { Parameters } from "../../../base/db/parameters.ts";
import { PLANNED_ALONE } from "../../../base/db/planner.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import type { Selection } from "./matches.ts";
import { crowdedKinds, SHELF_LIMIT, textMatches } from "./text-matches.ts";

/** Scoring reads a document's whole vector, so only this many are scored. */
const RANKED_LIMIT = 1_000;

export interface Page {
  rows: { id: string; part_id: string; score: number | null }[];
  total: number;
  isTotalExact: boolean;
  hasMore: boolean;
  notes: string[];
}

export interface Window {
  limit: number;
  offset: number;
}

/**
 * The text score counts occurrences of the words close together, weighs title and headnote above the text, and levels
 * off as BM25 does. A match through a synonym alone counts for less.
 */
export async function rankedPage(tx: Tx, selection: Selection, { limit, offset }: Window): Promise<Page> {
  const [p, crowded] = [new Parameters(), await crowdedKinds(tx, selection)];
  const queries = (selection.queries ?? []).map(({ terms: _terms, synonymsUsed: _used, ...query }) => query);
  const excludesNothing = queries.every(({ excluded }) => excluded === "");
  const [page] = await selectAll<Pick<Page, "rows" | "total"> & { isCut: boolean; ranked: number }>(
    tx,
    `with found as materialized (${textMatches(selection, crowded, p)}),
     asked as materialized (
       select * from jsonb_to_recordset(${p.bind(JSON.stringify(queries), "jsonb")})
         as query (language text, expanded tsquery, literal tsquery, excluded tsquery)
     ), allowed as materialized (
       select *
       from found
       where not exists (
         select
         from asked, corpus.documents part
         where numnode(excluded) > 0 and part.content_fts @@ excluded and part.language = asked.language
           and ((part.part_of = found.id and part.kind = 'chunk') or (part.id = found.id and found.part_id <> found.id))
         ${PLANNED_ALONE}
       ) or ${p.bind(excludesNothing, "bool")}
     ), scored as (
       select candidate.*,
         standing * (0.01 + density / (density + 0.15 + terms / 2500.0))
           * case when is_literal then 1 else 0.6 end as score
       from (
         select *
         from allowed
         order by standing desc, date desc nulls last, part_id
         limit ${RANKED_LIMIT}
       ) as candidate, lateral (
         select ts_rank_cd(vector, expanded) as density, length(vector) as terms,
           literal = expanded or vector @@ literal as is_literal
         from (
           -- Concatenating unpacks the stored vector once for its three uses.
           select content_fts || ''::tsvector as vector, language
           from corpus.documents
           where id = part_id
           ${PLANNED_ALONE}
         ) as part
         join asked using (language)
         ${PLANNED_ALONE}
       ) as text_score
     ), families as (
       select distinct on (family) id, part_id, date, max(score) over (partition by family) as score
       from scored
       order by family, is_preferred desc, scored.score desc, part_id
     )
     select (select count(distinct family) from allowed) as total, (select count(*) from families) as ranked,
       ${crowded.length > 0} or exists (select from found group by shelf having count(*) >= ${SHELF_LIMIT}) as "isCut",
       (select coalesce(json_agg(shown), '[]')
        from (
          select id, part_id, round(score::numeric, 4) as score
          from families
          order by families.score desc, date desc nulls last, id
          limit ${p.bind(limit, "int")} offset ${p.bind(offset, "int")}
        ) as shown) as rows`,
    p.values,
  );
  const { rows = [], total = 0, isCut = false, ranked = 0 } = page ?? {};
  const note =
    `${isCut ? "Over " : ""}${total} documents match. Only the ${ranked} most authoritative and recent ` +
    `${isCut ? "of those looked at " : ""}were ranked, so add words, tags or dates.`;
  return {
    rows,
    total,
    isTotalExact: !isCut,
    hasMore: offset + limit < ranked,
    notes: isCut || ranked < total ? [note] : [],
  };
}
