import type { Queryable } from "../../base/db/pool.ts";
import { PermanentError, TransientError } from "../../base/errors/errors.ts";
import { digestOf } from "../../base/http/digest.ts";
import type { Downloaded } from "../../base/http/download.ts";
import type { Source } from "../../contract/define-source.ts";
import type { FeedItem, PagesContext, Publisher } from "../../contract/feed.ts";
import { isEmptied } from "../../contract/unit.ts";
import { LedgerClock } from "../ledger/clock.ts";
import { missingRecords } from "../ledger/rejects.ts";
import { type Batch, type BatchOptions, batchesOf } from "./batches.ts";
import { DeathWatch } from "./death-watch.ts";
import type { Engine } from "./engine.ts";

type Given = Pick<BatchOptions, "source" | "unit" | "signal"> &
  Partial<Pick<BatchOptions, "ledger" | "shard" | "shards" | "position" | "maxRows" | "startPacking">>;

/** By default a unit is read whole, from its start. */
export interface UnitReading extends Given {
  publisher: Publisher;
  /** Its file on this machine, if it has one. */
  file: Downloaded | undefined;
  resumeToken?: string;
  watched?: { from: number; to: number };
  onProgress?(fraction: number): void;
}

export function pagesOf(source: Source, context: PagesContext): AsyncIterable<FeedItem> {
  if (!source.feed.readPages)
    throw new PermanentError(`The feed of ${source.key} lists a unit with no file, so it needs readPages.`);
  return source.feed.readPages(context);
}

async function* itemsOf(
  engine: Engine,
  db: Queryable,
  { source, unit, publisher, resumeToken }: UnitReading,
): AsyncGenerator<FeedItem> {
  if (isEmptied(unit)) return;
  const missing = await missingRecords(db, source.key);
  yield* pagesOf(source, { publisher, unit, resumeToken, missing, stored: engine.stores.of(source).storedRows(db) });
}

/** Gives out a batch only if the file still has its bytes. While nothing writes to the file, that costs no reading. */
async function* whileUnchanged(batches: AsyncIterable<Batch>, file: Downloaded, name: string): AsyncGenerator<Batch> {
  for await (const batch of batches) {
    if ((await digestOf(file.path)) !== file.sha256)
      throw new TransientError(`${name} changed on disk, or was removed, while it was being read. It is read again.`);
    yield batch;
  }
}

/** A unit's records, parsed and in batches. `db` answers what the feed asks about the stored data. */
export async function readUnit(engine: Engine, db: Queryable, reading: UnitReading): Promise<AsyncIterable<Batch>> {
  const { source, unit, file, onProgress, watched } = reading;
  const { batchRows: maxRows, batchBytes: maxBytes, recordBudgetMs: budgetMs } = engine.settings;
  const { jurisdictions } = engine.registry.knowledge;
  const clock = await LedgerClock.read(db);
  const deathWatch = await DeathWatch.start(engine.pool, source, jurisdictions, watched);
  const items = file
    ? source.feed.readFile({ path: file.path, name: unit.key, onProgress })
    : itemsOf(engine, db, reading);
  const batches = batchesOf(items, {
    shard: 0,
    shards: 1,
    position: 0,
    maxRows,
    ...reading,
    jurisdictions,
    clock,
    deathWatch,
    maxBytes,
    budgetMs,
  });
  return file ? whileUnchanged(batches, file, unit.key) : batches;
}
