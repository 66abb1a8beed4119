import { selectAll, selectOne, type Tx } from "../../base/db/pool.ts";
import type { Difference } from "../../contract/destination.ts";
import { EARLIEST_VERSION } from "../../contract/unit.ts";
import { coversSql } from "./cursors.ts";
import type { Deletion } from "./deletions.ts";
import type { RecordCopy } from "./records.ts";
import type { VerifyReport } from "./verifications.ts";

// A verification's working tables. `pg_temp.records` and its siblings are the scratch ledger: what a first load of the
// publisher's present offer would hold. `ingest.records` is the real one. All these take the plain connection.

export async function createFindings(db: Tx): Promise<void> {
  await db.query(
    `create temporary table findings (
       id text collate "C" primary key,
       kind text not null,
       fields jsonb not null default '[]',
       payload jsonb,
       scope text not null default '',
       is_lasting boolean not null default true
     );
     create temporary table stored_ids (id text collate "C" primary key)`,
  );
}

export async function dropFindings(db: Tx, ids: string[]): Promise<void> {
  await db.query("delete from pg_temp.findings where id = any($1)", [ids]);
}

/** `payload` is what the publisher gives, kept for a repair. */
export async function addFindings(db: Tx, findings: (Difference & { payload: unknown })[]): Promise<void> {
  if (findings.length === 0) return;
  await db.query(
    `insert into pg_temp.findings (id, kind, fields, payload)
     select *
     from jsonb_to_recordset($1) as found (id text, kind text, fields jsonb, payload jsonb)`,
    [JSON.stringify(findings)],
  );
}

export async function payloadsOfFindings<Payload>(db: Tx, ids: string[]): Promise<Payload[]> {
  const sql = "select payload from pg_temp.findings where id = any($1)";
  return (await selectAll<{ payload: Payload }>(db, sql, [ids])).map(({ payload }) => payload);
}

export async function addStoredIds(db: Tx, ids: string[]): Promise<void> {
  await db.query(
    `insert into pg_temp.stored_ids
     select unnest($1::text[])
     on conflict do nothing`,
    [ids],
  );
}

export interface Judging {
  source: string;
  /** Ids in the real ledger: the units whose records are to be judged by what was read, whatever their version. */
  answerableUnits: number[];
  /** Every unit on offer was read, so none can give a better version of a row that is lost. */
  isWholeOffer: boolean;
  /** What was read is all that the publisher has. */
  isEverything: boolean;
  /** The keys of the units read that a refresh has yet to apply as they are now. */
  news: string[];
}

const IS_OFFERED = (id: string): string =>
  `exists (select from pg_temp.records where id = ${id} and state <> 'deleted')`;
const WAS_UNREADABLE = (id: string): string => `exists (select from pg_temp.rejects where record_id = ${id})`;

/** Drops the findings that a unit newer than those read explains, by a change or a deletion. Returns how many. */
async function excuseNewer(db: Tx, { source, answerableUnits, isWholeOffer }: Judging): Promise<number> {
  const { count } = await selectOne<{ count: number }>(
    db,
    `with excused as (
       delete from pg_temp.findings as finding
       using pg_temp.records as offered
       where offered.id = finding.id and offered.state = 'shown' and (
         ${WAS_UNREADABLE("finding.id")}
         or exists (
           select from ingest.records as own
           where own.id = finding.id and own.source = $1 and own.version > offered.version
             and own.unit_id <> all($2)
             and (own.state <> 'deleted' or own.copy = offered.copy or finding.kind = 'missing')
             and not ($3 and own.state = 'shown' and finding.kind = 'missing'))
         or (not exists (select from ingest.records where id = finding.id and source = $1) and exists (
           select from ingest.snapshots as later
           where later.source = $1 and later.version > offered.version and ${coversSql("later.scope", "offered.scope")}
             and later.version not in (select version from ingest.units where id = any($2)))))
       returning 1
     )
     select count(*)
     from excused`,
    [source, answerableUnits, isWholeOffer],
  );
  return count;
}

/** A record of the real ledger is extra if what was read proves that none of its live copies should be there. */
async function findExtraRecords(db: Tx, { source, answerableUnits, isEverything, news }: Judging): Promise<number> {
  const { count } = await selectOne<{ count: number }>(
    db,
    `with unoffered as (
       select id, min(scope) as scope, bool_and(
         $3 or unit_id = any($2)
         or exists (
           select from pg_temp.records as tombstone
           where (tombstone.id, tombstone.copy) = (own.id, own.copy) and tombstone.version >= own.version)
         or exists (
           select from pg_temp.snapshots as whole
           where whole.version >= own.version and ${coversSql("whole.scope", "own.scope")})
       ) and not ${WAS_UNREADABLE("own.id")} as is_extra
       from ingest.records as own
       where source = $1 and state <> 'deleted' and not ${IS_OFFERED("own.id")}
       group by id
     ), noted as (
       insert into pg_temp.findings (id, kind, scope, is_lasting)
       select id, 'extra', scope, not $4
       from unoffered
       where is_extra
     )
     select count(*)
     from unoffered
     where not is_extra`,
    [source, answerableUnits, isEverything, news.length > 0],
  );
  return count;
}

/** Completes the findings once every unit has been read. Returns how many stored records could not be judged. */
export async function settleFindings(db: Tx, rules: Judging): Promise<number> {
  await db.query("analyze pg_temp.findings, pg_temp.stored_ids, pg_temp.records, pg_temp.rejects");
  const newer = await excuseNewer(db, rules);
  await db.query(
    `update pg_temp.findings as finding
     set scope = offered.scope, is_lasting = unit.key <> all($2) or exists (
       select from ingest.records
       where id = finding.id and source = $1 and hash = offered.hash)
     from pg_temp.records as offered
     join pg_temp.units as unit on unit.id = offered.unit_id
     where offered.id = finding.id and offered.state = 'shown'`,
    [rules.source, rules.news],
  );
  const unjudged = await findExtraRecords(db, rules);
  // No load wrote these rows.
  await db.query(
    `insert into pg_temp.findings (id, kind)
     select id, 'extra'
     from pg_temp.stored_ids as stored
     where not ${IS_OFFERED("stored.id")}
       and not exists (select from ingest.records where id = stored.id and state = 'shown')
     on conflict do nothing`,
  );
  return newer + unjudged;
}

export function countFindings(
  db: Tx,
): Promise<Pick<VerifyReport, Difference["kind"] | "lasting" | "checked" | "unreadable">> {
  return selectOne(
    db,
    `select count(*) filter (where kind = 'missing') as missing, count(*) filter (where kind = 'extra') as extra,
       count(*) filter (where kind = 'different') as different, count(*) filter (where is_lasting) as lasting,
       (select count(*) from pg_temp.records where state = 'shown') as checked,
       (select count(*) from pg_temp.rejects) as unreadable
     from pg_temp.findings`,
  );
}

/** In order of id, a page at a time. */
export async function* readFindings(db: Tx, pageSize: number, scope?: string): AsyncGenerator<Difference[]> {
  for (let after = ""; ; ) {
    const page = await selectAll<Difference>(
      db,
      `select id, kind, fields
       from pg_temp.findings
       where id > $1 and coalesce(scope = $3, true)
       order by id
       limit $2`,
      [after, pageSize, scope],
    );
    if (page.length === 0) return;
    yield page;
    after = page.at(-1)?.id ?? after;
  }
}

export async function scopesOfFindings(db: Tx): Promise<string[]> {
  const rows = await selectAll<{ scope: string }>(
    db,
    `select distinct scope
     from pg_temp.findings
     order by 1`,
  );
  return rows.map(({ scope }) => scope);
}

export type OfferedCopy<Payload> = Pick<RecordCopy, "id" | "copy" | "scope" | "version" | "rank" | "fingerprint"> & {
  payload: Payload;
};

/** Takes these ids out of the real ledger, so that they are written as if new. Returns the copies to write. */
export async function makeWayForOffered<Payload>(
  db: Tx,
  source: string,
  ids: string[],
): Promise<OfferedCopy<Payload>[]> {
  await db.query("delete from ingest.spare_copies where source = $1 and id = any($2)", [source, ids]);
  await db.query(
    `delete from ingest.records as own
     where source = $1 and id = any($2) and (state <> 'deleted' or exists (
       select from pg_temp.records
       where (id, copy) = (own.id, own.copy) and state <> 'deleted'))`,
    [source, ids],
  );
  return selectAll(
    db,
    `select id, copy, offered.scope, version, rank, fingerprint, coalesce(spare.content, finding.payload) as payload
     from pg_temp.records as offered
     join pg_temp.findings as finding using (id)
     left join pg_temp.spare_copies as spare using (id, source, copy)
     where id = any($1) and state <> 'deleted'`,
    [ids],
  );
}

/** Gives repaired records back to the publisher's units, so that a later correction of one still reaches them. */
export async function creditPublishersUnits(db: Tx, source: string, ids: string[]): Promise<void> {
  await db.query(
    `update ingest.records as own
     set unit_id = known.id
     from pg_temp.records as offered
     join pg_temp.units as unit on unit.id = offered.unit_id
     join ingest.units as known on (known.source, known.key) = ($1, unit.key)
     where own.source = $1 and own.id = any($2) and (own.id, own.copy) = (offered.id, offered.copy)
       and own.state <> 'deleted'`,
    [source, ids],
  );
}

/** After a retraction, the records that were right all along get the version that a first load would give them. */
export async function restoreVersions(db: Tx, source: string): Promise<void> {
  await db.query(
    `update ingest.records as own
     set version = offered.version, rank = offered.rank
     from pg_temp.records as offered
     where own.source = $1 and (own.id, own.copy) = (offered.id, offered.copy) and own.version < offered.version
       and own.hash is not distinct from offered.hash`,
    [source],
  );
}

/** The deletions that remove these ids. A row that no load wrote is first given a record, as deleting needs one. */
export async function deletionsFor(
  db: Tx,
  { source, unitId }: { source: string; unitId: number },
  ids: string[],
): Promise<Deletion[]> {
  await db.query(
    `insert into ingest.records
       (id, source, copy, state, scope, version, rank, parser_version, analyser_version, unit_id, load_id)
     select id, $1, '', 'shown', '', $3, '', 0, 0, $4, 0
     from unnest($2::text[]) as stray (id)
     where not exists (select from ingest.records where id = stray.id and source = $1 and state <> 'deleted')
     on conflict (id, source, copy) do update
     set state = 'shown'`,
    [source, ids, EARLIEST_VERSION, unitId],
  );
  // The tombstone is just older than the record was, so that its unit brings it back if it offers it again.
  return selectAll(
    db,
    `update ingest.records
     set version = greatest(version - interval '1 ms', $3)
     where source = $1 and id = any($2) and state <> 'deleted'
     returning id, copy, version`,
    [source, ids, EARLIEST_VERSION],
  );
}
