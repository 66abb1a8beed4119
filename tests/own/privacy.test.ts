import { join } from "node:path";
import { expect, test } from "vitest";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { defineSource } from "../../libs/index.ts";
import { syncCatalogue } from "../../libs/stores/warehouse/catalogue.ts";
import { added, fleetWith, folderWith } from "../support/own-sources.ts";
import { serveFleet } from "../support/web.ts";

const PASSWORD = { authorization: `Basic ${btoa("admin:the-password")}` };
const TRACES = /veiled|zanzibar/i;

const asReader = (fleet, sql) =>
  inTransaction(
    fleet.engine.pool,
    async (tx) => [await tx.query(`set local role moisson_reader; ${sql}`)].flat().at(-1).rows,
  );

async function loaded() {
  const folder = folderWith({
    "rows.csv": "id,client\n1,Zanzibar\n",
    "secret.csv":
      "id,title,text,category\n1,Zanzibar,Le bail de Zanzibar suit l'article 1240 du code civil.,zanzibar\n",
    "open.csv": "id,title,text,category\n1,Quai,Le bail du quai.,ports\n",
  });
  const [rows, secret, open] = [
    await added(join(folder, "rows.csv"), {}, {}, "veiled-rows"),
    await added(join(folder, "secret.csv"), { documents: true }, {}, "veiled"),
    await added(join(folder, "open.csv"), { documents: true, public: true }, {}, "open"),
  ].map(({ source }) => source);
  // As decisions, so that they have edges.
  const parser = {
    version: 1,
    parse: (...args) => ({ ...secret.parser.parse(...args), kind: "decision", jurisdiction: "fr" }),
  };
  const sources = [rows, defineSource({ ...secret, kinds: ["decision"], parser }), open];
  const fleet = await fleetWith(sources, { MOISSON_ADMIN_PASSWORD: "the-password" });
  const server = await serveFleet(fleet);
  for (const { key } of sources) expect((await fleet.sync(key)).inserted).toBe(1);
  return { fleet, server, sources };
}

const callTool = ({ get }, name, args, headers = {}) =>
  get(
    "/mcp",
    { "content-type": "application/json", accept: "application/json, text/event-stream", ...headers },
    {
      method: "POST",
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: { name, arguments: args } }),
    },
  );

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
  expect((await server.get("/doc/zz.veiled.1", { authorization: `Basic ${btoa("admin:wrong")}` })).status).toBe(404);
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
