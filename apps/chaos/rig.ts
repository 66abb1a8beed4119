import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";
import { migrate } from "../../libs/db/migrate.ts";
import { openPool, openSession, type Pool, selectOne } from "../../libs/db/pool.ts";
import { codeOf } from "../../libs/errors/errors.ts";
import { settingPrefix } from "../../libs/source/registry.ts";
import { StandIn } from "../demo/stand-in.ts";
import { DatabaseTap } from "./database-tap.ts";
import { SOURCES } from "./scenario.ts";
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
    return servers;
  }

  private async administer(sql: string): Promise<void> {
    const session = await openSession(this.postgres.url);
    await session.query(sql).finally(() => session.end());
  }

  async wipeRedis(): Promise<void> {
    const redis = new Redis(this.redis.url).on("error", () => {});
    await redis.flushall().finally(() => redis.disconnect());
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
}

/** A scheduler that ticks every second, two workers and a publisher. */
export interface Rig {
  servers: Servers;
  pool: Pool;
  standIn: StandIn;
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
    `select string_agg(schemaname || '.' || tablename, ', ') as tables from pg_tables
     where schemaname in ('ingest', 'corpus') and tablename <> 'migrations'`,
  );
  // Ticks go on meanwhile. Giving way and trying again is quicker than waiting for a deadlock to be noticed.
  await pool.query(`set local lock_timeout = 100; truncate ${tables}`).catch((error) => {
    if (codeOf(error) !== LOCK_NOT_AVAILABLE) throw error;
    return truncateAll(pool);
  });
}

/** `main` is the command's built file. The workers have a data folder each, or one between them. */
export async function startRig(servers: Servers, main: string, shareDataDir: boolean): Promise<Rig> {
  const databaseUrl = await servers.reset();
  const folder = await mkdtemp(join(tmpdir(), "moisson-chaos-"));
  const standIn = await StandIn.start();
  const fullDiskFlag = join(folder, "full");
  const perSource = SOURCES.flatMap((key) => [
    [`${settingPrefix(key)}_URL`, standIn.urlOf(key)],
    [`${settingPrefix(key)}_CRON`, "* * * * * *"],
  ]);
  const env = {
    ...QUICK_SETTINGS,
    ...Object.fromEntries(perSource),
    REDIS_URL: servers.queue === "redis" ? servers.redis.url : "",
    FULL_DISK_FLAG: fullDiskFlag,
  };

  const workers: RigWorker[] = [];
  for (const name of ["a", "b"]) {
    const tap = await DatabaseTap.start(databaseUrl);
    const dataDir = join(folder, shareDataDir ? "shared" : name);
    const args = ["--import", new URL("./full-disk.js", import.meta.url).href, main, "worker"];
    workers.push({
      tap,
      dataDir,
      process: new Supervised(args, { ...env, DATABASE_URL: tap.url, MOISSON_DATA_DIR: dataDir }),
    });
  }
  const scheduler = new Supervised([main, "scheduler", ...SOURCES], {
    ...env,
    DATABASE_URL: databaseUrl,
    MOISSON_DATA_DIR: folder,
  });
  const pool = openPool(databaseUrl);

  async function reset(): Promise<void> {
    standIn.withdrawAll();
    await truncateAll(pool);
    await servers.wipeRedis();
    for (const { dataDir } of workers) await rm(dataDir, { recursive: true, force: true, maxRetries: 5 });
  }

  async function stop(): Promise<void> {
    await Promise.all([scheduler, ...workers.map((worker) => worker.process)].map((child) => child.stop()));
    for (const { tap } of workers) tap.stop();
    await Promise.all([standIn.stop(), pool.end()]);
    await rm(folder, { recursive: true, force: true });
  }
  return { servers, pool, standIn, scheduler, workers, fullDiskFlag, reset, stop };
}
