import { type Queryable, selectAll } from "../../base/db/pool.ts";
import type { LoadState } from "./loads.ts";
import type { Lane, Run } from "./runs.ts";
import { sumTallies, type Tally } from "./tally.ts";

export interface PastRun extends Pick<Run, "id" | "lane" | "state" | "error" | "requestedAt" | "finishedAt"> {
  tally: Tally;
}

export interface PastLoad {
  unit: string;
  lane: Lane;
  state: LoadState;
  bytes: number | null;
  error: string | null;
  tally: Tally | null;
  finishedAt: Date | null;
}

/** Newest first. */
export async function latestRuns(db: Queryable, source: string, limit: number): Promise<PastRun[]> {
  const rows = await selectAll<PastRun & { tallies: Tally[] }>(
    db,
    `select id, lane, state, error, requested_at as "requestedAt", finished_at as "finishedAt",
       to_jsonb(array(select tally from ingest.loads where run_id = run.id and state = 'applied')) as tallies
     from ingest.runs as run
     where source = $1
     order by id desc
     limit $2`,
    [source, limit],
  );
  return rows.map(({ tallies, ...run }) => ({ ...run, tally: sumTallies(tallies) }));
}

/** The unfinished ones in the order in which they apply, then the others, newest first. */
export function latestLoads(db: Queryable, source: string, offset: number, limit: number): Promise<PastLoad[]> {
  return selectAll(
    db,
    `select unit.key as unit, load.lane, load.state, load.bytes, load.error, load.tally,
       load.finished_at as "finishedAt"
     from ingest.units as unit
     join ingest.loads as load on load.unit_id = unit.id
     where unit.source = $1
     order by load.finished_at desc nulls first, unit.version, unit.key collate "C"
     offset $2
     limit $3`,
    [source, offset, limit],
  );
}
