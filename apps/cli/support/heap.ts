import { setFlagsFromString } from "node:v8";

/**
 * On a large machine V8 lets the heap grow to four times what is live before it collects. A worker shares its machine,
 * so it collects sooner. V8 also judges from a load's first batch that its records will live long, and they do not.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=120");
  setFlagsFromString("--no-allocation-site-pretenuring");
}
