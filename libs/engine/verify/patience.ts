import { setTimeout as sleep } from "node:timers/promises";
import { PermanentError, Postponed } from "../../base/errors/errors.ts";
import { messageOf } from "../../base/errors/message.ts";
import { isDatabaseFailure, retryDelayMs } from "../../base/errors/retry-policy.ts";
import { FleetPacer } from "../ledger/pacing.ts";
import { sharedToken } from "../ledger/tokens.ts";
import type { Engine } from "../pipeline/engine.ts";
import { canWait } from "../pipeline/failures.ts";
import type { Manners } from "../pipeline/publisher.ts";

// A verification's state is in one connection's temporary tables, so it cannot give its slot back as a load does.

/** Runs `work` again after a wait or a passing failure, as the ledger would. A try that advanced costs no attempt. */
export async function patiently<T>(
  engine: Engine,
  signal: AbortSignal,
  work: (onAdvance: () => void) => Promise<T>,
): Promise<T> {
  for (let attempts = 0; ; ) {
    try {
      return await work(() => {
        attempts = 0;
      });
    } catch (error) {
      signal.throwIfAborted();
      const isWait = error instanceof Postponed;
      const delayMs = isWait ? error.delayMs : retryDelayMs(error, ++attempts, engine.settings);
      if (delayMs === null || isDatabaseFailure(error)) throw error;
      if (!canWait(engine, delayMs))
        throw new PermanentError(`${messageOf(error)}. Try again in ${Math.ceil(delayMs / 60_000)} minutes.`);
      if (!isWait) engine.log.warn(`${messageOf(error)} (The next try is in ${Math.ceil(delayMs / 1000)} s.)`);
      await sleep(Math.max(delayMs, 0), undefined, { signal });
    }
  }
}

/** The fleet's turns and logins, waited for in place. */
export function patientManners(engine: Engine): Manners {
  return {
    pacer(gapMs, signal) {
      const pacer = new FleetPacer(engine.pool, gapMs, signal);
      return {
        waitTurn: (host) => patiently(engine, signal, () => pacer.waitTurn(host)),
        rest: (host, durationMs) => pacer.rest(host, durationMs),
      };
    },
    token: (name, login, refused) => sharedToken(engine.pool, name, login, refused),
  };
}
