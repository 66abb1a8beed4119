import { selectAll, type Tx } from "../db/pool.ts";
import { lockUntilCommit } from "../db/transaction.ts";

export async function noteAliasChanges(tx: Tx, aliases: readonly string[]): Promise<void> {
  if (aliases.length > 0) await tx.query("insert into ingest.alias_changes values ($1)", [[...new Set(aliases)]]);
}

/**
 * Points the edges of each touched alias at the document that answers to it, or at none. The result does not depend
 * on which side arrived first. Of several documents, one in force wins, then the newest.
 */
export async function resolveAliases(tx: Tx): Promise<void> {
  await lockUntilCommit(tx, "moisson aliases");
  const touched = await selectAll<{ alias: string }>(
    tx,
    "with taken as (delete from ingest.alias_changes returning aliases) select distinct unnest(aliases) as alias from taken",
  );
  if (touched.length === 0) return;
  await tx.query(
    `with answers as materialized (
       select alias, (select id from corpus.documents where aliases @> array[alias]
                      order by tags->>'enforcement_status' = 'in_force' desc nulls last, date desc nulls last, id limit 1) as id
       from unnest($1::text[]) as alias
     )
     update corpus.edges set target_id = answers.id from answers
     where target_alias = alias and target_id is distinct from answers.id`,
    [touched.map(({ alias }) => alias)],
  );
}
