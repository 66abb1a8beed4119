import type { Tx } from "../../base/db/pool.ts";

/** In the write's own transaction, so that the change feed has exactly what was committed. */
export async function journalDocuments(tx: Tx, documents: readonly { id: string; source: string }[]): Promise<void> {
  for (const source of new Set(documents.map((document) => document.source))) {
    const ids = new Set(documents.filter((document) => document.source === source).map(({ id }) => id));
    await tx.query("insert into ingest.journal (source, ids) values ($1, $2)", [source, [...ids]]);
  }
}

/** A member of a `with` that journals the documents whose links its sibling `mended` changes. */
export const journalMended = (idColumn: string): string =>
  `journalled as (
     insert into ingest.journal (ids)
     select array_agg(distinct ${idColumn})
     from mended
     having count(*) > 0)`;
