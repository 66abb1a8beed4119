import { type Queryable, selectAll, selectFirst } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import type { StoredRows } from "../../contract/feed.ts";
import { hasRawRows, storedRows } from "../../stores/warehouse/raw-table.ts";
import { expectsRows } from "../ledger/forgetting.ts";

/** What a feed may ask about its own source's data. */
export function storedBy(db: Queryable, source: Source): StoredRows {
  if (source.table) return storedRows(db, source);
  return async (columns, tags = {}) => {
    const rows = await selectAll<{ picked: Record<string, unknown> }>(
      db,
      `select distinct (select jsonb_object_agg(name, (tags || jsonb_build_object('id', id, 'date', date))->name) from unnest($2::text[]) as name) as picked
       from corpus.documents where source = $1 and tags @> $3`,
      [source.key, columns, JSON.stringify(tags)],
    );
    return rows.map(({ picked }) => picked);
  };
}

/** Someone has dropped or emptied what the ledger takes to be stored. `verify` finds lesser damage. */
export async function hasLostItsRows(db: Queryable, source: Source): Promise<boolean> {
  const hasRows = async (): Promise<boolean> =>
    source.table
      ? hasRawRows(db, source)
      : (await selectFirst(db, "select from corpus.documents where source = $1 limit 1", [source.key])) !== undefined;
  // The first rows of a load may commit between two questions, so the rows are looked for again.
  return !(await hasRows()) && (await expectsRows(db, source.key)) && !(await hasRows());
}
