import type { Queryable, Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { PermanentError, Postponed } from "../../base/errors/errors.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Publisher } from "../../contract/feed.ts";
import type { Unit } from "../../contract/unit.ts";
import { placeOfDeath } from "../ledger/checkpoints.ts";
import { closeLoads, type Load, lockOpenLoads, openLoads, openLoadsFor } from "../ledger/loads.ts";
import { closeAbandonedRuns, tryHoldLaneUntilCommit } from "../ledger/presence.ts";
import { retract } from "../ledger/rewinding.ts";
import { FLEET, insertRun, lockLedger, type Run, type RunRequest, startLoading } from "../ledger/runs.ts";
import { confirmFetches, markUnlisted, recordUnits, unitHistory } from "../ledger/units.ts";
import { lockIds } from "../writer/locks.ts";
import { type Choice, chooseUnits } from "./choose-units.ts";
import type { Engine } from "./engine.ts";
import { listUnits } from "./list-units.ts";
import { type CheckedListing, type FileChecks, noFileChecks } from "./listing.ts";
import { mendLedger } from "./mend-ledger.ts";
import { waitsForEarlierRead } from "./next-steps.ts";
import { publisherOf } from "./publisher.ts";
import { checkKnownFiles } from "./republished-files.ts";
import { describeRetraction } from "./retractions.ts";

const MAX_SILENT_SKEW_MINUTES = 10;

export interface Plan extends Pick<Run, "ignored" | "warnings" | "doubts"> {
  listed: number;
  units: string[];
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
  await startLoading(tx, run.id);
  await openLoadsFor(
    tx,
    run,
    resumable.map(({ unitId, unit }) => ({ unitId, file: files.get(unit.key) })),
  );
}

/** All that a plan needs from the publisher. */
export interface Survey {
  listing: CheckedListing;
  files: FileChecks;
}

export async function surveyPublisher(
  engine: Engine,
  db: Queryable,
  publisher: Publisher,
  request: RunRequest,
): Promise<Survey> {
  const history = await unitHistory(db, request.source);
  const listing = await listUnits(engine, db, publisher, request, history);
  const files = request.lane === "refresh" ? await checkKnownFiles(publisher, listing.units, history) : noFileChecks();
  return { listing, files };
}

function remarksOn(source: Source, listing: CheckedListing, { retractions }: Choice): Pick<Run, "warnings" | "doubts"> {
  const described = (areUndone: boolean): string[] =>
    retractions.filter(({ obstacle }) => !obstacle === areUndone).map((each) => describeRetraction(source, each));
  const misdated = listing.units.find(({ isMisdated }) => isMisdated);
  const minutesOff = Math.round(Math.abs(listing.clockSkewMs) / 60_000);
  const oddTimes = [
    misdated &&
      `${misdated.key} was dated in the future, ` +
        `so it is taken as coming just after the units that were there before it.`,
    minutesOff > MAX_SILENT_SKEW_MINUTES &&
      `This machine's clock is ${minutesOff} minutes from the database's, which is the one followed. Set them right.`,
  ].filter((line) => typeof line === "string");
  return { warnings: [...described(true), ...oddTimes], doubts: described(false) };
}

/** Ends the open loads that the choice makes pointless, and returns them with the place where a process died on one. */
async function closeOvertaken(
  tx: Tx,
  run: Run,
  open: Load[],
  { wanted, retractions, supersederOf }: Choice,
): Promise<{ closed: Load[]; diedAt: number | null }> {
  const withdrawn = retractions.flatMap((each) => (each.obstacle ? [] : each.withdrawn.map(({ id }) => id)));
  const versions = new Map(wanted.map(({ key, version }) => [key, version]));
  const isRenewed = ({ unit }: Load): boolean => (versions.get(unit.key) ?? unit.version) > unit.version;
  // A backfill's own snapshot must not end what a refresh has yet to apply.
  const isOvertaken = (load: Load): boolean =>
    (run.lane === "refresh" || load.lane === "backfill") && supersederOf(load.unit) !== undefined;
  const closed = open.filter((load) => withdrawn.includes(load.unitId) || isRenewed(load) || isOvertaken(load));
  const abandoned = closed.filter(({ group }) => group === null).map(({ id }) => id);
  const diedAt = abandoned.length > 0 ? await placeOfDeath(tx, abandoned) : null;
  await closeLoads(
    tx,
    closed.map(({ id }) => id),
    "superseded",
  );
  return { closed, diedAt };
}

export async function recordPlan(
  engine: Engine,
  tx: Tx,
  source: Source,
  run: Run,
  { listing, files }: Survey,
): Promise<Plan> {
  const choose = async (): Promise<Choice> =>
    chooseUnits(source, listing, await unitHistory(tx, source.key), run, files.republished);
  await engine.stores.noteListing(tx, source, listing);
  // Undoing a unit changes its records, whose locks come before the ledger's.
  const mayRetract = (await choose()).retractions.length > 0;
  if (mayRetract) await lockIds(tx, source, "all");
  await lockLedger(tx, source.key);
  await lockOpenLoads(tx, source.key);
  const [open, choice] = [await openLoads(tx, source.key), await choose()];
  const { wanted } = choice;
  if (choice.retractions.length > 0 && !mayRetract) throw new Postponed("a unit was applied during the listing", 0);
  if (run.unitKey && wanted.length === 0) {
    throw new PermanentError(
      `The publisher of ${source.key} does not list "${run.unitKey}". Check the name, or give the file with --from.`,
    );
  }
  const { warnings, doubts } = remarksOn(source, listing, choice);
  const ignored = [...listing.ignored, ...choice.ignored];
  const plan = { listed: listing.units.length, units: [], ignored, warnings, doubts: [...doubts, ...files.doubts] };
  if (!(await startLoading(tx, run.id, plan))) return plan;

  const { closed, diedAt } = await closeOvertaken(tx, run, open, choice);
  for (const retraction of choice.retractions)
    if (retraction.base && !retraction.obstacle) await retract(tx, source.key, retraction.base, retraction);
  await markUnlisted(
    tx,
    source.key,
    choice.unlisted.map(({ id }) => id),
    listing.units.map(({ key }) => key),
  );
  await confirmFetches(tx, files.confirmed);
  const ids = await recordUnits(tx, source.key, listing.origin, wanted);
  const units = wanted.map(({ key, file }) => ({ unitId: ids.get(key) as number, file }));
  await openLoadsFor(tx, run, units, diedAt);
  if (run.lane === "refresh" && run.group === FLEET) {
    const stranded = open.filter((load) => load.lane === "backfill" && load.group === null && !closed.includes(load));
    await resumeBackfills(tx, source, stranded, listing.units);
  }
  return { ...plan, units: wanted.map(({ key }) => key) };
}

/** Asks the publisher what exists, and opens a load for each unit that the run needs. */
export async function planRun(engine: Engine, source: Source, run: Run, signal: AbortSignal): Promise<Plan> {
  const { pool } = engine;
  await closeAbandonedRuns(pool);
  if (await inTransaction(pool, (tx) => mendLedger(engine, tx, source))) await engine.stores.of(source).recount();
  return inTransaction(
    pool,
    async (tx) => {
      // A command already holds the lane for as long as it runs.
      if (run.group === FLEET && !(await tryHoldLaneUntilCommit(tx, source.key, run.lane))) {
        throw new Postponed(`another ${run.lane} of ${source.key} is at work`, engine.settings.sweepMs);
      }
      if (waitsForEarlierRead(run, await openLoads(tx, source.key)))
        throw new Postponed(`the last refresh of ${source.key} is still at work`, engine.settings.sweepMs);
      const survey = await surveyPublisher(engine, tx, publisherOf(engine, source, signal), run);
      return recordPlan(engine, tx, source, run, survey);
    },
    "long",
  );
}
