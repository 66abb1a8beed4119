import { createReadStream, createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import copyStreams from "pg-copy-streams";
import { migrate } from "../../libs/base/db/migrate.ts";
import { openSession, selectAll } from "../../libs/base/db/pool.ts";
import type { Rig } from "./rig.ts";

const TABLES = ["documents", "edges", "memberships"];

/** Seconds to COPY a loaded corpus's finished rows into a new database on one connection, then build its indexes. */
export async function timeFloor(rig: Rig, loadedUrl: string): Promise<number> {
  const url = await rig.newDatabase();
  await migrate(url);
  const [from, to] = [await openSession(loadedUrl), await openSession(url)];
  const fileOf = (table: string): string => join(rig.folder, `${table}.copy`);
  for (const table of TABLES)
    await pipeline(
      from.query(copyStreams.to(`copy corpus.${table} to stdout (format binary)`)),
      createWriteStream(fileOf(table)),
    );
  const indexes = await selectAll<{ indexname: string; indexdef: string }>(
    to,
    `select indexname, indexdef
     from pg_indexes
     where schemaname = 'corpus' and tablename = any($1) and indexname not like '%pkey'`,
    [TABLES],
  );
  for (const { indexname } of indexes) await to.query(`drop index corpus.${indexname}`);
  await to.query("set maintenance_work_mem = '256MB'; checkpoint");

  const startedAt = performance.now();
  for (const table of TABLES)
    await pipeline(
      createReadStream(fileOf(table)),
      to.query(copyStreams.from(`copy corpus.${table} from stdin (format binary)`)),
    );
  for (const { indexdef } of indexes) await to.query(indexdef);
  const seconds = (performance.now() - startedAt) / 1000;

  await Promise.all([from.end(), to.end(), ...TABLES.map((table) => rm(fileOf(table)))]);
  await rig.drop(url);
  return seconds;
}
