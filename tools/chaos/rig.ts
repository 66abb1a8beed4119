import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Redis } from "ioredis";
import { readSettings } from "../../libs/base/config/settings.ts";
import { migrate } from "../../libs/base/db/migrate.ts";
import { openPool, openSession, type Pool, selectOne } from "../../libs/base/db/pool.ts";
import { codeOf } from "../../libs/base/errors/errors.ts";
import { createLogger } from "../../libs/base/log/logger.ts";
import { loadRegistry } from "../../libs/compose.ts";
import { FLEET } from "../../libs/engine/ledger/runs.ts";
import { backendFor, migrateQueueTables, Queues } from "../../libs/engine/queue/queues.ts";
import { type Registry, settingPrefix } from "../../libs/engine/registry/registry.ts";
import { RawTable } from "../../libs/stores/warehouse/raw-table.ts";
import { DatabaseTap } from "./database-tap.ts";
import { OWN_SOURCES } from "./moisson.config.ts";
import { Publishers } from "./publishers.ts";
import { Refusals } from "./refusals.ts";
import { WATCHED_SOURCE } from "./scenario.ts";
import { type LocalServer, startPostgres, startRedis, systemPostgres, withDatabaseName } from "./servers.ts";
import { Supervised } from "./supervised.ts";

const LOCK_NOT_AVAILABLE = "55P03";
export const JOB_LOCK_MS = 600;
export const DOWNLOAD_DEADLINE_MS = 1_500;

/** Short waits, and thresholds low enough for a base of 60 records to be sharded and batched. */
const QUICK_SETTINGS = {
  MOISSON_JOB_LOCK_MS: String(JOB_LOCK_MS),
  MOISSON_RETRY_DELAY_MS: "50",
  MOISSON_SWEEP_MS: "250",
  MOISSON_DOWNLOAD_DEADLINE_MS: String(DOWNLOAD_DEADLINE_MS),
  MOISSON_REQUEST_DEADLINE_MS: String(DOWNLOAD_DEADLINE_MS),
  MOISSON_REQUEST_GAP_MS: "0",
  MOISSON_LARGE_SNAPSHOT_BYTES: "1",
  MOISSON_SHARDS: "2",
  MOISSON_BATCH_ROWS: "12",
  MOISSON_PROCESSES: "1",
};

/** The PostgreSQL and Redis that one seed at a time may abuse. */
export class Servers {
  private constructor(
    readonly postgres: LocalServer,
    readonly redis: LocalServer,
    readonly queue: "redis" | "postgres",
  ) {}

  static async start(queue: Servers["queue"]): Promise<Servers> {
    const servers = new Servers(await startPostgres(systemPostgres()), await startRedis(), queue);
    await servers.administer("create database migrated");
    await migrate(withDatabaseName(servers.postgres.url, "migrated"));
    if (queue === "postgres") await migrateQueueTables(withDatabaseName(servers.postgres.url, "migrated"));
    return servers;
  }

  private async administer(sql: string): Promise<void> {
    const session = await openSession(this.postgres.url);
    await session.query(sql).finally(() => session.end());
  }

  async withRedis(work: (redis: Redis) => Promise<unknown>): Promise<void> {
    const redis = new Redis(this.redis.url).on("error", () => {});
    await work(redis).finally(() => redis.disconnect());
  }

  wipeRedis(): Promise<void> {
    return this.withRedis((redis) => redis.flushall());
  }

  /** Returns the address of an empty, migrated database. */
  async reset(): Promise<string> {
    await this.administer("drop database if exists run with (force)");
    await this.administer("create database run template migrated");
    await this.wipeRedis();
    return withDatabaseName(this.postgres.url, "run");
  }

  async stop(): Promise<void> {
    await Promise.all([this.postgres.stop(), this.redis.stop()]);
  }
}

export interface RigWorker {
  process: Supervised;
  tap: DatabaseTap;
  dataDir: string;
  clockFile: string;
}

/** A scheduler, two workers and the publishers. */
export interface Rig {
  servers: Servers;
  pool: Pool;
  databaseUrl: string;
  queues: Queues;
  registry: Registry;
  sources: string[];
  publishers: Publishers;
  refusals: Refusals;
  scheduler: Supervised;
  workers: RigWorker[];
  fullDiskFlag: string;
  /** Empties the publisher, the database, the queues and the caches. The processes, which are slow to start, stay. */
  reset(): Promise<void>;
  stop(): Promise<void>;
}

async function truncateAll(pool: Pool): Promise<void> {
  const { tables } = await selectOne<{ tables: string }>(
    pool,
    `select string_agg(schemaname || '.' || tablename, ', ') as tables
     from pg_tables
     where schemaname in ('ingest', 'corpus', 'raw') and tablename not in ('migrations', 'raw_tables', 'catalogue')`,
  );
  // Ticks go on meanwhile. Giving way and trying again is quicker than waiting for a deadlock to be noticed.
  await pool.query(`set local lock_timeout = 100; truncate ${tables}`).catch((error) => {
    if (codeOf(error) !== LOCK_NOT_AVAILABLE) throw error;
    return truncateAll(pool);
  });
}

/** `main` is the command's built file. The workers have a data folder each, or one between them. */
export async function startRig(servers: Servers, main: string, sources: string[], shareDataDir: boolean): Promise<Rig> {
  const databaseUrl = await servers.reset();
  const folder = await mkdtemp(join(tmpdir(), "moisson-chaos-"));
  const publishers = await Publishers.start();
  const fullDiskFlag = join(folder, "full");
  const shipped = await loadRegistry();
  const registry = shipped.withSources([...shipped.all, ...OWN_SOURCES]);
  const pool = openPool(databaseUrl);
  for (const source of OWN_SOURCES) if (source.table) await new RawTable(source, source.table).prepare(pool);
  const refusals = await Refusals.install(pool, ["corpus.documents", "raw.figures"]);
  const perSource = sources.flatMap((key) => [
    [`${settingPrefix(key)}_URL`, publishers.urlOf(key)],
    [`${settingPrefix(key)}_CRON`, key === WATCHED_SOURCE ? "* * * * * *" : "*/20 * * * * *"],
  ]);
  const beside = (name: string): string => join(dirname(main), "../../tools/chaos", name);
  const env = {
    ...QUICK_SETTINGS,
    ...Object.fromEntries(perSource),
    REDIS_URL: servers.queue === "redis" ? servers.redis.url : "",
    MOISSON_CONFIG: beside("moisson.config.js"),
    FULL_DISK_FLAG: fullDiskFlag,
  };

  const workers: RigWorker[] = [];
  for (const name of ["a", "b"]) {
    const tap = await DatabaseTap.start(databaseUrl);
    const dataDir = join(folder, shareDataDir ? "shared" : name);
    const clockFile = join(folder, `clock-${name}`);
    await writeFile(clockFile, "0");
    const args = ["--import", beside("full-disk.js"), "--import", beside("wrong-clock.js"), main, "worker"];
    workers.push({
      tap,
      dataDir,
      clockFile,
      process: new Supervised(args, {
        ...env,
        DATABASE_URL: tap.url,
        MOISSON_DATA_DIR: dataDir,
        CLOCK_FILE: clockFile,
      }),
    });
  }
  const scheduler = new Supervised([main, "scheduler", ...sources], {
    ...env,
    DATABASE_URL: databaseUrl,
    MOISSON_DATA_DIR: folder,
  });
  const settings = readSettings({ REDIS_URL: env.REDIS_URL, MOISSON_LOG_LEVEL: "silent" });
  const queues = new Queues(backendFor(settings, databaseUrl), FLEET, createLogger(settings));

  async function reset(): Promise<void> {
    publishers.withdrawAll();
    await truncateAll(pool);
    await servers.wipeRedis();
    for (const { dataDir } of workers) await rm(dataDir, { recursive: true, force: true, maxRetries: 5 });
  }

  async function stop(): Promise<void> {
    await Promise.all([scheduler, ...workers.map((worker) => worker.process)].map((child) => child.stop()));
    for (const { tap } of workers) tap.stop();
    await queues.close();
    await Promise.all([publishers.stop(), queues.backend.close(), pool.end()]);
    await rm(folder, { recursive: true, force: true });
  }
  const ledger = { pool, databaseUrl, queues, registry, refusals };
  return { ...ledger, servers, sources, publishers, scheduler, workers, fullDiskFlag, reset, stop };
}
