import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { Queryable } from "../../base/db/pool.ts";
import { storableText } from "../../base/db/storable.ts";
import { messageOf } from "../../base/errors/message.ts";
import { type Entry, type FeedItem, GroupedItems, sizeOf } from "../../contract/feed.ts";
import { MAX_ID_CHARS } from "../../contract/record.ts";
import { isRowId } from "../../contract/row-id.ts";
import type { Deletion } from "../ledger/deletions.ts";
import type { Move } from "../ledger/moves.ts";
import type { NewReject } from "../ledger/rejects.ts";
import { countSkip, countWarning, emptyTally, type Tally, UNAVAILABLE } from "../ledger/tally.ts";
import { parseEntries, type Reading } from "../parsing/parse-entries.ts";
import { bucketOf } from "../writer/locks.ts";
import { CannotPack, type PackedBatch } from "../writer/packed-batch.ts";
import type { Delivery } from "../writer/verdict.ts";
import { type DeathWatch, FATAL_REASON } from "./death-watch.ts";
import { type Delivering, type KnownItem, knownDelivery, outcomeOf, type Refusal, recognise } from "./deliveries.ts";

// Reading is mostly synchronous. Pausing this often lets the previous batch's write and the job's lock go on.
const MAX_BUSY_MS = 3;
/** Entries are parsed in groups, which share the cost of setting a time limit. */
const GROUP = { items: 64, bytes: 256 * 1024 };

/** With what it takes to set it aside, should PostgreSQL refuse it. */
export type TracedDelivery = Delivery & { entry: Entry; position: number };

export interface Batch {
  deliveries: TracedDelivery[];
  /** In a packed load, the deliveries move here as they come. */
  packed?: PackedBatch;
  deletions: Deletion[];
  moves: Move[];
  rejects: NewReject[];
  /** The ids of its records, whatever became of them. */
  ids: string[];
  /** All but the outcomes of `deliveries`, which the writer adds. */
  tally: Tally;
  /** How many of the shard's items have been dealt with once this batch is written. */
  position: number;
  pageToken: string | null;
  isLast: boolean;
}

export interface BatchOptions extends Delivering {
  shard: number;
  shards: number;
  /** The checkpoint. A file is read from its start and this many items are passed over; pages resume by token. */
  position: number;
  /** Where to look for entries that need no parsing. Left out, all are parsed. */
  ledger?: Queryable;
  startPacking?(): PackedBatch;
  deathWatch: DeathWatch;
  maxRows: number;
  maxBytes: number;
  signal: AbortSignal;
}

const isStorableId = (id: string): boolean => id.length <= MAX_ID_CHARS && storableText(id) === id;

type Rejected = NewReject["entry"] & { bytes?: Buffer };

export function rejectOf(position: number, item: Rejected, { id, ...refusal }: Refusal): NewReject {
  const { name, copy, rank, version, scope, bytes = null } = item;
  const entry = { name, id: id && isStorableId(id) ? id : undefined, copy, rank, version, scope };
  return { position, entry, bytes, ...refusal };
}

function setAside(batch: Batch, item: Rejected, refusal: Refusal): void {
  batch.tally.rejected++;
  batch.rejects.push(rejectOf(batch.position, item, refusal));
}

/** Returns the record's id, where it can be told. An entry with no reading is either known or fatal. */
function addEntry(batch: Batch, entry: Entry, { known, reading }: ReadItem, options: BatchOptions): string | undefined {
  const outcome = known
    ? knownDelivery(options, entry, known)
    : reading
      ? outcomeOf(options, entry, reading, batch.tally)
      : ({ kind: "fatal", reason: FATAL_REASON } as const);
  if (outcome && "reason" in outcome) {
    const [{ key, table }, { kind, reason }] = [options.source, outcome];
    // A row's id comes from its key. Any other would not spare the stored row, so it counts as none.
    const id = table ? [(outcome as Refusal).id, entry.id].find((each) => isRowId(key, each)) : entry.id;
    setAside(batch, entry, { kind, reason, id });
  }
  if (!outcome || "reason" in outcome) return entry.id;
  // Spelt out, since spreading takes as long as parsing a table's row.
  const { id, copy, scope, version, rank, fingerprint, hash, payload } = outcome;
  batch.deliveries.push({
    id,
    copy,
    scope,
    version,
    rank,
    fingerprint,
    hash,
    payload,
    entry,
    position: batch.position,
  });
  return outcome.id;
}

function countRecord(batch: Batch, id?: string): void {
  batch.tally.read++;
  if (!batch.packed && id && isStorableId(id)) batch.ids.push(id);
}

function addItem(batch: Batch, read: ReadItem, options: BatchOptions): void {
  const { tally } = batch;
  const { item } = read;
  const { version } = options.unit;
  if (item.type === "entry") countRecord(batch, addEntry(batch, item, read, options));
  else if (item.type === "unreadable" || item.type === "unavailable") {
    countRecord(batch, item.id);
    setAside(batch, item, { kind: item.type, reason: messageOf(item.reason), id: item.id });
    if (item.type === "unavailable") countWarning(tally, UNAVAILABLE, `${item.name}: ${item.reason}`);
  } else if (item.type === "skip") {
    countRecord(batch);
    countSkip(tally, item.rule);
  } else if (item.type === "warning") countWarning(tally, item.code, item.detail);
  else if (item.type === "count") tally.announced = { total: item.total, repeats: 0 };
  else if (item.type === "page") batch.pageToken = item.token;
  else if (item.type === "move") batch.moves.push({ from: item.from, to: item.to, version });
  else if (!isStorableId(item.id)) countWarning(tally, "unreadable_deletion", item.id);
  else batch.deletions.push({ id: item.id, copy: item.copy ?? "", version: item.version ?? version });
}

/** A zipped file's text can be far longer than the file. */
function bodyLength(delivery: Delivery | undefined): number {
  const content = typeof delivery?.payload === "object" ? delivery.payload.content : undefined;
  return content && "body" in content ? (content.body?.length ?? 0) : 0;
}

/** Every copy of an id meets in one shard. What has no id goes to the first. */
function shardOf(item: FeedItem, shards: number): number {
  return shards > 1 && "id" in item && item.id ? bucketOf(item.id) % shards : 0;
}

/** The shard's items past its checkpoint, with their times on the ledger's clock, and with a pause now and then. */
async function* ownItems(items: AsyncIterable<FeedItem>, options: BatchOptions): AsyncGenerator<KnownItem[]> {
  let toPassOver = options.unit.file ? options.position : 0;
  let pausedAt = performance.now();
  for await (const given of items instanceof GroupedItems ? items.groups : items) {
    if (performance.now() - pausedAt > MAX_BUSY_MS) {
      await yieldToEventLoop();
      pausedAt = performance.now();
    }
    options.signal.throwIfAborted();
    const own: KnownItem[] = [];
    for (const item of Array.isArray(given) ? given : [given]) {
      if (shardOf(item, options.shards) !== options.shard || toPassOver-- > 0) continue;
      own.push({ item: "version" in item ? { ...item, version: options.clock.trusted(item.version) } : item });
    }
    if (own.length > 0) yield own;
  }
}

type ReadItem = KnownItem & { reading?: Reading };

async function readGroup(group: ReadItem[], isWatched: boolean, options: BatchOptions): Promise<ReadItem[]> {
  const { source, jurisdictions, budgetMs, deathWatch, clock } = options;
  for (const read of group) {
    const { item } = read;
    if (item.type === "entry" && item.parsed?.isAsBy(source.parser.parse))
      read.reading = { content: item.parsed.content, warnings: [], unread: [] };
  }
  const due = group.filter(
    ({ item, known, reading }) => item.type === "entry" && !known && !reading && !deathWatch.isFatal(item),
  );
  if (due.length === 0) return group;
  const entries = due.map(({ item }) => item as Entry);
  const parse = (): Promise<Reading[]> => parseEntries(source, jurisdictions, entries, budgetMs, clock.today());
  const readings = await (isWatched && entries[0] ? deathWatch.watch(entries[0], parse) : parse());
  due.forEach((read, index) => {
    read.reading = readings[index];
  });
  return group;
}

/** The items in order, each entry with what its parser made of it. A watched entry is a group of its own. */
async function* readGroups(items: AsyncIterable<FeedItem>, options: BatchOptions): AsyncGenerator<ReadItem[]> {
  const { ledger, source, jurisdictions, deathWatch } = options;
  let [group, bytes, position]: [ReadItem[], number, number] = [[], 0, options.position];
  for await (const some of recognise(ledger, source, jurisdictions, ownItems(items, options))) {
    for (const next of some) {
      const isWatched = deathWatch.isWatching(++position);
      if (isWatched && group.length > 0) yield await readGroup(group.splice(0), false, options);
      bytes += next.item.type === "entry" ? sizeOf(next.item) : 0;
      const isFull = group.push(next) >= Math.min(GROUP.items, options.maxRows) || bytes >= GROUP.bytes;
      if (!isFull && next.item.type !== "page" && !isWatched) continue;
      yield await readGroup(group, isWatched, options);
      [group, bytes] = [[], 0];
    }
  }
  yield await readGroup(group, false, options);
}

const emptyBatch = (position: number, packed: PackedBatch | undefined): Batch => ({
  deliveries: [],
  packed,
  deletions: [],
  moves: [],
  rejects: [],
  ids: [],
  tally: emptyTally(),
  position,
  pageToken: null,
  isLast: false,
});

function pack(batch: Batch): Batch {
  // Checking an announced count takes the ids, which a packed batch does not keep.
  if (batch.packed && batch.tally.announced) throw new CannotPack();
  batch.packed?.add(batch.deliveries.splice(0));
  return batch;
}

/** Parses one shard's items into batches bounded by rows and by bytes. The last batch may be empty. */
export async function* batchesOf(items: AsyncIterable<FeedItem>, options: BatchOptions): AsyncGenerator<Batch> {
  const isPaged = !options.unit.file;
  let [batch, bytes] = [emptyBatch(options.position, options.startPacking?.()), 0];
  for await (const group of readGroups(items, options)) {
    for (const read of group) {
      const { item } = read;
      batch.position++;
      const parsedBefore = batch.deliveries.length;
      addItem(batch, read, options);
      if (item.type === "entry") bytes += Math.max(sizeOf(item), bodyLength(batch.deliveries[parsedBefore]));
      const rows =
        (batch.packed?.records ?? 0) + batch.deliveries.length + batch.deletions.length + batch.rejects.length;
      // A paged read can resume only between pages, so it commits only there.
      if (isPaged ? item.type === "page" : rows >= options.maxRows || bytes >= options.maxBytes) {
        yield pack(batch);
        [batch, bytes] = [emptyBatch(batch.position, options.startPacking?.()), 0];
      }
    }
    pack(batch);
  }
  yield { ...batch, isLast: true };
}
