import { type ChildProcess, execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { chown, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { findBinaries, serverAccount } from "../../libs/base/db/embedded/binaries.ts";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { inspectRedis } from "../../libs/engine/queue/readiness.ts";

const DEBIAN_POSTGRES = "/usr/lib/postgresql";

/** A throwaway server on loopback, for tests and fault runs. */
export interface LocalServer {
  url: string;
  /** Kills it without a clean shutdown and starts it again on the same files. */
  crashAndRestart(): Promise<void>;
  stop(): Promise<void>;
}

export function findOnPath(program: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
}

/** The oldest supported PostgreSQL that Debian's packages have installed. */
export function systemPostgres(): string | undefined {
  const versions = existsSync(DEBIAN_POSTGRES)
    ? readdirSync(DEBIAN_POSTGRES).filter((major) => Number(major) >= 15)
    : [];
  return versions
    .sort()
    .map((major) => join(DEBIAN_POSTGRES, major, "bin"))
    .find((bin) => existsSync(join(bin, "initdb")));
}

/** From `binaries`, or else from the embedded package. */
export async function startPostgres(binaries?: string): Promise<LocalServer> {
  const folder = await mkdtemp(join(tmpdir(), "moisson-postgres-"));
  const account = await serverAccount(folder);
  const bin = binaries ?? (await findBinaries(folder, account));
  const [port, password] = [await freePort(), randomBytes(12).toString("hex")];
  await writeFile(join(folder, "password"), password);
  if (account) await chown(folder, account.uid, account.gid);
  const run = async (program: string, ...args: string[]): Promise<void> =>
    void (await promisify(execFile)(join(bin, program), ["-D", "data", ...args], {
      ...account,
      cwd: folder,
      env: { LC_ALL: "C" },
    }));
  // Only the server is ever killed, never the machine, so fsync would add nothing but time.
  const listening = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
  const settings = `${listening} -c max_connections=400 -c fsync=off`;
  const start = (): Promise<void> => run("pg_ctl", "start", "-w", "-l", "log", "-o", settings);
  const kill = (): Promise<void> => run("pg_ctl", "stop", "-w", "-m", "immediate");

  await run(
    "initdb",
    "-U",
    "moisson",
    "--pwfile=password",
    "--auth=password",
    "--encoding=UTF8",
    "--locale=C",
    "--no-sync",
  );
  await start();
  return {
    url: `postgres://moisson:${password}@127.0.0.1:${port}/postgres`,
    crashAndRestart: () => kill().then(start),
    stop: () => kill().finally(() => rm(folder, { recursive: true, force: true })),
  };
}

export async function endProcess(child: ChildProcess, signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const exited = once(child, "exit");
  child.kill(signal);
  await exited;
}

export async function startRedis(...settings: string[]): Promise<LocalServer> {
  const folder = await mkdtemp(join(tmpdir(), "moisson-redis-"));
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const launch = async (): Promise<ChildProcess> => {
    const args = [
      "--port",
      String(port),
      "--bind",
      "127.0.0.1",
      "--dir",
      folder,
      "--save",
      "",
      "--appendonly",
      "yes",
      ...settings,
    ];
    const child = spawn("redis-server", args, { stdio: "ignore" });
    while (!(await inspectRedis(url).catch(() => undefined))) {
      if (child.exitCode !== null) throw new Error(`redis-server exited with ${child.exitCode}.`);
      await sleep(20);
    }
    return child;
  };
  let server = await launch();
  return {
    url,
    async crashAndRestart() {
      await endProcess(server);
      server = await launch();
    },
    stop: () => endProcess(server).finally(() => rm(folder, { recursive: true, force: true })),
  };
}

export function withDatabaseName(serverUrl: string, name: string): string {
  return Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href;
}
