// The records that an older parser or analyser wrote. Each query asks for ranges of one index, so that it costs nothing
// when all are up to date.

import { inListMadeFirst, lookUpEach } from "../../base/db/planner.ts";
import { type Queryable, selectAll, selectOne, type Tx } from "../../base/db/pool.ts";
import { countPackedSql } from "./packed-records.ts";

const LIVE = "from ingest.records where source = $1 and state <> 'deleted'";

/** `versions` lists the parser versions of the source's live records, by one step in the index for each. */
const WITH_PARSER_VERSIONS = `
  with recursive versions (found) as (
    select min(parser_version) ${LIVE}
    union all
    select (select min(parser_version) ${LIVE} and parser_version > found) from versions where found is not null
  )`;

export interface Outdated {
  /** Only reading the source again brings these up to date. */
  byParser: number;
  /** The others, which a reindex does. */
  byAnalyser: number;
}

/** Each count stops at `limit`. */
export function countOutdated(
  db: Queryable,
  source: string,
  versions: { parser: number; analyser: number },
  limit: number | null = null,
): Promise<Outdated> {
  const countOf = (condition: string): string => `(
    select count(*)
    from (select ${LIVE} and ${condition} order by parser_version, analyser_version limit $4) as record)`;
  return selectOne(
    db,
    `select least(${countOf("parser_version < $2")} + ${countPackedSql("$1", "parser_version < $2")}, $4) as "byParser",
       ${countOf("parser_version = $2 and analyser_version < $3")} as "byAnalyser"`,
    [source, versions.parser, versions.analyser, limit],
  );
}

export async function idsOfOlderAnalyser(
  db: Queryable,
  source: string,
  analyserVersion: number,
  limit: number,
): Promise<string[]> {
  const rows = await selectAll<{ id: string }>(
    db,
    `${WITH_PARSER_VERSIONS}
     select id
     from versions
     ${lookUpEach(`
       select id ${LIVE} and parser_version = found and analyser_version < $2
       order by analyser_version
       limit $3`)} as record
     limit $3`,
    [source, analyserVersion, limit],
  );
  return [...new Set(rows.map(({ id }) => id))];
}

/** Returns those of the ids that the source is showing. A spare copy is analysed if it ever comes to be shown. */
export async function markAnalysed(tx: Tx, source: string, ids: string[], analyserVersion: number): Promise<string[]> {
  const rows = await selectAll<{ id: string; state: string }>(
    tx,
    `update ingest.records
     set analyser_version = $3
     where ctid ${inListMadeFirst(`
       select record.ctid
       from unnest($2::text[]) as sought (id)
       ${lookUpEach("select ctid, * from ingest.records where id = sought.id")} as record
       where source = $1 and state <> 'deleted' and analyser_version < $3`)}
     returning id, state`,
    [source, ids, analyserVersion],
  );
  return rows.flatMap(({ id, state }) => (state === "shown" ? id : []));
}

/** Has the next reindex take all of the source's records. */
export async function forgetAnalysis(db: Queryable, source: string): Promise<void> {
  await db.query("update ingest.records set analyser_version = 0 where source = $1 and state <> 'deleted'", [source]);
}
