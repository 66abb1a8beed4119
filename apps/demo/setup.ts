import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import lockfile from "proper-lockfile";
import { type Environment, readSettings, type Settings } from "../../libs/base/config/settings.ts";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { openSession } from "../../libs/base/db/pool.ts";
import { codeOf, PermanentError } from "../../libs/base/errors/errors.ts";
import { settingPrefix } from "../../libs/engine/registry/registry.ts";
import type { StandIn } from "../../libs/feeds/stand-ins/stand-in.ts";
import { DEMO_API_KEY } from "../../libs/packs/no/demo/imaginary-land.ts";
import { DEMO_SOURCES } from "./story.ts";

const KEPT_SETTINGS = [
  "HOST",
  "MOISSON_ADMIN_PASSWORD",
  "MOISSON_ALLOWED_HOSTS",
  "MOISSON_LOG_LEVEL",
  "MOISSON_LOG_FORMAT",
];

/** Starts from nothing, so that no `DATABASE_URL` of the user's can bring fiction into real data. */
export async function demoSettings(env: Environment, standIn: StandIn): Promise<Settings> {
  const { dataDir, port } = readSettings({ MOISSON_DATA_DIR: env.MOISSON_DATA_DIR, PORT: env.PORT });
  const perSource = DEMO_SOURCES.flatMap((key) => [
    [`${settingPrefix(key)}_URL`, standIn.urlOf(key)],
    [`${settingPrefix(key)}_CRON`, "* * * * *"],
  ]);
  return readSettings({
    ...Object.fromEntries([...KEPT_SETTINGS.map((name) => [name, env[name]]), ...perSource]),
    MOISSON_DATA_DIR: join(dataDir, "demo"),
    MOISSON_REDCROSS_BRANCHES_API_KEY: DEMO_API_KEY,
    MOISSON_REQUEST_GAP_MS: "0",
    MOISSON_CONFIG: "none",
    PORT: String(env.PORT ? port : await freePort(port)),
  });
}

/** Returns the function that lets the next demo in. */
export async function reserveDemoFolder(dataDir: string): Promise<() => Promise<void>> {
  await mkdir(dataDir, { recursive: true });
  const options = {
    realpath: false,
    stale: 5_000,
    retries: { retries: 14, factor: 1, minTimeout: 500 },
    onCompromised: () => {},
  };
  return lockfile.lock(join(dataDir, "running"), options).catch((error) => {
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
