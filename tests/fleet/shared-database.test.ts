import { expect, onTestFinished, test, vi } from "vitest";
import { SERVER_LIMITS } from "../../libs/base/db/connection.ts";
import { migratePolitely } from "../../libs/base/db/polite-ddl.ts";
import { openSession } from "../../libs/base/db/pool.ts";
import { migrateQueueTables } from "../../libs/engine/queue/queues.ts";
import { asBulkLoad, deferredIndexes, restoreIndexes } from "../../libs/stores/corpus/deferred-indexes.ts";
import { syncCatalogue } from "../../libs/stores/warehouse/catalogue.ts";
import { modelTrouble, publishModels } from "../../libs/stores/warehouse/publication.ts";
import { registry } from "../support/basics.ts";
import { launch, moisson } from "../support/cli.ts";
import { ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, onBothBackends } from "../support/fleet.ts";
import { PGBOUNCER, startPgBouncer } from "../support/relays.ts";
import { createStatisticsFleet } from "../support/statistics.ts";

async function session(fleet, options) {
  const opened = await openSession(fleet.env.DATABASE_URL, options);
  onTestFinished(() => opened.end());
  return opened;
}

/** Leaves a transaction open after `sql`. */
async function analyst(fleet, sql) {
  const db = await session(fleet);
  await db.query(`set application_name = 'notebook'; begin; ${sql}`);
  return { name: `process ${db.processID} (notebook, user `, leave: () => db.query("rollback") };
}

/** As pg_dump begins. */
const LOCK_EVERY_TABLE = `do $$ declare name text; begin
  for name in select oid::regclass from pg_class where relkind in ('r', 'v') and relnamespace::regnamespace::text
    in ('corpus', 'ingest', 'raw', 'marts', 'api_v1', 'bullmq')
  loop execute format('lock table %s in access share mode', name); end loop; end $$`;

async function limitServer(fleet, value) {
  const known = await fleet.sql("select name from pg_settings where name = any($1)", [SERVER_LIMITS]);
  const database = new URL(fleet.env.DATABASE_URL).pathname.slice(1);
  for (const { name } of known) await fleet.sql(`alter database ${database} set ${name} = '${value}'`);
}

onBothBackends("a database that others use too", (backend) => {
  test("the server's time limits cost no index and no lock, and readers keep their own", async () => {
    const env = { MOISSON_LARGE_SNAPSHOT_BYTES: "1", MOISSON_SHARDS: "1", MOISSON_READ_TIMEOUT_MS: "100" };
    const fleet = await createFleet({ backend, env });
    await fleet.sql(`create function slow() returns event_trigger language plpgsql as $$
      begin if current_query() like '%USING gin%' then perform pg_sleep(1.5); end if; end $$;
      create event trigger slow on ddl_command_start when tag in ('CREATE INDEX') execute function slow()`);
    await limitServer(fleet, "1s");
    const holder = await session(fleet);
    await holder.query("select pg_advisory_lock(7)");
    fleet.base("cass", day(1), rulings(1, 5));

    expect(await fleet.sync("cass")).toMatchObject({ ok: true, inserted: 5 });
    expect(await deferredIndexes(fleet.engine.pool)).toEqual([]);
    expect((await holder.query("select pg_advisory_unlock(7) as held")).rows).toEqual([{ held: true }]);
    await expect(fleet.engine.reader.read((tx) => tx.query("select pg_sleep(5)"))).rejects.toThrow("over 100 ms");
    const person = await session(fleet, { keepsServerLimits: true });
    await expect(person.query("select pg_sleep(5)")).rejects.toThrow("timeout");
    expect((await moisson(["doctor"], fleet.env)).stdout).toMatch(/lifts .*statement_timeout/);
  });

  test.skipIf(!PGBOUNCER)("PgBouncer in session mode, from the first migration on", async () => {
    const fleet = await createFleet({ backend, template: "template0" });
    fleet.base("cass", day(1), [ruling(1)]);
    const env = { ...fleet.env, DATABASE_URL: await startPgBouncer(fleet.env.DATABASE_URL) };
    expect(await moisson(["sync", "cass"], env)).toMatchObject({ code: 0 });
    expect(await fleet.count()).toBe(1);
  });

  test("a first load runs to its end during a dump", async () => {
    const fleet = await createFleet({ backend, env: { MOISSON_LARGE_SNAPSHOT_BYTES: "1", MOISSON_PROCESSES: "1" } });
    await syncCatalogue(fleet.engine.pool, registry.withSources([registry.get("cass")]));
    await analyst(fleet, LOCK_EVERY_TABLE);
    fleet.base("cass", day(1), rulings(1, 5));
    expect(await moisson(["sync", "cass"], fleet.env)).toMatchObject({ code: 0 });
    expect(await fleet.count()).toBe(5);
    expect(await fleet.count("api_v1.meta_sources")).toBe(registry.all.length);
  });
});

test("queue tables that are current are not altered", async () => {
  const fleet = await createFleet();
  await analyst(fleet, LOCK_EVERY_TABLE);
  const log = { warn: vi.fn() };
  await migrateQueueTables(fleet.env.DATABASE_URL, log);
  expect(log.warn).not.toHaveBeenCalled();
});

test("a meta view is replaced only if it changed, and only once it is free", async () => {
  const fleet = await createFleet();
  const [{ pool }, log] = [fleet.engine, { warn: vi.fn() }];
  await syncCatalogue(pool, registry.withSources([registry.get("cass")]));
  const reader = await analyst(fleet, "select from api_v1.meta_sources");
  expect(await syncCatalogue(pool, registry, log)).toBe(true);

  await fleet.sql("update ingest.catalogue set name = 'of an older release', facts = '{}' where kind = 'digest'");
  expect(await syncCatalogue(pool, registry, log)).toBe(false);
  expect(log.warn.mock.calls).toEqual([[expect.stringContaining(reader.name)]]);
  await reader.leave();
  expect(await syncCatalogue(pool, registry, log)).toBe(true);
});

test("a model whose columns cannot change yet names the reader, and is published later", async () => {
  const fleet = await createStatisticsFleet();
  for (const key of ["ssb-klass-fylker", "ssb-klass-kommuner", "ssb-08764"]) await fleet.sync(key);
  const { pool } = fleet.engine;
  const [{ name }] = await fleet.sql(`update ingest.models set shape = 'older', signature = 'older'
    where name = 'mart_coverage_gap_barnefattigdom' returning name`);
  const reader = await analyst(fleet, "select from api_v1.coverage_gap_barnefattigdom");
  const publish = () => publishModels(pool, fleet.env.DATABASE_URL, registry);
  const failures = async () => (await modelTrouble(pool, registry.get("ssb-08764"))).failures;

  expect(await publish()).not.toContain(name);
  expect(await failures()).toEqual([expect.stringContaining(reader.name)]);
  await reader.leave();
  expect(await publish()).toContain(name);
  expect(await failures()).toEqual([]);
});

test("an index build gives way to an open write, and is done later", async () => {
  const fleet = await createFleet();
  await asBulkLoad(fleet.engine.pool, fleet.env.DATABASE_URL, "cass", async () => {});
  const writer = await analyst(fleet, "delete from corpus.documents");
  expect(await restoreIndexes(fleet.engine.pool)).toBe(false);
  await writer.leave();
  expect(await restoreIndexes(fleet.engine.pool)).toBe(true);
  expect(await deferredIndexes(fleet.engine.pool)).toEqual([]);
});

test("a migration lets readers through while it waits, and says for whom", async () => {
  const fleet = await createFleet();
  const [reader, db, log] = [await analyst(fleet, "select from ingest.runs"), await session(fleet), { warn: vi.fn() }];
  const alter = () => db.query("alter table ingest.runs add column trial text");
  const migrated = migratePolitely(db, fleet.env.DATABASE_URL, alter, log);
  await expect.poll(() => log.warn.mock.calls.join()).toContain(reader.name);
  expect(await fleet.count("ingest.runs")).toBe(0);
  await reader.leave();
  await migrated;
  expect(await fleet.sql("select trial from ingest.runs")).toEqual([]);
});

test("slow migrations take turns, and none names another as being in its way", async () => {
  const [{ env }, log] = [await createFleet(), { warn: vi.fn() }];
  const migrate = async () => {
    const db = await openSession(env.DATABASE_URL);
    const slowly = () => db.query("select pg_advisory_xact_lock(1), pg_sleep(0.5)");
    await migratePolitely(db, env.DATABASE_URL, slowly, log).finally(() => db.end());
  };
  await Promise.all([migrate(), migrate()]);
  expect(log.warn).not.toHaveBeenCalled();
});

test("a command whose migration is in someone's way tries the whole of it again", async () => {
  const fleet = await createFleet({ template: "template0", env: { MOISSON_LOG_LEVEL: "warn" } });
  const rival = await analyst(fleet, "create schema corpus");
  const command = launch(["migrate"], fleet.env);
  await expect.poll(() => command.output.stderr).toContain(rival.name);
  await rival.leave();
  expect(await command.ended).toMatchObject({ code: 0 });
  expect(await fleet.count()).toBe(0);
});
