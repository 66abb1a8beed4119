import type { Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import { within } from "../../base/runtime/service.ts";
import type { Source } from "../../contract/define-source.ts";
import { recordAction } from "../ledger/actions.ts";
import { countHeldRecords, discardHold, fingerprintOfHolds, listHolds, takeHeldPage } from "../ledger/holds.ts";
import { closeLoads, findLoad, openLoads } from "../ledger/loads.ts";
import { isPaused, savePause } from "../ledger/pauses.ts";
import type { RejectKind } from "../ledger/rejects.ts";
import { FLEET, lockLedger, type Run, type RunRequest, requestRun } from "../ledger/runs.ts";
import type { Tally } from "../ledger/tally.ts";
import { requestVerification, type VerifyRequest } from "../ledger/verifications.ts";
import { deriveSource } from "../pipeline/derive-source.ts";
import { dispatch, dispatchVerifications } from "../pipeline/dispatch.ts";
import type { Engine } from "../pipeline/engine.ts";
import { retryRejectsOfKinds } from "../pipeline/retry-rejects.ts";
import { lockIds } from "../writer/locks.ts";

const DISPATCH_WAIT_MS = 3_000;

async function requireNotPaused(engine: Engine, source: string): Promise<void> {
  if (!(await isPaused(engine.pool, source))) return;
  throw new PermanentError(
    `${source} is paused. Resume it first, in the console or with \`moisson resume ${source}\`.`,
  );
}

async function dispatchSoon(engine: Engine, dispatching: Promise<void>): Promise<void> {
  const warn = (error: unknown): void => engine.log.warn(`queue: ${messageOf(error)}. The next sweep adds the job.`);
  await within(DISPATCH_WAIT_MS, dispatching.catch(warn));
}

export async function askFleetToVerify(engine: Engine, request: VerifyRequest, actor?: string): Promise<void> {
  const { source, ...detail } = request;
  await requireNotPaused(engine, source);
  await inTransaction(engine.pool, async (tx) => {
    await requestVerification(tx, request);
    await recordAction(tx, source, "verify", detail, actor);
  });
  await dispatchSoon(engine, dispatchVerifications(engine));
}

/** Asks the fleet for a refresh or a backfill. The run is safe in the ledger even if the queue is down. */
export async function askFleet(engine: Engine, request: RunRequest, actor?: string): Promise<Run> {
  const { source, lane, ...range } = request;
  await requireNotPaused(engine, source);
  const run = await inTransaction(engine.pool, async (tx) => {
    const run = await requestRun(tx, request, FLEET);
    await recordAction(tx, source, lane, { ...range, runId: run.id }, actor);
    return run;
  });
  await dispatchSoon(engine, dispatch(engine, source));
  return run;
}

/** Jobs at work go on to their end. False if the source was already so. */
export function setPaused(engine: Engine, source: Source, paused: boolean, actor?: string): Promise<boolean> {
  return inTransaction(engine.pool, async (tx) => {
    const hasChanged = await savePause(tx, source.key, paused);
    if (hasChanged) await recordAction(tx, source.key, paused ? "pause" : "resume", {}, actor);
    return hasChanged;
  });
}

/** Each page commits with the end of its hold, so a crash leaves the rest held, for the next approval. */
async function carryOutHold(engine: Engine, source: Source, loadId: number): Promise<void> {
  const load = await findLoad(engine.pool, loadId);
  if (!load) return;
  const writer = await engine.writerFor(source, load);
  async function deletePage(tx: Tx, after: string): Promise<string | undefined> {
    await lockIds(tx, source, "all");
    const page = await takeHeldPage(tx, loadId, after, engine.settings.batchRows);
    if (page?.due.length) await writer.delete(tx, page.due);
    return page?.last;
  }
  for (let after: string | undefined = ""; after !== undefined; )
    after = await inTransaction(engine.pool, (tx): Promise<string | undefined> => deletePage(tx, after ?? ""));
}

/**
 * Carries out or drops the held deletions that no later unit has cancelled, and returns how many there were.
 * With `seen`, it does so only if they are still those that the operator was shown.
 */
export async function settleHolds(
  engine: Engine,
  source: Source,
  decision: "approve" | "discard",
  { actor, seen }: { actor?: string; seen?: string } = {},
): Promise<number> {
  const { holds, count } = await inTransaction(engine.pool, async (tx) => {
    await lockIds(tx, source, "all");
    const holds = await listHolds(tx, source.key);
    if (seen !== undefined && seen !== fingerprintOfHolds(holds))
      throw new PermanentError("The held deletions have changed since they were shown. Review them again.");
    const [count, units] = [await countHeldRecords(tx, source.key), holds.map(({ unit }) => unit)];
    if (count > 0) await recordAction(tx, source.key, decision, { deletions: count, units }, actor);
    if (decision === "discard") for (const { loadId } of holds) await discardHold(tx, loadId);
    return { holds, count };
  });
  if (decision === "approve") for (const { loadId } of holds) await carryOutHold(engine, source, loadId);
  if (count > 0) await deriveSource(engine, source, []);
  return count;
}

/** Gives up on a unit, so that those behind it can apply. Returns its key as the ledger spells it. */
export function skipUnit(engine: Engine, source: Source, unitKey: string, actor?: string): Promise<string> {
  return inTransaction(engine.pool, async (tx) => {
    await lockLedger(tx, source.key);
    const open = await openLoads(tx, source.key);
    const loads = open.filter(({ unit }) => unit.key.toLowerCase() === unitKey.toLowerCase());
    const [first] = loads;
    if (!first) {
      const hint = open[0] ? `The first one waiting is ${open[0].unit.key}.` : "It has none waiting.";
      throw new PermanentError(`${source.key} has no unfinished unit "${unitKey}". ${hint}`);
    }
    await closeLoads(
      tx,
      loads.map(({ id }) => id),
      "skipped",
    );
    await recordAction(tx, source.key, "skip", { unit: first.unit.key, error: first.error }, actor);
    return first.unit.key;
  });
}

/** A record that kills its process is tried only where that costs nothing else: in a command, never in the server. */
export async function retryRejects(engine: Engine, source: Source, actor?: string): Promise<Tally> {
  const kinds: RejectKind[] = ["unreadable", "unavailable", "refused", "slow"];
  const tally = await retryRejectsOfKinds(engine, source, actor === undefined ? [...kinds, "fatal"] : kinds);
  if (tally.read > 0) {
    await recordAction(engine.pool, source.key, "retry_rejects", tally, actor);
    await deriveSource(engine, source, []);
  }
  return tally;
}
