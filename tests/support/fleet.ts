import { randomBytes } from "node:crypto";
import { pathToFileURL } from "node:url";
import { describe, inject, onTestFinished } from "vitest";
import { readSettings } from "../../libs/base/config/settings.ts";
import { openSession } from "../../libs/base/db/pool.ts";
import { createLogger } from "../../libs/base/log/logger.ts";
import { createEngine } from "../../libs/compose.ts";
import { settingPrefix } from "../../libs/engine/registry/registry.ts";
import { readStatus } from "../../libs/engine/status/source-status.ts";
import { baseArchive, diffArchive } from "../../libs/packs/fr/demo/dila-files.ts";
import { withDatabaseName } from "../../tools/chaos/servers.ts";
import { asCommand, runToEnd } from "../../workers/run-to-end.ts";
import { startWorkers } from "../../workers/start-workers.ts";
import { registry, scratchFolder, startStandIn } from "./basics.ts";

export function onBothBackends(name, define) {
  for (const backend of ["postgres", "redis"]) {
    describe.skipIf(!inject("servers")[backend])(`${name} (${backend} queue)`, () => define(backend));
  }
}

export async function createDatabase(backend = "postgres", template = "migrated") {
  const { databaseUrl } = inject("servers")[backend];
  const name = `test_${randomBytes(6).toString("hex")}`;
  const admin = async (sql) => {
    const session = await openSession(databaseUrl);
    await session.query(sql).finally(() => session.end());
  };
  await admin(`create database ${name} template ${template} strategy file_copy`);
  onTestFinished(() => admin(`drop database ${name} with (force)`));
  return withDatabaseName(databaseUrl, name);
}

/** Day `n` of January 2026, as DILA stamps it. */
export const day = (n) => `202601${String(n).padStart(2, "0")}-120000`;

/** A database, queues and a stand-in publisher of its own. Every source points at the stand-in. */
export async function createFleet({ backend = "postgres", env: overrides = {}, sources = [], template } = {}) {
  const standIn = await startStandIn();
  const env = {
    DATABASE_URL: await createDatabase(backend, template),
    REDIS_URL: inject("servers")[backend].redisUrl,
    MOISSON_QUEUE_PREFIX: `test${randomBytes(6).toString("hex")}`,
    MOISSON_DATA_DIR: scratchFolder(),
    MOISSON_LOG_LEVEL: process.env.TEST_LOG_LEVEL ?? "silent",
    MOISSON_RETRY_DELAY_MS: "20",
    MOISSON_SWEEP_MS: "50",
    MOISSON_MAX_ATTEMPTS: "3",
    MOISSON_GRACE_MS: "2000",
    PORT: "0",
    ...Object.fromEntries(
      [...registry.all, ...sources].map(({ key }) => [`${settingPrefix(key)}_URL`, standIn.urlOf(key)]),
    ),
    ...overrides,
  };
  const optionsWith = ({ env: more, sources: replacements = sources } = {}) => {
    // An engine of this process starts no helper. It reads every shard itself, as if it had them.
    const settings = readSettings({ MOISSON_PROCESSES: "8", ...env, ...more });
    const kept = registry.all.filter(({ key }) => !replacements.some((source) => source.key === key));
    return {
      settings,
      databaseUrl: env.DATABASE_URL,
      registry: registry.withSources([...kept, ...replacements]),
      log: createLogger(settings),
    };
  };
  const newEngine = (options) => {
    const engine = createEngine(optionsWith(options));
    onTestFinished(() => engine.close());
    return engine;
  };
  const engine = newEngine();
  const sql = async (text, values) => (await engine.pool.query(text, values)).rows;
  if (inject("hasPrivateSource")) await sql("insert into ingest.private_sources values ('veiled', true)");
  const publish = (dataset, archive) => {
    standIn.publish(dataset, archive.name, archive.file);
    return archive;
  };
  const run = async (request, { from, ...options } = {}) => {
    const command = createEngine(
      asCommand(
        { ...optionsWith(options), from: from && (URL.canParse(from) ? new URL(from) : pathToFileURL(from)) },
        "sync",
      ),
    );
    const [report] = await runToEnd(command, [request], new AbortController().signal).finally(() => command.close());
    return report;
  };

  return {
    env,
    engine,
    standIn,
    sql,
    publish,
    newEngine,
    base: (dataset, stamp, members) => publish(dataset, baseArchive(dataset, stamp, members)),
    diff: (dataset, stamp, members, deleted) => publish(dataset, diffArchive(dataset, stamp, members, deleted)),
    sync: (source, options) => run({ source, lane: "refresh" }, options),
    backfill: (source, range, options) => run({ source, lane: "backfill", ...range }, options),
    startWorkers(options) {
      const workers = startWorkers(newEngine(options));
      onTestFinished(() => workers.stop());
      return workers;
    },
    status: async (key, options) => {
      const reader = options ? newEngine(options) : engine;
      return (await readStatus(reader, [reader.registry.get(key)]))[0];
    },
    cursor: async (key) =>
      (await sql("select unit_key from ingest.cursors where source = $1", [key]))[0]?.unit_key ?? null,
    count: async (table = "corpus.documents") => (await sql(`select count(*) from ${table}`))[0].count,
    /** Each fictitious document's text, by its serial number. */
    texts: async () =>
      Object.fromEntries(
        (await sql("select right(id, 8)::int as serial, body from corpus.documents")).map((row) => [
          row.serial,
          row.body,
        ]),
      ),
    /** Changes when any document or edge is written, even with the same values. */
    rowVersions: () =>
      sql(
        "select id, xmin::text from corpus.documents union all select id::text, xmin::text from corpus.edges order by 1",
      ),
    downloads: () => standIn.requests.filter((path) => path.endsWith(".tar.gz")),
  };
}

/** Makes the database refuse some writes, as a full disk or a constraint would. */
export async function refuseWrites(fleet, table, condition = "true") {
  await fleet.sql(`create or replace function refuse() returns trigger language plpgsql as $$ begin raise 'refused by the test' using errcode = '53000'; end $$;
    create trigger refuse before insert or update on ${table} for each row when (${condition}) execute function refuse()`);
  return () => fleet.sql(`drop trigger refuse on ${table}`);
}

/** Makes matching writes wait inside their transaction until `open` is called. */
export async function gateWrites(fleet, table, condition = "true") {
  const keeper = await openSession(fleet.env.DATABASE_URL);
  onTestFinished(() => keeper.end());
  await keeper.query(`select pg_advisory_lock(42);
    create function gate() returns trigger language plpgsql as $$ begin perform pg_advisory_xact_lock_shared(42); return new; end $$;
    create trigger gate before insert on ${table} for each row when (${condition}) execute function gate()`);
  const waiting = `select pid from pg_locks where locktype = 'advisory' and objid = 42 and classid = 0 and not granted
    and database = (select oid from pg_database where datname = current_database())`;
  return { waiting: () => fleet.sql(waiting), open: () => keeper.query("select pg_advisory_unlock(42)") };
}
