// Loaded into a worker before its own code. Its clock is off by the milliseconds in the file that CLOCK_FILE names.
import { readFileSync } from "node:fs";

const LOOK_EVERY_MS = 100;
const readOffset = (): number => Number(readFileSync(process.env.CLOCK_FILE ?? "", "utf8"));
let offsetMs = readOffset();
setInterval(() => {
  offsetMs = readOffset();
}, LOOK_EVERY_MS).unref();

const trueNow = Date.now;
Date.now = () => trueNow() + offsetMs;
globalThis.Date = new Proxy(Date, {
  construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [Date.now()], newTarget),
});
