import type { CheckableDestination, Destination, Payload } from "../../contract/destination.ts";
import { ALL_TIME, EARLIEST_VERSION, scopeCovers } from "../../contract/unit.ts";
import { stageDeletions } from "../ledger/deletions.ts";
import {
  creditPublishersUnits,
  deletionsFor,
  makeWayForOffered,
  readFindings,
  restoreVersions,
  scopesOfFindings,
} from "../ledger/findings.ts";
import { openLoadWithoutRun, recordReading } from "../ledger/loads.ts";
import { retract } from "../ledger/rewinding.ts";
import { dropDoubts } from "../ledger/runs.ts";
import { emptyTally, sumTallies, type Tally } from "../ledger/tally.ts";
import { concludeLoad } from "../pipeline/finish-load.ts";
import { originOf } from "../pipeline/list-units.ts";
import { deliverWhatFits } from "../pipeline/refusals.ts";
import type { Retraction } from "../pipeline/retractions.ts";
import { lockSource } from "../writer/locks.ts";
import { RecordWriter } from "../writer/record-writer.ts";
import { type Examination, inOwnTransaction, type UnitRead } from "./read-offer.ts";

/** A page of findings is held in memory with its texts. */
const FINDINGS_PER_PAGE = 100;

export interface Repairs {
  repaired: number;
  held: number;
  /** Each names a record that PostgreSQL refuses, and why. */
  refused: string[];
}

/** A row may be there although the ledger has no record of it, so nothing is taken for new. */
const overwriting = (destination: CheckableDestination): Destination => ({
  analyserVersion: (tx) => destination.analyserVersion(tx),
  write: (tx, added, replaced) => destination.write(tx, [], added.concat(replaced)),
  remove: (tx, ids) => destination.remove(tx, ids),
  recall: (tx, ids) => destination.recall(tx, ids),
});

/** A repair is a load like any other, of a unit of its own, so the usual guard on deletions holds for its scope. */
async function repairScope(examination: Examination, scope: string, time: Date, distrust?: string): Promise<Repairs> {
  const { engine, source, destination, connection: tx } = examination;
  const key = [`verify@${time.toISOString()}`, scope].join(" ").trim();
  const unit = { key, scope, mode: "delta", subSource: "verify", version: time, period: ALL_TIME, detail: {} } as const;
  const load = await openLoadWithoutRun(tx, source.key, unit);
  const writer = new RecordWriter(engine.registry, source, load, overwriting(destination));
  const repairs: Repairs = { repaired: 0, held: 0, refused: [] };
  let tally: Tally = emptyTally();
  for await (const page of readFindings(tx, FINDINGS_PER_PAGE, scope)) {
    const idsWhere = (areExtra: boolean): string[] =>
      page.filter(({ kind }) => (kind === "extra") === areExtra).map(({ id }) => id);
    const written = await rewrite(examination, writer, idsWhere(false), repairs);
    tally = sumTallies([tally, written]);
    await stageDeletions(tx, load.id, await deletionsFor(tx, load, idsWhere(true)));
  }
  const { deleted, held } = await concludeLoad(
    tx,
    { source, load, writer, distrust, pageSize: engine.settings.batchRows },
    tally,
  );
  return { ...repairs, repaired: repairs.repaired + deleted, held };
}

/** Writes the publisher's copies of these ids. One that PostgreSQL refuses is left as it was, in the ledger too. */
async function rewrite(
  examination: Examination,
  writer: RecordWriter,
  ids: string[],
  repairs: Repairs,
): Promise<Tally> {
  const { source, connection: tx } = examination;
  await tx.query("savepoint repair");
  const copies = await makeWayForOffered<Payload>(tx, source.key, ids);
  const deliveries = copies.map((copy) => ({ ...copy, hash: copy.payload.hash }));
  const { tally, refused } = await deliverWhatFits(tx, writer, deliveries);
  if (refused.length > 0) {
    await tx.query("rollback to savepoint repair; release savepoint repair");
    repairs.refused.push(...refused.map(({ delivery, refusal }) => `${delivery.id}: ${refusal.reason}`));
    const others = ids.filter((id) => !refused.some(({ delivery }) => delivery.id === id));
    return rewrite(examination, writer, others, repairs);
  }
  await creditPublishersUnits(tx, source.key, ids);
  await tx.query("release savepoint repair");
  repairs.repaired += ids.length;
  return { ...tally, read: deliveries.length };
}

interface Occasion {
  time: Date;
  reads: UnitRead[];
  /** Those of them that no refresh has applied as they are now. */
  news: UnitRead[];
  retractions: Retraction[];
}

/** Mends all the findings in one transaction. A crash leaves none of them mended. */
export function repairFindings(
  examination: Examination,
  { time, reads, news, retractions }: Occasion,
): Promise<Repairs> {
  const { engine, source, connection: tx } = examination;
  return inOwnTransaction(tx, async () => {
    await lockSource(tx, source);
    for (const retraction of retractions)
      await retract(tx, source.key, retraction.base ?? { scope: "", version: EARLIEST_VERSION }, retraction);
    if (retractions.length > 0) {
      await restoreVersions(tx, source.key);
      await dropDoubts(tx, source.key);
    }
    for (const read of news.filter(({ unit }) => unit.file || unit.mode === "snapshot"))
      await recordReading(tx, source.key, originOf(engine), read);
    const all: Repairs = { repaired: 0, held: 0, refused: [] };
    for (const scope of await scopesOfFindings(tx)) {
      const doubtful = reads.find(({ unit, distrust }) => distrust && scopeCovers(unit.scope, scope));
      const distrust = doubtful && `${doubtful.unit.key} was read for it, and ${doubtful.distrust}`;
      const { repaired, held, refused } = await repairScope(examination, scope, time, distrust);
      Object.assign(all, {
        repaired: all.repaired + repaired,
        held: all.held + held,
        refused: all.refused.concat(refused),
      });
    }
    return all;
  });
}
