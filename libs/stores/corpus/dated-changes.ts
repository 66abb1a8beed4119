import { type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import type { DocumentContent } from "../../contract/content.ts";
import { daysOfChange } from "../../contract/dated-changes.ts";

/** In the write's own transaction. A note that has lost its reason costs one look on its day. */
export async function noteDatedChanges(tx: Tx, documents: readonly DocumentContent[]): Promise<void> {
  const notes = documents.flatMap((document) => {
    const [due] = [document, ...document.parts].flatMap(daysOfChange).sort();
    return due ? { due, source: document.source, id: document.id } : [];
  });
  if (notes.length === 0) return;
  await tx.query(
    `insert into ingest.dated_changes
     select * from jsonb_populate_recordset(null::ingest.dated_changes, $1)
     on conflict do nothing`,
    [JSON.stringify(notes)],
  );
}

export async function sourcesWithChangesDue(db: Queryable, day: string): Promise<string[]> {
  const sql = "select distinct source from ingest.dated_changes where due <= $1";
  return (await selectAll<{ source: string }>(db, sql, [day])).map(({ source }) => source);
}

export async function hasChangesDue(db: Queryable, source: string, day: string): Promise<boolean> {
  const sql = "select from ingest.dated_changes where due <= $1 and source = $2 limit 1";
  return (await selectFirst(db, sql, [day, source])) !== undefined;
}

/** Removes up to `limit` notes that are due, and returns their documents' ids. */
export async function takeChangesDue(tx: Tx, source: string, day: string, limit: number): Promise<string[]> {
  const taken = await selectAll<{ id: string }>(
    tx,
    `delete from ingest.dated_changes
     where (due, source, id) in (select * from ingest.dated_changes where due <= $1 and source = $2 limit $3)
     returning id`,
    [day, source, limit],
  );
  return [...new Set(taken.map(({ id }) => id))];
}
