import { createHash } from "node:crypto";
import type { Queryable } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Entry, FeedItem } from "../../contract/feed.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import { hashesByFingerprint } from "../ledger/records.ts";
import { parserVersionOf } from "../parsing/link-document.ts";

const MAX_LOOKAHEAD_ITEMS = 500;
const MAX_LOOKAHEAD_BYTES = 2 ** 20;

/** Covers all that a parser's result depends on. */
export function fingerprintOf(source: Source, jurisdictions: Jurisdictions, { name, bytes }: Entry): Buffer {
  return createHash("sha256")
    .update(`${parserVersionOf(source, jurisdictions)} ${name}\0`)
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
  items: AsyncIterable<FeedItem>,
): AsyncGenerator<KnownItem> {
  if (!db) {
    for await (const item of items) yield { item };
    return;
  }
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
  for await (const item of items) {
    bytes += item.type === "entry" ? item.bytes.length : 0;
    if (group.push(item) < MAX_LOOKAHEAD_ITEMS && bytes < MAX_LOOKAHEAD_BYTES) continue;
    yield* await lookUp(group);
    [group, bytes] = [[], 0];
  }
  yield* await lookUp(group);
}
