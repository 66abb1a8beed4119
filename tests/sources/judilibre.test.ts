import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pisteGateway, serveApi } from "../support/api-stand-in.ts";
import { hasSamples, SAMPLES } from "../support/basics.ts";
import { serials } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";
import { verify } from "../support/verify.ts";

const idOf = (serial) => `ffff${String(serial).padStart(20, "0")}`;
const decision = (serial, text = "first", jurisdiction = "cc") => ({
  id: idOf(serial),
  jurisdiction,
  decision_date: "2024-04-01",
  text,
});

/** The server as its source code has it: cc by default, descending by default, and only `searchAfter` moves the cursor. */
function scanReply(query, decisions) {
  const size = Number(query.get("batch_size") ?? 10);
  if (size > 1_000) return [400, { errors: [{ param: "batch_size", msg: "Invalid value" }] }];
  const dayOf = (each) => (query.get("date_type") === "creation" ? each.decision_date : "1970-01-01");
  const matching = decisions
    .filter((each) => each.jurisdiction === (query.get("jurisdiction") ?? "cc"))
    .filter((each) => dayOf(each) >= (query.get("date_start") ?? "") && dayOf(each) <= (query.get("date_end") ?? "9"));
  const ordered = query.get("order") === "asc" ? matching : matching.toReversed();
  const start = ordered.findIndex(({ id }) => id === query.get("searchAfter")?.split("&")[2]) + 1;
  const results = ordered.slice(start, start + size);
  const next = new URLSearchParams({ ...Object.fromEntries(query), searchAfter: `0&1&${results.at(-1)?.id}` });
  return [200, { total: matching.length, results, next_batch: start + size < ordered.length ? String(next) : null }];
}

function historyReply(query, log) {
  const size = Number(query.get("page_size") ?? 500);
  if (!query.get("date") || size < 10 || size > 500) return [400, { errors: [{ msg: "Invalid value" }] }];
  const first = Math.max(Number(query.get("from_id") ?? 0), log.filter(({ date }) => date < query.get("date")).length);
  const transactions = log.slice(first, first + size);
  const next = new URLSearchParams({ ...Object.fromEntries(query), from_id: String(first + size) });
  return [
    200,
    { transactions, page_size: transactions.length, next_page: transactions.length === size ? String(next) : null },
  ];
}

async function withJudilibre(decisions) {
  const fleet = await createFleet({ env: { MOISSON_JUDILIBRE_API_KEY: "the-api-key" } });
  const api = { decisions, log: [], gateway: pisteGateway(), override: () => undefined };
  const seen = serveApi(fleet, (asked) => {
    const early = api.gateway.check(asked) ?? api.override(asked);
    if (early) return early;
    if (asked.route === "scan") return scanReply(asked.query, api.decisions);
    if (asked.route === "transactionalhistory") return historyReply(asked.query, api.log);
    const found = api.decisions.find(({ id }) => id === asked.query.get("id"));
    return found ? [200, found] : [404, { errors: [{ msg: "Not Found" }] }];
  });
  const record = (action, serial, ago = 0) =>
    api.log.push({ id: idOf(serial), action, date: new Date(Date.now() - ago).toISOString() });
  const year = { since: "2024-01-01", until: "2024-12-31" };
  return { fleet, api, seen, record, scanYear: (options) => fleet.backfill("judilibre", year, options) };
}

test("the first refresh scans every court; later ones follow the history, with its deletions and new masking", {
  timeout: 180_000,
}, async () => {
  const { fleet, api, seen, record } = await withJudilibre([
    decision(1),
    decision(2),
    decision(3, "first", "ca"),
    { ...decision(4), decision_date: "1901-01-01" },
  ]);
  expect(await fleet.sync("judilibre")).toMatchObject({ ok: true, inserted: 4 });

  api.decisions = [decision(1, "masked"), api.decisions[2], api.decisions[3], decision(5, "new", "tj")];
  // The first entry is stamped before the last refresh, and became visible only after it.
  record("updated", 1, 5 * 60_000);
  for (const _ of serials(1, 99)) record("updated", 2);
  for (const [action, serial] of [
    ["deleted", 2],
    ["deleted", 5],
    ["created", 5],
    ["created", 6],
  ])
    record(action, serial);
  const before = seen.length;
  expect(await fleet.sync("judilibre")).toMatchObject({
    ok: true,
    updated: 1,
    inserted: 1,
    deleted: 1,
    rejected: 2,
  });
  // The one that the history went on to delete is no longer owed.
  expect(await fleet.sql("select entry->>'name' as name from ingest.rejects")).toEqual([
    { name: `decision ${idOf(6)}` },
  ]);
  expect(await fleet.texts()).toEqual({ 1: "masked", 3: "first", 4: "first", 5: "new" });
  expect(seen.slice(before).filter(({ route }) => route === "scan")).toEqual([]);
});

test.skipIf(!hasSamples)(
  "requests have the parameters of the publisher's OpenAPI document, but for the cursor that it misnames",
  {
    timeout: 180_000,
  },
  async () => {
    const { fleet, seen, record } = await withJudilibre(serials(1, 201).map((serial) => decision(serial)));
    await fleet.sync("judilibre");
    for (const _ of serials(1, 101)) record("updated", 1);
    await fleet.sync("judilibre");
    expect(seen.map(({ route }) => route)).toEqual(
      expect.arrayContaining(["scan", "transactionalhistory", "decision"]),
    );
    const { paths } = JSON.parse(readFileSync(join(SAMPLES, "judilibre/openapi-1.2.5.json"), "utf8"));
    const faults = seen.flatMap(({ route, query }) => {
      const declared = paths[`/${route}`].get.parameters;
      const missing = declared.filter(({ name, required }) => required && !query.has(name)).map(({ name }) => name);
      return [
        ...missing,
        ...[...query.keys()].filter((name) => !declared.some((parameter) => parameter.name === name)),
      ];
    });
    // The document calls the cursor search_after, which the server ignores, and so gives its first page for ever.
    expect(faults).toEqual(["searchAfter"]);
  },
);

test("a scan resumes after its last page, with OAuth renewed on 401, and stops at once on 423", async () => {
  const { fleet, api, seen, scanYear } = await withJudilibre(serials(1, 450).map((serial) => decision(serial)));
  const env = { MOISSON_JUDILIBRE_API_KEY: "", ...api.gateway.settings(fleet, "MOISSON_JUDILIBRE") };
  api.override = ({ query }) => (query.get("searchAfter")?.endsWith("400") ? [423, "Locked"] : undefined);
  expect((await scanYear({ env })).error).toContain("has blocked this account");
  expect([await fleet.count(), seen.length]).toEqual([400, 4]);

  api.override = () => undefined;
  api.gateway.token = "revoked";
  expect(await scanYear({ env })).toMatchObject({ ok: true, read: 450, inserted: 450 });
  expect(api.gateway.logins).toBe(2);
});

test.each([
  [
    "a cursor that does not advance",
    { total: 9, results: [decision(1)], next_batch: "jurisdiction=cc&searchAfter=0" },
    "does not advance",
  ],
  ["a total that does not match", { total: 9, results: [decision(1)], next_batch: null }, "announces 9 decisions"],
  ["a gateway's page", "<html>", "did not answer as expected"],
])("%s is an error, never a quiet end", async (_name, reply, error) => {
  const { api, scanYear } = await withJudilibre([]);
  api.override = () => [200, reply];
  expect(await scanYear()).toMatchObject({ ok: false, error: expect.stringContaining(error) });
});

test("a missing or wrong key is named, and never repeated", async () => {
  const { fleet, scanYear } = await withJudilibre([]);
  expect((await fleet.sync("judilibre", { env: { MOISSON_JUDILIBRE_API_KEY: "" } })).error).toMatch(
    /^Set MOISSON_JUDILIBRE_API_KEY, or MOISSON_JUDILIBRE_CLIENT_ID and MOISSON_JUDILIBRE_CLIENT_SECRET\. .*piste\.gouv\.fr/,
  );
  const { error } = await scanYear({ env: { MOISSON_JUDILIBRE_API_KEY: "a-wrong-key" } });
  expect([error.includes("Check the key"), error.includes("a-wrong-key")]).toEqual([true, false]);
});

test("a decision that answers 404 for a while is asked for until it answers, or the history deletes it", async () => {
  const { fleet, api, record } = await withJudilibre([decision(1), decision(2)]);
  await fleet.sync("judilibre");
  for (const serial of [1, 2]) record("updated", serial);
  api.override = ({ route }) => (route === "decision" ? [404] : undefined);
  expect(await fleet.sync("judilibre")).toMatchObject({ ok: true, rejected: 2, health: "incomplete" });

  api.log = [];
  api.decisions = [decision(1, "masked")];
  api.override = () => undefined;
  expect(await fleet.sync("judilibre")).toMatchObject({ updated: 1, rejected: 1, health: "incomplete" });
  record("deleted", 2);
  expect(await fleet.sync("judilibre")).toMatchObject({ deleted: 1, health: "healthy" });
  expect([await fleet.texts(), await fleet.count("ingest.rejects")]).toEqual([{ 1: "masked" }, 0]);

  api.decisions = [decision(3)];
  expect((await verify(fleet, "judilibre")).differences.map(({ kind }) => kind)).toEqual(["extra", "missing"]);
});

test("a scan that repeats one decision and omits another is not healthy, and is read again", async () => {
  const { fleet, api } = await withJudilibre(serials(1, 3).map((serial) => decision(serial)));
  const isTheYear = (query) => query.get("jurisdiction") === "cc" && query.get("date_start") === "2024-01-01";
  api.override = ({ route, query }) => {
    if (route !== "scan" || !isTheYear(query)) return undefined;
    if (query.has("searchAfter")) return [200, { total: 3, results: [decision(2)] }];
    return [200, { total: 3, results: [decision(1), decision(2)], next_batch: `${query}&searchAfter=2` }];
  };
  expect(await fleet.sync("judilibre")).toMatchObject({
    health: "incomplete",
    warnings: { short_count: { count: 1 } },
  });
  api.override = () => undefined;
  expect(await fleet.sync("judilibre")).toMatchObject({ inserted: 1, unchanged: 2, health: "healthy" });
});

test("a decision marked to_be_deleted is withdrawn by a scan that stays healthy, and by the history", async () => {
  const { fleet, api, record, scanYear } = await withJudilibre(serials(1, 3).map((serial) => decision(serial)));
  await fleet.sync("judilibre");
  api.decisions[0].to_be_deleted = true;
  const scanned = await scanYear();
  expect([scanned.deleted, scanned.health, scanned.warnings]).toEqual([1, "healthy", {}]);
  api.decisions[1].to_be_deleted = true;
  record("updated", 2);
  await fleet.sync("judilibre");
  expect(await fleet.texts()).toEqual({ 3: "first" });
});
