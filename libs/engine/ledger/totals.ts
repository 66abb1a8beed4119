import { type Queryable, selectAll, selectOne } from "../../base/db/pool.ts";
import { OUTCOMES } from "./tally.ts";

export type LoadTotals = { source: string } & Record<(typeof OUTCOMES)[number] | "units" | "bytes" | "seconds", number>;

/** Per source, the sums over every load that it has applied. */
export function totalsOfAppliedLoads(db: Queryable): Promise<LoadTotals[]> {
  const sums = OUTCOMES.map((outcome) => `sum((tally->>'${outcome}')::bigint)::float8 as ${outcome}`);
  return selectAll(
    db,
    `select source, count(*) as units, coalesce(sum(bytes), 0)::float8 as bytes, ${sums.join(", ")},
       sum(greatest(extract(epoch from finished_at - started_at), 0))::float8 as seconds
     from ingest.loads
     where state = 'applied'
     group by source`,
  );
}

/** How many units a run has applied so far, and how long each took on average. */
export function paceOfRun(db: Queryable, runId: number): Promise<{ unitsDone: number; meanUnitMs: number | null }> {
  return selectOne(
    db,
    `select count(*) as "unitsDone",
       (1000 * extract(epoch from max(finished_at) - min(started_at)) / nullif(count(*), 0))::float8 as "meanUnitMs"
     from ingest.loads
     where run_id = $1 and state = 'applied'`,
    [runId],
  );
}
