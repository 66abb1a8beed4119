import type { Tx } from "../../base/db/pool.ts";
import { type Deletion, stageDeletions, stagedIn, unstageDeletions } from "../ledger/deletions.ts";
import type { Load } from "../ledger/loads.ts";
import { type Move, readMoves } from "../ledger/moves.ts";
import { type RecordCopy, readCopies, readLiveCopiesIn } from "../ledger/records.ts";
import { Whereabouts } from "../writer/whereabouts.ts";

function byId(copies: RecordCopy[]): Map<string, RecordCopy[]> {
  const grouped = new Map<string, RecordCopy[]>();
  for (const copy of copies) grouped.set(copy.id, [...(grouped.get(copy.id) ?? []), copy]);
  return grouped;
}

/** A deletion names a folder. It concerns the copies that lie there now, wherever they were delivered. */
async function redirectDeletions(tx: Tx, load: Load, moves: Move[], whereabouts: Whereabouts): Promise<void> {
  const named = await stagedIn(
    tx,
    load.id,
    moves.flatMap(({ from, to }) => [from, to ?? from]),
  );
  const stored = await readCopies(
    tx,
    named.map(({ id }) => id),
  );
  const copies = byId(stored.filter(({ source, state }) => source === load.source && state !== "deleted"));
  const [reached, missed] = [[] as Deletion[], [] as Deletion[]];
  for (const deletion of named) {
    for (const copy of copies.get(deletion.id) ?? []) {
      if (whereabouts.of(copy, deletion.version) === deletion.copy) reached.push({ ...deletion, copy: copy.copy });
      else if (copy.copy === deletion.copy) missed.push(deletion);
    }
  }
  await unstageDeletions(tx, load.id, missed);
  await stageDeletions(tx, load.id, reached);
}

/** A deleted folder takes all that lies in it. A moved one leaves behind only the copies that were sent again. */
async function stageLeftovers(
  tx: Tx,
  load: Load,
  { from, to, version }: Move,
  whereabouts: Whereabouts,
): Promise<void> {
  const copies = await readLiveCopiesIn(tx, load.source, whereabouts.originsOf(to ?? from));
  const sentAgain = new Set(copies.filter((copy) => copy.copy === to && copy.version >= version).map(({ id }) => id));
  const leftovers = copies.filter(
    (copy) =>
      copy.version < version && whereabouts.of(copy, version) === from && (to === null || sentAgain.has(copy.id)),
  );
  await stageDeletions(
    tx,
    load.id,
    leftovers.map(({ id, copy }) => ({ id, copy, version })),
  );
}

/** Turns a load's deletions and moves, which name folders, into deletions of the copies concerned. */
export async function followMoves(tx: Tx, load: Load): Promise<void> {
  const moves = await readMoves(tx, load.source, load.id);
  if (moves.length === 0) return;
  const whereabouts = new Whereabouts(moves);
  await redirectDeletions(tx, load, moves, whereabouts);
  for (const move of moves) if (move.loadId === load.id) await stageLeftovers(tx, load, move, whereabouts);
}
