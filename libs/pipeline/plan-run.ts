import type { Tx } from "../db/pool.ts";
import { inTransaction } from "../db/transaction.ts";
import { PermanentError, Postponed } from "../errors/errors.ts";
import { closeLoads, type Load, lockOpenLoads, openLoads, openLoadsFor } from "../ledger/loads.ts";
import { closeAbandonedRuns, tryHoldLaneUntilCommit } from "../ledger/presence.ts";
import { FLEET, insertRun, lockLedger, type Run, startLoading } from "../ledger/runs.ts";
import { recordUnits, unitHistory } from "../ledger/units.ts";
import type { Source } from "../source/define-source.ts";
import type { IgnoredFile } from "../source/feed.ts";
import type { Unit } from "../source/unit.ts";
import { logSitemap } from "../warehouse/sitemap-log.ts";
import { chooseUnits } from "./choose-units.ts";
import type { Engine } from "./engine.ts";
import { type CheckedListing, listUnits } from "./list-units.ts";
import { publisherOf } from "./publisher.ts";

export interface Plan {
  listed: number;
  units: string[];
  ignored: IgnoredFile[];
}

/** Gives the loads that a failed or interrupted backfill left behind another try, in a run of their own. */
async function resumeBackfills(tx: Tx, source: Source, stranded: Load[], listed: Unit[]): Promise<void> {
  const files = new Map(listed.map(({ key, file }) => [key, file]));
  const resumable = stranded.filter(({ unit }) => files.has(unit.key));
  if (resumable.length === 0) return;
  const since = resumable.map(({ unit }) => unit.period.start).sort()[0];
  const until = resumable
    .map(({ unit }) => unit.period.end)
    .sort()
    .at(-1);
  const run = await insertRun(tx, { source: source.key, lane: "backfill", since, until }, FLEET);
  await startLoading(tx, run.id, []);
  await openLoadsFor(
    tx,
    run,
    resumable.map(({ unitId, unit }) => ({ unitId, file: files.get(unit.key) })),
  );
}

export async function recordPlan(tx: Tx, source: Source, run: Run, listing: CheckedListing): Promise<Plan> {
  const { units: listed, ignored: unrecognised, sitemap } = listing;
  if (sitemap) await logSitemap(tx, source.key, sitemap);
  await lockLedger(tx, source.key);
  await lockOpenLoads(tx, source.key);
  const open = await openLoads(tx, source.key);
  const { wanted, ignored: superseded, supersederOf } = chooseUnits(listed, await unitHistory(tx, source.key), run);
  if (run.unitKey && wanted.length === 0) {
    throw new PermanentError(
      `The publisher of ${source.key} does not list "${run.unitKey}". Check the name, or give the file with --from.`,
    );
  }
  const ignored = [...unrecognised, ...superseded];
  if (!(await startLoading(tx, run.id, ignored))) return { listed: listed.length, units: [], ignored };

  // A backfill's own snapshot must not end what a refresh has yet to apply.
  const overtaken = open.filter(
    (load) => (run.lane === "refresh" || load.lane === "backfill") && supersederOf(load.unit),
  );
  await closeLoads(
    tx,
    overtaken.map(({ id }) => id),
    "superseded",
  );
  const ids = await recordUnits(tx, source.key, wanted);
  await openLoadsFor(
    tx,
    run,
    wanted.map(({ key, file }) => ({ unitId: ids.get(key) as number, file })),
  );
  if (run.lane === "refresh" && run.group === FLEET) {
    const stranded = open.filter(
      (load) => load.lane === "backfill" && load.group === null && !overtaken.includes(load),
    );
    await resumeBackfills(tx, source, stranded, listed);
  }
  return { listed: listed.length, units: wanted.map(({ key }) => key), ignored };
}

/** Asks the publisher what exists, and opens a load for each unit that the run needs. */
export async function planRun(engine: Engine, source: Source, run: Run, signal: AbortSignal): Promise<Plan> {
  const { pool } = engine;
  await closeAbandonedRuns(pool);
  return inTransaction(
    pool,
    async (tx) => {
      // A command already holds the lane for as long as it runs.
      if (run.group === FLEET && !(await tryHoldLaneUntilCommit(tx, source.key, run.lane))) {
        throw new Postponed(`another ${run.lane} of ${source.key} is at work`, engine.settings.sweepMs);
      }
      const listing = await listUnits(engine, tx, publisherOf(engine, source, signal), run);
      return recordPlan(tx, source, run, listing);
    },
    "long",
  );
}
