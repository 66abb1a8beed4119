import { execFile } from "node:child_process";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { migrate } from "../../../libs/base/db/migrate.ts";
import { withDatabaseName } from "../../chaos/servers.ts";
import { check, query, scriptPath } from "../rig.ts";
import { KINDS, type RealText, writeGrown } from "./grown-corpus.ts";

const SHARES = { legislation: 0.9, decision: 0.1 };

export type RealTexts = Record<(typeof KINDS)[number], RealText[]>;

async function load(url: string, folder: string, real: RealTexts, documents: number): Promise<void> {
  const env = {
    PATH: process.env.PATH,
    DATABASE_URL: url,
    MOISSON_DATA_DIR: join(folder, "cache"),
    MOISSON_CONFIG: scriptPath("./ranking/config.js"),
  };
  const fileOf = (kind: string): string => join(folder, `${kind}.csv`);
  for (const kind of KINDS) await writeGrown(fileOf(kind), kind, real[kind], Math.round(SHARES[kind] * documents));
  await migrate(url);
  const main = scriptPath("../../apps/cli/main.js");
  await Promise.all(
    KINDS.map(async (kind) => {
      await promisify(execFile)(process.execPath, [main, "sync", `grown-${kind}`, "--from", fileOf(kind)], { env });
      await rm(fileOf(kind));
    }),
  );
  // Autovacuum would do this during the measurements.
  await query(url, "vacuum");
}

/** The address of a database with so many documents. One that an earlier run left on this server is used again. */
export async function corpusOf(documents: number, serverUrl: string, folder: string, real: RealTexts): Promise<string> {
  const name = `grown_${documents}`;
  const url = withDatabaseName(serverUrl, name);
  if ((await query(serverUrl, "select from pg_database where datname = $1", [name])).length === 0) {
    await query(serverUrl, `create database ${name}`);
    await load(url, folder, real, documents);
  }
  const [stored] = await query<{ count: number; deferred: number }>(
    url,
    "select count(*), (select count(*) from ingest.deferred_indexes) as deferred from corpus.documents",
  );
  check(`Documents in ${name}`, stored?.count, documents);
  check(`Indexes left to build in ${name}`, stored?.deferred, 0);
  return url;
}
