import type { Queryable } from "../../base/db/pool.ts";
import { sourcesEverRun } from "../ledger/sources-in-use.ts";
import type { Knowledge, Registry } from "../registry/registry.ts";

/**
 * The packs with a source that has run or is among the `scheduled` keys. A pack that has no sources cannot be told
 * that way, and is in use because somebody configured it.
 */
export async function packsInUse(
  db: Queryable,
  registry: Registry,
  scheduled: readonly string[] = [],
): Promise<Knowledge["packs"]> {
  const used = new Set([...scheduled, ...(await sourcesEverRun(db))]);
  return registry.knowledge.packs.filter(
    ({ sourceKeys }) => sourceKeys.length === 0 || sourceKeys.some((key) => used.has(key)),
  );
}
