import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createReadStream, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { readSettings } from "../../libs/base/config/settings.ts";
import { Network } from "../../libs/base/http/network.ts";
import { loadRegistry } from "../../libs/compose.ts";
import { ownManners } from "../../libs/engine/pipeline/publisher.ts";
import { MAX_ZIP_BYTES } from "../../libs/engine/probe/file-start.ts";
import { maskMessage } from "../../libs/engine/probe/mask.ts";
import { probeSource } from "../../libs/engine/probe/probe-source.ts";
import { settingPrefix } from "../../libs/engine/registry/registry.ts";
import { endpointSetting } from "../../libs/engine/registry/source-settings.ts";
import { pagedApi, readJsonObjects, readZip, z } from "../../libs/index.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { baseArchive, diffArchive, stampOf } from "../../libs/packs/fr/demo/dila-files.ts";
import { imaginaryPublishers } from "../../libs/packs/no/demo/imaginary-land.ts";
import { pisteGateway, serveApi } from "../support/api-stand-in.ts";
import { registry, scratchFolder, startStandIn } from "../support/basics.ts";
import { launch, moisson } from "../support/cli.ts";
import { cellarApi } from "../support/europe.ts";
import { createFleet } from "../support/fleet.ts";
import { serveFleet } from "../support/web.ts";

const NOTICES = (await loadRegistry({ config: "examples/csv/moisson.config.ts" })).get("notices");
const daysAgo = (days) => stampOf(new Date(Date.now() - days * 86_400_000 - 60_000));
const upTo = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
const decisions = (count, options) => upTo(count, (serial) => decisionFile("cass", serial, options?.()));
const noise = (bytes) => () => ({ text: randomBytes(bytes).toString("base64") });

/** Every address of every source is the stand-in's. */
async function createRig(more = {}) {
  const standIn = await startStandIn();
  const addresses = [...registry.all, NOTICES].flatMap((source) => [
    [`${settingPrefix(source.key)}_URL`, standIn.urlOf(source.key)],
    ...Object.keys(source.feed.endpoints ?? {}).map((name) => [endpointSetting(source, name), standIn.urlOf(name)]),
  ]);
  const env = { ...Object.fromEntries(addresses), MOISSON_REQUEST_GAP_MS: "0", ...more };
  return {
    standIn,
    env,
    publish: ({ name, file }) => standIn.publish("cass", name, file),
    serveFile(file) {
      standIn.publish("notices", "notices.csv", Buffer.from(file));
      env.MOISSON_NOTICES_URL = `${standIn.urlOf("notices")}notices.csv`;
    },
    probe(source, limitMs) {
      const settings = readSettings(env);
      const outside = { settings, network: new Network(settings), manners: ownManners() };
      onTestFinished(() => outside.network.close());
      const definition = typeof source === "string" ? registry.get(source) : source;
      return probeSource(outside, definition, registry.knowledge.jurisdictions, new AbortController().signal, limitMs);
    },
  };
}

describe("archives", () => {
  test("the newest diff that has records is sampled, and the base is not fetched", async () => {
    const rig = await createRig();
    const [full, empty] = [diffArchive("cass", daysAgo(2), decisions(50)), diffArchive("cass", daysAgo(1), [])];
    for (const archive of [baseArchive("cass", daysAgo(9), decisions(60)), full, empty]) rig.publish(archive);
    expect(await rig.probe("cass")).toMatchObject({
      outcome: "works",
      listing: { units: 3, newest: empty.name, ageDays: 1, stale: false, ignored: [{ name: "Description.pdf" }] },
      sample: { units: [empty.name, full.name], parsed: 30, rejected: 0 },
    });
    expect(rig.standIn.requests.join()).not.toContain("Freemium");
  });

  test("a quiet publisher is stale, even beside a stamp in the future", async () => {
    const rig = await createRig();
    for (const days of [400, -900]) rig.publish(diffArchive("cass", daysAgo(days), decisions(2)));
    expect(await rig.probe("cass")).toMatchObject({
      outcome: "changed",
      listing: { ageDays: 400, stale: true, future: 1 },
    });
  });

  test("the probe's own cut is no damage, but the publisher's is", async () => {
    const rig = await createRig();
    const { name, file } = baseArchive("cass", daysAgo(1), decisions(12, noise(600_000)));
    rig.publish({ name, file });
    expect(await rig.probe("cass")).toMatchObject({
      outcome: "works",
      sample: { bytes: 4_000_000, parsed: 6, notes: [expect.stringContaining("only its first 4 MB")] },
    });
    for (const damaged of [file.subarray(0, 2_000_000), Buffer.from(file).fill(255, 10, 900)]) {
      rig.publish({ name, file: damaged });
      expect(await rig.probe("cass")).toMatchObject({
        outcome: "failed",
        step: "sample",
        message: expect.stringContaining("truncated or corrupt"),
      });
    }
  });

  test("one reject is a change, and many are a failure", async () => {
    const rig = await createRig();
    const withBroken = (count) =>
      decisions(30).map((member, index) => (index < count ? { ...member, content: "<a>" } : member));
    rig.publish(diffArchive("cass", daysAgo(2), withBroken(1)));
    expect(await rig.probe("cass")).toMatchObject({ outcome: "changed", sample: { parsed: 29, rejected: 1 } });
    rig.publish(diffArchive("cass", daysAgo(1), withBroken(10)));
    expect(await rig.probe("cass")).toMatchObject({
      outcome: "failed",
      sample: { rejects: [{ reason: expect.stringContaining("malformed XML"), count: 10 }] },
    });
  });
});

describe("files at a fixed address", () => {
  const HEADER = "id,date,title,text";
  const rows = (count) => upTo(count, (n) => `N${n},2026-01-05,Avis,"${'é\n""été""'.repeat(300)}"`);
  const withReader = (readFile) => ({ ...NOTICES, feed: { ...NOTICES.feed, readFile } });
  const entry = (n) => {
    const cells = { date: "2026-01-05", title: "Notice", text: "Text" };
    return { type: "entry", name: "", id: `gb.notice_${n}`, bytes: Buffer.from(JSON.stringify({ cells })) };
  };

  test.each(["utf8", "utf16le"])("a large CSV in %s is cut between rows", async (encoding) => {
    const rig = await createRig();
    rig.serveFile(Buffer.from(`\ufeff${[HEADER, ...rows(1_500)].join("\n")}`, encoding));
    expect(await rig.probe(NOTICES)).toMatchObject({
      outcome: "works",
      listing: { ageDays: null, stale: false },
      sample: { parsed: 30, notes: [expect.stringContaining("is large")] },
    });
  });

  test("a file that never ends is dropped after its start, even if it comes compressed", async () => {
    const rig = await createRig();
    const block = gzipSync(`${rows(200).join("\n")}\n`);
    const closings = [];
    rig.standIn.intercept = ({ method }, response) => {
      response.writeHead(200, { "content-encoding": "gzip" });
      if (method === "HEAD") return response.end();
      closings.push(once(response, "close"));
      response.write(gzipSync(`${HEADER}\n`));
      const timer = setInterval(() => response.write(block), 5);
      return response.on("close", () => clearInterval(timer));
    };
    expect(await rig.probe(NOTICES)).toMatchObject({ outcome: "works", sample: { parsed: 30 } });
    expect(await Promise.all(closings)).toHaveLength(1);
  });

  test("a field that the parser does not read is named once, without its value", async () => {
    const rig = await createRig();
    rig.serveFile(`${HEADER},keeper\nN1,2026-01-05,Title,Text,Jeanne\nN2,2026-01-05,Title,Text,Jeanne`);
    const report = await rig.probe({
      ...NOTICES,
      parser: { ...NOTICES.parser, ignores: { "The feed reads it.": ["id"] } },
    });
    expect(report.outcome).toBe("changed");
    expect(report.sample.warnings).toContainEqual({ code: "unread_field", detail: "keeper", count: 1 });
    expect(JSON.stringify(report)).not.toContain("Jeanne");
  });

  test("a changed column is named, and no cell is", async () => {
    const rig = await createRig();
    rig.serveFile(`${HEADER},harbour\nN1,Jeanne Imaginaire,Title,Text,North`);
    const report = await rig.probe(NOTICES);
    expect(report).toMatchObject({ outcome: "changed" });
    expect(report.sample.warnings).toEqual([
      { code: "unknown_column", detail: '"harbour" is not mapped', count: 1 },
      { code: "impossible_date", detail: null, count: 1 },
    ]);
    rig.serveFile("id,date,Jeanne Imaginaire,text\n");
    expect((await rig.probe(NOTICES)).message).toMatch(/line 1: the header has no "title" column\.$/);
  });

  test("a large JSON array gives the objects before the cut", async () => {
    const rig = await createRig();
    rig.serveFile(JSON.stringify(upTo(9, (n) => ({ n, text: "x".repeat(900_000) }))));
    const source = withReader(async function* ({ path, name }) {
      for await (const bytes of readJsonObjects(createReadStream(path), name)) yield entry(JSON.parse(bytes).n);
    });
    expect(await rig.probe(source)).toMatchObject({ outcome: "works", sample: { parsed: 4 } });
  });

  test("a zip is read whole, or named as too large", async () => {
    const rig = await createRig();
    const source = withReader(async function* (file) {
      for await (const { path } of readZip(file)) yield entry(path);
    });
    rig.serveFile(zipSync({ 1: new Uint8Array(5_000_000) }, { level: 0 }));
    expect(await rig.probe(source)).toMatchObject({ outcome: "works", sample: { parsed: 1, notes: [] } });
    rig.serveFile(zipSync({ 1: new Uint8Array(MAX_ZIP_BYTES) }, { level: 0 }));
    expect(await rig.probe(source)).toMatchObject({
      outcome: "incomplete",
      sample: { bytes: 4_000_000, notes: [expect.stringContaining("is a zip of more than 32 MB")] },
    });
  });
});

describe("APIs", () => {
  const page = z.object({ records: z.array(z.looseObject({})), next: z.number() });
  const paged = () => ({
    ...NOTICES,
    feed: pagedApi({ address: "http://127.0.0.1/", page, cursorParameter: "after", idOf: ({ id }) => id }),
  });
  const endless = ({ query }) => {
    const after = Number(query.get("after"));
    const cells = { date: "2026-01-05", title: "Notice", text: "Text" };
    return [200, { records: upTo(12, (n) => ({ id: `gb.notice_${after + n}`, cells })), next: after + 12 }];
  };

  test("paging stops once the sample is full", async () => {
    const rig = await createRig();
    const seen = serveApi(rig, endless);
    expect(await rig.probe(paged())).toMatchObject({ outcome: "works", sample: { parsed: 30 } });
    expect(seen).toHaveLength(3);
  });

  test("time that runs out fails a source with no record, and only shortens a sample", async () => {
    const rig = await createRig();
    rig.standIn.intercept = () => true;
    expect(await rig.probe("cass", 200)).toMatchObject({
      outcome: "failed",
      step: "listing",
      message: expect.stringContaining("--time-limit"),
    });
    rig.standIn.mount("notices", endless);
    rig.standIn.intercept = ({ url }) => url.includes("after");
    expect(await rig.probe(paged(), 4_000)).toMatchObject({
      outcome: "works",
      sample: { parsed: 12, notes: [expect.stringContaining("ended the sample early")] },
    });
  });

  test.each(["ssb-08764", "ssb-klass-kommuner", "kartverket-kommuner"])("%s gives rows", async (key) => {
    const rig = await createRig();
    rig.standIn.mount(key, imaginaryPublishers()[key]);
    const { outcome, sample } = await rig.probe(key);
    expect(outcome).toBe("works");
    expect(sample.parsed).toBeGreaterThan(20);
  });

  test("of yearly listings, only the last year's texts are fetched", async () => {
    const rig = await createRig({ MOISSON_EURLEX_LANGUAGES: "fr" });
    const work = (year) => ({
      modified: `${year}-06-01T10:00:00Z`,
      titles: { fr: "Règlement fictif" },
      facts: { work_date_document: `${year}-04-27` },
      texts: {
        fr: '<html><body><p class="oj-ti-art">Article premier</p><p class="oj-normal">Objet.</p></body></html>',
      },
    });
    rig.standIn.mount("eurlex", cellarApi({ "32016R9001": work(2016), "32020R9002": work(2020) }));
    expect(await rig.probe("eurlex")).toMatchObject({ listing: { units: 2, stale: true }, sample: { parsed: 1 } });
    expect(rig.standIn.requests.filter((path) => path.includes("/celex/"))).toEqual([
      expect.stringContaining("32020R9002"),
    ]);
  });

  test("a login is named when it is missing, made once, and never shown", async () => {
    const [rig, gateway] = [await createRig(), pisteGateway()];
    expect(await rig.probe("judilibre")).toMatchObject({
      outcome: "needs_settings",
      message: expect.stringContaining("MOISSON_JUDILIBRE_CLIENT_ID and MOISSON_JUDILIBRE_CLIENT_SECRET"),
    });
    expect(rig.standIn.requests).toEqual([]);

    Object.assign(rig.env, gateway.settings(rig, "MOISSON_JUDILIBRE"));
    let scan = ({ query }) => {
      const facts = { jurisdiction: query.get("jurisdiction"), decision_date: "2024-04-01", text: "Fictif." };
      return [200, { total: 1, results: [{ id: "f".repeat(24), ...facts }], next_batch: null }];
    };
    const history = [200, { transactions: [], page_size: 0, next_page: null }];
    serveApi(rig, (asked) => gateway.check(asked) ?? (asked.route === "scan" ? scan(asked) : history));
    expect(await rig.probe("judilibre")).toMatchObject({ outcome: "works", sample: { parsed: 1 } });
    expect(gateway.logins).toBe(1);

    scan = ({ headers, url }) => [422, `Jeanne Imaginaire, "${headers.authorization}", the-secret, ${url}`];
    const refused = await rig.probe("judilibre");
    expect(refused).toMatchObject({ outcome: "failed", message: expect.stringContaining("answered HTTP 422") });
    expect(JSON.stringify(refused)).not.toMatch(/Jeanne|bearer-number|the-secret|the-client|\?/);
  });
});

test.each([
  ['its ID is "Jeanne "la" Imaginaire", where 8 are expected', 'its ID is "…", where 8 are expected'],
  ['"a" is like "Jeanne Imaginaire', '"…"'],
  ["the source's token 'Jeanne' is unexpected", 'the source\'s token "…" is unexpected'],
  ['it says "Jeanne Imaginaire', 'it says "…"'],
  [`it says "a "b" ${"Jeanne ".repeat(200)}"`, 'it says "…"'],
  ["https://me:pw@a.example/c/123456789?name=Jeanne failed", "https://[hidden]@a.example/c/[number] failed"],
  ["CASS_20260101-120000.tar.gz names jeanne@a.example", "CASS_20260101-120000.tar.gz names [e-mail]"],
])("a message is masked (%#)", (message, masked) => expect(maskMessage(message)).toBe(masked));

test("turns and logins of one's own are kept by host and by account", async () => {
  const manners = ownManners(1_000);
  const pacer = () => manners.pacer(60_000, new AbortController().signal);
  await pacer().waitTurn("one");
  await pacer().waitTurn("other");
  await expect(pacer().waitTurn("one")).rejects.toMatchObject({ name: "Postponed" });
  const tokenOf = (name) => manners.token(name, async () => ({ token: `token of ${name}` }));
  expect([await tokenOf("a"), await tokenOf("b")]).toEqual(["token of a", "token of b"]);
});

describe("the command", () => {
  async function createUser(more) {
    const [rig, folder] = [await createRig(more), scratchFolder()];
    rig.publish(diffArchive("cass", daysAgo(1), decisions(3)));
    const env = { ...rig.env, TMPDIR: folder };
    return { ...rig, env, folder, run: (...args) => moisson(["probe", ...args], env, "", folder) };
  }

  test("it goes on after a failure, exits 1, and leaves no file", async () => {
    const user = await createUser();
    const { code, stdout } = await user.run("jade", "cass");
    expect(stdout).toContain(`Node ${process.versions.node}`);
    expect(stdout).toMatch(/^jade: failed.*stopped at the listing: .*lists no JADE archive.*^cass: works.*3 parsed/ms);
    expect(stdout).not.toMatch(/fictive|JURITEXT/i);
    expect([code, readdirSync(user.folder)]).toEqual([1, []]);
  });

  test("with no argument it takes MOISSON_SOURCES, and reaches no database", async () => {
    const user = await createUser({ MOISSON_SOURCES: "cass" });
    user.env.DATABASE_URL = user.standIn.origin.replace("http", "postgres");
    const { code, stdout } = await user.run("--json");
    expect([code, JSON.parse(stdout)]).toMatchObject([
      0,
      { ok: true, sources: [{ source: "cass", outcome: "works" }] },
    ]);
  });

  test("without that it takes all, and each says why a publisher with nothing fails it", async () => {
    const user = await createUser();
    user.standIn.intercept = (_request, response) => response.writeHead(404).end();
    const { sources } = JSON.parse((await user.run("--json")).stdout);
    expect(sources.map(({ source }) => source)).toEqual(registry.all.map(({ key }) => key));
    expect(sources.filter(({ message }) => !/HTTP 404|^Set MOISSON_|retired|no monthly zip/.test(message))).toEqual([]);
  });

  test("missing credentials fail a source that was named, and wrong usage asks nobody", async () => {
    const user = await createUser();
    expect(await user.run("rne")).toMatchObject({ code: 1, stdout: expect.stringContaining("MOISSON_RNE_USERNAME") });
    for (const args of [[""], ["cass", "nope"], ["cass", "--time-limit", "0"]])
      expect(await user.run(...args)).toMatchObject({ code: 2 });
    expect(user.standIn.requests).toEqual([]);
  });

  test("Ctrl-C ends it while a publisher is silent", async () => {
    const user = await createUser();
    user.standIn.intercept = () => true;
    const { child, ended } = launch(["probe", "cass", "jade"], user.env, "", user.folder);
    await expect.poll(() => user.standIn.requests.length).toBe(1);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ code: 1, stderr: expect.stringContaining("interrupted") });
    expect(user.standIn.requests).toHaveLength(1);
  });
});

test("the console probes only when asked, and loads nothing", async () => {
  const fleet = await createFleet();
  const { name, file } = diffArchive("cass", daysAgo(1), decisions(3));
  fleet.standIn.publish("cass", name, file);
  fleet.standIn.publish("cass", "<b>news", file);
  const server = await serveFleet(fleet);
  expect(await server.read("/sources/cass/probe")).toContain("Start the probe");
  expect(fleet.standIn.requests).toEqual([]);
  const { body } = await server.get("/sources/cass/probe?start=1");
  expect(body).toMatch(/cass: works.*ignored &lt;b&gt;news.*3 parsed/s);
  expect(await fleet.sql("select from ingest.runs union all select from corpus.documents")).toEqual([]);
});
