import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { endProcess, findOnPath } from "../../tools/chaos/servers.ts";
import { MAIN } from "../support/cli.ts";

const executablePath = findOnPath("chromium") ?? findOnPath("chromium-browser");
const ARTICLE = "/doc/article L. 1 du code des choses imaginaires";

describe.skipIf(!executablePath)("the live demo in Chromium", () => {
  let [dataDir, demo, browser, origin, output] = [undefined, undefined, undefined, undefined, ""];

  beforeAll(async () => {
    dataDir = mkdtempSync(join(tmpdir(), "moisson-test-"));
    demo = spawn(process.execPath, [MAIN, "demo"], {
      env: { PATH: process.env.PATH, MOISSON_DATA_DIR: dataDir, PORT: "0" },
    });
    for (const stream of [demo.stdout, demo.stderr]) stream.on("data", (text) => (output += text));
    browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
    await vi.waitFor(
      async () => {
        origin = /Console: (\S+)\//.exec(output)[1];
        const loaded = await (
          await fetch(`${origin}/api/meta_sources?select=source_id&last_success_at=not.is.null`)
        ).json();
        if (loaded.length < 12) throw new Error(output);
      },
      { timeout: 150_000, interval: 500 },
    );
  }, 180_000);

  afterAll(async () => {
    await browser?.close();
    await endProcess(demo, "SIGINT");
    rmSync(dataDir, { recursive: true, force: true, maxRetries: 3 });
  });

  /** A page that fails its test on a request to another host, a script error or a breach of the security policy. */
  async function open(path, options = {}) {
    const page = await browser.newPage({ locale: "en-US", ...options });
    const complaints = [];
    await page.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => route.abort(void complaints.push(route.request().url())),
    );
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(complaints).toEqual([]);
    });
    await page.goto(origin + path);
    return page;
  }

  test("a backfill is previewed, started and followed from the console, and found in Bull Board", async () => {
    const page = await open("/");
    await page.getByRole("link", { name: "cass", exact: true }).click();
    await page.getByRole("link", { name: "Backfill…" }).click();
    await page.getByLabel("First day").fill("2026-01-01");
    await page.getByRole("button", { name: "Show the units" }).click();
    expect(await page.getByRole("region", { name: "Units to load" }).innerText()).toMatch(
      /Freemium_cass_global\S+\s+snapshot[\s\S]*CASS_\S+\s+delta/,
    );
    await page.getByRole("button", { name: "Start the backfill" }).click();
    expect(await page.getByRole("region", { name: "Operators' actions" }).innerText()).toContain(
      "Asked for a backfill since 2026-01-01",
    );
    // No reload: the page must update by itself.
    await page
      .locator("#units")
      .getByRole("row", { name: /Freemium.*applied backfill .*200 read, \d+ unchanged/ })
      .waitFor({ timeout: 60_000 });

    await page.reload();
    await page.getByRole("region", { name: "Jobs" }).getByRole("link").first().click();
    await page
      .getByText(/cass (derive|CASS_|Freemium|tick|refresh|backfill)/)
      .first()
      .waitFor();
    expect(page.url()).toMatch(/\/queues\/queue\/\w+\/.+/);
  });

  test("Bull Board takes a job added by hand", async () => {
    const page = await open("/queues", { viewport: { width: 1280, height: 2400 } });
    const added = await page.evaluate(async () => {
      const body = JSON.stringify({ name: "by hand", data: { source: "cnil", since: "2026-01-01" }, options: {} });
      return (
        await fetch("/queues/api/queues/plan/add", {
          method: "POST",
          headers: { "content-type": "application/json" },
          body,
        })
      ).status;
    });
    expect(added).toBe(200);
    await expect.poll(() => output).toMatch(/cnil Freemium\S+: applied: 200 read, \d+ unchanged/);
    await page.goto(`${origin}/queues/queue/diff?status=completed`);
    await page
      .getByText(/CNIL_\d{8}-\d{6}\.tar\.gz/)
      .first()
      .waitFor();
  });

  test("tags narrow the catalogue, by its sidebar and by a pill, and live in the address", async () => {
    const page = await open("/data");
    const [cards, sidebar] = [page.locator(".cards > li"), page.getByRole("complementary")];
    const all = await cards.count();
    const announced = Number((await sidebar.getByRole("link", { name: /^income / }).innerText()).match(/\d+/)[0]);
    await sidebar.getByRole("link", { name: /^income / }).click();
    await page.waitForURL("**/data?tag=topic:income");
    expect([await cards.count(), announced < all]).toEqual([announced, true]);
    await cards.getByRole("link", { name: "geo:kommune" }).first().click();
    await page.waitForURL("**/data?tag=topic:income&tag=geo:kommune");
    await page.getByLabel("Search the tables").fill("coverage gap");
    await page.keyboard.press("Enter");
    await page.waitForURL(/q=coverage/);
    expect(await cards.locator("h3").allInnerTexts()).toEqual([
      "coverage_gap_barnefattigdom",
      "mart_coverage_gap_barnefattigdom",
    ]);
  });

  test("the map has every kommune, a tooltip by mouse and by keyboard, other years, and leads to a kommune", async () => {
    const page = await open("/coverage-gap/barnefattigdom");
    const [map, tip] = [page.locator(".map svg"), page.getByRole("tooltip")];
    expect(await Promise.all(["path", "path.no-data", "circle"].map((part) => map.locator(part).count()))).toEqual([
      24, 1, 8,
    ]);
    const [{ value_pct }] = await (await fetch(`${origin}/api/coverage_gap_barnefattigdom?kommune_nr=eq.7001`)).json();
    await map.locator('a[href="/kommuner/7001"]').hover();
    expect(await tip.innerText()).toBe(`Trollvik: ${value_pct}%, 1 chapter`);
    await map.locator('a[href="/kommuner/7105"]').focus();
    expect(await tip.innerText()).toContain("no data (hidden by the publisher)");
    expect(await page.getByRole("row", { name: /Trollvik \(7001\)/ }).innerText()).toContain(`${value_pct}%`);

    await page.getByLabel("Indicator").selectOption("ssb-08764:Personer");
    await page.getByLabel("Year").selectOption("2016");
    await page.getByRole("button", { name: "Show" }).click();
    await page.getByText("The figures of 2 kommuner that it lacks are in the table").waitFor();
    await map.locator('a[href="/kommuner/7004"]').click();
    await page.getByRole("cell", { name: "Oppdiktet forening i Tussevik" }).waitFor();
    expect(await page.locator(".trend svg").count()).toBe(5);
  });

  test("three clicks find the kommuner with no homework help, and one leads on to its chapter, district and NGO", async () => {
    const page = await open("/data");
    const click = (name) => page.getByRole("link", { name, exact: true }).click();
    for (const name of ["Map", "Homework help", "Has none"]) await click(name);
    await page.getByText("18 kommuner with no listed chapter for “Homework help”.").waitFor();
    expect(await Promise.all([".map path.left-out", "tbody tr"].map((part) => page.locator(part).count()))).toEqual([
      6, 18,
    ]);
    await page.getByLabel("Area").selectOption("71");
    await page.getByRole("button", { name: "Show" }).click();
    await page.getByText("6 kommuner with no listed chapter for “Homework help”.").waitFor();
    for (const name of ["Tussedal (7102)", "Oppdiktet forening i Tussedal", "Oppdiktet distrikt i Sagnmark"])
      await click(name);
    await page.getByRole("navigation", { name: "You are here" }).getByText("Norges Røde Kors").click();
    await page.getByRole("region", { name: "Districts" }).waitFor();
  });

  test("the diagram is zoomed, and leads to a table", async () => {
    const page = await open("/data");
    await page.getByRole("link", { name: "the diagram" }).click();
    const box = page.getByRole("link", { name: "api_v1.ngo_index" });
    const { width } = await box.boundingBox();
    await page.getByRole("link", { name: "50%", exact: true }).click();
    await page.waitForURL(/zoom=50/);
    expect((await box.boundingBox()).width).toBeCloseTo(width / 2, 0);
    await box.click();
    await page.getByRole("cell", { name: "redcross" }).waitFor();
  });

  test("a search leads through a decision to the wording that it cites, and on to a comparison", async () => {
    const page = await open("/search");
    await page.getByLabel("Words or a citation").fill("licenciement economique");
    await page.getByLabel("As of").fill("2022-12-31");
    await page.keyboard.press("Enter");
    await page.getByRole("link", { name: /^cour cassation \d+/ }).click();
    await page.waitForURL(/tag=court:cour_cassation/);
    await page.locator(".hits h3 a").first().click();
    expect(await page.locator(".prose mark").first().innerText()).toBe("licenciement");
    await page
      .getByRole("link", { name: /article L\. ?1 du code des choses imaginaires/i })
      .first()
      .click();
    await page.getByText("Un dragon ne peut garder qu'un seul trésor.").waitFor();
    expect(await page.getByRole("navigation", { name: "You are here" }).innerText()).toContain(
      "Chapitre Ier : Des dragons",
    );
    expect(await page.getByRole("complementary").innerText()).toMatch(
      /Cited or acted on by[\s\S]*Décision fictive[\s\S]*Licence Ouverte/,
    );
    await page.getByRole("link", { name: "Compare with this one" }).click();
    await page.locator(".comparison").waitFor();
    expect((await page.locator(".comparison ins").allInnerTexts()).join(" ")).toContain("deux");
  });

  test("a pasted text has its citations checked, and each leads to its verdict and its document", async () => {
    const page = await open("/search");
    await page.getByRole("link", { name: "check the citations of a text" }).click();
    const text = "<b>Vu</b> l'article L. 1 du code des choses imaginaires,\n\net Cass. soc., 3 mai 2018, n° 17-99.999.";
    await page.getByRole("textbox", { name: "Text", exact: true }).fill(text);
    await page.getByLabel("As of").fill("2022-12-31");
    await page.getByRole("button", { name: "Check" }).click();
    await page.getByRole("heading", { name: /^2 citations.*1 found, 1 not in the loaded sources/ }).waitFor();
    const marked = page.getByRole("region", { name: "Your text" });
    expect([await marked.innerText(), await page.locator("textarea").inputValue()]).toEqual([text, text]);
    await page.evaluate(axe.source);
    expect((await page.evaluate(() => window.axe.run())).violations.map(({ id }) => id)).toEqual([]);
    await marked.getByRole("link").first().click();
    await page.locator(":target a").click();
    await page.getByText("Un dragon ne peut garder qu'un seul trésor.").waitFor();
  });

  test.each([
    ["light and wide", { colorScheme: "light" }],
    ["dark and on a phone", { colorScheme: "dark", viewport: { width: 360, height: 740 } }],
  ])("axe finds nothing serious, and no page scrolls sideways, %s", { timeout: 180_000 }, async (_name, options) => {
    const page = await open("/search", options);
    const paths =
      `/?live=off /sources/capp?live=off /sources/capp/units /sources/capp/rejects/1 /sources/cass/backfill?preview=1
      /sources/cass/deletions /data?tag=topic:income /data/sources /data/sources/ssb-08764 /data/coverage_gap_barnefattigdom
      /data/indicator_summary/spec /map /kommuner /kommuner/7001 /search?q=bail /search?q=introuvable /cite /nothing
      /map?service=homework_help&has=none /ngos /ngos/redcross /ngos/redcross/redcross-D90 /ngos/redcross/redcross-L90
      /data/model-diagram`.split(/\s+/);
    const findings = [];
    for (const path of [...paths, `${ARTICLE}?hl=dragon`]) {
      const status = (await page.goto(origin + path)).status();
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      findings.push(...serious.map(({ id, nodes }) => `${path}: ${id} at ${nodes[0].html.slice(0, 100)}`));
      if (status !== (path === "/nothing" ? 404 : 200)) findings.push(`${path}: ${status}`);
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
        findings.push(`${path}: too wide`);
    }
    expect(findings).toEqual([]);
  });

  test("Ctrl-C stops everything, and an open console says that it is out of date", async () => {
    const page = await open("/");
    await endProcess(demo, "SIGINT");
    expect([demo.exitCode, existsSync(join(dataDir, "demo/postgres/postmaster.pid"))]).toEqual([0, false]);
    await page.getByRole("status").getByText("The server does not answer").waitFor();
  });
});
