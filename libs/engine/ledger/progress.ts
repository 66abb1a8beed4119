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
     select id, $2, $3, $4, $5
     from ingest.loads
     where id = $1 and finished_at is null
     on conflict (load_id, stage, shard) do update
     set fraction = excluded.fraction, amount = excluded.amount, updated_at = now(),
       started_at = case when excluded.fraction < known.fraction then now() else known.started_at end`,
    [loadId, progress.stage, shard, progress.fraction, progress.amount],
  );
}

/** The current stage of a load, its shards taken together. */
export function readProgress(db: Queryable, loadId: number): Promise<(Progress & { elapsedMs: number }) | undefined> {
  return selectFirst(
    db,
    `select progress.stage, sum(progress.amount)::bigint as amount,
       (sum(progress.fraction) / case progress.stage when 'diff' then load.shards else 1 end)::real as fraction,
       (1000 * extract(epoch from max(progress.updated_at) - min(progress.started_at)))::float8 as "elapsedMs"
     from ingest.progress as progress
     join ingest.loads as load on load.id = progress.load_id
     where load.id = $1 and progress.stage = case load.state when 'ready' then 'diff' else 'download' end
     group by progress.stage, load.shards`,
    [loadId],
  );
}
