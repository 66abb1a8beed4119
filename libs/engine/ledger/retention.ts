import type { Pool } from "../../base/db/pool.ts";

/** Removes old logs. Units, applied loads, records and tombstones are state, not logs, and always stay. */
export async function pruneLedger(db: Pool, retentionDays: number): Promise<void> {
  const cutoff = "now() - $1 * interval '1 day'";
  await db.query(
    `delete from ingest.runs as old
     where finished_at < ${cutoff}
       and exists (
         select from ingest.runs
         where source = old.source and lane = old.lane and id > old.id and finished_at is not null)`,
    [retentionDays],
  );
  await db.query(`delete from ingest.loads where state = 'superseded' and finished_at < ${cutoff}`, [retentionDays]);
  await db.query(`delete from ingest.actions where acted_at < ${cutoff}`, [retentionDays]);
  await db.query(`delete from ingest.quality_checks where created_at < ${cutoff}`, [retentionDays]);
  await db.query(
    `delete from ingest.verifications as old
     where finished_at < ${cutoff}
       and exists (select from ingest.verifications where source = old.source and id > old.id and report is not null)`,
    [retentionDays],
  );
  await db.query("delete from ingest.tokens where expires_at < now()");
  await db.query("delete from ingest.hosts where next_request_at < now() - interval '1 day'");
  await db.query("delete from ingest.progress where updated_at < now() - interval '1 day'");
}
