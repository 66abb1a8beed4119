import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startScheduler } from "../../apps/scheduler/scheduler.ts";
import { askFleet } from "../../libs/engine/operations/operator-actions.ts";
import { findOnPath } from "../../tools/chaos/servers.ts";
import { scratchFolder } from "../support/basics.ts";
import { MAIN, moisson } from "../support/cli.ts";
import { IN_BATCHES, rulings } from "../support/decisions.ts";
import { createFleet, day, refuseWrites } from "../support/fleet.ts";
import { added, fleetWith, startSite } from "../support/own-sources.ts";
import { serveFleet } from "../support/web.ts";

const SLOW_RETRY = { MOISSON_RETRY_DELAY_MS: "600000" };
const WHEN = String.raw`in \d+ min, at \d\d:\d\d:\d\d UTC`;
const statusOf = async (fleet) => (await moisson(["status"], fleet.env)).stdout;
const backlogOf = async ({ get }) => Number(/^moisson_backlog_jobs (\d+)$/m.exec((await get("/metrics")).body)[1]);

/** The command in a real terminal of 80 columns. Returns a way to read its screen. */
function inTerminal(args, env) {
  const tmux = (...more) =>
    execFileSync("tmux", ["-u", "-S", socket, ...more], { encoding: "utf8", env: { ...env, PATH: process.env.PATH } });
  const socket = join(scratchFolder(), "tmux");
  tmux(
    "-f",
    "/dev/null",
    "new-session",
    "-d",
    "-x",
    "80",
    "-y",
    "40",
    process.execPath,
    MAIN,
    ...args,
    ";",
    "set",
    "remain-on-exit",
    "on",
  );
  onTestFinished(() => void tmux("kill-server"));
  return () => tmux("capture-pane", "-p", "-J", "-S", "-").trimEnd();
}

test.skipIf(!findOnPath("tmux"))(
  "a terminal shows how far a download is, why it waits, and no bar once it has ended",
  async () => {
    const fleet = await createFleet({ env: { ...IN_BATCHES, MOISSON_BATCH_ROWS: "100" } });
    const { file } = fleet.base("cass", day(1), rulings(1, 300));
    const half = Math.ceil(file.length / 2);
    let [step, cut] = ["stall", undefined];
    fleet.standIn.intercept = (request, response, served) => {
      if (!served || request.method !== "GET" || step === "serve") return false;
      if (step === "refuse") response.writeHead(429, { "retry-after": "8" }).end();
      else response.writeHead(200, { "content-length": file.length }).write(file.subarray(0, half));
      [step, cut] = [step === "stall" ? "refuse" : "serve", () => response.destroy()];
      return true;
    };
    const screen = inTerminal(["sync", "cass"], fleet.env);
    await expect.poll(screen).toMatch(/^█+░+ \d+%, .*cass: downloading unit 1 of 1, Freemium/m);
    cut();
    await expect.poll(screen).toMatch(/^next try in \d s {2}cass: /m);
    await expect.poll(screen).toContain("300 inserted");
    expect(screen()).not.toMatch(/█|next try/);
  },
);

test("a load that waits out a backoff says so, with when and why, and is no backlog", async () => {
  const fleet = await createFleet({ env: SLOW_RETRY });
  fleet.base("cass", day(1), rulings(1, 2));
  await refuseWrites(fleet, "corpus.documents");
  const server = await serveFleet(fleet);
  await askFleet(fleet.engine, { source: "cass", lane: "refresh" });
  expect(await backlogOf(server)).toBe(1);
  fleet.startWorkers();
  await expect
    .poll(async () => (await fleet.status("cass")).nextAttemptAt?.getTime())
    .toBeGreaterThan(Date.now() + 200_000);
  for (const shown of [await statusOf(fleet), await server.read("/"), await server.read("/sources/cass")]) {
    expect(shown).toContain("waiting to retry");
    expect(shown).toMatch(new RegExp(`unit 1 of 1, Freemium.*next try ${WHEN}`));
    expect(shown).toMatch(new RegExp(`will be made again ${WHEN}: .*refused by the test`));
  }
  expect([(await fleet.status("cass")).health, await backlogOf(server)]).toEqual(["running", 0]);
});

test("so does a derive", async () => {
  const fleet = await createFleet({ env: SLOW_RETRY });
  fleet.base("cass", day(1), rulings(1, 2));
  await refuseWrites(fleet, "corpus.tag_stats");
  await askFleet(fleet.engine, { source: "cass", lane: "refresh" });
  fleet.startWorkers();
  await expect
    .poll(async () => (await fleet.status("cass")).advice.join())
    .toMatch(new RegExp(`will be made again ${WHEN}: .*refused by the test`));
});

test("an API that asks for rest shows how far it had come, and its neighbour at that host says what it waits for", async () => {
  let isLimiting = false;
  const site = await startSite({
    "/items": ({ query: { page = "1" } }) =>
      isLimiting && page === "2"
        ? { status: 429, headers: { "retry-after": "900" } }
        : { json: { total: 4, data: page > 4 ? [] : [{ id: Number(page) }] } },
  });
  const sources = await Promise.all(
    ["first", "second"].map(async (key) => (await added(`${site.origin}/items`, {}, {}, key)).source),
  );
  isLimiting = true;
  const fleet = await fleetWith(sources);
  const { read } = await serveFleet(fleet);
  fleet.startWorkers();
  await askFleet(fleet.engine, { source: "first", lane: "refresh" });
  await expect.poll(() => read("/sources/first")).toMatch(new RegExp(`1 record read, 25%, next try ${WHEN}.*HTTP 429`));
  await askFleet(fleet.engine, { source: "second", lane: "refresh" });
  await expect
    .poll(() => read("/sources/second"))
    .toMatch(new RegExp(`waiting for a turn at 127.0.0.1:\\d+; goes on ${WHEN}`));
});

test("a source that has given up says when the schedule takes it up again", async () => {
  const fleet = await createFleet();
  fleet.publish("jade", { name: `Freemium_jade_global_${day(1)}.tar.gz`, file: Buffer.from("not an archive") });
  const scheduler = startScheduler(fleet.engine, [fleet.engine.registry.get("jade")]);
  onTestFinished(() => scheduler.stop());
  fleet.startWorkers();
  await expect
    .poll(() => statusOf(fleet))
    .toMatch(/jade: The next scheduled refresh tries again in \d+ \w+, at [\d:]+ UTC\./);
});
