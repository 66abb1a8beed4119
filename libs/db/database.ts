import type { Settings } from "../config/settings.ts";
import { createLogger } from "../log/logger.ts";
import { migrateQueueTables } from "../queue/queues.ts";
import { useEmbeddedServer } from "./embedded/server.ts";
import { migrate } from "./migrate.ts";

export interface Database {
  url: string;
  release(): Promise<void>;
}

/** The server of `DATABASE_URL`, or else the data folder's own. */
export async function reachDatabase({ databaseUrl, dataDir }: Settings): Promise<Database> {
  return databaseUrl ? { url: databaseUrl, release: async () => {} } : useEmbeddedServer(dataDir);
}

/** Returns the names of the migrations that it applied. */
export async function migrateAll(url: string, settings: Settings): Promise<string[]> {
  const log = createLogger(settings);
  const applied = await migrate(url, log);
  if (!settings.redisUrl) await migrateQueueTables(url, log);
  return applied;
}
