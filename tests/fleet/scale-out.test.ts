import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Postponed } from "../../libs/base/errors/errors.ts";
import { FleetPacer } from "../../libs/engine/ledger/pacing.ts";
import { commandGroups } from "../../libs/engine/ledger/presence.ts";
import { pruneLedger } from "../../libs/engine/ledger/retention.ts";
import { sharedToken } from "../../libs/engine/ledger/tokens.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { bucketOf } from "../../libs/engine/writer/locks.ts";
import { readCorpus } from "../../tools/chaos/tables.ts";
import { scratchFolder, startStandIn } from "../support/basics.ts";
import { launch } from "../support/cli.ts";
import { IN_BATCHES, idOf, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, gateWrites, onBothBackends } from "../support/fleet.ts";

const SHARDED = { ...IN_BATCHES, MOISSON_SHARDS: "3", MOISSON_BATCH_ROWS: "10" };

test("ids keep their buckets from release to release, since checkpoints count on it", () => {
  expect(["", "a", "foobar"].map(bucketOf)).toEqual([0x811c % 32, 0xe40c % 32, 0xbf9c % 32]);
});

onBothBackends("a fleet", (backend) => {
  test("shards are shared by workers with separate folders, and deletions and the cursor wait for all", async () => {
    const [fleet, single] = [await createFleet({ backend, env: SHARDED }), await createFleet({ backend })];
    const first = fleet.base("cass", day(1), [ruling(100)]);
    await fleet.sync("cass");
    const [base] = [fleet, single].map((each) => each.base("cass", day(2), rulings(1, 60)));
    const gate = await gateWrites(fleet, "corpus.documents", `new.id = '${idOf(60)}'`);
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    for (const _ of [1, 2]) fleet.startWorkers({ env: { MOISSON_DATA_DIR: scratchFolder() } });

    await expect.poll(() => fleet.count("ingest.checkpoints where done")).toBe(2);
    expect([await fleet.cursor("cass"), (await fleet.texts())[100]]).toEqual([first.name, "first"]);
    await gate.open();
    await expect.poll(async () => (await fleet.status("cass")).documents).toBe(60);
    await single.sync("cass");
    expect([await fleet.cursor("cass"), await readCorpus(fleet.engine.pool)]).toEqual([
      base.name,
      await readCorpus(single.engine.pool),
    ]);
  });

  test("jobs that wait for one host leave their slots to another", async () => {
    const other = await startStandIn();
    const fleet = await createFleet({ backend, env: { MOISSON_JADE_URL: other.urlOf("jade") } });
    await new FleetPacer(fleet.engine.pool, 0).rest(new URL(fleet.standIn.origin).host, 3_600_000);
    for (const source of ["cass", "inca", "capp", "constit", "cnil"])
      await recordRequest(fleet.engine, { source, lane: "refresh" });
    fleet.startWorkers();
    await expect.poll(() => fleet.engine.queues.get("plan").getDelayedCount()).toBe(5);

    const diff = fleet.diff("jade", day(1), [ruling(1, "first", "jade")]);
    other.publish("jade", diff.name, diff.file);
    await recordRequest(fleet.engine, { source: "jade", lane: "refresh" });
    await expect.poll(() => fleet.cursor("jade")).toBe(diff.name);
    expect(fleet.standIn.requests).toEqual([]);
  });

  test("on SIGTERM a diff that ends within the grace period is applied", async () => {
    const fleet = await createFleet({ backend, env: { MOISSON_GRACE_MS: "60000", MOISSON_LOG_LEVEL: "info" } });
    const diff = fleet.diff("cass", day(1), rulings(1, 3));
    const gate = await gateWrites(fleet, "corpus.documents");
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    const worker = launch(["worker"], fleet.env);
    await expect.poll(gate.waiting).toHaveLength(1);
    worker.child.kill("SIGTERM");
    await expect.poll(() => worker.output.stderr).toContain("stopping");
    await gate.open();
    expect([(await worker.ended).code, await fleet.cursor("cass")]).toEqual([0, diff.name]);
  });
});

test("a job that outlasts the grace period rolls back, and another worker takes it", async () => {
  const fleet = await createFleet({ env: { MOISSON_GRACE_MS: "100", MOISSON_JOB_LOCK_MS: "2000" } });
  const diff = fleet.diff("cass", day(1), rulings(1, 3));
  const gate = await gateWrites(fleet, "corpus.documents");
  await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
  const worker = launch(["worker"], fleet.env);
  await expect.poll(gate.waiting).toHaveLength(1);
  worker.child.kill("SIGTERM");
  expect([(await worker.ended).code, await fleet.count()]).toEqual([0, 0]);
  await gate.open();
  fleet.startWorkers();
  await expect.poll(() => fleet.cursor("cass")).toBe(diff.name);
});

test.runIf(process.platform === "linux")(
  "one sync writes shards from several processes, which end with it",
  async () => {
    const fleet = await createFleet({ env: { ...SHARDED, MOISSON_PROCESSES: "2" } });
    fleet.base("cass", day(1), rulings(1, 60));
    const gate = await gateWrites(fleet, "corpus.documents");
    const { child, ended } = launch(["sync", "cass"], fleet.env);
    await expect.poll(gate.waiting).toHaveLength(2);
    const helper = Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, "utf8"));
    await gate.open();
    expect((await ended).stdout).toContain("60 inserted");
    expect(() => process.kill(helper, 0)).toThrow("ESRCH");
  },
);

test("a unit that kills its workers fails instead of looping", async () => {
  const fleet = await createFleet({ env: IN_BATCHES });
  fleet.base("cass", day(1), rulings(1, 3));
  await fleet.sql("alter table ingest.checkpoints alter unfinished_claims set default 5");
  expect((await fleet.sync("cass")).error).toContain("4 workers in a row died on it");
  expect((await fleet.sync("cass")).ok).toBe(true);
});

test("turns at a host are shared by all workers", async () => {
  const fleet = await createFleet();
  const pacer = () => new FleetPacer(fleet.newEngine().pool, 600_000, new AbortController().signal);
  const turns = await Promise.allSettled([1, 2, 3].map(() => pacer().waitTurn("publisher.invalid")));
  expect(turns.map(({ reason }) => reason instanceof Postponed && reason.delayMs > 500_000).sort()).toEqual([
    false,
    true,
    true,
  ]);
});

test("one worker logs in for all, and once more when the token is refused", async () => {
  const fleet = await createFleet();
  let logins = 0;
  const login = async () => ({ token: `token-${++logins}`, expiresAt: new Date(Date.now() + 3_600_000) });
  const all = (refused) => Promise.all([1, 2, 3].map(() => sharedToken(fleet.newEngine().pool, "api", login, refused)));
  expect([await all(), await all("token-1")]).toEqual([Array(3).fill("token-1"), Array(3).fill("token-2")]);
});

test("a listing cannot point a worker at another private address", async () => {
  const [fleet, other] = [await createFleet(), await startStandIn()];
  fleet.standIn.intercept = (_request, response) =>
    response.end(`<a href="${other.urlOf("cass")}CASS_${day(1)}.tar.gz">x</a>`);
  expect([(await fleet.sync("cass")).error, other.requests]).toEqual([expect.stringContaining("private address"), []]);
});

test("retention removes old runs and commands' queues, and none of the state", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), [ruling(1)]);
  for (const _ of [1, 2, 3, 4]) await fleet.sync("cass");
  await fleet.sql(
    "update ingest.runs set finished_at = now() - interval '91 days'; update ingest.loads set finished_at = now() - interval '91 days'",
  );
  await pruneLedger(fleet.engine.pool, 90);
  expect([await fleet.count("ingest.runs"), (await commandGroups(fleet.engine.pool)).length]).toEqual([1, 3]);
  expect([(await fleet.sync("cass")).units, fleet.downloads().length]).toEqual([[], 1]);
});
