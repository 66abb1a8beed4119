import { WITHOUT_JIT } from "../../base/db/planner.ts";
import type { Tx } from "../../base/db/pool.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import type { Source } from "../../contract/define-source.ts";
import type { CheckableDestination } from "../../contract/destination.ts";
import type { Publisher } from "../../contract/feed.ts";
import type { Unit } from "../../contract/unit.ts";
import { openSoleCheckpoint } from "../ledger/checkpoints.ts";
import { releaseHold } from "../ledger/holds.ts";
import { type Load, openLoadWithoutRun } from "../ledger/loads.ts";
import { analyseScratchLedger } from "../ledger/scratch.ts";
import { emptyTally, shortfallOf, type Tally } from "../ledger/tally.ts";
import type { Engine } from "../pipeline/engine.ts";
import { trimCache } from "../pipeline/fetch-file.ts";
import { carryOutDeletions, concludeLoad, reasonToDistrust, type Writing } from "../pipeline/finish-load.ts";
import { obtainFile } from "../pipeline/obtain-file.ts";
import { readUnit } from "../pipeline/read-unit.ts";
import { writeBatch } from "../pipeline/write-shard.ts";
import { RecordWriter } from "../writer/record-writer.ts";
import { ComparingDestination } from "./comparing-destination.ts";
import { patiently } from "./patience.ts";

/** From this many records, a unit changes what the planner should know of the scratch ledger. */
const WORTH_ANALYSING = 5_000;

/** What the steps of one verification share. */
export interface Examination {
  engine: Engine;
  source: Source;
  publisher: Publisher;
  destination: CheckableDestination;
  connection: Tx;
  /** The same connection, on the scratch ledger. */
  scratch: Tx;
  signal: AbortSignal;
  onProgress?(unit: string, recordsRead: number): void;
}

export interface UnitRead {
  unit: Unit;
  sha256: string | undefined;
  bytes: number | undefined;
  /** Why what it lacks cannot be taken as gone, if it cannot. */
  distrust: string | undefined;
  shortfall: number;
}

export async function inOwnTransaction<T>(connection: Tx, work: () => Promise<T>): Promise<T> {
  await connection.query(`begin; ${WITHOUT_JIT}; set local work_mem = '64MB'`);
  try {
    const result = await work();
    await connection.query("commit");
    return result;
  } catch (error) {
    await connection.query("rollback").catch(() => {});
    throw error;
  }
}

async function conclude(
  { connection, scratch }: Examination,
  writing: Writing,
  tally: Tally,
): Promise<string | undefined> {
  if (tally.read >= WORTH_ANALYSING) await analyseScratchLedger(connection);
  return inOwnTransaction(connection, async () => {
    const distrust = await reasonToDistrust(scratch, writing, tally);
    await concludeLoad(scratch, writing, tally);
    // The guard on deletions is for the repair. Here, what the publisher has dropped is gone.
    await releaseHold(scratch, writing.load.id);
    await carryOutDeletions(scratch, writing);
    return distrust;
  });
}

async function readIntoScratch(examination: Examination, load: Load): Promise<UnitRead> {
  const { engine, source, publisher, destination, connection, scratch, signal } = examination;
  const { unit } = load;
  const writer = new RecordWriter(
    engine.registry,
    source,
    load,
    new ComparingDestination(connection, source.key, destination),
  );
  const writing = { source, load, writer, pageSize: engine.settings.batchRows };
  let place: { tally: Tally; position: number; resumeToken?: string } = { tally: emptyTally(), position: 0 };
  let sha256: string | undefined;
  let bytes: number | undefined;
  await patiently(engine, signal, async (onAdvance) => {
    const file = unit.file && (await obtainFile(engine, source, publisher, unit.file, { signal }));
    if (place.position > 0 && file?.sha256 !== sha256) throw new PermanentError("It changed while it was being read.");
    [sha256, bytes] = [file?.sha256, file?.bytes];
    const reading = { source, unit, publisher, signal, file, ...place };
    for await (const batch of await readUnit(engine, engine.pool, reading)) {
      const write = (): Promise<Tally> => writeBatch(scratch, writing, batch, place.tally, { db: scratch, shard: 0 });
      const resumeToken = batch.pageToken ?? undefined;
      if (unit.file || resumeToken !== place.resumeToken) onAdvance();
      place = { tally: await inOwnTransaction(connection, write), position: batch.position, resumeToken };
      examination.onProgress?.(unit.key, place.tally.read);
    }
  });
  return {
    unit,
    sha256,
    bytes,
    distrust: await conclude(examination, writing, place.tally),
    shortfall: shortfallOf(place.tally),
  };
}

/** Reads the units in order, as a first load would, into the scratch ledger and the findings. */
export async function readOffer(examination: Examination, units: readonly Unit[]): Promise<UnitRead[]> {
  const { engine, source, scratch, signal } = examination;
  const reads: UnitRead[] = [];
  for (const unit of units) {
    const load = await openLoadWithoutRun(scratch, source.key, unit);
    await openSoleCheckpoint(scratch, load.id);
    const read = await readIntoScratch(examination, load).catch((cause) => {
      signal.throwIfAborted();
      throw new PermanentError(`${unit.key} cannot be read, so nothing was verified: ${messageOf(cause)}`, { cause });
    });
    reads.push(read);
    if (unit.file) await trimCache(engine);
  }
  return reads;
}
