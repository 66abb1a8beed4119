import { lookUpEach } from "../../../base/db/planner.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import type { Jurisdictions, Renumbering } from "../../../contract/jurisdiction.ts";
import type { Summary } from "./summaries.ts";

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
