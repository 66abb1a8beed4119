import { expect, onTestFinished, test } from "vitest";
import { startScheduler } from "../../apps/scheduler/scheduler.ts";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { registry } from "../support/basics.ts";
import { ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, onBothBackends } from "../support/fleet.ts";

function schedule(fleet, keys, env) {
  const scheduler = startScheduler(
    fleet.newEngine({ env }),
    keys.map((key) => registry.get(key)),
  );
  onTestFinished(() => scheduler.stop());
  return scheduler;
}

const schedules = async (fleet) =>
  (await fleet.engine.queues.get("plan").getJobSchedulers())
    .filter(Boolean)
    .map(({ key, pattern, tz }) => `${key} ${pattern} ${tz}`)
    .sort();

onBothBackends("the scheduler", (backend) => {
  test("keeps one UTC schedule per enabled source, removes the others, and restores lost ones", async () => {
    const fleet = await createFleet({ backend });
    const first = [schedule(fleet, ["cass", "cnil"]), schedule(fleet, ["cass", "cnil"])];
    await expect.poll(() => schedules(fleet)).toEqual(["cass 10 4 * * * UTC", "cnil 0 5 * * * UTC"]);
    expect(await fleet.count("ingest.runs")).toBe(2);
    await Promise.all(first.map((scheduler) => scheduler.stop()));

    schedule(fleet, ["cass"], { MOISSON_CASS_CRON: "0 1 * * 1" });
    await expect.poll(() => schedules(fleet)).toEqual(["cass 0 1 * * 1 UTC"]);
    await fleet.engine.queues.get("plan").obliterate({ force: true });
    await expect.poll(() => schedules(fleet)).toEqual(["cass 0 1 * * 1 UTC"]);
  });

  test("ticks pick up new diffs, and never overlap however slow the publisher is", async () => {
    const fleet = await createFleet({ backend, env: { MOISSON_CASS_CRON: "* * * * * *" } });
    fleet.base("cass", day(1), [ruling(1)]);
    const held = [];
    fleet.standIn.intercept = (_request, response) => held.push(response) > 0;
    schedule(fleet, ["cass"]);
    schedule(fleet, ["cass"]);
    fleet.startWorkers();
    fleet.startWorkers();
    const plans = () => fleet.engine.queues.get("plan").getCompletedCount();
    await expect.poll(() => held.length).toBeGreaterThan(0);
    const before = await plans();
    await expect.poll(plans).toBeGreaterThanOrEqual(before + 3);
    expect(held).toHaveLength(1);

    fleet.standIn.intercept = undefined;
    held[0].writeHead(503).end();
    await expect.poll(() => fleet.count()).toBe(1);
    const diff = fleet.diff("cass", day(2), [ruling(2)]);
    await expect.poll(() => fleet.cursor("cass")).toBe(diff.name);
    expect(fleet.downloads()).toHaveLength(2);
  });

  test("the ledger retries a passing failure, and gives up on a lasting one", async () => {
    const fleet = await createFleet({ backend });
    fleet.base("cass", day(1), [ruling(1)]);
    let failures = 4;
    fleet.standIn.intercept = (_request, response, file) => file && failures-- > 0 && response.writeHead(500).end();
    expect((await fleet.sync("cass")).ok).toBe(true);

    fleet.diff("cass", day(2), [ruling(2)]);
    failures = 1_000;
    expect((await fleet.sync("cass")).error).toContain("answered HTTP 500");
    expect(await fleet.sql("select attempts from ingest.loads where state = 'failed'")).toEqual([{ attempts: 3 }]);
  });

  test("a failed job tells the remedy, and Retry on it loads the mended unit", async () => {
    const fleet = await createFleet({ backend });
    const base = fleet.base("cass", day(1), [ruling(1)]);
    fleet.standIn.intercept = (_request, response, file) => file && response.writeHead(404).end();
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    fleet.startWorkers();
    const downloads = fleet.engine.queues.get("download");
    await expect.poll(() => downloads.getFailedCount()).toBe(1);
    const [job] = await downloads.getFailed();
    expect([job.name, job.failedReason]).toEqual([`cass ${base.name}`, expect.stringContaining("moisson skip cass")]);

    fleet.standIn.intercept = undefined;
    await job.retry();
    await expect.poll(() => fleet.cursor("cass")).toBe(base.name);
  });

  test("a job with wrong data says what right data looks like", async () => {
    const fleet = await createFleet({ backend });
    const plans = fleet.engine.queues.get("plan");
    await plans.addBulk(
      [{ source: "cas" }, { source: "cass", since: "yesterday" }, { source: "cass", from: "/etc" }].map((data) => ({
        name: "x",
        data,
      })),
    );
    fleet.startWorkers();
    await expect.poll(() => plans.getFailedCount()).toBe(3);
    expect((await plans.getFailed()).sort((a, b) => a.id - b.id).map((job) => job.failedReason)).toEqual([
      expect.stringContaining('Did you mean "cass"'),
      expect.stringContaining("since: must be a day"),
      expect.stringContaining('Unrecognized key: "from"'),
    ]);
  });

  test("files larger than the cache's cap still load, and are then cleaned away", async () => {
    const fleet = await createFleet({ backend, env: { MOISSON_CACHE_MAX_BYTES: "10" } });
    fleet.base("cass", day(1), rulings(1, 5));
    for (const n of [2, 3, 4, 5, 6, 7]) fleet.diff("cass", day(n), [ruling(10 + n)]);
    expect(await fleet.sync("cass")).toMatchObject({ ok: true, inserted: 11 });
    expect(fleet.downloads()).toHaveLength(7);
    expect(await fleet.engine.cache.trim(async () => new Set(), Number.POSITIVE_INFINITY)).toBeLessThan(1_500);
  });
});
