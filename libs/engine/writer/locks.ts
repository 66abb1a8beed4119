import type { Tx } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import { unpackRecords } from "../ledger/packed-records.ts";
import { lockLedger } from "../ledger/runs.ts";

/** Ids fall into this many buckets. A shard is a set of buckets, so shards never wait for each other. */
const BUCKETS = 32;

/** FNV-1a. Every worker must agree on it, in every release. */
export function bucketOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < id.length; index++) hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return (hash >>> 16) % BUCKETS;
}

/**
 * Makes writers of the same ids take turns until commit, ids that have no row yet included. A transaction
 * calls this once, and buckets are taken in order, so there is no deadlock.
 */
export async function lockBuckets(
  tx: Tx,
  source: Pick<Source, "key" | "idSpace">,
  ids: readonly string[] | "all",
): Promise<void> {
  const buckets =
    ids === "all" ? Array.from({ length: BUCKETS }, (_, bucket) => bucket) : [...new Set(ids.map(bucketOf))];
  await tx.query("select pg_advisory_xact_lock(hashtext($1), bucket) from unnest($2::int[]) as bucket", [
    `moisson ids ${source.idSpace?.name ?? source.key}`,
    buckets.sort((a, b) => a - b),
  ]);
}

/** `lockBuckets`, after which `ingest.records` has all that is known of these ids. */
export async function lockIds(
  tx: Tx,
  source: Pick<Source, "key" | "idSpace" | "table">,
  ids: readonly string[] | "all",
): Promise<void> {
  await lockBuckets(tx, source, ids);
  if (source.table) await unpackRecords(tx, source.key);
}

/** Every id, and then the ledger. Whoever needs both takes them in this order. */
export async function lockSource(tx: Tx, source: Source): Promise<void> {
  await lockIds(tx, source, "all");
  await lockLedger(tx, source.key);
}
