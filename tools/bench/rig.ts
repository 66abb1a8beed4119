import { execFile } from "node:child_process";
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { useEmbeddedServer } from "../../libs/base/db/embedded/server.ts";
import { openSession, selectAll } from "../../libs/base/db/pool.ts";
import { withDatabaseName } from "../chaos/servers.ts";

const CLOCK_TICKS = 100;
const MAX_OUTPUT_BYTES = 64 * 2 ** 20;

export interface Usage {
  seconds: number;
  /** Of the hungriest Node process. */
  peakBytes: number;
  nodeCpuSeconds: number;
  databaseCpuSeconds: number;
}

export const scriptPath = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export async function query<Row>(url: string, sql: string, values?: unknown[]): Promise<Row[]> {
  const session = await openSession(url);
  return selectAll<Row>(session, sql, values).finally(() => session.end());
}

export function check(what: string, found: unknown, expected: unknown): void {
  if (found !== expected) throw new Error(`${what}: ${found}, where ${expected} was expected.`);
}

/** The time used by a server's live processes and by those that it has reaped. Linux only: elsewhere it is zero. */
async function cpuSecondsOf(postmaster: string): Promise<number> {
  let ticks = 0;
  for (const pid of await readdir("/proc").catch(() => [])) {
    const stat = /^\d+$/.test(pid) ? await readFile(`/proc/${pid}/stat`, "utf8").catch(() => "") : "";
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    if (pid === postmaster || fields[1] === postmaster)
      ticks += fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
  }
  return ticks / CLOCK_TICKS;
}

/** A scratch folder and the embedded PostgreSQL, as users get it, with durability on. */
export class Rig {
  private databases = 0;

  private constructor(
    readonly folder: string,
    private readonly server: { url: string; release(): Promise<void> },
    private readonly postmaster: string,
  ) {}

  static async start(): Promise<Rig> {
    const folder = await mkdtemp(join(tmpdir(), "moisson-bench-"));
    const server = await useEmbeddedServer(join(folder, "server"));
    const [{ pid = "", durable = false } = {}] = await query<{ pid: string; durable: boolean }>(
      server.url,
      `select split_part(pg_read_file('postmaster.pid'), E'\\n', 1) as pid,
         current_setting('fsync') = 'on' and current_setting('synchronous_commit') = 'on' as durable`,
    );
    check("Durability", durable, true);
    return new Rig(folder, server, pid);
  }

  async version(): Promise<string> {
    return (await query<{ server_version: string }>(this.server.url, "show server_version"))[0]?.server_version ?? "";
  }

  async newDatabase(): Promise<string> {
    const name = `bench_${++this.databases}`;
    await query(this.server.url, `create database ${name}`);
    return withDatabaseName(this.server.url, name);
  }

  async drop(...urls: string[]): Promise<void> {
    for (const url of urls)
      await query(this.server.url, `drop database ${new URL(url).pathname.slice(1)} with (force)`);
  }

  /** Times a whole Node process, from its start to its exit. */
  time(databaseUrl: string, script: string, ...args: string[]): Promise<Usage & { stdout: string }> {
    return this.timeWith({ DATABASE_URL: databaseUrl }, script, ...args);
  }

  async timeWith(settings: NodeJS.ProcessEnv, script: string, ...args: string[]): Promise<Usage & { stdout: string }> {
    const scratch = await mkdtemp(join(this.folder, "run-"));
    const env = {
      PATH: process.env.PATH,
      ...settings,
      MOISSON_DATA_DIR: scratch,
      USAGE_FILE: join(scratch, "usage"),
    };
    // No contender pays for what the last one left to write.
    await query(this.server.url, "checkpoint");
    const [startedAt, cpuBefore] = [performance.now(), await cpuSecondsOf(this.postmaster)];
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ["--import", scriptPath("./usage-hook.js"), scriptPath(script), ...args],
      { env, maxBuffer: MAX_OUTPUT_BYTES },
    );
    const seconds = (performance.now() - startedAt) / 1000;
    const databaseCpuSeconds = (await cpuSecondsOf(this.postmaster)) - cpuBefore;
    const processes = (await readFile(env.USAGE_FILE, "utf8"))
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    await rm(scratch, { recursive: true, force: true });
    return {
      seconds,
      databaseCpuSeconds,
      stdout,
      peakBytes: Math.max(...processes.map(({ peakBytes }) => peakBytes)),
      nodeCpuSeconds: processes.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0),
    };
  }

  /** `moisson sync`, which must reject nothing and leave no index or link to be made. */
  async sync(
    databaseUrl: string,
    sources: string[],
    from: string,
  ): Promise<Usage & { inserted: number; updated: number }> {
    const { stdout, ...usage } = await this.time(
      databaseUrl,
      "../../apps/cli/main.js",
      "sync",
      ...sources,
      "--from",
      from,
      "--json",
    );
    const reports: Record<string, number>[] = JSON.parse(stdout).sources;
    const total = (key: string): number => reports.reduce((sum, report) => sum + (report[key] ?? 0), 0);
    const [left] = await query<{ count: number }>(
      databaseUrl,
      "select (select count(*) from ingest.deferred_indexes) + (select count(*) from ingest.link_changes) as count",
    );
    check("Rejects", total("rejected"), 0);
    check("Indexes and links left to make", left?.count, 0);
    return { ...usage, inserted: total("inserted"), updated: total("updated") };
  }

  async stop(): Promise<void> {
    await this.server.release();
    await rm(this.folder, { recursive: true, force: true });
  }
}
