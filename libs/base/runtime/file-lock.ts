import type { LockOptions } from "proper-lockfile";
import { atFirstUse } from "./first-use.ts";

const lockfile = atFirstUse<typeof import("proper-lockfile")>("proper-lockfile");

/** Returns the function that unlocks. A lock whose process has died goes stale, and is then taken over. */
export const lockFile = (path: string, options: LockOptions): Promise<() => Promise<void>> =>
  lockfile().lock(path, { realpath: false, onCompromised: () => {}, ...options });
