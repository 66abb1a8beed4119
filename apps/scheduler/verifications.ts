import type { Source } from "../../libs/contract/define-source.ts";
import { ledgerTime } from "../../libs/engine/ledger/schedule.ts";
import { lastVerificationRequest, requestVerification } from "../../libs/engine/ledger/verifications.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { lastDueTime } from "../../libs/engine/queue/ticks.ts";
import { verificationSchedulesOf } from "../../libs/engine/registry/source-settings.ts";

/** Returns the task that asks for each verification which has come due. None is due just for never having run. */
export function scheduleVerifications(engine: Engine, sources: readonly Source[]): () => Promise<void> {
  const schedules = sources.flatMap((source) =>
    verificationSchedulesOf(source, engine.settings.env).map((schedule) => ({ ...schedule, source: source.key })),
  );
  let startedAt: Date | undefined;
  return async () => {
    if (schedules.length === 0) return;
    const now = await ledgerTime(engine.pool);
    startedAt ??= now;
    for (const { pattern, ...request } of schedules) {
      const last = (await lastVerificationRequest(engine.pool, request)) ?? startedAt;
      if (lastDueTime(request.source, pattern, now) > last) await requestVerification(engine.pool, request);
    }
  };
}
