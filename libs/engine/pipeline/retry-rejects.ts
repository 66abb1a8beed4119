import { inTransaction } from "../../base/db/transaction.ts";
import { DAY_MS } from "../../base/formats/dates.ts";
import type { Source } from "../../contract/define-source.ts";
import { LedgerClock } from "../ledger/clock.ts";
import { findLoad } from "../ledger/loads.ts";
import {
  dropReject,
  listRejects,
  type Reject,
  type RejectKind,
  rejectedEntry,
  renewReject,
} from "../ledger/rejects.ts";
import { clearSuspect } from "../ledger/suspects.ts";
import { emptyTally, joinTallies, type Tally } from "../ledger/tally.ts";
import { lockIds } from "../writer/locks.ts";
import { suspectKeyOf } from "./death-watch.ts";
import { parseAlone, type Refusal } from "./deliveries.ts";
import type { Engine } from "./engine.ts";
import { deliverWhatFits } from "./refusals.ts";

const REJECTS_PER_PAGE = 200;

async function retryReject(engine: Engine, source: Source, reject: Reject): Promise<Tally> {
  const tally = { ...emptyTally(), read: 1 };
  const stillRejected = async (refusal?: Refusal): Promise<Tally> => {
    if (refusal) await renewReject(engine.pool, reject.id, refusal);
    return { ...tally, rejected: 1 };
  };
  const [entry, load] = [await rejectedEntry(engine.pool, reject.id), await findLoad(engine.pool, reject.loadId)];
  if (!entry || !load || !reject.unitApplied) return stillRejected();
  const { jurisdictions } = engine.registry.knowledge;
  const clock = await LedgerClock.read(engine.pool);
  const delivering = { source, jurisdictions, clock, unit: load.unit, budgetMs: engine.settings.recordBudgetMs };
  const outcome = await parseAlone(delivering, entry, tally);
  if (reject.kind === "fatal") await clearSuspect(engine.pool, source.key, suspectKeyOf(source, jurisdictions, entry));
  if (outcome && "reason" in outcome) return stillRejected(outcome);

  const deliveries = outcome ? [outcome] : [];
  const writer = await engine.writerFor(source, load);
  const { tally: written, refused } = await inTransaction(engine.pool, async (tx) => {
    await lockIds(tx, source, outcome ? [outcome.id] : []);
    const sorted = await deliverWhatFits(tx, writer, deliveries);
    if (sorted.refused.length === 0) await dropReject(tx, reject.id);
    return sorted;
  });
  return refused[0] ? stillRejected(refused[0].refusal) : joinTallies([tally, written]);
}

/** Parses each reject's stored bytes again, at its own unit's version, so that it overwrites nothing newer. */
export async function retryRejectsOfKinds(
  engine: Engine,
  source: Source,
  kinds: RejectKind[],
  isDue: (reject: Reject) => boolean = () => true,
): Promise<Tally> {
  let tally = emptyTally();
  for (let afterId = 0; ; ) {
    const page = await listRejects(engine.pool, { sources: [source.key], kinds, afterId, limit: REJECTS_PER_PAGE });
    if (page.length === 0) return tally;
    for (const reject of page) {
      if (isDue(reject)) tally = joinTallies([tally, await retryReject(engine, source, reject)]);
      afterId = reject.id;
    }
  }
}

/**
 * A refresh's own retry of what was set aside before `since`. A slow record holds its worker up, so it gets one try a
 * day.
 */
export function retryOwedRecords(engine: Engine, source: Source, since: Date): Promise<Tally> {
  const isDue = ({ kind, rejectedAt }: Reject): boolean =>
    rejectedAt.getTime() < since.getTime() - (kind === "slow" ? DAY_MS : 0);
  return retryRejectsOfKinds(engine, source, ["refused", "slow"], isDue);
}
