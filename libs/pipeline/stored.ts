import { type Queryable, selectAll } from "../db/pool.ts";
import type { Source } from "../source/define-source.ts";
import type { StoredRows } from "../source/feed.ts";
import { storedRows } from "../warehouse/raw-table.ts";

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
