import { isLockTimeout } from "../../base/db/polite-ddl.ts";
import { openSession, type Pool, type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";

/** The indexes that only readers and derive use, slowest to build first. Writers need the others. */
const DEFERRABLE = `documents_content_fts documents_telling_terms documents_tags edges_target edges_source
  documents_aliases edges_target_alias documents_newest documents_parent documents_versions documents_roots
  memberships_child`.split(/\s+/);
const BULK_LOAD = "hashtextextended('moisson bulk load', 0)";
const BUILDERS = 2;

/** So few documents can be searched with no index while the load lasts, and cost little to index again. */
const FEW_DOCUMENTS = 5_000;

/** The source's first load, into a corpus with little else. */
const IS_WORTH_DEFERRING = `
  select
  where not exists (select from corpus.documents where source = $1)
    and not exists (select from corpus.documents offset ${FEW_DOCUMENTS})
    and to_regclass('corpus.documents_content_fts') is not null`;

/** Each index is dropped in the transaction that records how to build it, so a crash loses none. */
async function deferIfWorthIt(tx: Tx, source: string): Promise<void> {
  await lockUntilCommit(tx, "moisson defer indexes");
  if (!(await selectFirst(tx, IS_WORTH_DEFERRING, [source]))) return;
  // Shorter than the deadlock timeout, so that it is this transaction which gives way to a reader or a writer.
  await tx.query("set local lock_timeout = '300ms'; lock table corpus.documents, corpus.edges, corpus.memberships");
  if (!(await selectFirst(tx, IS_WORTH_DEFERRING, [source]))) return;
  const dropped = await selectAll<{ name: string }>(
    tx,
    `insert into ingest.deferred_indexes
     select indexname, indexdef
     from pg_indexes
     where schemaname = 'corpus' and indexname = any($1)
     returning name`,
    [DEFERRABLE],
  );
  for (const { name } of dropped) await tx.query(`drop index corpus.${name}`);
}

/**
 * Runs a large load. Into a small corpus it goes without the readers' indexes, which cost far less to build at the
 * end. A session lock says that it is at work, and ends with its process.
 */
export async function asBulkLoad<T>(
  pool: Pool,
  databaseUrl: string,
  source: string,
  work: () => Promise<T>,
): Promise<T> {
  const session = await openSession(databaseUrl);
  try {
    await session.query(`select pg_advisory_lock_shared(${BULK_LOAD})`);
    await inTransaction(pool, (tx) => deferIfWorthIt(tx, source)).catch((error) => {
      if (!isLockTimeout(error)) throw error;
    });
    return await work();
  } finally {
    // The server frees a closed session's locks a moment later, which the derive that follows could mistake for a load.
    await session.query("select pg_advisory_unlock_all()").catch(() => {});
    await session.end();
  }
}

/** Those that a first load has dropped, and those that an upgrade has asked for. */
export async function deferredIndexes(db: Queryable): Promise<string[]> {
  const rows = await selectAll<{ name: string }>(
    db,
    `select name
     from (select name from ingest.deferred_indexes union select name from ingest.late_indexes) as wanted
     order by array_position($1, name)`,
    [DEFERRABLE],
  );
  return rows.map(({ name }) => name);
}

/** Every search reads the whole of an index's pending list. */
export async function flushPendingEntries(pool: Pool): Promise<void> {
  await pool.query(
    `select gin_clean_pending_list(oid)
     from pg_class
     where relnamespace = 'corpus'::regnamespace
       and relname in ('documents_content_fts', 'documents_telling_terms', 'documents_tags')
       and pg_has_role(relowner, 'usage')`,
  );
}

async function build(tx: Tx, name: string): Promise<void> {
  const taken = await selectFirst<{ definition: string }>(
    tx,
    `with deferred as (delete from ingest.deferred_indexes where name = $1 returning definition),
       late as (delete from ingest.late_indexes where name = $1 returning definition)
     select definition from deferred union all select definition from late`,
    [name],
  );
  // A build lets readers through. But while it waits for an open write, every other writer waits behind it.
  const settings = "set local lock_timeout = '5s'; set local maintenance_work_mem = '256MB'";
  if (taken) await tx.query(`${settings}; ${taken.definition}`);
}

/** Builds what was deferred. False if a large load or a long write is at work. A later derive will then do it. */
export async function restoreIndexes(pool: Pool): Promise<boolean> {
  const pending = await deferredIndexes(pool);
  if (pending.length === 0) return true;
  const isQuiet = await inTransaction(pool, async (tx) => {
    await lockUntilCommit(tx, "moisson defer indexes");
    return selectFirst(tx, `select where pg_try_advisory_xact_lock(${BULK_LOAD})`);
  });
  if (!isQuiet) return false;
  const builder = async (): Promise<void> => {
    for (let name = pending.shift(); name; name = pending.shift()) await inTransaction(pool, (tx) => build(tx, name));
  };
  const outcomes = await Promise.allSettled(Array.from({ length: BUILDERS }, builder));
  const errors = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [outcome.reason] : []));
  for (const error of errors) if (!isLockTimeout(error)) throw error;
  if (errors.length > 0) return false;
  await pool.query("analyze corpus.documents, corpus.edges, corpus.memberships");
  return true;
}
