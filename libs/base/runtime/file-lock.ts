import type { LockOptions } from "proper-lockfile";
import { atFirstUse } from "./first-use.ts";

const lockfile = atFirstUse<typeof import("proper-lockfile")>("proper-lockfile");

/** The library listens for signals as it loads, which is not for Moisson to do in someone else's process. */
function withoutSignalHandlers<T>(load: () => T): T {
  const emitter: NodeJS.EventEmitter = process;
  const listeners = (): [string, (...args: unknown[]) => void][] =>
    emitter
      .eventNames()
      .flatMap((name) =>
        String(name).startsWith("SIG") ? emitter.listeners(name).map((each) => [name, each] as never) : [],
      );
  const before = new Set(listeners().map(([, listener]) => listener));
  const loaded = load();
  for (const [signal, listener] of listeners()) if (!before.has(listener)) emitter.off(signal, listener);
  return loaded;
}

/** Returns the function that unlocks. A lock whose process has died goes stale, and is then taken over. */
export const lockFile = (path: string, options: LockOptions): Promise<() => Promise<void>> =>
  withoutSignalHandlers(lockfile).lock(path, { realpath: false, onCompromised: () => {}, ...options });
