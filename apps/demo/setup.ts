import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { type Environment, readSettings, type Settings } from "../../libs/base/config/settings.ts";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { openSession } from "../../libs/base/db/pool.ts";
import { codeOf, PermanentError } from "../../libs/base/errors/errors.ts";
import { lockFile } from "../../libs/base/runtime/file-lock.ts";
import type { Demo } from "../../libs/contract/demo.ts";
import { settingPrefix } from "../../libs/engine/registry/registry.ts";
import type { StandIn } from "../../libs/feeds/stand-ins/stand-in.ts";
import { sourceKeysOf } from "./stories.ts";

const KEPT_SETTINGS = [
  "HOST",
  "MOISSON_ADMIN_PASSWORD",
  "MOISSON_ALLOWED_HOSTS",
  "MOISSON_LOG_LEVEL",
  "MOISSON_LOG_FORMAT",
];

/** Starts from nothing, so that no `DATABASE_URL` of the user's can bring fiction into real data. */
export async function demoSettings(
  env: Environment,
  standIn: StandIn,
  demos: readonly Demo[],
  config: string | undefined,
): Promise<Settings> {
  const { dataDir, port } = readSettings({ MOISSON_DATA_DIR: env.MOISSON_DATA_DIR, PORT: env.PORT });
  const perSource = sourceKeysOf(demos).flatMap((key) => [
    [`${settingPrefix(key)}_URL`, standIn.urlOf(key)],
    [`${settingPrefix(key)}_CRON`, "* * * * *"],
  ]);
  const ofPacks = demos.flatMap(({ settings = {} }) => Object.entries(settings));
  return readSettings({
    ...Object.fromEntries([...ofPacks, ...KEPT_SETTINGS.map((name) => [name, env[name]]), ...perSource]),
    DATABASE_URL: undefined,
    REDIS_URL: undefined,
    MOISSON_DATA_DIR: join(dataDir, "demo"),
    MOISSON_REQUEST_GAP_MS: "0",
    MOISSON_CONFIG: config,
    PORT: String(env.PORT ? port : await freePort(port)),
  });
}

/** Returns the function that lets the next demo in. */
export async function reserveDemoFolder(dataDir: string): Promise<() => Promise<void>> {
  await mkdir(dataDir, { recursive: true });
  const options = {
    stale: 5_000,
    retries: { retries: 14, factor: 1, minTimeout: 500 },
  };
  return lockFile(join(dataDir, "running"), options).catch((error) => {
    if (codeOf(error) !== "ELOCKED") throw error;
    throw new PermanentError(`A demo is already running in ${dataDir}. Stop it, or choose another MOISSON_DATA_DIR.`);
  });
}

/** Each demo tells its story from the beginning. */
export async function emptyDemoDatabase(url: string): Promise<void> {
  const session = await openSession(url);
  try {
    await session.query("drop schema if exists corpus, ingest, raw, marts, api_v1, private_marts, bullmq cascade");
  } finally {
    await session.end();
  }
}
