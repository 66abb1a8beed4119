import { once } from "node:events";
import { codeOf } from "../../../libs/base/errors/errors.ts";

// npm passes on the Ctrl-C that the terminal has already sent, so one press can arrive twice.
const ECHO_MS = 1_000;

const controller = new AbortController();
let firstSignalAt = 0;

/** Fires on Ctrl-C, SIGTERM, a closed terminal or a closed pipe. A second signal exits at once. */
export const interruption: AbortSignal = controller.signal;

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    firstSignalAt ||= Date.now();
    if (signal === "SIGINT" && Date.now() - firstSignalAt > ECHO_MS) process.exit(1);
    controller.abort(signal);
  });
}
process.stdout.on("error", (error) => controller.abort(codeOf(error)));
// Nobody reads the logs any more, which is no reason to stop.
process.stderr.on("error", () => {});

const interrupted = once(interruption, "abort");

export async function untilInterrupted(): Promise<void> {
  await interrupted;
}

/** For work that has no way to stop: it is abandoned, and its transaction rolls back. */
export function unlessInterrupted<T>(work: Promise<T>): Promise<T> {
  return Promise.race([work, untilInterrupted().then(() => Promise.reject(interruption.reason))]);
}
