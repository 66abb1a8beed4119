import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { addDays, DAY_MS, dayOf } from "../../libs/base/formats/dates.ts";
import { serveApi, startFtp } from "../support/api-stand-in.ts";
import { scratchFile } from "../support/basics.ts";
import { serials } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";
import { zipOf } from "../support/legislation.ts";
import { withWrongClock } from "../support/notes.ts";

const template = JSON.stringify(
  JSON.parse(readFileSync("libs/packs/fr/sources/rne/fixture/companies.json", "utf8"))[0],
);
const daysAgo = (days) => addDays(dayOf(Date.now()), -days);

function company(serial, ago, change = () => {}) {
  const record = {
    ...JSON.parse(template.replaceAll("000000001", String(serial).padStart(9, "0"))),
    updatedAt: `${daysAgo(ago)}T12:00:00+01:00`,
  };
  change(record.formality, record.formality.content.personneMorale);
  return record;
}

async function withInpi(changes, more = {}) {
  const fleet = await createFleet({
    env: { MOISSON_RNE_USERNAME: "reader", MOISSON_RNE_PASSWORD: "inpi-secret", ...more },
  });
  const api = { changes, logins: 0, callsLeft: 10_000, largestPage: 100, token: "" };
  const seen = serveApi(fleet, ({ route, query, body, headers }) => {
    if (route === "sso/login") {
      if (JSON.parse(body).password !== "inpi-secret") return [401];
      api.token = `h${++api.logins}.${Buffer.from(JSON.stringify({ exp: Date.now() / 1000 + 3_600 })).toString("base64url")}.s`;
      return [200, { token: api.token }];
    }
    const size = Number(query.get("pageSize") ?? 20);
    if (headers.authorization !== `Bearer ${api.token}`) return [401];
    if (api.callsLeft-- <= 0) return [429, { code: 429 }];
    if (size > 100) return [400, { code: 400 }];
    if (size > api.largestPage) return [500, "Allowed memory size of 1 bytes exhausted"];
    const page = api.changes
      .filter(
        ({ updatedAt, shownOn = updatedAt.slice(0, 10) }) => shownOn > query.get("from") && shownOn <= query.get("to"),
      )
      .filter(({ siren }) => siren > (query.get("searchAfter") ?? ""))
      .slice(0, size);
    return [
      200,
      page.map((record) => ({ company: record })),
      page[0] ? { "pagination-search-after": page.at(-1).siren } : {},
    ];
  });
  return { fleet, api, seen };
}

test("the stock comes by FTP, resumed, and the diffs go on from its date", async () => {
  const stock = zipOf({ "stock_1.json": JSON.stringify(serials(1, 4).map((serial) => company(serial, 30))) });
  const ftp = await startFtp(stock, `${daysAgo(2).replaceAll("-", "")}120000`);
  const changes = [
    company(1, 3, (_formality, body) => body.composition.pouvoirs.shift()),
    company(2, 2, (formality) => Object.assign(formality, { content: {} })),
    company(3, 1, (formality) => Object.assign(formality, { diffusionINSEE: "N" })),
  ];
  const { fleet, api } = await withInpi(changes, { MOISSON_RNE_STOCK: ftp.url });
  expect(await fleet.sync("rne")).toMatchObject({ ok: true, inserted: 4, updated: 2, skippedBy: { hollow: 1 } });
  expect([ftp.starts, api.logins]).toEqual([[0, stock.length >> 1], 1]);
  expect(
    await fleet.sql(
      "select title, (select count(*) from corpus.documents where parent_id = d.id) as children from corpus.documents d where part_of is null order by id",
    ),
  ).toEqual([
    { title: "NUAGES ET CIE", children: 2 },
    { title: "NUAGES ET CIE", children: 3 },
    { title: "SIREN 000000003", children: 0 },
    { title: "NUAGES ET CIE", children: 3 },
  ]);
  const stored = JSON.stringify([
    await fleet.sql("select * from corpus.documents"),
    await fleet.sql("select * from ingest.loads"),
  ]);
  expect(stored).not.toMatch(/NEVER STORED|ftp-secret/);
  expect([await fleet.sync("rne"), ftp.starts.length]).toMatchObject([{ inserted: 0, updated: 0, deleted: 0 }, 2]);
});

test("a change that shows after its day was read is picked up, until the day has settled", async () => {
  const { fleet, api } = await withInpi([company(1, 1)]);
  await fleet.sync("rne");
  api.changes = [company(1, 1, (formality) => Object.assign(formality, { diffusionINSEE: "N" })), company(2, 1)];
  expect(await fleet.sync("rne")).toMatchObject({ updated: 1, inserted: 1 });
  expect(await fleet.sql("select title from corpus.documents where id = 'fr.company.000000001'")).toEqual([
    { title: "SIREN 000000001" },
  ]);

  const stock = scratchFile(`stock_${daysAgo(9)}.zip`, zipOf({ "a.json": JSON.stringify([company(3, 30)]) }));
  await fleet.sync("rne", { from: stock.path });
  await fleet.sync("rne");
  expect((await fleet.sync("rne")).units.map(({ unit }) => unit)).toEqual([7, 6, 5, 4, 3, 2, 1].map(daysAgo));
});

test("a record dated in the future does not outrank its own correction", async () => {
  const { fleet, api } = await withInpi([{ ...company(1, 1), updatedAt: "2062-01-01T10:00:00Z", shownOn: daysAgo(1) }]);
  expect((await fleet.sync("rne")).inserted).toBe(1);
  api.changes = [company(1, 1, (formality) => Object.assign(formality, { diffusionINSEE: "N" }))];
  expect((await fleet.sync("rne")).updated).toBe(1);
});

test("the days to read follow the database's clock, and a worker's wrong one is named", async () => {
  const { fleet } = await withInpi([company(1, 1)]);
  expect(await withWrongClock(-365 * DAY_MS, () => fleet.sync("rne"))).toMatchObject({
    inserted: 1,
    advice: [expect.stringContaining("clock")],
  });
});

test("a stock loaded after a diff does not undo it", async () => {
  const { fleet } = await withInpi([company(1, 1, (formality) => Object.assign(formality, { diffusionINSEE: "N" }))]);
  await fleet.sync("rne");
  const stock = scratchFile("stock.zip", zipOf({ "a.json": JSON.stringify([company(1, 30), company(2, 30)]) }));
  expect(await fleet.sync("rne", { from: stock.path })).toMatchObject({ inserted: 1, skippedBy: { older_version: 1 } });
});

test("a spent quota rests the host, and the read goes on from its page with a new login", async () => {
  const { fleet, api, seen } = await withInpi(serials(1, 150).map((serial) => company(serial, 1)));
  api.callsLeft = 1;
  const env = { MOISSON_MAX_ATTEMPTS: "1" };
  expect((await fleet.sync("rne", { env })).error).toContain("daily quota is spent");
  expect([
    await fleet.count("corpus.documents where part_of is null"),
    await fleet.count("ingest.hosts where next_request_at > now()"),
  ]).toEqual([100, 1]);

  await fleet.sql("update ingest.hosts set next_request_at = now() + interval '5 hours'");
  expect((await fleet.sync("rne")).error).toContain("300 more minutes");
  await fleet.sql("delete from ingest.hosts");
  Object.assign(api, { callsLeft: 10_000, token: "expired" });
  seen.length = 0;
  expect(await fleet.sync("rne")).toMatchObject({ ok: true, read: 150, inserted: 150 });
  expect([seen[0].query.get("searchAfter"), api.logins]).toEqual(["000000100", 2]);
});

test("a page that exhausts the server's memory is asked for in smaller sizes", async () => {
  const { fleet, api, seen } = await withInpi([company(1, 9), company(2, 9)]);
  api.largestPage = 1;
  expect((await fleet.backfill("rne", { since: daysAgo(9), until: daysAgo(9) })).inserted).toBe(2);
  expect(seen.slice(1, 4).map(({ query }) => query.get("pageSize"))).toEqual(["100", "5", "1"]);
});
