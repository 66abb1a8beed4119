import { columnsOf, selectAll, type Tx } from "../../base/db/pool.ts";
import type { CopyKey } from "./records.ts";

export async function keepSpares(tx: Tx, spares: (CopyKey & { content: unknown })[]): Promise<void> {
  if (spares.length === 0) return;
  await tx.query(
    `insert into ingest.spare_copies
     select *
     from unnest($1::text[], $2::text[], $3::text[], $4::jsonb[])
     on conflict (id, source, copy) do update
     set content = excluded.content`,
    [...columnsOf(spares, "id", "source", "copy"), spares.map(({ content }) => JSON.stringify(content))],
  );
}

/** Removes these spares and returns what they held. */
export async function takeSpares<Content>(tx: Tx, keys: CopyKey[]): Promise<(CopyKey & { content: Content })[]> {
  if (keys.length === 0) return [];
  return selectAll(
    tx,
    `delete from ingest.spare_copies
     where (id, source, copy) in (select * from unnest($1::text[], $2::text[], $3::text[]))
     returning *`,
    columnsOf(keys, "id", "source", "copy"),
  );
}

/** The ids with several live copies of which this load delivered one. */
export async function contestedIds(tx: Tx, loadId: number): Promise<string[]> {
  const rows = await selectAll<{ id: string }>(
    tx,
    `select distinct spare.id
     from ingest.spare_copies as spare
     join ingest.records as record on record.id = spare.id
     where record.load_id = $1
     order by 1`,
    [loadId],
  );
  return rows.map(({ id }) => id);
}
