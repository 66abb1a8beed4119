import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { etagOf, serveFile } from "../demo/stand-in.ts";
import type { Line, WriteStep } from "./database-tap.ts";
import type { Random } from "./random.ts";
import { DOWNLOAD_DEADLINE_MS, JOB_LOCK_MS, type Rig, type RigWorker } from "./rig.ts";

const PAST_THE_LOCK_MS = 3 * JOB_LOCK_MS;
const FULL_DISK_MS = 700;

/** Strikes at any moment. `worker` is the one that is writing, if one is. */
export interface MachineFault {
  kind: "machine";
  /** It counts as mid-write only if this very worker was writing. */
  hitsOneWorker?: boolean;
  strike(rig: Rig, worker: RigWorker, random: Random): Promise<void>;
}

/** Strikes a worker's connection at one step of a write. */
export interface LineFault {
  kind: "line";
  step: WriteStep;
  strike(line: Line): void;
}

/** Answers a request for an archive. */
export interface PublisherFault {
  kind: "publisher";
  strike(request: IncomingMessage, response: ServerResponse, file: Buffer): void;
}

export type Fault = MachineFault | LineFault | PublisherFault;

const machine = (strike: MachineFault["strike"], hitsOneWorker = false): Fault => ({
  kind: "machine",
  strike,
  hitsOneWorker,
});
const publisher = (strike: PublisherFault["strike"]): Fault => ({ kind: "publisher", strike });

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

/** A sound archive of the same name with other texts, which must never reach the corpus. */
const draftOf = (file: Buffer): Buffer =>
  gzipSync(Buffer.from(gunzipSync(file).toString("latin1").replaceAll("draw", "drew"), "latin1"));

export const FAULTS: Record<string, Fault> = {
  "worker killed": machine(async (_rig, worker) => worker.process.signal("SIGKILL"), true),
  "scheduler killed": machine(async (rig) => rig.scheduler.signal("SIGKILL")),
  "worker frozen past its lock": machine(async (_rig, worker) => {
    worker.process.signal("SIGSTOP");
    await sleep(PAST_THE_LOCK_MS);
    worker.process.signal("SIGCONT");
  }, true),
  "Redis restarted": machine((rig) => rig.servers.redis.crashAndRestart()),
  "Redis wiped": machine((rig) => rig.servers.wipeRedis()),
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
  "publisher answers 429": publisher((_request, response) => response.writeHead(429, { "retry-after": "1" }).end()),
  "publisher answers 5xx": publisher((_request, response) => response.writeHead(502).end("<h1>Bad Gateway</h1>")),
  "publisher drips": publisher((_request, response, file) => drip(response, file)),
  "transfer cut": publisher((_request, response, file) => sendHalfThenCut(response, file)),
  "file changed between two ranges": publisher((_request, response, file) => sendHalfThenCut(response, draftOf(file))),
  "file listed before it is complete": publisher((request, response, file) =>
    serveFile(request, response, file.subarray(0, file.length * 0.8)),
  ),
};
