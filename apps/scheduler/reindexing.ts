import { messageOf } from "../../libs/base/errors/message.ts";
import { counted } from "../../libs/base/formats/quantities.ts";
import { repeat, type Service } from "../../libs/base/runtime/service.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { reindexAndSettle } from "../../libs/stores/corpus/derive.ts";

const LOOK_EVERY_MS = 5 * 60_000;

/** Rebuilds, beside a worker's jobs, whatever an upgrade has left with older terms or citations. */
export function startReindexing({ pool, options, log }: Engine): Service {
  const stopped = new AbortController();
  const loop = repeat(
    LOOK_EVERY_MS,
    async () => {
      const done = await reindexAndSettle({ ...options, pool }, { signal: stopped.signal });
      for (const [source, records] of Object.entries(done))
        log.info(`${source}: ${counted(records, "record")} reindexed`);
    },
    (error) => log.warn(`reindex: ${messageOf(error)}`),
  );
  return {
    stop() {
      stopped.abort();
      return loop.stop();
    },
  };
}
