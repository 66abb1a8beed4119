import pg from "pg";
import { WITHOUT_JIT } from "../../base/db/planner.ts";
import type { Tx } from "../../base/db/pool.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Destination } from "../../contract/destination.ts";
import type { Publisher } from "../../contract/feed.ts";
import { openSoleCheckpoint } from "../ledger/checkpoints.ts";
import { type Load, openLoads } from "../ledger/loads.ts";
import { closeAbandonedRuns } from "../ledger/presence.ts";
import { forgetRanks } from "../ledger/records.ts";
import { insertRun, openRuns, type Run } from "../ledger/runs.ts";
import { emptyTally } from "../ledger/tally.ts";
import type { Engine } from "../pipeline/engine.ts";
import { isCorrected } from "../pipeline/fetch-file.ts";
import { concludeLoad } from "../pipeline/finish-load.ts";
import { mendLedger } from "../pipeline/mend-ledger.ts";
import { describeBlockage, lineOf } from "../pipeline/next-steps.ts";
import { obtainFile } from "../pipeline/obtain-file.ts";
import { recordPlan, surveyPublisher } from "../pipeline/plan-run.ts";
import { ownManners, publisherOf } from "../pipeline/publisher.ts";
import { readUnit } from "../pipeline/read-unit.ts";
import { writeBatch } from "../pipeline/write-shard.ts";
import { type RunReport, reportRun } from "../status/run-report.ts";
import { lockIds } from "../writer/locks.ts";
import { RecordWriter } from "../writer/record-writer.ts";

const MAX_EXAMPLES = 100;

/** The first ids of each outcome. A reject is given by its place and its reason. */
export type Examples = Record<"inserted" | "updated" | "deleted" | "rejected", string[]>;

interface Rehearsal {
  engine: Engine;
  source: Source;
  publisher: Publisher;
  tx: Tx;
  signal: AbortSignal;
  examples: Examples;
}

function note(examples: string[], more: string[]): void {
  examples.push(...more.slice(0, MAX_EXAMPLES - examples.length));
}

function destinationThatOnlyNotes({ engine, source, examples }: Rehearsal): Destination {
  return {
    analyserVersion: (tx) => engine.stores.of(source).analyserVersion(tx),
    async write(_tx, added, replaced) {
      note(
        examples.inserted,
        added.map(({ content }) => content.id),
      );
      note(
        examples.updated,
        replaced.map(({ content }) => content.id),
      );
    },
    remove: async (_tx, ids) => note(examples.deleted, ids),
    recall: async () => [],
  };
}

async function rehearseLoad(rehearsal: Rehearsal, planned: Load): Promise<void> {
  const { engine, source, publisher, tx, signal, examples } = rehearsal;
  const [{ unit }, { batchRows }] = [planned, engine.settings];
  const file = unit.file && (await obtainFile(engine, source, publisher, unit.file, { signal }));
  if (file && (await isCorrected(tx, planned, file))) await forgetRanks(tx, source.key, planned.unitId, planned.id + 1);
  const load = { ...planned, sha256: file?.sha256 ?? null };
  const writer = new RecordWriter(engine.registry, source, load, destinationThatOnlyNotes(rehearsal));
  const writing = { source, load, writer, pageSize: batchRows };
  await openSoleCheckpoint(tx, load.id);

  let tally = emptyTally();
  for await (const batch of await readUnit(engine, tx, { source, unit, publisher, file, signal })) {
    tally = await writeBatch(tx, writing, batch, tally, { db: tx, shard: 0 }).finally(() =>
      note(
        examples.rejected,
        batch.rejects.map(({ entry, reason }) => `${entry.name}: ${reason}`),
      ),
    );
  }
  await concludeLoad(tx, writing, tally);
}

/** Returns why the refresh would stop, if it would. */
async function rehearseLoads(rehearsal: Rehearsal, run: Run): Promise<string | null> {
  const line = lineOf(run.id, run.lane, await openLoads(rehearsal.tx, run.source));
  for (const load of line) {
    if (load.runId !== run.id) return describeBlockage(load);
    try {
      await rehearseLoad(rehearsal, load);
    } catch (error) {
      if (error instanceof pg.DatabaseError || rehearsal.signal.aborted) throw error;
      return `${load.unit.key} would fail: ${messageOf(error)}`;
    }
  }
  return null;
}

/**
 * What a refresh would do. The ledger's own rules run, in a transaction that is never committed, and no record is
 * written to the store even there. Loads of this source, and of those that share its ids, wait until it ends.
 */
export async function dryRun(
  engine: Engine,
  source: Source,
  signal: AbortSignal,
): Promise<RunReport & { examples: Examples }> {
  const request = { source: source.key, lane: "refresh" } as const;
  const publisher = publisherOf(engine, source, signal, ownManners());
  const examples: Examples = { inserted: [], updated: [], deleted: [], rejected: [] };
  await closeAbandonedRuns(engine.pool);
  const tx = await engine.pool.connect();
  try {
    await tx.query(`begin; ${WITHOUT_JIT}`);
    if ((await openRuns(tx, source.key)).some(({ state }) => state === "loading"))
      throw new PermanentError(
        `${source.key} has a run at work, which would change the answer. ` +
          `Try again when \`moisson status\` shows it has ended.`,
      );
    await mendLedger(engine, tx, source);
    const survey = await surveyPublisher(engine, tx, publisher, request);
    await lockIds(tx, source, "all");
    const run = await insertRun(tx, request, "dry-run");
    const { ignored, warnings, doubts } = await recordPlan(engine, tx, source, run, survey);
    const error = await rehearseLoads({ engine, source, publisher, tx, signal, examples }, run);
    return {
      ...(await reportRun(tx, engine, source, {
        ...run,
        ignored,
        warnings,
        doubts,
        error,
        state: error ? "failed" : "succeeded",
      })),
      examples,
    };
  } finally {
    // Closing the connection rolls back.
    tx.release(true);
  }
}
