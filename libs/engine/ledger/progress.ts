import { type Queryable, selectFirst } from "../../base/db/pool.ts";

export interface Progress {
  stage: "download" | "diff";
  /** From 0 to 1, or null if the size is unknown. */
  fraction: number | null;
  /** Bytes downloaded or records read. */
  amount: number;
}

export async function reportProgress(db: Queryable, loadId: number, shard: number, progress: Progress): Promise<void> {
  await db.query(
    // A stage that falls back has begun again.
    `insert into ingest.progress as known (load_id, stage, shard, fraction, amount)
     select id, $2, $3, $4, $5 from ingest.loads where id = $1 and finished_at is null
     on conflict (load_id, stage, shard) do update set fraction = excluded.fraction, amount = excluded.amount, updated_at = now(),
       started_at = case when excluded.fraction < known.fraction then now() else known.started_at end`,
    [loadId, progress.stage, shard, progress.fraction, progress.amount],
  );
}

/** The current stage of a load, its shards taken together. */
export function readProgress(db: Queryable, loadId: number): Promise<(Progress & { elapsedMs: number }) | undefined> {
  return selectFirst(
    db,
    `select p.stage, sum(p.amount)::bigint as amount,
       (sum(p.fraction) / case p.stage when 'diff' then l.shards else 1 end)::real as fraction,
       (1000 * extract(epoch from max(p.updated_at) - min(p.started_at)))::float8 as "elapsedMs"
     from ingest.progress p join ingest.loads l on l.id = p.load_id
     where l.id = $1 and p.stage = case l.state when 'ready' then 'diff' else 'download' end group by p.stage, l.shards`,
    [loadId],
  );
}
