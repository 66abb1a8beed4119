import type { Tx } from "../../base/db/pool.ts";

/** All that reading a unit reads or writes of the ledger. */
const TABLES =
  "units loads checkpoints seen_ids progress cursors snapshots records " +
  "packed_records spare_copies deletions moves rejects unread_fields";
const LEDGER_TABLE = new RegExp(`\\bingest\\.(${TABLES.replaceAll(" ", "|")})\\b`, "g");

const redirected = (sql: string): string => sql.replace(LEDGER_TABLE, "pg_temp.$1");

/**
 * The same connection, on which the ledger's functions find an empty ledger of temporary tables. Units can then be read
 * by the very rules of a load, with no lock and no trace. The tables go when the connection is closed.
 */
export async function openScratchLedger(connection: Tx): Promise<Tx> {
  for (const table of TABLES.split(" "))
    await connection.query(`create temporary table ${table} (like ingest.${table} including all)`);
  const query = (statement: string | { text: string }, values?: unknown[]): unknown =>
    typeof statement === "string"
      ? connection.query(redirected(statement), values)
      : connection.query(Object.assign(statement, { text: redirected(statement.text) }));
  return Object.create(connection, { query: { value: query } });
}

/** Autovacuum cannot see temporary tables, so the planner knows nothing of their size until it is told. */
export async function analyseScratchLedger(connection: Tx): Promise<void> {
  await connection.query("analyze pg_temp.records, pg_temp.deletions, pg_temp.spare_copies");
}
