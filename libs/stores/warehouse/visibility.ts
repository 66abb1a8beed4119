import { columnsOf, type Pool, selectAll } from "../../base/db/pool.ts";
import { prepareReaderRole } from "../../base/db/reader-role.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";
import { isPrivate } from "../../contract/define-source.ts";
import { apiNameOf } from "../../contract/model.ts";
import { changeGuards, followVisibility, guardsToChange } from "../corpus/private-documents.ts";
import type { Lineage } from "./lineage.ts";

/** Every raw table, model and public view, with the keys of the private sources upstream of it, joined by commas. */
function privacyOfRelations(lineage: Lineage): Map<string, string> {
  const keysOf = (name: string): string[] =>
    lineage.sourcesOf(name).flatMap((source) => (isPrivate(source) ? source.key : []));
  const privacy = new Map(lineage.relations.map((name) => [name, keysOf(name).sort().join()]));
  for (const model of lineage.models)
    if (apiNameOf(model)) privacy.set(`api_v1.${apiNameOf(model)}`, privacy.get(`marts.${model.name}`) ?? "");
  return privacy;
}

const STORED = `
  select case when has_documents then 'documents ' else 'rows ' end || source as name, '' as sources
  from ingest.private_sources
  union all
  select name, coalesce(array_to_string(sources, ','), '?') from ingest.private_relations`;

/**
 * Closes what the definitions make private, and opens what they have made public again. What this process does not know
 * stays as it is. When all is in step it costs two queries.
 */
export async function syncVisibility(pool: Pool, lineage: Lineage): Promise<void> {
  const rows = await selectAll<{ name: string; sources: string }>(pool, STORED);
  const stored = new Map(rows.map(({ name, sources }) => [name, sources]));
  const changed = lineage.sources.filter((source) => {
    const [asRows, asDocuments] = [stored.has(`rows ${source.key}`), stored.has(`documents ${source.key}`)];
    return isPrivate(source) ? !(source.table ? asRows : asDocuments) : asRows || asDocuments;
  });
  const relations = [...privacyOfRelations(lineage)].filter(([name, sources]) => (stored.get(name) ?? "") !== sources);
  if (changed.length + relations.length === 0 && (await guardsToChange(pool)).length === 0) return;

  await prepareReaderRole(pool);
  await inTransaction(pool, async (tx) => {
    await lockUntilCommit(tx, "moisson catalogue");
    const keys = changed.map(({ key }) => key);
    const closed = changed.filter(isPrivate).map(({ key, table }) => ({ key, hasDocuments: !table }));
    await tx.query("delete from ingest.private_sources where source = any($1)", [keys]);
    await tx.query(
      "insert into ingest.private_sources select * from unnest($1::text[], $2::boolean[])",
      columnsOf(closed, "key", "hasDocuments"),
    );
    await tx.query("delete from ingest.private_relations where name = any($1)", [relations.map(([name]) => name)]);
    await tx.query(
      `insert into ingest.private_relations (name, sources)
       select name, string_to_array(sources, ',')
       from unnest($1::text[], $2::text[]) as judged (name, sources)
       where sources <> ''`,
      columnsOf(relations, 0, 1),
    );
    await followVisibility(tx, keys);
    await tx.query("select ingest.open_tables()");
    await changeGuards(tx);
  });
}
