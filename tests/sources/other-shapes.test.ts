import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { redefine } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";

const period = { start: "2026-01-01", end: "2026-01-31" };
const entryOf = (name, value) => ({ type: "entry", name, bytes: Buffer.from(JSON.stringify(value)) });

function pagedApi(key) {
  return redefine("cass", {
    key,
    idSpace: undefined,
    kinds: ["record"],
    subSources: [{ key: `${key}_north`, name: "North" }],
    feed: {
      format: "JSON pages",
      address: "https://api.invalid/",
      endpoints: { login: "https://login.invalid/" },
      credentials: { secret: "Ask the publisher for one." },
      list: async () => ({ units: [{ key: "2026-01", mode: "delta", version: new Date(), period }] }),
      async *readFile() {},
      async *readPages({ publisher, resumeToken }) {
        const login = async () => {
          const reply = await publisher.http.fetch(publisher.endpoint("login"), {
            method: "POST",
            body: publisher.credential("secret"),
          });
          return { token: reply.body.toString(), expiresAt: new Date(Date.now() + 3_600_000) };
        };
        for (let page = Number(resumeToken ?? 1); page <= 3; page++) {
          const headers = { authorization: await publisher.token(login) };
          const reply = await publisher.http.fetch(new URL(`/page/${page}`, publisher.address), { headers });
          yield entryOf(`page ${page}`, JSON.parse(reply.body));
          yield { type: "page", token: String(page + 1) };
        }
      },
    },
    parser: {
      version: 1,
      parse({ bytes }) {
        const { id, officers } = JSON.parse(bytes);
        const tags = { type: "company", content_quality: "metadata_only", sub_source: `${key}_north` };
        return {
          id,
          kind: "record",
          tags,
          parts: officers.map((name) => ({ id: `${id}.${name}`, kind: "record", tags })),
        };
      },
    },
  });
}

async function apiFleet() {
  const fleet = await createFleet({ sources: [pagedApi("api")] });
  const state = { brokenPage: 0, officers: ["a", "b"] };
  fleet.standIn.intercept = ({ url, headers }, response) => {
    const page = Number(url.split("/")[2]);
    if (url === "/login") response.end("token-of-the-fleet");
    else if (headers.authorization !== "token-of-the-fleet" || page === state.brokenPage) response.writeHead(403).end();
    else response.end(JSON.stringify({ id: `fr.company.${page}`, officers: state.officers }));
    return true;
  };
  return {
    fleet,
    state,
    env: { MOISSON_API_LOGIN_URL: `${fleet.standIn.origin}/login`, MOISSON_API_SECRET: "s3cret-value" },
  };
}

test("a paged read resumes from its last committed page, and logs in once across processes", async () => {
  const { fleet, state, env } = await apiFleet();
  state.brokenPage = 3;
  expect(await fleet.sync("api", { env })).toMatchObject({ ok: false, cursor: null });
  state.brokenPage = 0;
  expect(await fleet.sync("api", { env })).toMatchObject({ ok: true, read: 3, inserted: 3, cursor: "2026-01" });
  expect(fleet.standIn.requests).toEqual(["/login", "/page/1", "/page/2", "/page/3", "/page/3"]);
});

test("a record's parts come and go with it, and sub-sources are counted", async () => {
  const { fleet, state, env } = await apiFleet();
  await fleet.sync("api", { env });
  state.officers = ["b"];
  await fleet.backfill("api", {}, { env });
  expect(await fleet.sql("select id from corpus.documents where part_of = 'fr.company.1'")).toEqual([
    { id: "fr.company.1.b" },
  ]);
  expect(await fleet.sql("select key, parent_key, document_count from corpus.source_metadata order by 1")).toEqual([
    { key: "api", parent_key: null, document_count: 6 },
    { key: "api_north", parent_key: "api", document_count: 6 },
  ]);
});

test("a missing credential or endpoint is named, and no default endpoint is contacted", async () => {
  const { fleet, env } = await apiFleet();
  expect((await fleet.sync("api", { env: { ...env, MOISSON_API_SECRET: "" } })).error).toContain(
    "Set MOISSON_API_SECRET. Ask the publisher",
  );
  expect((await fleet.sync("api", { env: { ...env, MOISSON_API_LOGIN_URL: "" } })).error).toContain(
    "set MOISSON_API_LOGIN_URL too",
  );
  expect(fleet.standIn.requests).toEqual([]);
});

test("a backfill that failed is taken up by the fleet's next refresh", async () => {
  const { fleet, state, env } = await apiFleet();
  state.brokenPage = 2;
  expect((await fleet.backfill("api", {}, { env })).ok).toBe(false);
  state.brokenPage = 0;
  fleet.startWorkers({ env });
  await recordRequest(fleet.engine, { source: "api", lane: "refresh" });
  await expect
    .poll(() => fleet.sql("select state from ingest.loads where lane = 'backfill'"))
    .toEqual([{ state: "applied" }]);
});

function figures(columns = {}) {
  const text = (description) => ({ type: "text", description });
  return redefine("cass", {
    key: "made-up-figures",
    idSpace: undefined,
    kinds: ["row"],
    table: {
      key: ["region"],
      columns: { region: text("Code"), value: { type: "numeric", description: "Figure" }, ...columns },
    },
    feed: {
      format: "One file, rewritten in place",
      address: "https://figures.invalid/",
      async list({ publisher }) {
        const url = new URL("figures.json", publisher.address);
        const etag = (await publisher.http.fetch(url, { method: "HEAD" })).header("etag");
        return { units: [{ key: etag, mode: "snapshot", version: new Date(), period, file: { url: url.href } }] };
      },
      async *readFile({ path }) {
        for (const [line, row] of JSON.parse(await readFile(path, "utf8")).entries()) yield entryOf(`row ${line}`, row);
      },
    },
    parser: { version: 1, parse: ({ bytes }) => ({ row: JSON.parse(bytes) }) },
  });
}

test("a file rewritten in place keeps a raw table in step, row by row", async () => {
  const fleet = await createFleet({ sources: [figures()] });
  const load = (rows, options) => {
    const file = Buffer.from(JSON.stringify(rows));
    fleet.standIn.intercept = (_request, response) =>
      response.writeHead(200, { etag: `"${file.toString("hex")}"`.slice(-200) }).end(file);
    return fleet.sync("made-up-figures", options);
  };
  await load([
    { region: "0301", value: 1 },
    { region: "1103", value: 2 },
    { region: "4601", value: 3 },
  ]);
  const second = await load([
    { region: "0301", value: 1 },
    { region: "1103", value: null },
  ]);
  expect(second).toMatchObject({ unchanged: 1, updated: 1, deleted: 1 });
  expect(await fleet.sql("select region, value from raw.made_up_figures order by 1")).toEqual([
    { region: "0301", value: "1" },
    { region: "1103", value: null },
  ]);

  const retyped = await load([{ region: "0301", value: true }], {
    sources: [figures({ value: { type: "boolean", description: "Figure" } })],
  });
  expect(retyped.error).toContain('holds "value" as numeric');
});
