import { lookUpEach, PLANNED_ALONE } from "../../../base/db/planner.ts";
import { selectAll, selectOne, type Tx } from "../../../base/db/pool.ts";
import type { Jurisdictions, Renumbering } from "../../../contract/jurisdiction.ts";
import { type Summary, summaryColumns } from "./summaries.ts";

/** What citations called an article before it was renumbered. */
export interface Former {
  ids: string[];
  /** For citations that found no version to point at. Each holds up to its day only. */
  numbers: { alias: string; lastDay: string }[];
}

export const renumberingsOf = (aliases: readonly string[], jurisdictions: Jurisdictions): Renumbering[] =>
  [...new Set(aliases)].flatMap((alias) => jurisdictions.flatMap((known) => known.renumberingsOf(alias)));

/**
 * Publishers write a concordance at either end and in either direction, so the former article is the one that ended
 * as the other began. An incoming link is as old as its declarer, which spares reading a famous article's citations.
 */
const CONCORDANT = `
  select distinct former.aliases, (former.date_end - 1)::text as last_day
  from corpus.documents d
  ${lookUpEach(`
    select kind, target_id as other from corpus.edges where source_id = d.id
    union all select kind, source_id from corpus.edges where asserted_by = d.id and target_id = d.id
    union all select kind, source_id from corpus.edges where target_id = d.id and date < d.date`)} as link
  join corpus.documents former on former.id = link.other
  where d.id = any($1) and d.tags ? 'article_number' and link.kind in ('corresponds_to', 'renumbers')
    and former.tags ? 'article_number' and former.date < d.date and former.date_end <= d.date + 1`;

/** The former numbers of the article with these versions and aliases: the known ones, and the publisher's. */
export async function formerOf(
  tx: Tx,
  ids: string[],
  aliases: string[],
  jurisdictions: Jurisdictions,
): Promise<Former | undefined> {
  const concordant =
    ids.length > 0 ? await selectAll<{ aliases: string[] | null; last_day: string }>(tx, CONCORDANT, [ids]) : [];
  const numbers = [
    ...renumberingsOf(aliases, jurisdictions)
      .filter(({ current }) => aliases.includes(current.alias))
      .map(({ former, lastDay }) => ({ alias: former.alias, lastDay })),
    ...concordant.flatMap((row) => (row.aliases ?? []).map((alias) => ({ alias, lastDay: row.last_day }))),
  ].filter(({ alias }) => !aliases.includes(alias));
  if (numbers.length === 0) return undefined;
  const versions = await selectAll<{ id: string }>(
    tx,
    `select distinct id
     from unnest($1::text[], $2::date[]) as number (alias, last_day)
     ${lookUpEach("select id, date from corpus.documents where aliases @> array[alias]")} as version
     where version.date <= last_day`,
    [numbers.map(({ alias }) => alias), numbers.map(({ lastDay }) => lastDay)],
  );
  return { ids: versions.map(({ id }) => id), numbers };
}

/** The articles that took an ended one's rule under another number: by a concordance, or as its own later versions. */
export function successorsOf(tx: Tx, { id }: Summary, day: string): Promise<Summary[]> {
  return selectAll(
    tx,
    `select ${summaryColumns("$2::date")}
     from corpus.documents former
     ${lookUpEach(`
       select target_id as id from corpus.edges where source_id = former.id and kind = any($3)
       union select source_id from corpus.edges where target_id = former.id and kind = any($3)
       union select id from corpus.documents where tags ? 'cid' and tags->>'cid' = former.tags->>'cid'`)} as other
     join corpus.documents d on d.id = other.id
     where former.id = $1 and d.date between former.date_end - 1 and $2::date
       and d.tags ? 'article_number'
       and (d.tags->>'text_id', d.tags->>'article_number')
         is distinct from (former.tags->>'text_id', former.tags->>'article_number')
       and (d.tags->>'cid' is distinct from former.tags->>'cid' or corpus.is_in_force(d, $2::date))
     order by d.date, d.id`,
    [id, day, ["corresponds_to", "renumbers"]],
  );
}

/** The last day, before `day`, of the article that was last repealed or moved from a number. */
export async function lastDayOfFormer(tx: Tx, alias: string, day: string): Promise<string | undefined> {
  const { last } = await selectOne<{ last: string | null }>(
    tx,
    `select max(date_end) - 1 as last
     from (select date_end, tags from corpus.documents where aliases @> array[$1] ${PLANNED_ALONE}) as versions
     where date_end <= $2 and tags->>'enforcement_status' in ('repealed', 'transferred')`,
    [alias, day],
  );
  return last ?? undefined;
}

/** Tells the reader of an article that its number, or its rule, was once another's. */
export function renumberingNotes({ date }: Summary, aliases: string[], jurisdictions: Jurisdictions): string[] {
  return renumberingsOf(aliases, jurisdictions).flatMap(({ former, current, lastDay }) => {
    const isEarlier = (date ?? "") <= lastDay;
    if (!aliases.includes(former.alias))
      return isEarlier ? [] : `Until ${lastDay}, its rule was in ${former.reference}.`;
    return isEarlier
      ? `After ${lastDay}, its rule is in ${current.reference}.`
      : `Until ${lastDay}, this number was another article's, whose rule is now in ${current.reference}.`;
  });
}
