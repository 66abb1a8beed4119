import { readdir } from "node:fs/promises";
import { join } from "node:path";
import type pg from "pg";
import { packageRoot } from "../config/package-root.ts";
import { codeOf, PermanentError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import type { Logger } from "../log/logger.ts";
import { migratePolitely } from "./polite-ddl.ts";
import { openSession, selectAll, selectOne } from "./pool.ts";
import { prepareReaderRole } from "./reader-role.ts";

const MIGRATIONS_DIR = join(packageRoot, "migrations");
const OLDEST_SERVER = 15;
const UNDEFINED_TABLE = "42P01";

async function checkServer(session: pg.Client): Promise<void> {
  const { major, encoding } = await selectOne<{ major: number; encoding: string }>(
    session,
    `select current_setting('server_version_num')::int / 10000 as major,
       current_setting('server_encoding') as encoding`,
  );
  if (major < OLDEST_SERVER) {
    throw new PermanentError(`DATABASE_URL names PostgreSQL ${major}. Use version ${OLDEST_SERVER} or later.`);
  }
  if (encoding !== "UTF8") {
    throw new PermanentError(
      `The database's encoding is ${encoding}. Create one with: createdb --encoding=UTF8 --template=template0 moisson`,
    );
  }
}

export async function isUpToDate(session: pg.Client): Promise<boolean> {
  const shipped = (await readdir(MIGRATIONS_DIR)).map((file) => file.replace(/\.sql$/, ""));
  const applied = await selectAll<{ name: string }>(session, "select name from ingest.migrations").catch((error) => {
    if (codeOf(error) === UNDEFINED_TABLE) return [];
    throw error;
  });
  const unknown = applied.find(({ name }) => !shipped.includes(name));
  if (unknown) {
    throw new PermanentError(`A newer Moisson migrated this database (${unknown.name}). Upgrade this one to match.`);
  }
  return applied.length === shipped.length;
}

/** A session on a server that Moisson can work with, or an error that says what to change. */
export async function connectChecked(databaseUrl: string): Promise<pg.Client> {
  const session = await openSession(databaseUrl).catch((cause) => {
    throw new PermanentError(
      `Cannot connect to PostgreSQL: ${messageOf(cause)}. ` +
        "Check DATABASE_URL, or unset it to use the embedded database.",
    );
  });
  await checkServer(session).catch((error) => session.end().then(() => Promise.reject(error)));
  return session;
}

/** Applies what is missing in one transaction and returns the names. Concurrent callers take turns. */
export async function migrate(databaseUrl: string, log?: Logger): Promise<string[]> {
  const session = await connectChecked(databaseUrl);
  try {
    if (await isUpToDate(session)) return [];
    const { runner } = await import("node-pg-migrate");
    const apply = (): ReturnType<typeof runner> =>
      runner({
        dbClient: session,
        dir: MIGRATIONS_DIR,
        direction: "up",
        migrationsSchema: "ingest",
        migrationsTable: "migrations",
        createMigrationsSchema: true,
        singleTransaction: true,
        advisoryLockMode: "wait",
        log: () => {},
      });
    const applied = await migratePolitely(session, databaseUrl, apply, log);
    await prepareReaderRole(session);
    return applied.map(({ name }) => name);
  } finally {
    await session.end();
  }
}
