import { existsSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { findOnPath } from "../../apps/chaos/servers.ts";
import { scratchFolder } from "../support/basics.ts";
import { launch, moisson } from "../support/cli.ts";
import { createFleet } from "../support/fleet.ts";

const browserPath = findOnPath("chromium") ?? findOnPath("chromium-browser");

test("the demo keeps to a database of its own, whatever is configured", async () => {
  const fleet = await createFleet();
  const { code, stdout } = await moisson(["demo", "--once"], { ...fleet.env, HTTP_PROXY: fleet.standIn.origin });
  expect([code, stdout]).toEqual([0, expect.stringMatching(/cass +healthy +202/)]);
  expect([await fleet.count(), fleet.standIn.requests]).toEqual([0, []]);
});

test.skipIf(!browserPath)(
  "in a browser, Bull Board shows the demo's jobs and takes a backfill; Ctrl-C stops it all",
  async () => {
    const dataDir = scratchFolder();
    const demo = launch(["demo"], { MOISSON_DATA_DIR: dataDir, PORT: "0" });
    await expect.poll(() => demo.output.stderr).toMatch(/cass CASS_\S+: applied/);
    const [board] = /http:\S+\/queues/.exec(demo.output.stdout);

    const browser = await chromium.launch({ executablePath: browserPath, args: ["--disable-background-networking"] });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ locale: "en-US", viewport: { width: 1280, height: 2400 } });
    const foreign = [];
    await page.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => route.abort(void foreign.push(route.request().url())),
    );
    await page.goto(`${board}/queue/diff?status=completed`);
    await page
      .getByText(/CNIL_\d{8}-\d{6}\.tar\.gz/)
      .first()
      .waitFor();

    const added = await page.evaluate(async (url) => {
      const body = JSON.stringify({ name: "by hand", data: { source: "cass", since: "2026-01-01" }, options: {} });
      return (await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body })).status;
    }, `${board}/api/queues/plan/add`);
    expect([added, foreign]).toEqual([200, []]);
    await page.goto(`${board}/queue/plan?status=completed`);
    await page.getByText("cass backfill since 2026-01-01").first().waitFor();
    await expect.poll(() => demo.output.stderr).toMatch(/cass Freemium\S+: applied: 200 read, \d+ unchanged/);

    demo.child.kill("SIGINT");
    expect((await demo.ended).code).toBe(0);
    expect(existsSync(join(dataDir, "demo/postgres/postmaster.pid"))).toBe(false);
  },
);
