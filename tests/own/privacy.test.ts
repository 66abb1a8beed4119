import { join } from "node:path";
import { expect, test } from "vitest";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { defineSource } from "../../libs/index.ts";
import { readChanges } from "../../libs/stores/corpus/change-feed.ts";
import { syncCatalogue } from "../../libs/stores/warehouse/catalogue.ts";
import { collect } from "../support/basics.ts";
import { added, fleetWith, folderWith } from "../support/own-sources.ts";
import { callTool, serveFleet, withPassword, withToken } from "../support/web.ts";

const PASSWORD = withPassword("the-password");
const TRACES = /veiled|zanzibar/i;

const asReader = (fleet, sql) =>
  inTransaction(
    fleet.engine.pool,
    async (tx) => [await tx.query(`set local role moisson_reader; ${sql}`)].flat().at(-1).rows,
  );

async function loaded(env = {}) {
  const folder = folderWith({
    "rows.csv": "id,client\n1,Zanzibar\n",
    "other.csv": "id,title,text,category\n1,Mombasa,Le bail de Mombasa.,mombasa\n",
    "secret.csv":
      "id,title,text,category\n1,Zanzibar,Le bail de Zanzibar suit l'article 1240 du code civil.,zanzibar\n",
    "open.csv": "id,title,text,category\n1,Quai,Le bail du quai.,ports\n",
  });
  const [rows, secret, open, other] = [
    await added(join(folder, "rows.csv"), {}, {}, "veiled-rows"),
    await added(join(folder, "secret.csv"), { documents: true }, {}, "veiled"),
    await added(join(folder, "open.csv"), { documents: true, public: true }, {}, "open"),
    await added(join(folder, "other.csv"), { documents: true }, {}, "shrouded"),
  ].map(({ source }) => source);
  // As decisions, so that they have edges.
  const parser = {
    version: 1,
    parse: (...args) => ({ ...secret.parser.parse(...args), kind: "decision", jurisdiction: "fr" }),
  };
  const sources = [rows, defineSource({ ...secret, kinds: ["decision"], parser }), open, other];
  const fleet = await fleetWith(sources, { MOISSON_ADMIN_PASSWORD: "the-password" });
  const server = await serveFleet(fleet, env);
  for (const { key } of sources) expect((await fleet.sync(key)).inserted).toBe(1);
  return { fleet, server, sources };
}

test("a private source leaves no trace on the open routes, nor for the read-only role", async () => {
  const { fleet, server } = await loaded();
  const paths =
    "/search?q=bail /search?q=zanzibr /search /data /data/sources /api/ /api/meta_sources /api/meta_endpoints".split(
      " ",
    );
  for (const path of paths) {
    const { status, body } = await server.get(path);
    expect.soft([status, TRACES.test(body)], path).toEqual([200, false]);
  }
  expect((await server.get("/search?q=bail")).body).toContain("Quai");
  expect((await server.get("/api/", { "accept-profile": "raw" })).body).not.toMatch(TRACES);
  expect((await server.get("/api/veiled_rows", { "accept-profile": "raw" })).status).toBe(404);
  expect((await server.get("/doc/zz.veiled.1", withPassword("wrong"))).status).toBe(404);
  for (const args of [
    { query: "bail" },
    { discover: "source" },
    { discover: "*" },
    { edges: { cites: "article 1240 du code civil" } },
  ]) {
    const ask = async (headers) =>
      (await callTool(server, "search", { language: "fr", tags: { jurisdiction: "fr" }, ...args }, headers)).body;
    expect.soft(await ask(), JSON.stringify(args)).not.toMatch(TRACES);
    expect.soft(await ask(PASSWORD), JSON.stringify(args)).toMatch(TRACES);
  }
  expect(await server.get("/search?q=zanzibar", PASSWORD)).toMatchObject({
    body: expect.stringContaining("zz.veiled.1"),
    headers: { "cache-control": "private, no-store" },
  });

  const readable = await asReader(
    fleet,
    "select table_schema || '.' || table_name as name from information_schema.tables where table_schema in ('corpus', 'raw', 'marts', 'api_v1')",
  );
  expect(readable.length).toBeGreaterThan(10);
  for (const { name } of readable)
    expect.soft(JSON.stringify(await asReader(fleet, `select * from ${name}`)), name).not.toMatch(TRACES);
  await expect(asReader(fleet, "select from raw.veiled_rows")).rejects.toThrow("permission denied");
  expect([await fleet.count("corpus.edges"), (await fleet.status("veiled")).documents]).toEqual([1, 1]);
});

test("a source stays private when it leaves the configuration, and opens when its definition says so", async () => {
  const { fleet, server, sources } = await loaded();
  async function seenWith(known) {
    const engine = fleet.newEngine({ sources: known });
    await syncCatalogue(engine.pool, engine.registry);
    const counted = await asReader(fleet, "select from corpus.tag_stats where value = 'veiled'");
    const rows = await server.get("/api/veiled_rows", { "accept-profile": "raw" });
    return [
      (await server.get("/doc/zz.veiled.1")).status,
      rows.status,
      counted.length,
      await fleet.count("pg_class where relrowsecurity"),
    ];
  }
  expect(await seenWith([])).toEqual([404, 404, 0, 6]);
  expect(await seenWith(sources.map((source) => ({ ...source, visibility: "public" })))).toEqual([200, 200, 1, 0]);
  expect(await seenWith(sources)).toEqual([404, 404, 0, 6]);
});

const RAW = { "accept-profile": "raw" };
const page = (path, more) => (server, headers) => server.get(path, { ...more, ...headers });
const tool = (name, args) => (server, headers) => callTool(server, name, args, headers);
const found = (args) => tool("search", { language: "fr", tags: { jurisdiction: "*" }, ...args });

/** Each way to read, and a word that its answer has only if a private source shows in it. */
const WAYS = {
  search: [page("/search?q=bail"), /zanzibar/i],
  document: [page("/doc/zz.veiled.1"), /zanzibar/i],
  edges: [found({ edges: { cites: "article 1240 du code civil" } }), /zanzibar/i],
  "counts by source": [found({ discover: "source" }), /veiled/],
  "counts by tag": [found({ discover: "*" }), /veiled/],
  "counts of matches": [found({ query: "bail", discover: "source" }), /veiled/],
  "counts of edges": [found({ discover: "edge_kinds" }), /cites/],
  "MCP search": [found({ query: "bail" }), /zanzibar/i],
  "MCP document": [tool("get_document", { reference: "zz.veiled.1", language: "fr" }), /zanzibar/i],
  "MCP coverage": [tool("safety_guidelines", { category: "jurisdiction", jurisdiction: "zz" }), /veiled/],
  "MCP check": [tool("quality_check", { mode: "research", model: "m", documents_cited: ["zz.veiled.1"] }), /No alert/],
  REST: [page("/api/veiled_rows", RAW), /zanzibar/i],
  "REST's hint": [page("/api/veiledrow", RAW), /veiled_rows/],
  "REST's sources": [page("/api/meta_sources"), /veiled/],
  "REST's tables": [page("/api/meta_endpoints"), /veiled/],
  "REST's health": [page("/api/mart_ingest_health", { "accept-profile": "marts" }), /veiled/],
  OpenAPI: [page("/api/", RAW), /veiled/],
  catalogue: [page("/data"), /veiled/],
  "catalogue's sources": [page("/data/sources?packs=all"), /veiled/],
  "catalogue's table": [page("/data/raw.veiled_rows"), /zanzibar/i],
  download: [page("/data/raw.veiled_rows/csv"), /zanzibar/i],
};

test("a private source shows in every way to read for those who were given it, and in none for the others", async () => {
  const { fleet, server } = await loaded();
  const visitors = {
    anyone: [{}, false],
    "a plain token": [await withToken(fleet), false],
    "another source's token": [await withToken(fleet, { sources: ["shrouded"] }), false],
    "its token": [await withToken(fleet, { sources: ["veiled", "veiled-rows"] }), true],
    "a token for all": [await withToken(fleet, { sources: ["*"] }), true],
    "the operator": [PASSWORD, true],
  };
  for (const [way, [ask, trace]] of Object.entries(WAYS)) {
    // All at once, so that one visitor's rights would show if they passed to another's request.
    const answers = await Promise.all(Object.values(visitors).map(([headers]) => ask(server, headers)));
    for (const [place, [who, [, isGiven]]] of Object.entries(visitors).entries())
      expect
        .soft(trace.test(answers[place].body), `${way}, for ${who}: ${answers[place].body.slice(0, 400)}`)
        .toBe(isGiven);
    expect.soft(answers[3].body, way).not.toMatch(/shrouded|mombasa/i);
  }
});

test("a download of a private table stays its visitor's past the first page", async () => {
  const { fleet, server } = await loaded({ MOISSON_API_MAX_ROWS: "50" });
  await fleet.sql(
    "insert into raw.veiled_rows (id, client) select n, repeat('x', 2000) from generate_series(2, 400) as n",
  );
  const { body } = await server.get("/data/raw.veiled_rows/csv", await withToken(fleet, { sources: ["veiled-rows"] }));
  expect(body.trimEnd().split("\r\n")).toHaveLength(401);
});

test("a login of the read-only role cannot grant itself a private source", async () => {
  const { fleet } = await loaded();
  const seen = await inTransaction(fleet.engine.pool, async (tx) => {
    await tx.query("set local session authorization moisson_reader; set local moisson.granted_sources = '*'");
    return (await tx.query("select source_id from api_v1.meta_sources")).rows.map(({ source_id }) => source_id);
  });
  expect([seen.includes("open"), seen.filter((key) => TRACES.test(key))]).toEqual([true, []]);
});

test("an export has a private source only when it is named, and follows one that changes sides", async () => {
  const { fleet, sources } = await loaded();
  let since: string | undefined;
  async function changesWith(known) {
    await syncCatalogue(fleet.engine.pool, fleet.newEngine({ sources: known }).registry);
    const lines = await collect(readChanges(fleet.engine.pool, { since }));
    since = lines.pop().token;
    return lines.map(({ type, id }) => `${type} ${id}`).sort();
  }
  const opened = sources.map((source) => (source.key === "veiled" ? { ...source, visibility: "public" } : source));
  expect(await changesWith(sources)).toEqual(["document zz.open.1"]);
  expect(await changesWith(opened)).toEqual(["document zz.veiled.1"]);
  expect(await changesWith(sources)).toEqual(["deletion zz.veiled.1"]);
  expect(await changesWith(sources)).toEqual([]);
  await expect(collect(readChanges(fleet.engine.pool, { since, withPrivate: true }))).rejects.toThrow("other --source");
  expect(await collect(readChanges(fleet.engine.pool, { sources: ["veiled"] }))).toMatchObject([
    { id: "zz.veiled.1" },
    { type: "token" },
  ]);
});
