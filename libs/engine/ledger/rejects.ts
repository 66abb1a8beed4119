import { columnsOf, type Queryable, selectAll, selectFirst, selectOne, type Tx } from "../../base/db/pool.ts";
import { storableJson } from "../../base/db/storable.ts";
import type { Entry, MissingRecord } from "../../contract/feed.ts";
import { coversSql } from "./cursors.ts";
import type { Load } from "./loads.ts";

/** See the comment on the column `ingest.rejects.kind`. */
export type RejectKind = "unreadable" | "unavailable" | "refused" | "slow" | "fatal";

export interface NewReject {
  kind: RejectKind;
  position: number;
  entry: Omit<Entry, "type" | "bytes">;
  bytes: Buffer | null;
  reason: string;
}

export interface Reject {
  id: number;
  source: string;
  loadId: number;
  unit: string;
  /** Rejects of a unit that failed as a whole are only for reading: the unit itself is tried again. */
  unitApplied: boolean;
  name: string;
  recordId: string | null;
  reason: string;
  kind: RejectKind;
  size: number | null;
  rejectedAt: Date;
}

/** Stored outside the rows' transaction, so that they can be read even when they fail the unit. */
export async function saveRejects(db: Queryable, load: Load, shard: number, rejects: NewReject[]): Promise<void> {
  if (rejects.length === 0) return;
  await db.query(
    `insert into ingest.rejects (load_id, shard, source, position, bytes, reason, kind, entry, record_id)
     select load.id, $2, load.source, position, content, reason, kind, entry, entry->>'id'
     from ingest.loads as load,
       unnest($3::bigint[], $4::bytea[], $5::text[], $6::text[], $7::jsonb[])
         as met (position, content, reason, kind, entry)
     where load.id = $1 and load.finished_at is null
     on conflict do nothing`,
    [
      load.id,
      shard,
      ...columnsOf(rejects, "position", "bytes", "reason", "kind"),
      rejects.map(({ entry }) => JSON.stringify(storableJson({ ...entry, version: entry.version?.toISOString() }))),
    ],
  );
}

export async function describeRejects(
  db: Queryable,
  loadId: number,
): Promise<{ nameless: number; unreadable: number; example: string | null }> {
  return selectOne(
    db,
    `select count(*) filter (where record_id is null) as nameless,
       count(*) filter (where kind = 'unreadable') as unreadable,
       min((entry->>'name') || ': ' || reason) as example
     from ingest.rejects
     where load_id = $1`,
    [loadId],
  );
}

/**
 * Drops the rejects that this load has made obsolete. It has read their unit again, rejected the same record again,
 * replaced their scope as a snapshot, or stored a newer version of the record.
 */
export async function dropOvertakenRejects(tx: Tx, load: Load): Promise<void> {
  await tx.query(
    `delete from ingest.rejects as reject
     using ingest.loads as load
     join ingest.units as unit on unit.id = load.unit_id
     where reject.source = $2 and load.id = reject.load_id
       and case when load.id = $1 then reject.kind = 'unavailable' else load.state = 'applied' end
       and (
         (unit.id = $3 and load.id <> $1)
         or (reject.bytes is null and load.id <> $1 and exists (
           select from ingest.rejects as again
           where (again.source, again.record_id, again.load_id) = ($2, reject.record_id, $1)))
         or ($6 and unit.version < $4 and ${coversSql("$5", "unit.scope")})
         or exists (
           select from ingest.records as record
           where (record.id, record.source, record.copy)
               = (reject.record_id, reject.source, coalesce(reject.entry->>'copy', ''))
             and record.version > coalesce((reject.entry->>'version')::timestamptz, unit.version)))`,
    [load.id, load.source, load.unitId, load.unit.version, load.unit.scope, load.unit.mode === "snapshot"],
  );
}

export function listRejects(
  db: Queryable,
  filter: { sources: string[]; afterId?: number; offset?: number; limit: number; kinds?: RejectKind[] },
): Promise<Reject[]> {
  return selectAll(
    db,
    `select reject.id, reject.source, reject.load_id as "loadId", unit.key as unit,
       load.state = 'applied' as "unitApplied", reject.entry->>'name' as name, reject.record_id as "recordId",
       reject.reason, reject.kind, length(reject.bytes) as size, reject.rejected_at as "rejectedAt"
     from ingest.rejects as reject
     join ingest.loads as load on load.id = reject.load_id
     join ingest.units as unit on unit.id = load.unit_id
     where reject.source = any($1) and reject.id > $2 and coalesce(reject.kind = any($5), true)
     order by reject.id
     limit $3
     offset $4`,
    [filter.sources, filter.afterId ?? 0, filter.limit, filter.offset ?? 0, filter.kinds],
  );
}

export async function countRejects(db: Queryable, sources: string[]): Promise<number> {
  return (
    await selectOne<{ count: number }>(db, "select count(*) from ingest.rejects where source = any($1)", [sources])
  ).count;
}

/** The entry as the feed first gave it. Undefined if there is no such reject, or its bytes were too many to keep. */
export async function rejectedEntry(db: Queryable, id: number): Promise<Entry | undefined> {
  const row = await selectFirst<{ entry: Omit<Entry, "version"> & { version?: string }; bytes: Buffer }>(
    db,
    "select entry, bytes from ingest.rejects where id = $1 and bytes is not null",
    [id],
  );
  const version = row?.entry.version;
  return row && { ...row.entry, type: "entry", bytes: row.bytes, version: version ? new Date(version) : undefined };
}

export async function dropReject(tx: Tx, id: number): Promise<void> {
  await tx.query("delete from ingest.rejects where id = $1", [id]);
}

export async function renewReject(
  db: Queryable,
  id: number,
  { kind, reason }: Pick<NewReject, "kind" | "reason">,
): Promise<void> {
  const sql = "update ingest.rejects set kind = $2, reason = $3, rejected_at = now() where id = $1";
  await db.query(sql, [id, kind, reason]);
}

/** The records that the publisher listed and would not give, each with the key of the unit that listed it. */
export function missingRecords(db: Queryable, source: string): Promise<(MissingRecord & { unit: string })[]> {
  return selectAll(
    db,
    `select reject.entry->>'name' as name, reject.record_id as id, unit.scope, unit.key as unit
     from ingest.rejects as reject
     join ingest.loads as load on load.id = reject.load_id
     join ingest.units as unit on unit.id = load.unit_id
     where reject.source = $1 and reject.kind = 'unavailable' and load.state = 'applied'
     order by reject.id`,
    [source],
  );
}

/** The rejects that are no fault of the record's, and those for which an older text is still being served. */
export async function countOwedRecords(db: Queryable, source: string): Promise<number> {
  const { count } = await selectOne<{ count: number }>(
    db,
    `select count(*)
     from ingest.rejects as reject
     where source = $1 and (kind <> 'unreadable' or exists (
       select from ingest.records as record
       where record.id = reject.record_id and record.source = $1 and record.state = 'shown'
         and record.load_id <> reject.load_id))`,
    [source],
  );
  return count;
}
