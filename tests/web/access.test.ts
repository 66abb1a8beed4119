import { expect, test } from "vitest";
import { networkOf, Proxies } from "../../apps/server/access/client-address.ts";
import { readSettings } from "../../libs/base/config/settings.ts";
import { moisson } from "../support/cli.ts";
import { createFleet } from "../support/fleet.ts";
import { serveFleet, withPassword, withToken } from "../support/web.ts";

const GUARDED = { MOISSON_ADMIN_PASSWORD: "the-password" };
const CLOSED = { ...GUARDED, MOISSON_PUBLIC: "off" };
const PASSWORD = withPassword("the-password");

/** A new route is taken to be the operator's, and fails the walk if it is not, until it is named here. */
const PROBES = /^\/(healthz|readyz)$/;
const FOR_READERS =
  /^\/(api|assets|data|doc|kommuner|ngos|coverage-gap)(\/|$)|^\/(mcp|search|cite|map|robots\.txt|favicon\.ico)$/;

/** One request for each method of each registered route. Its parameters name nothing, so the operator's change nothing. */
function requestsFor(routes) {
  const requests = routes.flatMap(({ method, path }) => {
    const filled = path.replace(/:\w+(\{.*?\})?/g, "7").replaceAll("*", "x");
    return (method === "ALL" ? ["GET", "POST", "PUT", "DELETE", "OPTIONS"] : [method]).flatMap((each) =>
      each === "GET" ? [`GET ${filled}`, `HEAD ${filled}`] : `${each} ${filled}`,
    );
  });
  return [...new Set(requests)].map((request) => request.split(" "));
}

test.for([
  ["open", GUARDED, () => ({}), { readers: "served", operator: 401 }],
  ["open, with a token", GUARDED, withToken, { readers: "served", operator: 403 }],
  ["open, with the password", GUARDED, () => PASSWORD, { readers: "served", operator: "served" }],
  ["without a password set", {}, () => ({}), { readers: "served", operator: "served" }],
  ["without a password set, with a token", {}, withToken, { readers: "served", operator: 403 }],
  ["closed", CLOSED, () => ({}), { readers: 401, operator: 401 }],
  ["closed, with a gateway's bearer", CLOSED, () => ({ authorization: "Bearer abc" }), { readers: 401, operator: 401 }],
  [
    "closed, with a token",
    CLOSED,
    (fleet) => withToken(fleet, { sources: ["*"] }),
    { readers: "served", operator: 403 },
  ],
  ["closed, with the password", CLOSED, () => PASSWORD, { readers: "served", operator: "served" }],
  ["closed, without a password set", { MOISSON_PUBLIC: "off" }, () => PASSWORD, { readers: 401, operator: 401 }],
])("every route, %s", async ([, env, credentials, expected]) => {
  const fleet = await createFleet({ env });
  const [{ get, routes }, headers] = [await serveFleet(fleet), await credentials(fleet)];
  const requests = requestsFor(routes);
  expect(requests.map((request) => request.join(" "))).toEqual(
    expect.arrayContaining([
      "GET /search",
      "POST /mcp",
      "GET /api/x",
      "POST /sources/7/7",
      "PUT /queues/api/queues/7/empty",
    ]),
  );
  for (const [method, path] of requests) {
    const { status, headers: sent } = await get(path, headers, { method });
    const wanted =
      PROBES.test(path) && /GET|HEAD/.test(method)
        ? "served"
        : expected[FOR_READERS.test(path) ? "readers" : "operator"];
    expect.soft([401, 403, 429].includes(status) ? status : "served", `${method} ${path}`).toBe(wanted);
    if (status === 401) expect.soft(sent["www-authenticate"], `${method} ${path}`).toMatch(/^(Basic|Bearer) realm/);
  }
});

test("a closed server refuses in each client's own form, and lets a browser ask before it sends a token", async () => {
  const { get } = await serveFleet(await createFleet({ env: CLOSED }));
  const rest = await get("/api/meta_sources", { origin: "https://page.example" });
  expect([JSON.parse(rest.body).code, rest.headers["access-control-allow-origin"]]).toEqual(["PGRST301", "*"]);
  expect(JSON.parse((await get("/mcp", {}, { method: "POST" })).body).error.message).toContain("read token");
  const asking = { "access-control-request-method": "GET", "access-control-request-headers": "authorization" };
  expect(await get("/api/meta_sources", asking, { method: "OPTIONS" })).toMatchObject({
    status: 204,
    body: "",
    headers: { "access-control-allow-headers": "authorization" },
  });
});

test("a token is stored hashed, and stops at once when it is revoked or expires, on an open server too", async () => {
  const fleet = await createFleet();
  const { get } = await serveFleet(fleet);
  const cli = (...args) => moisson(["token", ...args], fleet.env);
  const token = (await cli("create", "reports", "--days", "30")).stdout.trim();
  const ask = async (secret) => (await get("/api/meta_sources", { authorization: `Bearer ${secret}` })).status;
  expect([await ask(token), await ask(`${token}0`), await ask("a-gateway's-key")]).toEqual([200, 401, 200]);
  expect(JSON.stringify(await fleet.sql("select t::text from ingest.read_tokens as t"))).not.toContain(
    token.slice(-20),
  );
  expect(JSON.parse((await cli("list", "--json")).stdout)).toEqual([
    {
      name: "reports",
      state: "active",
      sources: [],
      createdAt: expect.any(String),
      expiresAt: expect.any(String),
      lastUsedAt: expect.any(String),
      revokedAt: null,
    },
  ]);
  expect(await cli("create", "reports")).toMatchObject({ code: 2, stderr: expect.stringContaining("already a token") });
  expect((await cli("create", "other", "--source", "nowhere")).code).toBe(2);

  expect((await cli("revoke", "reports")).code).toBe(0);
  expect([await ask(token), (await cli("revoke", "reports")).code]).toEqual([401, 2]);
  const second = JSON.parse((await cli("create", "reports", "--json")).stdout).token;
  expect(await ask(second)).toBe(200);
  await fleet.sql("update ingest.read_tokens set expires_at = now()");
  expect(await ask(second)).toBe(401);
  expect((await cli("list")).stdout).toMatch(/reports +revoked.*\nreports +expired/);
});

test("a token that cannot be looked up is neither let in nor called wrong", async () => {
  const fleet = await createFleet();
  const [{ get }, headers] = [await serveFleet(fleet), await withToken(fleet)];
  await fleet.sql("drop table ingest.read_tokens");
  expect(await get("/api/meta_sources", headers)).toMatchObject({
    status: 503,
    body: expect.stringContaining("PGRST000"),
  });
});

const BEHIND_PROXY = { ...GUARDED, MOISSON_TRUSTED_PROXIES: "127.0.0.1" };
const from = (address, headers = {}) => ({ "x-forwarded-for": address, ...headers });
const countOf = (replies, wanted) => replies.filter(({ status }) => status === wanted).length;

test.for([
  ["/metrics", 401],
  ["/search", 200],
])("after ten wrong passwords at %s, that client learns nothing more", async ([path, usual]) => {
  const { get } = await serveFleet(await createFleet({ env: BEHIND_PROXY }));
  const guess = (n) => get(path, from("192.0.2.1", withPassword(`guess-${n}`)));
  const replies = await Promise.all(Array.from({ length: 30 }, (_, n) => guess(n)));
  expect([countOf(replies, usual), countOf(replies, 429)]).toEqual([10, 20]);
  const [right, wrong, again] = [await get(path, from("192.0.2.1", PASSWORD)), await guess(99), await guess(99)];
  expect([right.status, wrong.status, again.status]).toEqual([429, 429, 429]);
  expect(Number(right.headers["retry-after"])).toBeGreaterThan(100);
  expect((await get(path, from("192.0.2.2", PASSWORD))).status).toBe(200);
  expect((await get("/search", from("192.0.2.1"))).status).toBe(200);
});

test("one stale password is stopped without locking out its address, or the open pages", async () => {
  const { get } = await serveFleet(await createFleet({ env: GUARDED }));
  const statuses = [];
  for (let n = 0; n < 15; n++) statuses.push((await get("/metrics", withPassword("last-month's"))).status);
  expect(statuses).toEqual([...Array(11).fill(401), ...Array(4).fill(429)]);
  expect((await get("/search", withPassword("last-month's"))).status).toBe(200);
  expect((await get("/metrics", PASSWORD)).status).toBe(200);
});

test("wrong tokens are limited too", async () => {
  const { get } = await serveFleet(await createFleet());
  const statuses = [];
  for (let n = 0; n < 12; n++) statuses.push((await get("/search", { authorization: `Bearer moisson_${n}` })).status);
  expect(statuses).toEqual([...Array(10).fill(401), 429, 429]);
});

test("a forwarded address counts only when a named proxy gave it", async () => {
  const fleet = await createFleet({ env: { MOISSON_CLIENT_REQUESTS_PER_MINUTE: "2" } });
  async function statusesBehind(proxies, addresses) {
    const { get } = await serveFleet(fleet, { MOISSON_TRUSTED_PROXIES: proxies });
    const statuses = [];
    for (const address of addresses) statuses.push((await get("/api/", from(address))).status);
    return statuses;
  }
  const three = ["192.0.2.1", "192.0.2.2", "192.0.2.3"];
  expect(await statusesBehind("", three)).toEqual([200, 200, 429]);
  expect(await statusesBehind("10.0.0.0/8", three)).toEqual([200, 200, 429]);
  expect(await statusesBehind("127.0.0.0/8", three)).toEqual([200, 200, 200]);
  expect(
    await statusesBehind(
      "127.0.0.1",
      three.map((claim) => `${claim}, 198.51.100.1`),
    ),
  ).toEqual([200, 200, 429]);
});

test.for([
  ["::ffff:10.0.0.1", "192.0.2.1", "192.0.2.1"],
  ["10.0.0.1", "203.0.113.9, 192.0.2.1:4711, 10.0.0.2", "192.0.2.1"],
  ["10.0.0.1", "unknown", "10.0.0.1"],
  ["10.0.0.1", undefined, "10.0.0.1"],
  ["::1", "[2001:db8:0:1::7]:443", "2001:db8:0:1::/64"],
  ["2001:db8::8", "192.0.2.1", "2001:db8:0:0::/64"],
])("%s forwarding for %s is the client %s", ([peer, forwardedFor, client]) => {
  expect(networkOf(new Proxies(["10.0.0.0/8", "::1"]).clientOf(peer, forwardedFor))).toBe(client);
});

test("a misspelt setting never leaves the server open", () => {
  expect(() => readSettings({ MOISSON_PUBLIC: "false" })).toThrow("MOISSON_PUBLIC must be one of on, off.");
  expect(() => readSettings({ MOISSON_TRUSTED_PROXIES: "nginx" })).toThrow("must be IP addresses or ranges");
});
