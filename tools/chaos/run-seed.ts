import { type Pool, selectOne } from "../../libs/base/db/pool.ts";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { FLEET, requestRun } from "../../libs/engine/ledger/runs.ts";
import { insist } from "./insist.ts";
import { MISDATING, MISHAPS } from "./mishaps.ts";
import { Random } from "./random.ts";
import type { Rig } from "./rig.ts";
import { Saboteur, type Strike } from "./saboteur.ts";
import { isDila, type Turn, WATCHED_SOURCE } from "./scenario.ts";
import { readCorpusAndCursors, readTexts, type Tables } from "./tables.ts";
import { untilCounted, untilHealthy } from "./waiting.ts";

const FAULTS_PER_PHASE = 3;
/** A publisher goes wrong in one phase out of this many. */
const PHASES_PER_MISHAP = 2;
const SHARING_IDS = ["cass", "inca"];

/** What an undisturbed fleet makes of a scenario. */
export interface Reference {
  phases: Turn[][];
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
       (select md5(coalesce(string_agg(id || body, ' ' order by id), ''))
        from corpus.documents
        where source = $1) as digest`,
    [WATCHED_SOURCE],
  );
}

async function settle(rig: Rig): Promise<void> {
  await Promise.all(rig.sources.map((source) => untilHealthy(rig, source)));
  await untilCounted(rig);
}

/** Of two sources that offer an id, either's text will do here. The undisturbed run says which it must be. */
async function differenceFromOffers(pool: Pool, phase: Turn[]): Promise<string | undefined> {
  for (const { source } of phase) {
    const sources = SHARING_IDS.includes(source) ? SHARING_IDS : [source];
    const offers = phase.filter((turn) => sources.includes(turn.source)).map(({ offer }) => offer);
    const stored = await insist(() => readTexts(pool, sources));
    for (const code of new Set([stored, ...offers].flatMap((texts) => [...texts.keys()]))) {
      const offered = offers.flatMap((offer) => offer.get(code) ?? []);
      if (offered.some((text) => text === stored.get(code))) continue;
      return (
        `the rows of ${source} differ from what its publisher offers: ` +
        `${code} is ${JSON.stringify(stored.get(code)) ?? "absent"}, against ${JSON.stringify(offered)}`
      );
    }
  }
  return undefined;
}

/** Takes a rig that no fault has touched. */
export async function recordReference(rig: Rig, phases: Turn[][]): Promise<Reference> {
  const reference: Reference = { phases, afterPhase: [], atCursor: new Map() };
  const watched = phases.flat().flatMap(({ source, archives }) => (source === WATCHED_SOURCE ? archives : []));
  for (const phase of phases) {
    for (const turn of phase) if (turn.source !== WATCHED_SOURCE) rig.publishers.publish(turn);
    for (const archive of phase.find(({ source }) => source === WATCHED_SOURCE)?.archives ?? []) {
      rig.publishers.publishFile(WATCHED_SOURCE, archive.name, archive.file);
      await untilHealthy(rig, WATCHED_SOURCE);
      if (!watched[watched.indexOf(archive) + 1]?.isBase)
        reference.atCursor.set(archive.name, (await glance(rig.pool)).digest);
    }
    await settle(rig);
    const difference = await differenceFromOffers(rig.pool, phase);
    if (difference) throw new Error(`With no fault at all, ${difference}`);
    reference.afterPhase.push(await readCorpusAndCursors(rig.pool));
  }
  return reference;
}

/** A misdated archive counts as news of the moment at which it was seen, which no other run can share. */
function comparable(tables: Tables | undefined, strikes: Strike[]): Tables {
  const misdated = strikes.filter(({ fault }) => fault === MISDATING).map(({ source }) => source);
  return { ...tables, news: tables?.news?.filter((row) => !misdated.includes(row.split(" ")[0])) ?? [] };
}

function firstDifference(actual: Tables, expected: Tables): string | undefined {
  for (const [table, rows] of Object.entries(actual)) {
    const wanted = expected[table] ?? [];
    if (rows.join("\n") === wanted.join("\n")) continue;
    const example = rows.find((row) => !wanted.includes(row)) ?? wanted.find((row) => !rows.includes(row));
    return (
      `${table} differ from the undisturbed run (${rows.length} rows against ${wanted.length}), ` +
      `such as ${example?.slice(0, 160)}`
    );
  }
  return undefined;
}

/** Replays the first diff of each source, which later diffs have overtaken, while the new ones load. */
async function requestReplays({ pool, sources }: Rig): Promise<void> {
  for (const source of sources.filter(isDila)) {
    await inTransaction(pool, (tx) =>
      requestRun(tx, { source, lane: "backfill", since: "2026-01-02", until: "2026-01-02" }, FLEET),
    );
  }
}

/** The watched source has none, since a reader must find the undisturbed run's documents at each of its cursors. */
function drawMishap(source: string, random: Random, forced?: string): string | undefined {
  if (source === WATCHED_SOURCE) return undefined;
  const fitting = Object.keys(MISHAPS).filter((name) => MISHAPS[name]?.fits(source));
  if (forced) return fitting.find((name) => name === forced);
  return random.below(PHASES_PER_MISHAP) === 0 ? random.pick(fitting) : undefined;
}

export async function runSeed(
  rig: Rig,
  seed: number,
  reference: Reference,
  forcedMishap?: string,
): Promise<SeedResult> {
  await rig.reset();
  const saboteur = new Saboteur(rig, new Random(`seed ${seed}`));
  const processes = [rig.scheduler, ...rig.workers.map((worker) => worker.process)];
  const { problems, strikes } = saboteur;

  async function playTurn(turn: Turn, phase: number): Promise<void> {
    const random = new Random(`seed ${seed} ${turn.source} ${phase}`);
    const name = drawMishap(turn.source, random, forcedMishap);
    if (!name) rig.publishers.publish(turn);
    else if (await MISHAPS[name]?.play(rig, turn, random)) strikes.push({ fault: name, source: turn.source, phase });
    await untilHealthy(rig, turn.source);
  }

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
      if (index === 1) await requestReplays(rig);
      saboteur.arm(FAULTS_PER_PHASE, index + 1);
      await Promise.all(phase.map((turn) => playTurn(turn, index + 1)));
      await saboteur.standDown();
      await settle(rig);
      const difference =
        (await differenceFromOffers(rig.pool, phase)) ??
        firstDifference(
          comparable(await insist(() => readCorpusAndCursors(rig.pool)), strikes),
          comparable(reference.afterPhase[index], strikes),
        );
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
    strikes,
    problem: problems[0],
    logs: problems[0] && processes.map(({ log }) => log).join("\n---\n"),
  };
}
