import { randomBytes } from "node:crypto";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { z } from "zod";
import { codeOf, PermanentError } from "../../errors/errors.ts";
import { registerSecret } from "../../log/redact.ts";
import { lockFile } from "../../runtime/file-lock.ts";
import { openSession, selectOne } from "../pool.ts";
import { Cluster, freePort } from "./cluster.ts";

const USER = "moisson";
const IN_USE = "hashtextextended('moisson embedded server', 0)";
const CANNOT_CONNECT_NOW = "57P03";

const Access = z.object({ port: z.int(), password: z.string() });
type Access = z.infer<typeof Access>;

export interface EmbeddedServer {
  url: string;
  /** Stops the server unless another process still uses it. */
  release(): Promise<void>;
}

const urlOf = ({ port, password }: Access, database: string): string =>
  `postgres://${USER}:${password}@127.0.0.1:${port}/${database}`;

async function oneProcessAtATime<T>(dataDir: string, work: () => Promise<T>): Promise<T> {
  const unlock = await lockFile(join(dataDir, "postgres"), {
    retries: { retries: 6_000, factor: 1, minTimeout: 100 },
  });
  try {
    return await work();
  } finally {
    await unlock().catch(() => {});
  }
}

async function saveAccess(file: string, access: Access): Promise<Access> {
  await writeFile(`${file}.new`, JSON.stringify(access), { mode: 0o600, flush: true });
  await rename(`${file}.new`, file);
  return access;
}

async function readAccess(file: string): Promise<Access> {
  try {
    return Access.parse(JSON.parse(await readFile(file, "utf8")));
  } catch (cause) {
    throw new PermanentError(
      `${file} should hold the embedded database's port and password, but cannot be read. ` +
        "Run Moisson as the user who made it, restore it, or choose another MOISSON_DATA_DIR.",
      { cause },
    );
  }
}

/** The server outlives a killed Moisson, so one may be running already. */
async function connectIfRunning(access: Access): Promise<pg.Client | undefined> {
  for (;;) {
    try {
      return await openSession(urlOf(access, "postgres"));
    } catch (error) {
      if (codeOf(error) !== CANNOT_CONNECT_NOW) return undefined;
      await sleep(100);
    }
  }
}

async function connectOrStart(cluster: Cluster, accessFile: string): Promise<{ access: Access; session: pg.Client }> {
  if (!cluster.exists) {
    const password = randomBytes(24).toString("hex");
    await saveAccess(accessFile, { port: await freePort(), password });
    await cluster.create(USER, password);
  }
  const saved = await readAccess(accessFile);
  const running = await connectIfRunning(saved);
  if (running) return { access: saved, session: running };
  const access = await saveAccess(accessFile, { ...saved, port: await freePort(saved.port) });
  await cluster.start(access.port);
  return { access, session: await openSession(urlOf(access, "postgres")) };
}

/** Starts or joins the data folder's server. Each user holds a shared lock in it, and the last to leave stops it. */
export async function useEmbeddedServer(dataDir: string): Promise<EmbeddedServer> {
  await mkdir(dataDir, { recursive: true }).catch((cause) => {
    throw new PermanentError(
      `Cannot create ${dataDir} (${codeOf(cause)}). Set MOISSON_DATA_DIR to a folder you can write to.`,
    );
  });
  const cluster = new Cluster(dataDir);
  return oneProcessAtATime(dataDir, async () => {
    const { access, session } = await connectOrStart(cluster, join(dataDir, "postgres.json"));
    registerSecret(access.password);
    await session.query(`select pg_advisory_lock_shared(${IN_USE})`);
    const { rowCount } = await session.query("select from pg_database where datname = 'moisson'");
    if (!rowCount) await session.query("create database moisson");

    const release = (): Promise<void> =>
      oneProcessAtATime(dataDir, async () => {
        const { last } = await selectOne<{ last: boolean }>(
          session,
          `select pg_try_advisory_lock(${IN_USE}) as last`,
        ).catch(() => ({ last: false }));
        await session.query("select pg_advisory_unlock_all()").catch(() => {});
        await session.end();
        if (last) await cluster.stop();
      });
    return { url: urlOf(access, "moisson"), release };
  });
}
