import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { STAGES } from "../../libs/engine/queue/queues.ts";
import { scratchFolder } from "../support/basics.ts";
import { rulings } from "../support/decisions.ts";
import { createFleet, day, onBothBackends } from "../support/fleet.ts";

/** A fleet that has downloaded a base and has its diff job waiting. */
async function aboutToWrite(backend) {
  const fleet = await createFleet({ backend });
  const base = fleet.base("cass", day(1), rulings(1, 5));
  const diffQueue = fleet.engine.queues.get("diff");
  await diffQueue.pause();
  await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
  const workers = fleet.startWorkers();
  await expect.poll(() => diffQueue.count()).toBe(1);
  await workers.stop();
  return { fleet, base, diffQueue, cache: fleet.engine.cache.folder };
}

onBothBackends("the ledger is the truth", (backend) => {
  test("jobs carry a source key and ledger ids, and nothing else", async () => {
    const fleet = await createFleet({ backend });
    fleet.base("cass", day(1), rulings(1, 2));
    const address = fleet.standIn.urlOf("cass").replace("//", "//reader:hunter2-secret@");
    await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
    fleet.startWorkers({ env: { MOISSON_CASS_URL: address } });
    await expect.poll(() => fleet.engine.queues.get("derive").getCompletedCount()).toBeGreaterThan(0);

    const jobs = await Promise.all(
      STAGES.map(async (stage) => (await fleet.engine.queues.get(stage).getCompleted())[0]),
    );
    expect(jobs.map((job) => job.data)).toEqual([
      { source: "cass", runId: 1 },
      { source: "cass", loadId: 1 },
      { source: "cass", loadId: 1, shard: 0 },
      { source: "cass" },
    ]);
    expect(JSON.stringify([jobs, await fleet.sql("select * from ingest.loads")])).not.toContain("hunter2");
  });

  test.each([
    ["obliterated", (queue) => queue.obliterate({ force: true }).then(() => queue.resume())],
    ["emptied", (queue) => queue.drain(true).then(() => queue.resume())],
    ["cleaned", (queue) => queue.resume().then(() => queue.clean(0, 100, "wait"))],
  ])("a queue that is %s is rebuilt", async (_name, wipe) => {
    const { fleet, base, diffQueue } = await aboutToWrite(backend);
    await wipe(diffQueue);
    expect(await diffQueue.count()).toBe(0);
    fleet.startWorkers();
    await expect.poll(() => fleet.cursor("cass")).toBe(base.name);
  });

  test.each([
    ["was wiped", (cache) => rmSync(cache, { recursive: true })],
    ["has rotted", (cache) => readdirSync(cache).map((name) => writeFileSync(join(cache, name), "rot"))],
    ["is another machine's", () => ({ env: { MOISSON_DATA_DIR: scratchFolder() } })],
  ])("a worker whose cache %s downloads again", async (_name, spoil) => {
    const { fleet, base, diffQueue, cache } = await aboutToWrite(backend);
    fleet.startWorkers({ env: spoil(cache)?.env });
    await diffQueue.resume();
    await expect.poll(() => fleet.cursor("cass")).toBe(base.name);
    expect([await fleet.count(), fleet.downloads().length]).toEqual([5, 2]);
  });
});
