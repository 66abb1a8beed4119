import { hash } from "node:crypto";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { Queryable } from "../db/pool.ts";
import { storableText } from "../db/storable.ts";
import { PermanentError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import type { Deletion } from "../ledger/deletions.ts";
import type { Move } from "../ledger/moves.ts";
import type { NewReject } from "../ledger/rejects.ts";
import { countSkip, countWarning, emptyTally, type Tally, UNAVAILABLE } from "../ledger/tally.ts";
import type { Source } from "../source/define-source.ts";
import type { Entry, FeedItem } from "../source/feed.ts";
import { parseEntry } from "../source/parse-entry.ts";
import { MAX_ID_CHARS } from "../source/record.ts";
import type { Unit } from "../source/unit.ts";
import type { Payload } from "../writer/destination.ts";
import { bucketOf } from "../writer/locks.ts";
import type { Delivery } from "../writer/verdict.ts";
import { fingerprintOf, type KnownItem, recognise } from "./known-entries.ts";

// Parsing is synchronous. Pausing this often lets the previous batch's write and the job's lock go on.
const MAX_BUSY_MS = 10;

export interface Batch {
  deliveries: Delivery[];
  deletions: Deletion[];
  moves: Move[];
  rejects: NewReject[];
  /** All but the outcomes of `deliveries`, which the writer adds. */
  tally: Tally;
  /** How many of the shard's items have been dealt with once this batch is written. */
  position: number;
  pageToken: string | null;
  isLast: boolean;
}

export interface BatchOptions {
  source: Source;
  unit: Unit;
  shard: number;
  shards: number;
  /** The checkpoint. A file is read from its start and this many items are passed over; pages resume by token. */
  position: number;
  /** Where to look for entries that need no parsing. Left out, all are parsed. */
  ledger?: Queryable;
  maxRows: number;
  maxBytes: number;
  signal: AbortSignal;
}

const isStorableId = (id: string): boolean => id.length <= MAX_ID_CHARS && storableText(id) === id;

/** Throws if the entry must be set aside. Warnings and skips go to `tally`. */
export async function deliveryOf(
  source: Source,
  unit: Unit,
  entry: Entry,
  tally: Tally,
): Promise<(Delivery & { payload: Payload }) | undefined> {
  let hasWarned = false;
  const content = await parseEntry(source, entry, {
    warn(code, detail) {
      hasWarned = true;
      countWarning(tally, code, `${entry.id ?? entry.name}: ${detail}`);
    },
  });
  if ("skip" in content) return void countSkip(tally, content.skip);
  // A snapshot is the truth as of its own version, whatever the age of each record.
  const own = unit.mode === "delta" ? entry : undefined;
  const version = own?.version ?? unit.version;
  const contentHash = hash("sha256", JSON.stringify(content));
  return {
    id: content.id,
    copy: entry.copy ?? "",
    rank: entry.rank ?? "",
    scope: own?.scope ?? unit.scope,
    version,
    // One that warned is parsed each time: the warning is then repeated, and a date that was in the future is let in.
    fingerprint: hasWarned || entry.id !== content.id || !unit.file ? null : fingerprintOf(source, entry),
    hash: contentHash,
    payload: {
      content,
      hash: contentHash,
      sourceFile: unit.key,
      sourceVersion: version.toISOString(),
    },
  };
}

function knownDelivery(source: Source, unit: Unit, entry: Entry, known: NonNullable<KnownItem["known"]>): Delivery {
  async function payload(): Promise<Payload> {
    const parsed = await deliveryOf(source, unit, entry, emptyTally());
    if (!parsed) throw new PermanentError(`The parser of ${source.key} now skips ${entry.name}. Raise its version.`);
    return parsed.payload;
  }
  const { id = "", copy = "", rank = "" } = entry;
  return { id, copy, rank, scope: unit.scope, version: unit.version, ...known, payload };
}

async function addItem(batch: Batch, { item, known }: KnownItem, { source, unit }: BatchOptions): Promise<void> {
  const { tally, position } = batch;
  const reject = (entry: NewReject["entry"], bytes: Buffer | null, reason: string): void => {
    tally.rejected++;
    batch.rejects.push({
      position,
      entry: { ...entry, id: entry.id && isStorableId(entry.id) ? entry.id : undefined },
      bytes,
      reason,
    });
  };
  if (item.type === "entry" || item.type === "unreadable" || item.type === "unavailable" || item.type === "skip")
    tally.read++;
  if (item.type === "unavailable") countWarning(tally, UNAVAILABLE, `${item.name}: ${item.reason}`);

  if (item.type === "entry") {
    try {
      const delivery = known ? knownDelivery(source, unit, item, known) : await deliveryOf(source, unit, item, tally);
      if (delivery) batch.deliveries.push(delivery);
    } catch (error) {
      const { type: _type, bytes, ...entry } = item;
      reject(entry, bytes, messageOf(error));
    }
  } else if (item.type === "unreadable" || item.type === "unavailable")
    reject({ name: item.name, id: item.id }, null, messageOf(item.reason));
  else if (item.type === "skip") countSkip(tally, item.rule);
  else if (item.type === "warning") countWarning(tally, item.code, item.detail);
  else if (item.type === "page") batch.pageToken = item.token;
  else if (item.type === "move") batch.moves.push({ from: item.from, to: item.to, version: unit.version });
  else if (!isStorableId(item.id)) countWarning(tally, "unreadable_deletion", item.id);
  else batch.deletions.push({ id: item.id, copy: item.copy ?? "", version: item.version ?? unit.version });
}

/** A zipped file's text can be far longer than the file. */
function bodyLength(delivery: Delivery | undefined): number {
  const content = typeof delivery?.payload === "object" ? delivery.payload.content : undefined;
  return content && "body" in content ? (content.body?.length ?? 0) : 0;
}

/** Every copy of an id meets in one shard. What has no id goes to the first. */
function shardOf(item: FeedItem, shards: number): number {
  return "id" in item && item.id ? bucketOf(item.id) % shards : 0;
}

/** The shard's items past its checkpoint, with a pause now and then. */
async function* ownItems(items: AsyncIterable<FeedItem>, options: BatchOptions): AsyncGenerator<FeedItem> {
  let toPassOver = options.unit.file ? options.position : 0;
  let pausedAt = performance.now();
  for await (const item of items) {
    if (performance.now() - pausedAt > MAX_BUSY_MS) {
      await yieldToEventLoop();
      pausedAt = performance.now();
    }
    options.signal.throwIfAborted();
    if (shardOf(item, options.shards) === options.shard && toPassOver-- <= 0) yield item;
  }
}

/** Parses one shard's items into batches bounded by rows and by bytes. The last batch may be empty. */
export async function* batchesOf(items: AsyncIterable<FeedItem>, options: BatchOptions): AsyncGenerator<Batch> {
  const isPaged = !options.unit.file;
  const fresh = (position: number): Batch => ({
    deliveries: [],
    deletions: [],
    moves: [],
    rejects: [],
    tally: emptyTally(),
    position,
    pageToken: null,
    isLast: false,
  });
  let batch = fresh(options.position);
  let bytes = 0;

  for await (const next of recognise(options.ledger, options.source, ownItems(items, options))) {
    const { item } = next;
    batch.position++;
    const parsedBefore = batch.deliveries.length;
    await addItem(batch, next, options);
    if (item.type === "entry") bytes += Math.max(item.bytes.length, bodyLength(batch.deliveries[parsedBefore]));
    const rows = batch.deliveries.length + batch.deletions.length + batch.rejects.length;
    // A paged read can resume only between pages, so it commits only there.
    if (isPaged ? item.type === "page" : rows >= options.maxRows || bytes >= options.maxBytes) {
      yield batch;
      batch = fresh(batch.position);
      bytes = 0;
    }
  }
  yield { ...batch, isLast: true };
}
