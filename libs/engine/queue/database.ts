import type { Settings } from "../../base/config/settings.ts";
import { useEmbeddedServer } from "../../base/db/embedded/server.ts";
import { migrate } from "../../base/db/migrate.ts";
import { createLogger } from "../../base/log/logger.ts";
import { migrateQueueTables } from "./queues.ts";

export interface Database {
  url: string;
  release(): Promise<void>;
}

/** The server of `DATABASE_URL`, or else the data folder's own. */
export async function reachDatabase({ databaseUrl, dataDir }: Settings): Promise<Database> {
  return databaseUrl ? { url: databaseUrl, release: async () => {} } : useEmbeddedServer(dataDir);
}

/** Returns the names of the migrations that it applied. What only reads leaves the queue to those that use it. */
export async function migrateAll(url: string, settings: Settings, { onlyReads = false } = {}): Promise<string[]> {
  const log = createLogger(settings);
  const applied = await migrate(url, log);
  if (!settings.redisUrl && (!onlyReads || applied.length > 0)) await migrateQueueTables(url, log);
  return applied;
}
