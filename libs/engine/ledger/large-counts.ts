import { type Queryable, selectFirst } from "../../base/db/pool.ts";
import { firstHeld, type Hold, listHolds } from "./holds.ts";
import { countOutdated, type Outdated } from "./outdated.ts";

/** From this many, a count is kept until a run ends, a hold changes or a kind of outdated record runs out. */
const LARGE = 10_000;
const KEPT_FOR = "5 minutes";

/** The records that wait for something to be done about them. */
export interface PendingRecords {
  holds: Hold[];
  outdated: Outdated;
}

/** Counting reads each record, and `/metrics` asks every few seconds. */
export async function countPendingRecords(
  db: Queryable,
  source: string,
  versions: { parser: number; analyser: number },
): Promise<PendingRecords> {
  const held = await firstHeld(db, source);
  const some = await countOutdated(db, source, versions, 1);
  if (!held && some.byParser + some.byAnalyser === 0) return { holds: [], outdated: some };

  const lastRun = await selectFirst(
    db,
    "select id, finished_at from ingest.runs where source = $1 order by id desc limit 1",
    [source],
  );
  const stamp = JSON.stringify([held, some, versions, lastRun]);
  const kept = await selectFirst<{ counts: PendingRecords }>(
    db,
    `select counts
     from ingest.large_counts
     where source = $1 and stamp = $2 and counted_at between now() - interval '${KEPT_FOR}' and now()`,
    [source, stamp],
  );
  if (kept) return kept.counts;

  const [holds, outdated] = [await listHolds(db, source), await countOutdated(db, source, versions)];
  if (holds.reduce((sum, { count }) => sum + count, outdated.byParser + outdated.byAnalyser) >= LARGE) {
    await db.query(
      `insert into ingest.large_counts values ($1, $2, $3)
       on conflict (source) do update set stamp = $2, counts = $3, counted_at = now()`,
      [source, stamp, JSON.stringify({ holds, outdated })],
    );
  }
  return { holds, outdated };
}
