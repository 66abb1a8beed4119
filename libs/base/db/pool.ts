import pg from "pg";
import { Connection, connectionConfig, reportedByNextQuery, type SessionOptions } from "./connection.ts";

export type Pool = pg.Pool;
/** A connection inside an open transaction. */
export type Tx = pg.PoolClient;
export type Queryable = Pool | Tx | pg.Client;

export const types = new pg.TypeOverrides();
// pg would turn a DATE into local midnight, which prints as the day before east of Greenwich.
types.setTypeParser(pg.types.builtins.DATE, (text) => text);
// Ids and counts stay far below 2^53.
types.setTypeParser(pg.types.builtins.INT8, Number);

export function openPool(url: string, config: pg.PoolConfig & SessionOptions = { types, max: 14 }): Pool {
  const pool = new pg.Pool({ ...connectionConfig(url), Client: Connection, idleTimeoutMillis: 10_000, ...config });
  pool.on("error", reportedByNextQuery);
  return pool;
}

/** A connection outside the pool, for session locks that outlast a job. */
export function openSession(url: string, options: SessionOptions = {}): Promise<pg.Client> {
  return new Connection({ ...connectionConfig(url), types, ...options }).connect();
}

export async function selectAll<Row>(db: Queryable, sql: string, values: unknown[] = []): Promise<Row[]> {
  return (await db.query(sql, values)).rows;
}

export async function selectFirst<Row>(db: Queryable, sql: string, values: unknown[] = []): Promise<Row | undefined> {
  return (await db.query(sql, values)).rows[0];
}

export async function selectOne<Row>(db: Queryable, sql: string, values: unknown[] = []): Promise<Row> {
  const row = await selectFirst<Row>(db, sql, values);
  if (row === undefined) throw new Error(`Expected a row from: ${sql}`);
  return row;
}

/** Runs a statement and returns how many rows it touched. */
export async function execute(db: Queryable, sql: string, values: unknown[] = []): Promise<number> {
  return (await db.query(sql, values)).rowCount ?? 0;
}

/** One array per key, to pass many rows to `unnest`. */
export function columnsOf<Row>(rows: readonly Row[], ...keys: (keyof Row)[]): unknown[][] {
  return keys.map((key) => rows.map((row) => row[key] ?? null));
}
