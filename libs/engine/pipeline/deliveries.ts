import { createHash, hash } from "node:crypto";
import type { Queryable } from "../../base/db/pool.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Payload } from "../../contract/destination.ts";
import type { Entry, FeedItem } from "../../contract/feed.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import type { Unit } from "../../contract/unit.ts";
import type { LedgerClock } from "../ledger/clock.ts";
import { hashesByFingerprint } from "../ledger/records.ts";
import type { NewReject } from "../ledger/rejects.ts";
import { countSkip, countUnreadPaths, countWarning, emptyTally, type Tally } from "../ledger/tally.ts";
import { readingVersionOf } from "../parsing/link-document.ts";
import { parseEntries, type Reading } from "../parsing/parse-entries.ts";
import type { Delivery } from "../writer/verdict.ts";

export interface Delivering {
  source: Source;
  jurisdictions: Jurisdictions;
  unit: Unit;
  budgetMs: number;
  clock: LedgerClock;
}

/** `id` is set where parsing got far enough to tell it. */
export type Refusal = Pick<NewReject, "kind" | "reason"> & { id?: string };
type Outcome = (Delivery & { payload: Payload }) | Refusal | undefined;

let lastWritten = { time: Number.NaN, iso: "" };

/** Most of a unit's records have the same version, and writing it takes as long as hashing a row. */
function isoOf(version: Date): string {
  if (version.getTime() !== lastWritten.time) lastWritten = { time: version.getTime(), iso: version.toISOString() };
  return lastWritten.iso;
}

/** What a parsed entry comes to: a delivery, a reason to set it aside, or nothing. Warnings and skips go to `tally`. */
export function outcomeOf(
  { source, jurisdictions, unit }: Delivering,
  entry: Entry,
  reading: Reading,
  tally: Tally,
): Outcome {
  for (const { code, detail } of reading.warnings) countWarning(tally, code, `${entry.id ?? entry.name}: ${detail}`);
  if ("failure" in reading) return reading.failure;
  const { content, unread } = reading;
  if (unread.length > 0) countUnreadPaths(tally, unread, entry.id ?? entry.name);
  if ("skip" in content) return void countSkip(tally, content.skip);
  // A snapshot is the truth as of its own version, whatever the age of each record.
  const own = unit.mode === "delta" ? entry : undefined;
  const version = own?.version ?? unit.version;
  const contentHash = hash("sha256", JSON.stringify(content));
  // One that warned is parsed each time: the warning is then repeated, and a date that was in the future is let in.
  // A row costs less to parse than to recognise.
  const canBeRecognised =
    reading.warnings.length + unread.length === 0 && entry.id === content.id && unit.file && !source.table;
  return {
    id: content.id,
    copy: entry.copy ?? "",
    rank: entry.rank ?? "",
    scope: own?.scope ?? unit.scope,
    version,
    fingerprint: canBeRecognised ? fingerprintOf(source, jurisdictions, entry) : null,
    hash: contentHash,
    payload: { content, hash: contentHash, sourceFile: unit.key, sourceVersion: isoOf(version) },
  };
}

export async function parseAlone(delivering: Delivering, entry: Entry, tally: Tally): Promise<Outcome> {
  const { source, jurisdictions, budgetMs, clock } = delivering;
  const [reading] = await parseEntries(source, jurisdictions, [entry], budgetMs, clock.today());
  return outcomeOf(delivering, entry, reading as Reading, tally);
}

/** For an entry that the ledger has recognised, which is parsed only if the writer turns out to need it. */
export function knownDelivery(delivering: Delivering, entry: Entry, known: NonNullable<KnownItem["known"]>): Delivery {
  const { source, unit } = delivering;
  async function payload(): Promise<Payload> {
    const outcome = await parseAlone(delivering, entry, emptyTally());
    if (outcome && "payload" in outcome) return outcome.payload;
    throw new PermanentError(
      `The parser of ${source.key} no longer reads ${entry.name} (${outcome?.reason ?? "it skips it"}). ` +
        `Raise its version.`,
    );
  }
  const { id = "", copy = "", rank = "" } = entry;
  return { id, copy, rank, scope: unit.scope, version: unit.version, ...known, payload };
}

const MAX_LOOKAHEAD_ITEMS = 500;
const MAX_LOOKAHEAD_BYTES = 2 ** 20;

/** Covers all that a parser's result depends on. */
export function fingerprintOf(source: Source, jurisdictions: Jurisdictions, { name, bytes }: Entry): Buffer {
  return createHash("sha256")
    .update(`${readingVersionOf(source, jurisdictions)}${source.parser.mapping ?? ""} ${name}\0`)
    .update(bytes)
    .digest()
    .subarray(0, 16);
}

export interface KnownItem {
  item: FeedItem;
  /** Set for an entry that the ledger has seen before, with the hash of what it was parsed into. */
  known?: { fingerprint: Buffer; hash: string };
}

/** Tells which entries of a re-issued snapshot need no parsing. The writer checks again, under its locks. */
export async function* recognise(
  db: Queryable | undefined,
  source: Source,
  jurisdictions: Jurisdictions,
  items: AsyncIterable<KnownItem[]>,
): AsyncGenerator<KnownItem[]> {
  if (!db || source.table) return yield* items;
  const lookUp = async (group: FeedItem[]): Promise<KnownItem[]> => {
    const ids = group.flatMap((item) => (item.type === "entry" && item.id && !item.id.includes("\0") ? item.id : []));
    const hashes = ids.length > 0 ? await hashesByFingerprint(db, source.key, ids) : new Map<string, string>();
    return group.map((item) => {
      if (item.type !== "entry" || hashes.size === 0) return { item };
      const fingerprint = fingerprintOf(source, jurisdictions, item);
      const hash = hashes.get(fingerprint.toString("hex"));
      return hash ? { item, known: { fingerprint, hash } } : { item };
    });
  };
  let [group, bytes]: [FeedItem[], number] = [[], 0];
  for await (const some of items) {
    for (const { item } of some) {
      bytes += item.type === "entry" ? item.bytes.length : 0;
      if (group.push(item) < MAX_LOOKAHEAD_ITEMS && bytes < MAX_LOOKAHEAD_BYTES) continue;
      yield await lookUp(group);
      [group, bytes] = [[], 0];
    }
  }
  yield await lookUp(group);
}
