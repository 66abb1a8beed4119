import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import { startScheduler } from "../../apps/scheduler/scheduler.ts";
import { Schedules } from "../../apps/scheduler/schedules.ts";
import { freePort } from "../../libs/base/db/embedded/cluster.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { pausedQueues } from "../../libs/engine/queue/inspection.ts";
import { STAGES } from "../../libs/engine/queue/queues.ts";
import { lastDueTime } from "../../libs/engine/queue/ticks.ts";
import { handleTick } from "../../workers/tick.ts";
import { registry } from "../support/basics.ts";
import { ruling } from "../support/decisions.ts";
import { createFleet, day, gateWrites, onBothBackends } from "../support/fleet.ts";
import { serveFleet } from "../support/web.ts";

const YEARLY = "0 0 1 1 *";
const newYear = (yearsAhead) => Date.UTC(new Date().getUTCFullYear() + yearsAhead, 0, 1);
const NEXT_TICK = `repeat:cass:${newYear(1)}`;
const SOURCES = [registry.get("cass"), registry.get("cnil")];

async function createBoard(backend, env) {
  const fleet = await createFleet({ backend, env: { MOISSON_CASS_CRON: YEARLY, MOISSON_CNIL_CRON: YEARLY, ...env } });
  const { get } = await serveFleet(fleet);
  const press = async (path, body = {}, method = "PUT") =>
    (
      await get(
        `/queues/api/queues/${path}`,
        { "content-type": "application/json" },
        { method, body: JSON.stringify(body) },
      )
    ).status;
  fleet.base("cass", day(1), [ruling(1)]);
  const plan = fleet.engine.queues.get("plan");
  const schedules = new Schedules(fleet.engine, SOURCES);
  const pass = () => schedules.requestWhatIsDue().then(() => schedules.keepTicking());
  return {
    ...fleet,
    press,
    plan,
    pass,
    runs: (source) => fleet.count(`ingest.runs where source = '${source}'`),
    settled: () => expect.poll(() => fleet.count("ingest.runs where finished_at is null")).toBe(0),
    /** The ticks that wait, after one more pass of the scheduler. */
    ticks: () =>
      pass().then(async () =>
        (await plan.getDelayed())
          .filter((job) => job.repeatJobKey)
          .map(({ id }) => id)
          .sort(),
      ),
  };
}

onBothBackends("Bull Board", (backend) => {
  const BOTH_TICKS = [NEXT_TICK, `repeat:cnil:${newYear(1)}`];

  async function scheduled() {
    const board = await createBoard(backend);
    await board.pass();
    const workers = board.startWorkers();
    await board.settled();
    return { ...board, workers };
  }

  test("Promote refreshes once and keeps the next run, even with Remove after it", async () => {
    const board = await scheduled();
    for (const runs of [2, 3]) {
      expect(await board.press(`plan/${NEXT_TICK}/promote`)).toBe(204);
      await expect.poll(() => board.runs("cass")).toBe(runs);
      await board.settled();
      if (runs === 3) expect(await board.press("plan/job-schedulers/cass/remove")).toBe(204);
      await expect.poll(board.ticks).toEqual(BOTH_TICKS);
    }
    await board.pass();
    expect([await board.runs("cass"), await board.runs("cnil")]).toEqual([3, 1]);
  });

  test("whatever removes or changes a tick, it comes back and nothing is refreshed", async () => {
    const board = await scheduled();
    await board.workers.stop();
    for (const presses of [
      [["plan/job-schedulers/cass/remove"]],
      [["plan/pause"], ["plan/obliterate"]],
      [["plan/promote"], ["plan/empty"], ["plan/job-schedulers/cass/remove"], ["plan/job-schedulers/cnil/remove"]],
      [["plan/clean/delayed"], ["plan/clean/completed"]],
      [[`plan/${NEXT_TICK}/update-data`, { jobData: { source: "cnil" } }, "PATCH"]],
    ]) {
      for (const press of presses) expect(await board.press(...press), press[0]).toBeLessThan(300);
      expect(await board.ticks(), presses.join()).toEqual(BOTH_TICKS);
      expect((await board.plan.getJob(NEXT_TICK)).data).toEqual({ source: "cass" });
    }
    expect(await board.count("ingest.runs")).toBe(2);
  });

  test("a tick that a wrong clock left years ahead is brought back", async () => {
    const board = await scheduled();
    const repeat = { pattern: YEARLY, tz: "UTC" };
    vi.spyOn(Date, "now").mockReturnValueOnce(newYear(9));
    await board.plan.upsertJobScheduler("cass", repeat, { name: "cass tick", data: { source: "cass" } });
    vi.restoreAllMocks();
    expect((await board.plan.getJobScheduler("cass")).next).toBe(newYear(10));
    expect(await board.ticks()).toEqual(BOTH_TICKS);
  });

  test("a tick that was put off is set again once it is overdue", async () => {
    const board = await scheduled();
    await board.workers.stop();
    expect(await board.press(`plan/${NEXT_TICK}/delay`, { runAt: newYear(9) }, "PATCH")).toBe(200);
    vi.useFakeTimers({ toFake: ["Date"], now: newYear(1) + 60_000 });
    const ticks = await board.ticks().finally(() => vi.useRealTimers());
    expect(ticks).toEqual([`repeat:cass:${newYear(2)}`, `repeat:cnil:${newYear(2)}`]);
  });

  test("a schedule that cannot be set holds no other back", async () => {
    const board = await createBoard(backend);
    const upsert = board.plan.upsertJobScheduler.bind(board.plan);
    vi.spyOn(board.plan, "upsertJobScheduler").mockImplementation((key, ...rest) =>
      key === "cass" ? Promise.reject(new Error("refused by the test")) : upsert(key, ...rest),
    );
    board.startWorkers();
    for (let pass = 0; pass < 3; pass++) {
      expect(await board.ticks()).toEqual([BOTH_TICKS[1]]);
      await board.settled();
    }
    expect(await board.count("ingest.runs")).toBe(2);
  });

  test("the ledger asks once for a refresh whose tick was lost, and not for an early or a late tick", async () => {
    const board = await scheduled();
    const tick = (dueAt) => handleTick(board.engine, { source: "cass", dueAt: new Date(dueAt) }, { log() {} });
    for (const [runs, years] of [
      [2, -2],
      [3, 20],
    ]) {
      await board.sql("update ingest.runs set requested_at = $1 where source = 'cass'", [new Date(newYear(years))]);
      await Promise.all([board.pass(), board.pass()]);
      await board.settled();
      await Promise.all([board.pass(), tick(newYear(0)), tick(newYear(1))]);
      expect([await board.runs("cass"), await board.runs("cnil")]).toEqual([runs, 1]);
    }
  });

  test("ticks go on after Empty took one that was waiting", async () => {
    const board = await createBoard(backend, { MOISSON_CASS_CRON: "* * * * * *" });
    const scheduler = startScheduler(board.newEngine(), [SOURCES[0]]);
    onTestFinished(() => scheduler.stop());
    await board.press("plan/pause");
    board.startWorkers();
    await expect.poll(async () => (await board.plan.getJobs(["waiting", "delayed"])).length).toBeGreaterThan(1);
    for (const button of ["promote", "empty", "resume"]) await board.press(`plan/${button}`);
    const ticked = async () => (await board.plan.getCompleted()).filter((job) => job?.repeatJobKey).length;
    await expect.poll(ticked).toBeGreaterThan(2);
  });

  test("a schedule cannot be edited, nor a queue slowed to a halt", async () => {
    const board = await scheduled();
    expect(await board.press("plan/job-schedulers/cass", { every: 1000 }, "PATCH")).toBe(405);
    expect(await board.press("diff/rate-limit", { max: 1, duration: 1e10 })).toBe(400);
    expect(await board.ticks()).toEqual(BOTH_TICKS);
  });

  test("what is added, duplicated or run there is recorded, and ticks are not", async () => {
    const board = await scheduled();
    const actions = () => board.sql("select action, actor, detail->>'since' as since from ingest.actions order by id");
    const { name, data, opts } = await board.plan.getJob(NEXT_TICK);
    for (const [done, press] of [
      ["plan/add", { name: "x", data: { source: "cass", since: "2026-01-01" }, options: {} }, "POST"],
      ["plan/add", { name, data, options: opts }, "POST"],
      ["plan/job-schedulers/cass/run"],
    ].entries()) {
      expect(await board.press(...press)).toBe(200);
      await expect.poll(actions).toHaveLength(done + 1);
    }
    expect(await actions()).toEqual([
      { action: "backfill", actor: "Bull Board", since: "2026-01-01" },
      ...Array(2).fill({ action: "refresh", actor: "Bull Board", since: null }),
    ]);
    expect(await board.ticks()).toEqual(BOTH_TICKS);
  });

  test.each(STAGES)("a paused %s queue is named, and a run outlives the loss of its job there", async (stage) => {
    const board = await createBoard(backend);
    const queue = board.engine.queues.get(stage);
    await board.press(`${stage}/pause`);
    expect(await pausedQueues(board.newEngine().queues)).toEqual([stage]);
    await recordRequest(board.engine, { source: "cass", lane: "refresh" });
    board.startWorkers();
    const waiting = async () => (await queue.getWaiting())[0]?.id;
    for (const button of [() => "empty", (id) => `${id}/clean`]) {
      await expect.poll(waiting).toBeDefined();
      const id = await waiting();
      expect(await board.press(`${stage}/${button(id)}`)).toBeLessThan(300);
      await expect.poll(async () => ((await waiting()) ?? id) !== id).toBe(true);
    }
    await board.press(`${stage}/${await waiting()}/update-data`, { jobData: { wrong: true } }, "PATCH");
    await board.press(`${stage}/resume`);
    await board.settled();
    expect([await board.count(), await pausedQueues(board.engine.queues)]).toEqual([1, []]);
  });

  test("Obliterate in the middle of a write, and Retry on every job after it, change nothing", async () => {
    const board = await createBoard(backend);
    const gate = await gateWrites(board, "corpus.documents");
    await recordRequest(board.engine, { source: "cass", lane: "refresh" });
    board.startWorkers();
    await expect.poll(gate.waiting).toHaveLength(1);
    await board.press("diff/pause");
    expect(await board.press("diff/obliterate", { force: true })).toBe(200);
    await gate.open();
    await board.settled();
    const rows = await board.rowVersions();
    expect(rows).toHaveLength((await board.count("corpus.edges")) + 1);

    for (const stage of STAGES) {
      expect(await board.press(`${stage}/retry/completed`)).toBe(200);
      await expect.poll(() => board.engine.queues.get(stage).getJobCountByTypes("waiting", "active")).toBe(0);
    }
    expect(await board.rowVersions()).toEqual(rows);
  });

  test.each(["is gone", "has ended", "is put off for years"])("a key whose job %s holds nothing up", async (fate) => {
    const board = await createBoard(backend);
    const ended = await board.plan.add("ended", {});
    const workers = board.startWorkers();
    await expect.poll(() => ended.isFailed()).toBe(true);
    await workers.stop();
    const run = await recordRequest(board.engine, { source: "cass", lane: "refresh" });
    const [key, holder] = [`run-${run.id}`, fate === "is gone" ? "999" : ended.id];
    if (fate === "is put off for years") {
      await board.plan.add("late", { source: "cass", runId: run.id }, { deduplication: { id: key }, delay: 1e11 });
    } else if (backend === "redis") {
      const redis = new Redis(board.env.REDIS_URL);
      await redis.set(board.plan.toKey(`de:${key}`), holder).finally(() => redis.disconnect());
    } else {
      await board.sql("insert into bullmq.dedup (queue, dedup_id, job_id) values ('plan', $1, $2)", [key, holder]);
    }
    board.startWorkers();
    await expect.poll(() => board.count()).toBe(1);
  });
});

test.each([
  ["2026-03-02T04:09:59.999Z", "2026-03-01T04:10:00.000Z"],
  ["2026-03-02T04:10:00.000Z", "2026-03-02T04:10:00.000Z"],
  ["2026-03-02T04:10:00.500Z", "2026-03-02T04:10:00.000Z"],
])("at %s a daily refresh last fell due at %s", (now, due) => {
  expect(lastDueTime("cass", "10 4 * * *", new Date(now)).toISOString()).toBe(due);
});

test("no queue counts as paused while Redis is out of reach", async () => {
  const fleet = await createFleet({ env: { REDIS_URL: `redis://127.0.0.1:${await freePort()}` } });
  expect(await pausedQueues(fleet.engine.queues)).toEqual([]);
});
