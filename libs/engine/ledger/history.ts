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
       to_jsonb(array(select tally from ingest.loads where run_id = r.id and state = 'applied')) as tallies
     from ingest.runs r where source = $1 order by id desc limit $2`,
    [source, limit],
  );
  return rows.map(({ tallies, ...run }) => ({ ...run, tally: sumTallies(tallies) }));
}

/** The unfinished ones in the order in which they apply, then the others, newest first. */
export function latestLoads(db: Queryable, source: string, offset: number, limit: number): Promise<PastLoad[]> {
  return selectAll(
    db,
    `select u.key as unit, l.lane, l.state, l.bytes, l.error, l.tally, l.finished_at as "finishedAt"
     from ingest.units u join ingest.loads l on l.unit_id = u.id where u.source = $1
     order by l.finished_at desc nulls first, u.version, u.key collate "C" offset $2 limit $3`,
    [source, offset, limit],
  );
}
