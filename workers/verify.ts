import { messageOf } from "../libs/base/errors/message.ts";
import { beginVerification, finishVerification, isVerificationOpen } from "../libs/engine/ledger/verifications.ts";
import type { Engine } from "../libs/engine/pipeline/engine.ts";
import type { JobContext } from "../libs/engine/pipeline/job-context.ts";
import { describeVerification } from "../libs/engine/verify/summary.ts";
import { verifySource } from "../libs/engine/verify/verify.ts";
import { whileWanted } from "./handler.ts";
import type { Slots } from "./slots.ts";

async function verify(engine: Engine, id: number, job: JobContext): Promise<object> {
  const verification = await beginVerification(engine.pool, id);
  if (!verification) return { outcome: "nothing to do" };
  try {
    // It keeps no checkpoint, so one that kills its worker would do so for ever.
    if (verification.tries > engine.settings.maxAttempts)
      throw new Error(`It was begun ${verification.tries - 1} times, and its worker stopped or died each time.`);
    const isOpen = (): Promise<boolean> => isVerificationOpen(engine.pool, id);
    const report = await whileWanted(engine, isOpen, job, (own) =>
      verifySource(engine, verification, { signal: own.stopping }),
    );
    await finishVerification(engine.pool, id, { report });
    await job.log(describeVerification(report), report.ok ? "info" : "warn");
    const { differences: _differences, ...counts } = report;
    return counts;
  } catch (error) {
    if (job.stopping.aborted) throw error;
    if (!(await isVerificationOpen(engine.pool, id))) return { outcome: "cancelled" };
    await finishVerification(engine.pool, id, { error: messageOf(error) });
    throw error;
  }
}

/** Carries out a verification that the console or a schedule has asked for. */
export function handleVerification(engine: Engine, id: number, job: JobContext, slots: Slots): Promise<object> {
  const slot = slots.take("verification");
  return verify(engine, id, job).finally(slot.release);
}
