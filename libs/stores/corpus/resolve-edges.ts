import { lookUpEach, PLANNED_ALONE } from "../../base/db/planner.ts";
import { selectAll, type Tx } from "../../base/db/pool.ts";
import { UNMARKED_LANGUAGE } from "../../engine/parsing/link-document.ts";
import { journalMended } from "./journal.ts";
import type { LinkChanges } from "./link-changes.ts";

/** Stands for the day of an edge that asks for the first version, whenever that applied. */
const ANY_DAY = "date '0001-01-01'";

/**
 * An edge points at the document that answers to its alias on its day: the consolidated version in force, or else the
 * gazette's wording; of copies of a decision, the preferred one. If different texts or decisions answer, it points at
 * none, unless they share a `case_id`: then it is the latest ruling in that case. Of translations, it takes its own
 * language. An edge whose `as_of` is no day points at none. One with `first_version` points at the text as adopted.
 * One with a `fallback_id` points there rather than at none. One with `former` points at the last wording of the
 * article that was last repealed or moved from its number. No edge is resolved to a private document.
 */
const RESOLVE = `
  with touched as materialized (
    select id, asserted_by, target_id, target_alias as alias, properties->>'fallback_id' as fallback_id,
      case when properties->>'first_version' = 'true' then ${ANY_DAY}
        when properties->>'former' = 'true' then (
          select coalesce(max(ended.date_end) - 1, '-infinity')
          from (
            select date_end, tags from corpus.documents where aliases @> array[target_alias] ${PLANNED_ALONE}
          ) as ended
          where ended.date_end <= coalesce(edges.date, 'infinity')
            and ended.tags->>'enforcement_status' in ('repealed', 'transferred')
        )
        when properties->>'as_of' is null then coalesce(date, 'infinity')
        else coalesce(ingest.day_or_null(properties->>'as_of'), '-infinity') end as day,
      coalesce(properties->>'language', '${UNMARKED_LANGUAGE}') as tongue
    from corpus.edges
    where target_alias = any($1) or (asserted_by = any($2) and target_alias is not null)
  ), holders as materialized (
    select alias, id, date, date_end, canonical_id, language,
      tags ? 'as_published' as is_gazette,
      tags->>'enforcement_status' as status,
      date is null and tags ? 'cid' as has_no_start,
      coalesce(
        tags->>'case_id', tags->>'text_id', case when kind = 'decision' then coalesce(canonical_id, id) end, ''
      ) as identity
    from (select distinct alias from touched) as sought
    ${lookUpEach("select * from corpus.documents where aliases @> array[alias]")} as holder
    where source not in (select source from ingest.private_sources)
  ), answers as materialized (
    select alias, day, tongue,
      (array_agg(id order by
        case when day = ${ANY_DAY} then coalesce(date, '-infinity') end, case when day = ${ANY_DAY} then date_end end,
        is_gazette, canonical_id is not null, date desc nulls last, language = tongue desc nulls last,
        status = 'in_force' desc nulls last, id
      ))[1] as id
    from (select distinct alias, day, tongue from touched) as asked
    join holders using (alias)
    where day > '-infinity'
      and (day = ${ANY_DAY} or coalesce(date <= day, not has_no_start) and coalesce(date_end > day, true))
      and status is distinct from 'never_in_force'
    group by alias, day, tongue
    having min(identity) = max(identity)
  ), wrong as materialized (
    select touched.id, asserted_by, coalesce(answers.id, fallback_id) as target_id
    from touched
    left join answers using (alias, day, tongue)
    where touched.target_id is distinct from coalesce(answers.id, fallback_id)
  ), mended as (
    update corpus.edges as edge
    set target_id = free.target_id
    from (
      select wrong.*
      from wrong
      join corpus.edges as locked using (id)
      for no key update of locked skip locked
    ) as free
    where edge.id = free.id
    returning edge.id, edge.asserted_by
  ), ${journalMended("asserted_by")}
  select distinct asserted_by
  from wrong
  where not exists (select from mended where mended.id = wrong.id)`;

/** Writes only the edges whose target changes. Returns the declarers of those that a writer has locked. */
export async function resolveEdges(tx: Tx, { aliases, declarers }: LinkChanges): Promise<string[]> {
  const busy = await selectAll<{ asserted_by: string }>(tx, RESOLVE, [aliases, declarers]);
  return busy.map(({ asserted_by }) => asserted_by);
}
