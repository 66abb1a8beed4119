import { isLockTimeout } from "../../base/db/polite-ddl.ts";
import type { Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { daysOfChange, onDay } from "../../contract/dated-changes.ts";
import type { Source } from "../../contract/define-source.ts";
import { ledgerDay } from "../../engine/ledger/clock.ts";
import type { StoreContext } from "../../engine/pipeline/engine.ts";
import { lockIds } from "../../engine/writer/locks.ts";
import { Analyser } from "./analyser.ts";
import { noteDatedChanges, sourcesWithChangesDue, takeChangesDue } from "./dated-changes.ts";
import { CorpusDestination, isDocument } from "./destination.ts";

const DOCUMENTS_PER_TRANSACTION = 100;
/** A search must not wait for a load. The load's own derive comes back to this. */
const LOCK_WAIT = "1s";

/** Rewrites some documents as they stand on the day. False if none was due. */
async function rewriteSome(tx: Tx, source: Source, corpus: CorpusDestination, day: string): Promise<boolean> {
  await tx.query(`set local lock_timeout = '${LOCK_WAIT}'`);
  await lockIds(tx, source, "all");
  const ids = await takeChangesDue(tx, source.key, day, DOCUMENTS_PER_TRANSACTION);
  if (ids.length === 0) return false;
  const stored = (await corpus.recall(tx, ids)).filter(isDocument);
  const due = stored.filter(({ content }) => [content, ...content.parts].flatMap(daysOfChange).some((on) => on <= day));
  const changed = due.map(({ content, ...origin }) => ({
    ...origin,
    content: { ...onDay(content, day), parts: content.parts.map((part) => onDay(part, day)) },
  }));
  await corpus.write(tx, [], changed);
  // One that was replaced since its note was made may have its changes on later days.
  await noteDatedChanges(
    tx,
    stored.filter((payload) => !due.includes(payload)).map(({ content }) => content),
  );
  return true;
}

/**
 * Carries out the changes whose day has come, with no download. The day is the database's, since a change that a wrong
 * clock made early could not be taken back. Returns whether it rewrote anything, which leaves derive with work to do.
 */
export async function followCalendar({ pool, registry }: StoreContext, givenDay?: string): Promise<boolean> {
  const day = givenDay ?? (await ledgerDay(pool));
  let hasChanged = false;
  for (const key of await sourcesWithChangesDue(pool, day)) {
    const [source, corpus] = [registry.find(key), new CorpusDestination(key, new Analyser(), 0)];
    try {
      while (source && (await inTransaction(pool, (tx) => rewriteSome(tx, source, corpus, day)))) hasChanged = true;
    } catch (error) {
      if (!isLockTimeout(error)) throw error;
    }
  }
  return hasChanged;
}
