import { columnsOf, selectAll, type Tx } from "../../base/db/pool.ts";
import type { Load } from "./loads.ts";

/** A whole folder of copies has gone to another, or has been deleted. */
export interface Move {
  from: string;
  to: string | null;
  version: Date;
}

export async function stageMoves(tx: Tx, load: Load, moves: Move[]): Promise<void> {
  if (moves.length === 0) return;
  await tx.query(
    `insert into ingest.moves
     select $1, $2, *
     from unnest($3::text[], $4::text[], $5::timestamptz[])
     on conflict do nothing`,
    [load.id, load.source, ...columnsOf(moves, "from", "to", "version")],
  );
}

/** Those of applied loads and of `currentLoadId`, oldest first. */
export function readMoves(tx: Tx, source: string, currentLoadId?: number): Promise<(Move & { loadId: number })[]> {
  return selectAll(
    tx,
    `select from_copy as "from", to_copy as "to", version, load_id as "loadId"
     from ingest.moves as move
     join ingest.loads as load on load.id = move.load_id
     where move.source = $1 and (load.state = 'applied' or load.id = $2)
     order by version, load_id`,
    [source, currentLoadId],
  );
}

/** A snapshot of the whole source has every record where it now lies. */
export async function forgetMovesBefore(tx: Tx, source: string, version: Date): Promise<void> {
  await tx.query("delete from ingest.moves where source = $1 and version < $2", [source, version]);
}
