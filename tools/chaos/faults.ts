import { once } from "node:events";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { openSession } from "../../libs/base/db/pool.ts";
import { DAY_MS } from "../../libs/base/formats/dates.ts";
import { etagOf, serveFile } from "../../libs/feeds/stand-ins/stand-in.ts";
import type { Line, WriteStep } from "./database-tap.ts";
import { insist } from "./insist.ts";
import { QUEUE_STRIKES } from "./queue-faults.ts";
import type { Random } from "./random.ts";
import { DOWNLOAD_DEADLINE_MS, JOB_LOCK_MS, type Rig, type RigWorker } from "./rig.ts";

const PAST_THE_LOCK_MS = 3 * JOB_LOCK_MS;
const FULL_DISK_MS = 700;
const WRONG_CLOCK_MS = 1_500;
const CLOCK_ERRORS_MS = [400 * DAY_MS, DAY_MS / 12, -DAY_MS / 12, -400 * DAY_MS];
const SILENCE_LIMIT_MS = 90_000;
const HTML = { "content-type": "text/html" };

/** As pg_dump begins. */
const READ_EVERY_TABLE = `begin isolation level repeatable read;
  do $$ declare name text; begin
    for name in select format('%I.%I', schemaname, tablename) from pg_tables where schemaname !~ '^(pg_|information)'
    loop execute format('select from %s limit 1', name); end loop;
  end $$`;

/** Strikes at any moment. `worker` is the one that is writing, if one is. */
export interface MachineFault {
  kind: "machine";
  /** It counts as mid-write only if this very worker was writing. */
  hitsOneWorker?: boolean;
  /** It takes so long to get over that it is armed only once in this many draws. */
  oneIn?: number;
  needsRedis?: boolean;
  /** `phaseEnd` fires once the fleet has caught up. */
  strike(rig: Rig, worker: RigWorker, random: Random, phaseEnd: AbortSignal): Promise<void>;
}

/** Strikes a worker's connection at one step of a write. */
export interface LineFault {
  kind: "line";
  step: WriteStep;
  strike(line: Line): void;
}

/** Answers a request for a file or for a page of the API. */
export interface PublisherFault {
  kind: "publisher";
  /** The only method that it answers, if there is just one. */
  method?: "HEAD";
  strike(request: IncomingMessage, response: ServerResponse, file: Buffer): void;
}

export type Fault = MachineFault | LineFault | PublisherFault;

const machine = (strike: MachineFault["strike"], hitsOneWorker = false): MachineFault => ({
  kind: "machine",
  strike,
  hitsOneWorker,
});
const publisher = (strike: PublisherFault["strike"]): PublisherFault => ({ kind: "publisher", strike });

async function corruptCache(_rig: Rig, { dataDir }: RigWorker, random: Random): Promise<void> {
  const folder = join(dataDir, "cache");
  for (const name of await readdir(folder).catch(() => [])) {
    const bytes = await readFile(join(folder, name)).catch(() => undefined);
    if (!bytes?.length) continue;
    const place = random.below(bytes.length);
    bytes.writeUInt8(bytes.readUInt8(place) ^ 0x55, place);
    await writeFile(join(folder, name), bytes, { flag: "r+" }).catch(() => {});
  }
}

function sendHalfThenCut(response: ServerResponse, file: Buffer): void {
  response.writeHead(200, { etag: etagOf(file), "content-length": file.length, "accept-ranges": "bytes" });
  response.write(file.subarray(0, file.length >> 1), () => setTimeout(() => response.destroy(), 20));
}

function drip(response: ServerResponse, file: Buffer): void {
  response.writeHead(200, { etag: etagOf(file), "content-length": file.length });
  let sent = 0;
  const timer = setInterval(() => response.write(file.subarray(sent, ++sent)), DOWNLOAD_DEADLINE_MS / 20);
  response.on("close", () => clearInterval(timer));
}

/** A sound file of the same name with other texts, which must never reach the corpus. */
function draftOf(file: Buffer): Buffer {
  const redraft = (bytes: Buffer): Buffer => Buffer.from(bytes.toString("latin1").replaceAll("draw", "drew"), "latin1");
  const isGzip = file[0] === 0x1f;
  return isGzip ? gzipSync(redraft(gunzipSync(file))) : redraft(file);
}

async function setClockWrong(_rig: Rig, { clockFile }: RigWorker, random: Random): Promise<void> {
  await writeFile(clockFile, String(random.pick(CLOCK_ERRORS_MS)));
  await sleep(WRONG_CLOCK_MS);
  await writeFile(clockFile, "0");
}

async function holdTransaction({ databaseUrl }: Rig, phaseEnd: AbortSignal): Promise<void> {
  const session = await insist(async () => {
    const opened = await openSession(databaseUrl);
    await opened.query(READ_EVERY_TABLE).catch((error) => opened.end().then(() => Promise.reject(error)));
    return opened;
  });
  if (!phaseEnd.aborted) await once(phaseEnd, "abort");
  await session.end();
}

async function silenceConnections(_rig: Rig, { tap }: RigWorker): Promise<void> {
  tap.mute();
  for (const deadline = Date.now() + SILENCE_LIMIT_MS; tap.isMuted; await sleep(100))
    if (Date.now() > deadline) throw new Error("a worker kept a connection that had gone silent");
}

export const FAULTS: Record<string, Fault> = {
  "worker killed": machine(async (_rig, worker) => worker.process.signal("SIGKILL"), true),
  "scheduler killed": machine(async (rig) => rig.scheduler.signal("SIGKILL")),
  "worker frozen past its lock": machine(async (_rig, worker) => {
    worker.process.signal("SIGSTOP");
    await sleep(PAST_THE_LOCK_MS);
    worker.process.signal("SIGCONT");
  }, true),
  "Redis restarted": { ...machine((rig) => rig.servers.redis.crashAndRestart()), needsRedis: true },
  "Redis wiped": { ...machine((rig) => insist(() => rig.servers.wipeRedis())), needsRedis: true },
  "PostgreSQL restarted": machine((rig) => rig.servers.postgres.crashAndRestart()),
  "connection cut mid-COPY": { kind: "line", step: "copy_data", strike: (line) => line.cutAfterFirstHalf() },
  "connection cut before COMMIT": { kind: "line", step: "commit", strike: (line) => line.cut() },
  "connection cut after COMMIT": { kind: "line", step: "commit", strike: (line) => line.cutAfterDelivery() },
  "cache wiped": machine(
    (_rig, { dataDir }) => rm(join(dataDir, "cache"), { recursive: true, force: true, maxRetries: 5 }),
    true,
  ),
  "cache corrupted": machine(corruptCache, true),
  "cache out of space": machine(async (rig) => {
    await writeFile(rig.fullDiskFlag, "");
    await sleep(FULL_DISK_MS);
    await rm(rig.fullDiskFlag, { force: true });
  }),
  "worker's clock wrong, then corrected": machine(setClockWrong, true),
  ...Object.fromEntries(Object.entries(QUEUE_STRIKES).map(([name, strike]) => [name, machine(strike)])),
  "analyst's open transaction": machine((rig, _worker, _random, phaseEnd) => holdTransaction(rig, phaseEnd)),
  "database connections gone silent": { ...machine(silenceConnections, true), oneIn: 5 },
  "publisher answers 429": publisher((_request, response) => response.writeHead(429, { "retry-after": "1" }).end()),
  "publisher answers 5xx": publisher((_request, response) => response.writeHead(502).end("<h1>Bad Gateway</h1>")),
  "publisher drips": publisher((_request, response, file) => drip(response, file)),
  "transfer cut": publisher((_request, response, file) => sendHalfThenCut(response, file)),
  "file changed between two ranges": publisher((_request, response, file) => sendHalfThenCut(response, draftOf(file))),
  "file listed before it is complete": publisher((request, response, file) =>
    serveFile(request, response, file.subarray(0, file.length * 0.8)),
  ),
  "HTML page in place of the data": publisher((_request, response) =>
    response.writeHead(200, HTML).end("<!DOCTYPE html><html><title>Maintenance</title><p>Back soon.</p></html>"),
  ),
  "gzip that was not asked for": publisher((_request, response, file) =>
    response.writeHead(200, { etag: `W/${etagOf(file)}`, "content-encoding": "gzip" }).end(gzipSync(file)),
  ),
  "HEAD refused": { ...publisher((_request, response) => response.writeHead(405).end()), method: "HEAD" },
  "bot challenge": publisher((_request, response) =>
    response.writeHead(403, { ...HTML, "cf-mitigated": "challenge" }).end("<title>Just a moment...</title>"),
  ),
};
