import { once } from "node:events";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { Turns } from "../../libs/base/db/turns.ts";
import { ruling } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";
import { callTool, serveFleet, withPassword, withToken } from "../support/web.ts";

/** No time limit ends a query here, so one that stops was cancelled. */
const PATIENT = { MOISSON_READ_TIMEOUT_MS: "600000", MOISSON_TRUSTED_PROXIES: "127.0.0.1" };
const from = (address) => ({ "x-forwarded-for": address });

async function withEndlessView(env = {}) {
  const fleet = await createFleet({ env: { ...PATIENT, ...env } });
  const server = await serveFleet(fleet);
  await fleet.sql("create view api_v1.endless as select pg_sleep(600)::text as nap");
  await server.get("/api/");
  await fleet.sql("select ingest.open_tables()");
  const leaving = new AbortController();
  onTestFinished(() => leaving.abort());
  const waiting = (event) => fleet.count(`pg_stat_activity where datname = current_database() and ${event}`);
  return {
    fleet,
    server,
    waiting,
    sleeping: () => waiting("wait_event = 'PgSleep'"),
    begin: (count, address, path = "/api/endless") =>
      Array.from({ length: count }, () =>
        server.get(path, from(address), { signal: leaving.signal }).catch(() => "left"),
      ),
    hangUp: () => leaving.abort(),
  };
}

test("a client over its rate waits, while tokens, the operator and the probes do not", async () => {
  const fleet = await createFleet({
    env: { MOISSON_CLIENT_REQUESTS_PER_MINUTE: "3", MOISSON_ADMIN_PASSWORD: "the-password" },
  });
  const server = await serveFleet(fleet);
  // The last is one request, however many reads the page makes.
  for (const path of ["/api/", "/search", "/data"]) expect((await server.get(path)).status).toBe(200);
  const refused = [await server.get("/api/"), await server.get("/search"), await callTool(server, "search", {})];
  for (const { status, headers, body } of refused) {
    expect([status, Number(headers["retry-after"]) > 0]).toEqual([429, true]);
    expect(body).toContain("3 requests a minute");
  }
  expect(refused[0].headers["access-control-expose-headers"]).toContain("Retry-After");
  for (const headers of [await withToken(fleet), withPassword("the-password")])
    expect((await server.get("/search", headers)).status).toBe(200);
  expect((await server.get("/readyz")).status).toBe(200);
});

test("one client's slow reads leave room for others, and end when it hangs up", async () => {
  const { server, sleeping, begin, hangUp } = await withEndlessView({ MOISSON_CLIENT_CONCURRENCY: "8" });
  expect(await Promise.race(begin(9, "192.0.2.1"))).toMatchObject({ status: 429, headers: { "retry-after": "1" } });
  await expect.poll(sleeping).toBe(4);
  expect((await server.get("/search?q=bail", from("192.0.2.2"))).status).toBe(200);
  hangUp();
  await expect.poll(sleeping).toBe(0);
  const again = await Promise.all(Array.from({ length: 8 }, () => server.get("/search?q=bail", from("192.0.2.1"))));
  expect([again.map(({ status }) => status), await sleeping()]).toEqual([Array(8).fill(200), 0]);
});

test.for([
  ["the catalogue", ({ get }) => get("/data/endless")],
  ["the search page", ({ get }) => get("/search?q=bail")],
  [
    "an MCP tool",
    (server) => callTool(server, "search", { query: "bail", language: "fr", tags: { jurisdiction: "fr" } }),
  ],
])("a query of %s is cancelled too", async ([, ask]) => {
  const { fleet, server, waiting } = await withEndlessView();
  const [locker, leaving] = [await fleet.engine.pool.connect(), new AbortController()];
  onTestFinished(() => locker.release(true));
  await locker.query("begin; lock corpus.documents");
  const held = () =>
    waiting("backend_type = 'client backend' and (wait_event_type = 'Lock' or wait_event = 'PgSleep')");
  ask({
    get: (path, headers, init) => server.get(path, headers, { ...init, signal: leaving.signal }).catch(() => "left"),
  });
  await expect.poll(held).toBeGreaterThan(0);
  leaving.abort();
  await expect.poll(held).toBe(0);
});

test("requests that were sent in a row on one connection give their places back when it closes", async () => {
  const { server, sleeping } = await withEndlessView({ MOISSON_CLIENT_CONCURRENCY: "3" });
  const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
  await once(socket, "connect");
  socket.write("GET /api/endless HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".repeat(3));
  await expect.poll(sleeping).toBe(3);
  socket.destroy();
  await expect.poll(sleeping).toBe(0);
  const replies = await Promise.all([1, 2, 3].map(() => server.get("/api/")));
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200]);
});

test("readers that hold every connection of theirs take none from loads or the console", async () => {
  const { fleet, server, sleeping, begin } = await withEndlessView();
  for (const n of [1, 2, 3, 4, 5]) begin(6, `192.0.2.${n}`);
  await expect.poll(sleeping).toBe(6);
  const { pool } = server.engine;
  expect([pool.totalCount - pool.idleCount, pool.waitingCount]).toEqual([0, 0]);
  fleet.base("cass", day(1), [ruling(1)]);
  expect((await fleet.sync("cass")).inserted).toBe(1);
  expect([(await server.get("/")).status, (await server.get("/readyz")).status, await sleeping()]).toEqual([
    200, 200, 6,
  ]);
});

test("a place that comes free goes to the client that holds the fewest, and a wait has an end", async () => {
  const turns = new Turns(3, 2);
  for (const client of ["a", "a", "b"]) await turns.enter(client, 1);
  const waits = new Map(["a", "b", "c"].map((client) => [client, turns.enter(client, 60_000).then(() => client)]));
  for (const [leaving, admitted] of ["ac", "bb", "aa"]) {
    turns.leave(leaving);
    expect(await Promise.race(waits.values())).toBe(admitted);
    waits.delete(admitted);
  }
  expect(await turns.enter("d", 1)).toBe(false);
});

test("an oversized answer is refused before its later rows are read, or a repeated column is written", async () => {
  const fleet = await createFleet();
  const { get } = await serveFleet(fleet);
  await get("/api/");
  // Reading its last row divides by zero, and no line over a gigabyte can be made at all.
  await fleet.sql(`create view api_v1.large as select repeat('x', 1000000) || 1 / (60 - n) as text from generate_series(1, 60) as n;
    create table api_v1.wide as select repeat('x', 12000000) as text;
    select ingest.open_tables()`);
  const repeated = `/api/wide?select=${Array.from({ length: 100 }, (_, n) => `c${n}:text`)}`;
  for (const accept of ["application/json", "text/csv"])
    for (const path of ["/api/large", repeated])
      expect(await get(path, { accept })).toMatchObject({ status: 413, body: expect.stringContaining("fewer rows") });
  expect((await get("/api/large?limit=33")).status).toBe(200);
  expect((await get("/api/wide?select=a:text,b:text")).status).toBe(200);
});
