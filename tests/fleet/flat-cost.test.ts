import { expect, test } from "vitest";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { openSession } from "../../libs/base/db/pool.ts";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { snapshotsOver } from "../../libs/engine/ledger/cursors.ts";
import { stageAbsentRecords } from "../../libs/engine/ledger/deletions.ts";
import { dropOutdatedHolds, listHolds } from "../../libs/engine/ledger/holds.ts";
import { countPendingRecords } from "../../libs/engine/ledger/large-counts.ts";
import { leadingLoads, openLoads } from "../../libs/engine/ledger/loads.ts";
import { idsOfOlderAnalyser, markAnalysed } from "../../libs/engine/ledger/outdated.ts";
import { countLiveRecords } from "../../libs/engine/ledger/records.ts";
import { settleHolds } from "../../libs/engine/operations/operator-actions.ts";
import { recountTags } from "../../libs/stores/corpus/tag-stats.ts";
import { launch, moisson } from "../support/cli.ts";
import { IN_BATCHES, idOf, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, gateWrites, refuseWrites } from "../support/fleet.ts";

const READ = `select coalesce(sum(seq_tup_read + coalesce(idx_tup_fetch, 0)), 0)::int as rows
  from pg_stat_xact_user_tables where relname in ('records', 'loads', 'deletions', 'snapshots')`;

/** What `work` gives, and how many of the ledger's rows it reads. */
const measured = ({ engine }, work) =>
  inTransaction(engine.pool, async (tx) => {
    const [before, result] = [(await tx.query(READ)).rows[0].rows, await work(tx)];
    return { result, rows: (await tx.query(READ)).rows[0].rows - before };
  });

/** A session reports what it has read when it ends. */
async function rowsReadByAll({ env }) {
  const session = await openSession(env.DATABASE_URL);
  const others = "from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()";
  await session.query(`select pg_terminate_backend(pid, 10000) ${others}`);
  const { rows } = await session.query(`select sum(seq_tup_read + coalesce(idx_tup_fetch, 0))::int as read
    from pg_stat_user_tables where relname in ('records', 'documents', 'edges')`);
  await session.end();
  return rows[0].read;
}

/** 3,000 days that wait, each with ten stored records, and another source's 10,000 held deletions. */
async function largeLedger() {
  const fleet = await createFleet();
  await fleet.sql(`
    insert into ingest.runs (source, lane, state, queue_group) values ('bodacc', 'refresh', 'loading', '');
    insert into ingest.units (source, key, sub_source, mode, scope, version, period_start, period_end, detail)
    select case n when 0 then 'cass' else 'bodacc' end, 'unit' || n, '', 'snapshot', 'day' || n,
      timestamptz '2026-01-01' - n * interval '1 hour', '2026-01-01', '2026-01-01', '{}'
    from generate_series(0, 3000) as n;
    insert into ingest.loads (unit_id, run_id, source, lane, state)
    select id, case source when 'bodacc' then 1 end, source, 'refresh', 'ready' from ingest.units;
    insert into ingest.snapshots select source, scope, '2020-01-01' from ingest.units;
    insert into ingest.records
    select key || '_' || n, source, '', 'shown', scope || case n when 1 then '/part' else '' end, '2020-01-01', '',
      null, null, 1, 1, 0, 0
    from ingest.units, generate_series(1, 10) as n;
    insert into ingest.deletions (load_id, id, copy, version, held_because)
    select id, 'held' || n, '', now(), 'many' from ingest.loads, generate_series(1, 10000) as n where source = 'cass';
    analyze`);
  return fleet;
}

test("a unit's statements read the ledger in proportion to that unit", async () => {
  const fleet = await largeLedger();
  const open = await openLoads(fleet.engine.pool, "bodacc");
  const load = open.find(({ unit }) => unit.scope === "day1");
  const work = {
    leading: [(tx) => leadingLoads(tx, "bodacc"), open.slice(0, 4)],
    absent: [(tx) => stageAbsentRecords(tx, load), undefined],
    live: [(tx) => countLiveRecords(tx, "bodacc", "day1"), 10],
    snapshots: [async (tx) => (await snapshotsOver(tx, "bodacc", ["day1/part"])).map(({ scope }) => scope), ["day1"]],
    toReindex: [async (tx) => (await idsOfOlderAnalyser(tx, "bodacc", 2, 20)).length, 20],
    reindexed: [(tx) => markAnalysed(tx, "bodacc", ["unit9_1"], 2), ["unit9_1"]],
    holds: [(tx) => listHolds(tx, "bodacc"), []],
    outdated: [(tx) => dropOutdatedHolds(tx, load), undefined],
  };
  for (const [name, [statement, expected]] of Object.entries(work)) {
    const { result, rows } = await measured(fleet, statement);
    expect.soft(result, name).toEqual(expected);
    expect.soft(rows, name).toBeLessThan(100);
  }
  expect(await fleet.count(`ingest.deletions where load_id = ${load.id}`)).toBe(10);

  await fleet.sql("update ingest.units set version = '2000-01-01' where key = 'unit1'");
  expect((await leadingLoads(fleet.engine.pool, "bodacc"))[0].id).toBe(load.id);
});

test("many held deletions and outdated records are counted once, and again when they change", async () => {
  const fleet = await largeLedger();
  await fleet.sql(`
    insert into ingest.records
    select id, 'cass', '', 'shown', '', '2020-01-01', '', null, null, 1, 1, 0, 0 from ingest.deletions;
    analyze`);
  const count = async () => {
    const { result, rows } = await measured(fleet, (tx) => countPendingRecords(tx, "cass", { parser: 2, analyser: 1 }));
    return [result.holds[0]?.count, result.outdated.byParser, rows < 100];
  };
  expect([await count(), await count()]).toEqual([
    [10_000, 10_010, false],
    [10_000, 10_010, true],
  ]);
  await fleet.sql("delete from ingest.deletions where id = 'held1'");
  expect(await count()).toEqual([9_999, 10_010, false]);
});

test("an approval commits as it goes, and one that is cut short leaves the rest held", async () => {
  const fleet = await createFleet({ env: { MOISSON_BATCH_ROWS: "50" } });
  fleet.base("cass", day(1), rulings(1, 130));
  await fleet.sync("cass");
  fleet.base("cass", day(2), [ruling(130)]);
  await fleet.sync("cass");
  const approve = () => settleHolds(fleet.engine, fleet.engine.registry.get("cass"), "approve");
  const allow = await refuseWrites(fleet, "ingest.records", `new.id = '${idOf(120)}'`);
  await expect(approve()).rejects.toThrow("refused by the test");
  expect([await fleet.count(), (await fleet.status("cass")).heldDeletions]).toEqual([30, 29]);
  await allow();
  expect([await approve(), await fleet.count(), await fleet.count("ingest.deletions")]).toEqual([29, 1, 0]);
});

test("a base is sharded by what it inflates to, among no more shards than there are processes", async () => {
  const shardsWith = async (MOISSON_PROCESSES) => {
    const env = { MOISSON_LARGE_SNAPSHOT_BYTES: "20000", MOISSON_SHARDS: "8", MOISSON_PROCESSES };
    const fleet = await createFleet({ env });
    fleet.base("cass", day(1), rulings(1, 60));
    await fleet.sync("cass");
    return (await fleet.sql("select shards, bytes < 20000 as small from ingest.loads"))[0];
  };
  expect([await shardsWith("1"), await shardsWith("2")]).toEqual([1, 2].map((shards) => ({ shards, small: true })));
});

test("a large source's first load goes without the readers' indexes beside a few documents, and its next does not", async () => {
  const fleet = await createFleet({ env: IN_BATCHES });
  fleet.diff("capp", day(1), [ruling(99, "first", "capp")]);
  await fleet.sync("capp");
  async function isDeferredIn(serial) {
    fleet.base("cass", day(serial), rulings(1, serial));
    const gate = await gateWrites(fleet, "ingest.records");
    const syncing = fleet.sync("cass");
    await expect.poll(gate.waiting).toHaveLength(1);
    const isDeferred = (await fleet.count("ingest.deferred_indexes")) > 0;
    await gate.open();
    await syncing;
    await fleet.sql("drop function gate cascade");
    return isDeferred;
  }
  expect([await isDeferredIn(1), await isDeferredIn(2), await fleet.count("ingest.deferred_indexes")]).toEqual([
    true,
    false,
    0,
  ]);
});

const STORED = 20_000;

test("a refresh, a backfill, status and the metrics read no large table through", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), rulings(1, 2));
  await fleet.sync("cass");
  const copies = (table, columns, changes) => {
    const values = columns.split(" ").map((name) => changes[name] ?? name);
    return `insert into ${table} (${columns.split(" ")}) select ${values}
      from (select * from ${table} limit 1) as model, generate_series(1, ${STORED}) as n;`;
  };
  const id = "'fr.stored_' || n";
  await fleet.sql(`
    ${copies("corpus.documents", "id kind jurisdiction language source date tags aliases content_fts", { id, aliases: `array[${id}]` })}
    ${copies("ingest.records", "id source copy state scope version rank hash parser_version analyser_version unit_id load_id", { id })}
    insert into corpus.edges (asserted_by, source_id, target_alias, kind)
    select ${id}, ${id}, 'fr.law_' || n, 'cites' from generate_series(1, ${STORED}) as n;
    analyze`);
  // The words' statistics are sampled anew once the corpus has grown so much.
  await recountTags(fleet.engine.pool);
  fleet.diff("cass", "20260101-180000", [ruling(4)]);
  await fleet.sync("cass");
  const planted = await rowsReadByAll(fleet);

  fleet.diff("cass", day(2), [ruling(1, "second"), ruling(3)], [ruling(2).path]);
  const [env, read] = [{ ...fleet.env, PORT: String(await freePort()) }, {}];
  let before = planted;
  async function metrics() {
    const server = launch(["serve"], env);
    await expect
      .poll(() => fetch(`http://127.0.0.1:${env.PORT}/metrics`).then((reply) => reply.text()))
      .toMatch(/cass/);
    server.child.kill("SIGTERM");
    return server.ended;
  }
  for (const [name, run, printed] of [
    ["refresh", () => moisson(["sync", "cass"], env), /1 inserted, 1 updated.*1 deleted/],
    ["backfill", () => moisson(["backfill", "cass", "--since", "2026-01-02", "--wait"], env), /2 unchanged/],
    ["status", () => moisson(["status"], env), /cass/],
    ["metrics", metrics, /^/],
  ]) {
    expect((await run()).stdout).toMatch(printed);
    const after = await rowsReadByAll(fleet);
    [read[name], before] = [after - before, after];
  }
  expect(read.refresh).toBeGreaterThan(0);
  for (const [name, rows] of Object.entries(read)) expect.soft(rows, name).toBeLessThan(STORED / 10);
});
