import { setTimeout as sleep } from "node:timers/promises";
import { type Pool, selectAll, selectOne } from "../../libs/db/pool.ts";
import { inTransaction } from "../../libs/db/transaction.ts";
import { FLEET, requestRun } from "../../libs/ledger/runs.ts";
import { Random } from "./random.ts";
import type { Rig } from "./rig.ts";
import { Saboteur, type Strike } from "./saboteur.ts";
import { type Publication, SOURCES, WATCHED_SOURCE } from "./scenario.ts";
import { readCorpusAndCursors, type Tables } from "./tables.ts";

const FAULTS_PER_PHASE = 3;
const SETTLE_LIMIT_MS = 120_000;

/** What an undisturbed fleet makes of a scenario. */
export interface Reference {
  phases: Publication[][];
  afterPhase: Tables[];
  /** The watched source's documents at each cursor, except while a base, which lands in batches, comes next. */
  atCursor: Map<string, string>;
}

export interface SeedResult {
  seed: number;
  strikes: Strike[];
  problem?: string;
  logs?: string;
}

/** One statement, so the cursor and the documents are seen at the same instant. */
function glance(pool: Pool): Promise<{ cursor: string | null; digest: string }> {
  return selectOne(
    pool,
    `select (select unit_key from ingest.cursors where source = $1) as cursor,
       (select md5(coalesce(string_agg(id || body, ' ' order by id), '')) from corpus.documents where source = $1) as digest`,
    [WATCHED_SOURCE],
  );
}

async function isSettled(pool: Pool, published: Publication[]): Promise<boolean> {
  const cursors = [...new Map(published.map(({ source, name }) => [source, name])).values()];
  const { settled } = await selectOne<{ settled: boolean }>(
    pool,
    `select (select count(*) from ingest.cursors where unit_key = any($1)) = cardinality($1)
       and not exists (select from ingest.loads where finished_at is null)
       and not exists (select from ingest.runs where finished_at is null and lane = 'backfill')
       and not exists (select from ingest.tag_changes) as settled`,
    [cursors],
  );
  return settled;
}

async function settle(rig: Rig, published: Publication[]): Promise<void> {
  const deadline = Date.now() + SETTLE_LIMIT_MS;
  while (!(await isSettled(rig.pool, published).catch(() => false))) {
    if (Date.now() > deadline) {
      const open = await selectAll(
        rig.pool,
        "select id, source, lane, state, attempts, error from ingest.loads where finished_at is null",
      );
      throw new Error(`the fleet did not catch up by itself: ${JSON.stringify(open)}`);
    }
    await sleep(40);
  }
}

function publish(rig: Rig, publications: Publication[]): void {
  for (const { source, name, file } of publications) rig.standIn.publish(source, name, file);
}

/** Takes a rig that no fault has touched. */
export async function recordReference(rig: Rig, phases: Publication[][]): Promise<Reference> {
  const reference: Reference = { phases, afterPhase: [], atCursor: new Map() };
  const watched = phases.flat().filter(({ source }) => source === WATCHED_SOURCE);
  for (const phase of phases) {
    publish(
      rig,
      phase.filter((publication) => !watched.includes(publication)),
    );
    for (const publication of phase.filter((candidate) => watched.includes(candidate))) {
      publish(rig, [publication]);
      await settle(rig, [publication]);
      if (!watched[watched.indexOf(publication) + 1]?.isBase)
        reference.atCursor.set(publication.name, (await glance(rig.pool)).digest);
    }
    await settle(rig, phase);
    reference.afterPhase.push(await readCorpusAndCursors(rig.pool));
  }
  return reference;
}

function firstDifference(actual: Tables, expected: Tables | undefined): string | undefined {
  for (const [table, rows] of Object.entries(actual)) {
    const wanted = expected?.[table] ?? [];
    if (rows.join("\n") === wanted.join("\n")) continue;
    const example = rows.find((row) => !wanted.includes(row)) ?? wanted.find((row) => !rows.includes(row));
    return `${table} differ from the undisturbed run (${rows.length} rows against ${wanted.length}), such as ${example?.slice(0, 160)}`;
  }
  return undefined;
}

/** Replays the first diff of each source, which later diffs have overtaken, while the new ones load. */
async function requestReplays(pool: Pool): Promise<void> {
  for (const source of SOURCES) {
    await inTransaction(pool, (tx) =>
      requestRun(tx, { source, lane: "backfill", since: "2026-01-02", until: "2026-01-02" }, FLEET),
    );
  }
}

export async function runSeed(rig: Rig, seed: number, reference: Reference): Promise<SeedResult> {
  await rig.reset();
  const saboteur = new Saboteur(rig, new Random(`seed ${seed}`));
  const processes = [rig.scheduler, ...rig.workers.map((worker) => worker.process)];
  const problems: string[] = [];

  for (const worker of rig.workers) {
    worker.tap.listener = async (step, line) => {
      // The writer is held at the door while a reader looks, so a cursor that runs ahead cannot slip by.
      const seen = step === "copy" || step === "commit" ? await glance(rig.pool).catch(() => undefined) : undefined;
      const expected = reference.atCursor.get(seen?.cursor ?? "");
      if (expected && expected !== seen?.digest)
        problems.push(`a reader saw the cursor at ${seen?.cursor} with other documents than that unit leaves`);
      saboteur.onWriteStep(worker, step, line);
    };
  }

  try {
    for (const [index, phase] of reference.phases.entries()) {
      if (index === 1) await requestReplays(rig.pool);
      saboteur.arm(FAULTS_PER_PHASE);
      publish(rig, phase);
      await settle(rig, phase);
      await saboteur.standDown();
      await settle(rig, phase);
      const difference = firstDifference(await readCorpusAndCursors(rig.pool), reference.afterPhase[index]);
      if (difference) problems.unshift(`after phase ${index + 1}, ${difference}`);
      if (processes.some(({ crashed }) => crashed)) problems.push("a process crashed");
      if (problems.length > 0) break;
    }
  } catch (error) {
    problems.push(String(error));
  } finally {
    await saboteur.standDown();
  }
  return {
    seed,
    strikes: saboteur.strikes,
    problem: problems[0],
    logs: problems[0] && processes.map(({ log }) => log).join("\n---\n"),
  };
}
