import { PermanentError } from "../../base/errors/errors.ts";
import type { Downloaded } from "../../base/http/download.ts";
import type { Source } from "../../contract/define-source.ts";
import { type Claim, ClaimLost, claimShard, releaseClaim } from "../ledger/checkpoints.ts";
import { hasSnapshot } from "../ledger/cursors.ts";
import type { Load } from "../ledger/loads.ts";
import { unpackRecords } from "../ledger/packed-records.ts";
import type { Tally } from "../ledger/tally.ts";
import { CannotPack } from "../writer/packed-batch.ts";
import type { Engine } from "./engine.ts";
import { ensureFile, isLarge, isWorthPacking } from "./fetch-file.ts";
import type { JobContext } from "./job-context.ts";
import { publisherOf } from "./publisher.ts";
import { readUnit } from "./read-unit.ts";
import { ShardWriter } from "./write-shard.ts";

export interface ShardResult {
  tally: Tally;
  /** Whether this job applied the unit, in which case the tally is the whole unit's. */
  applied: boolean;
}

interface ShardWork {
  engine: Engine;
  source: Source;
  load: Load;
  claim: Claim;
  file: Downloaded | undefined;
  job: JobContext;
  isPacking: boolean;
}

/** A crash loop is given up after at least this many deaths, which is what naming a fatal record takes. */
const MIN_DEATHS = 3;
/** More than the items of an API's longest page, and of the one that is read while it is written. */
const WATCHED_PAST_CHECKPOINT = 12_000;

/** A packed row is so small that a batch of the usual number would be mostly round trips. */
const PACKED_ROWS_PER_RECORD = 25;

const isWholeUnit = ({ engine, load, claim, file }: ShardWork): boolean =>
  file !== undefined && load.shards === 1 && claim.position === 0 && !isLarge(load, engine.settings);

/** Where the record lies that killed the last process, if a record did. */
function spanToWatch(work: ShardWork): { from: number; to: number } | undefined {
  const { engine, load, claim } = work;
  const from = claim.unfinishedClaims > 1 ? claim.position : load.watchFrom;
  if (from === null) return undefined;
  const length = load.unit.file ? 3 * engine.settings.batchRows : WATCHED_PAST_CHECKPOINT;
  return { from, to: isWholeUnit(work) ? Number.POSITIVE_INFINITY : from + length };
}

async function writeClaimed(work: ShardWork): Promise<ShardResult> {
  const { engine, source, load, claim, file, job, isPacking } = work;
  const { settings } = engine;
  if (claim.unfinishedClaims > Math.max(settings.maxAttempts, MIN_DEATHS) + 1) {
    throw new PermanentError(
      `${claim.unfinishedClaims - 1} workers in a row died on it without progress. ` +
        `Look for an out-of-memory kill, and lower MOISSON_BATCH_BYTES.`,
    );
  }
  const writer = await engine.writerFor(source, load);
  // The writer would do this too, but in one transaction, which a crash would undo.
  if (source.table && !isPacking) await unpackRecords(engine.pool, source.key, job.stopping);
  const shard = new ShardWriter(engine.pool, { source, load, writer, pageSize: settings.batchRows }, claim, isPacking);
  const [isWhole, watched] = [isWholeUnit(work), spanToWatch(work)];

  let applied: Tally | undefined;
  if (claim.done) applied = await shard.finishIfLast();
  else {
    const report = (fraction: number | null): void =>
      job.progress(load.id, claim.shard, { stage: "diff", fraction, amount: shard.tally.read });
    // Pages have no size to go by, only the number of records that the publisher may have announced.
    const onCheckpoint = (): void => {
      const { read, announced } = shard.tally;
      if (!file) report(announced?.total ? Math.min(read / announced.total, 1) : null);
      job.onCheckpoint?.();
    };
    // A backfill parses everything, since that is how a mended parser reaches stored data.
    const isReissue =
      file && load.lane === "refresh" && load.unit.mode === "snapshot" && (await hasSnapshot(engine.pool, source.key));
    const batches = await readUnit(engine, engine.pool, {
      file,
      onProgress: report,
      publisher: publisherOf(engine, source, job.stopping),
      resumeToken: claim.pageToken ?? undefined,
      watched,
      startPacking: isPacking ? () => writer.startPacking() : undefined,
      maxRows: settings.batchRows * (isPacking && !watched ? PACKED_ROWS_PER_RECORD : 1),
      ledger: isReissue ? engine.pool : undefined,
      source,
      unit: load.unit,
      shard: claim.shard,
      shards: load.shards,
      position: claim.position,
      // A whole unit would lose all its work by stopping, so it gets the grace period.
      signal: isWhole ? job.signal : job.stopping,
    });
    applied = await (isWhole ? shard.writeWhole(batches) : shard.writeInBatches(batches, onCheckpoint));
  }
  return { tally: applied ?? shard.tally, applied: applied !== undefined };
}

async function claimAndWrite(work: Omit<ShardWork, "claim">, shard: number): Promise<ShardResult> {
  const { engine, source, load } = work;
  const claim = await claimShard(engine.pool, load.id, shard);
  try {
    const write = (): Promise<ShardResult> => writeClaimed({ ...work, claim });
    return await (isLarge(load, engine.settings) ? engine.stores.of(source).duringLargeLoad(write) : write());
  } catch (error) {
    if (!(await releaseClaim(engine.pool, claim).catch(() => true))) throw new ClaimLost(undefined, { cause: error });
    throw error;
  }
}

/** Reads and writes one shard from its checkpoint. Throws `ClaimLost` if the work has passed to another job. */
export async function loadShard(
  engine: Engine,
  source: Source,
  load: Load,
  shard: number,
  job: JobContext,
): Promise<ShardResult> {
  const file = load.unit.file && (await ensureFile(engine, source, load, load.unit.file, job));
  // The publisher now serves other bytes. The ledger has recorded them, and new jobs will follow.
  if (file && file.sha256 !== load.sha256) throw new ClaimLost();

  const work = { engine, source, load, file, job, isPacking: await isWorthPacking(engine, source, load) };
  return claimAndWrite(work, shard).catch((error) =>
    error instanceof CannotPack ? claimAndWrite({ ...work, isPacking: false }, shard) : Promise.reject(error),
  );
}
