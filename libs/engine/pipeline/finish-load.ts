import type { Queryable, Tx } from "../../base/db/pool.ts";
import { exceeds, type Source } from "../../contract/define-source.ts";
import { isEmptied } from "../../contract/unit.ts";
import { ClaimLost, checkpointsOf } from "../ledger/checkpoints.ts";
import { advanceCursor, recordSnapshot } from "../ledger/cursors.ts";
import {
  buryUnknown,
  countLosses,
  countStaged,
  holdLosses,
  spareRejected,
  stageAbsentRecords,
  takeDeletions,
} from "../ledger/deletions.ts";
import { dropOutdatedHolds } from "../ledger/holds.ts";
import { earlierReadings, type Load, lastTallyOf, lockReadyLoad, markApplied } from "../ledger/loads.ts";
import { forgetMovesBefore } from "../ledger/moves.ts";
import { unpackRecords } from "../ledger/packed-records.ts";
import { countLiveRecords } from "../ledger/records.ts";
import { describeRejects, dropOvertakenRejects } from "../ledger/rejects.ts";
import { hasLeftovers } from "../ledger/rewinding.ts";
import { planAgain } from "../ledger/runs.ts";
import { contestedIds } from "../ledger/spare-copies.ts";
import { countWarning, joinTallies, shortfallOf, type Tally, UNAVAILABLE, unreadPathsIn } from "../ledger/tally.ts";
import { markFlaw } from "../ledger/units.ts";
import { noteUnreadFields } from "../ledger/unread-fields.ts";
import type { RecordWriter } from "../writer/record-writer.ts";
import { countParsed } from "../writer/verdict.ts";
import { followMoves } from "./follow-moves.ts";
import { checkRejects } from "./refusals.ts";

export interface Writing {
  source: Source;
  load: Load;
  writer: RecordWriter;
  pageSize: number;
  /** A reason to hold its deletions that the load itself does not show. */
  distrust?: string;
}

/** Why what a unit lacks cannot be taken as gone, however little that is. */
export async function reasonToDistrust(
  db: Queryable,
  { source, load }: Pick<Writing, "source" | "load">,
  tally: Tally,
): Promise<string | undefined> {
  const { floor = 1 } =
    source.subSources.find(({ key }) => key === load.unit.subSource)?.expectedSize ?? source.expectedSize;
  const records = countParsed(tally) + tally.rejected;
  if (load.unit.mode === "snapshot" && records < floor && !isEmptied(load.unit))
    return `it has ${records} records, and a whole one has at least ${floor}`;
  if (load.unit.mode === "snapshot" && shortfallOf(tally) > 0)
    return `it lacks ${shortfallOf(tally)} of the records that it announces`;
  if (tally.rejected > 0 && (await describeRejects(db, load.id)).nameless > 0)
    return "it has a rejected record whose id cannot be told, which may be one of them";
  return undefined;
}

async function reasonToHold(tx: Tx, writing: Writing, tally: Tally, losses: number): Promise<string | undefined> {
  const { source, load } = writing;
  const distrust = writing.distrust ?? (await reasonToDistrust(tx, writing, tally));
  if (distrust) return distrust;
  // Counting the scope is slow, so only a large deletion pays for it.
  if (losses <= source.maxDeletions.count) return undefined;
  const before = (await countLiveRecords(tx, source.key, load.unit.scope)) - tally.inserted;
  return exceeds(source.maxDeletions, losses, before)
    ? `it would delete ${losses} of ${Math.max(before, losses)} records`
    : undefined;
}

export async function carryOutDeletions(tx: Tx, { load, writer, pageSize }: Omit<Writing, "source">): Promise<void> {
  for await (const page of takeDeletions(tx, load.id, pageSize)) await writer.delete(tx, page);
}

/**
 * With the same bytes, whatever a delta no longer yields was an artefact of the old parser. Finding those reads the
 * source's whole ledger, so it is not done when this reading gave as many records as the last, and none that is new.
 */
async function mayHaveLeftArtefacts(tx: Tx, load: Load, tally: Tally): Promise<boolean> {
  if (load.sha256 === null || (await earlierReadings(tx, load)).at(-1) !== load.sha256) return false;
  const last = await lastTallyOf(tx, load);
  if (!last || last.held + last.rejected + tally.rejected + tally.inserted > 0) return true;
  const distinct = (counts: Tally): number => countParsed(counts) - (counts.skippedBy.duplicate ?? 0);
  return distinct(tally) !== distinct(last);
}

async function settleDeletions(tx: Tx, writing: Writing, tally: Tally): Promise<void> {
  const { load } = writing;
  await followMoves(tx, load);
  if (load.unit.mode === "snapshot" || (await mayHaveLeftArtefacts(tx, load, tally)))
    await stageAbsentRecords(tx, load);
  await dropOutdatedHolds(tx, load);
  if ((await countStaged(tx, load.id)) === 0) return;

  // A first load may delete one of its own rows.
  if (writing.source.table) await unpackRecords(tx, load.source);
  if (tally.rejected > 0) await spareRejected(tx, load);
  await buryUnknown(tx, load);
  const losses = await countLosses(tx, load.id);
  const reason = losses > 0 ? await reasonToHold(tx, writing, tally, losses) : undefined;
  if (reason) await holdLosses(tx, load.id, reason);
  tally[reason ? "held" : "deleted"] = losses;
  await carryOutDeletions(tx, writing);
}

/** A mistaken delta may have changed records that its correction does not name. Only its base can put those back. */
async function noteLeftovers(tx: Tx, { source, load }: Writing): Promise<void> {
  if (load.unit.mode !== "delta" || !load.sha256 || !source.feed.listsEveryArchive) return;
  const earlier = (await earlierReadings(tx, load)).at(-1);
  if (!earlier || earlier === load.sha256) return;
  const isFlawed = await hasLeftovers(tx, load);
  await markFlaw(tx, load.unitId, "leftovers", isFlawed);
  if (isFlawed) await planAgain(tx, load.runId);
}

async function noteShortfall(tx: Tx, { unit, unitId }: Load, tally: Tally): Promise<void> {
  if (!tally.announced) return;
  const [{ total }, shortfall] = [tally.announced, shortfallOf(tally)];
  if (shortfall > 0)
    countWarning(
      tally,
      "short_count",
      `${unit.key}: ${total - shortfall} distinct records came, of ${total} announced`,
    );
  await markFlaw(tx, unitId, "short", shortfall > 0);
}

/**
 * Checks a unit that has been read to its end, applies its deletions and moves the cursor, in the caller's transaction,
 * which holds the lock of every id. A rollback leaves the unit unfinished and the cursor where it was.
 */
export async function concludeLoad(tx: Tx, writing: Writing, tally: Tally): Promise<Tally> {
  const { source, load, writer, pageSize } = writing;
  await checkRejects(tx, source, load, tally);

  await noteShortfall(tx, load, tally);
  await settleDeletions(tx, writing, tally);
  await noteLeftovers(tx, writing);
  if (load.unit.mode === "snapshot") {
    const contested = await contestedIds(tx, load.id);
    for (let start = 0; start < contested.length; start += pageSize)
      await writer.electAgain(tx, contested.slice(start, start + pageSize));
    await recordSnapshot(tx, source.key, load.unit);
    if (load.unit.scope === "") await forgetMovesBefore(tx, source.key, load.unit.version);
  }
  await dropOvertakenRejects(tx, load);
  if (source.parser.ignores)
    await noteUnreadFields(tx, source.key, load.unit, source.parser.version, unreadPathsIn(tally));
  await markApplied(tx, load.id, tally);
  const given = tally.read - (tally.warnings[UNAVAILABLE]?.count ?? 0);
  if (load.lane === "refresh")
    await advanceCursor(tx, source.key, load.unit, Boolean(load.unit.file) || given + tally.deleted > 0);
  return tally;
}

/** Concludes the unit, or returns undefined while some shard is still at work. */
export async function finishLoad(tx: Tx, writing: Writing): Promise<Tally | undefined> {
  const { load } = writing;
  if (!(await lockReadyLoad(tx, load.id))) throw new ClaimLost();
  const checkpoints = await checkpointsOf(tx, load.id);
  if (checkpoints.filter(({ done }) => done).length < load.shards) return undefined;
  return concludeLoad(tx, writing, joinTallies(checkpoints.map((checkpoint) => checkpoint.tally)));
}
