import { Worker } from "node:worker_threads";

const TICK_MS = 250;
const [HEARTBEAT, TICKS_ALLOWED] = [0, 1];
const LAST_WORDS =
  "A parser has kept this process busy far beyond its time budget, so the process ends. " +
  "After a few such ends, the record is named and set aside.\n";

// The guard counts its own ticks instead of reading the clock, so that a suspended process is not taken for stalled.
const WATCHER = `
  const { shared, lastWords } = process.getBuiltinModule("node:worker_threads").workerData;
  let [lastBeat, missed] = [0, 0];
  setInterval(() => {
    const [beat, allowed] = [Atomics.load(shared, ${HEARTBEAT}), Atomics.load(shared, ${TICKS_ALLOWED})];
    [lastBeat, missed] = [beat, allowed > 0 && beat === lastBeat ? missed + 1 : 0];
    if (missed <= allowed) return;
    try {
      process.getBuiltinModule("node:fs").writeSync(2, lastWords);
    } finally {
      process.kill(process.pid, "SIGKILL");
    }
  }, ${TICK_MS});`;

const allowances = new Set<{ ticks: number }>();
let watched: Int32Array | undefined;

function startWatching(): Int32Array {
  const shared = new Int32Array(new SharedArrayBuffer(8));
  new Worker(WATCHER, { eval: true, execArgv: [], workerData: { shared, lastWords: LAST_WORDS } }).unref();
  setInterval(() => Atomics.add(shared, HEARTBEAT, 1), TICK_MS).unref();
  return shared;
}

function publishAllowance(): void {
  watched ??= startWatching();
  Atomics.store(watched, TICKS_ALLOWED, Math.max(0, ...[...allowances].map(({ ticks }) => ticks)));
}

/**
 * Ends the process if its event loop stands still for `limitMs`. That is the only way to stop code that computes for
 * ever after an `await`.
 */
export async function dyingIfStalled<T>(limitMs: number, work: () => Promise<T>): Promise<T> {
  const allowance = { ticks: Math.ceil(limitMs / TICK_MS) };
  allowances.add(allowance);
  publishAllowance();
  try {
    return await work();
  } finally {
    allowances.delete(allowance);
    publishAllowance();
  }
}
