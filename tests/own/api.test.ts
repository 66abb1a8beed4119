import { expect, test } from "vitest";
import { defineSource, restApi } from "../../libs/index.ts";
import { added, fleetWith, startSite } from "../support/own-sources.ts";
import { verify } from "../support/verify.ts";

const SIZE = 3;
const itemsOf = (count) =>
  Array.from({ length: count }, (_, place) => ({
    id: place + 1,
    name: `Lock ${place + 1}`,
    updated_at: `2024-01-${10 + place}T08:00:00Z`,
  }));
const ITEMS = itemsOf(8);
const from = (start, items = ITEMS) => items.slice(Number(start), Number(start) + SIZE);
const after = (start) => (Number(start) + SIZE < ITEMS.length ? Number(start) + SIZE : null);

const PAGINGS = {
  "numbers, with a total": ({ page = 1 }) => ({
    json: { page: Number(page), total: 8, data: from((page - 1) * SIZE) },
  }),
  "numbers from zero": ({ page = 0 }) => ({ json: { page: Number(page), results: from(page * SIZE) } }),
  "numbers, and a 404 past the end": ({ page = 1 }) => (page > 3 ? { status: 404 } : { json: from((page - 1) * SIZE) }),
  "numbers that stop at the last page": ({ page = 1 }) => ({
    json: { count: 3, items: from((Math.min(page, 3) - 1) * SIZE) },
  }),
  offsets: ({ skip = 0 }) => ({ json: { meta: { totalCount: 8 }, items: from(skip) } }),
  "a cursor": ({ pageToken = "t0" }) => ({
    json: {
      items: from(pageToken.slice(1)),
      nextPageToken: after(pageToken.slice(1)) && `t${after(pageToken.slice(1))}`,
    },
  }),
  "the last id": ({ starting_after = 0 }) => ({
    json: { data: from(starting_after), has_more: after(starting_after) !== null },
  }),
  "a link": ({ at = 0 }) => ({ json: { value: from(at), "@odata.nextLink": after(at) && `/items?at=${after(at)}` } }),
  "a Link header": ({ at = 0 }) => ({
    json: from(at),
    headers: { link: `</items>; rel="first"${after(at) ? `, </items?at=${after(at)}>; rel="next"` : ""}` },
  }),
};

test.each(Object.entries(PAGINGS))("an API paged by %s is guessed and read whole", async (_name, answer) => {
  const site = await startSite({ "/items": ({ query }) => answer(query) });
  const fleet = await fleetWith([(await added(`${site.origin}/items`)).source]);
  expect(await fleet.sync("own")).toMatchObject({ read: 8, inserted: 8, health: "healthy" });
});

const SECRET = "s3cret-of-the-test";
const basic = `Basic ${Buffer.from(`reader:${SECRET}`).toString("base64")}`;

test.each([
  ["a bearer token", { MOISSON_OWN_TOKEN: SECRET }, ({ headers }) => headers.authorization === `Bearer ${SECRET}`],
  ["a key in a header", { MOISSON_OWN_API_KEY: SECRET }, ({ headers }) => headers["x-api-key"] === SECRET],
  [
    "a key in the address",
    { MOISSON_OWN_API_KEY: SECRET },
    ({ query }) => query.api_key === SECRET,
    `?api_key=${SECRET}`,
  ],
  [
    "a password",
    { MOISSON_OWN_USERNAME: "reader", MOISSON_OWN_PASSWORD: SECRET },
    ({ headers }) => headers.authorization === basic,
  ],
  [
    "client credentials",
    { MOISSON_OWN_CLIENT_ID: "me", MOISSON_OWN_CLIENT_SECRET: SECRET },
    ({ headers }) => headers.authorization === "Bearer issued",
  ],
])("%s logs in, and is written nowhere", async (name, env, isAllowed, query = "") => {
  function items(request) {
    const {
      url,
      query: { at = 0 },
    } = request;
    url.searchParams.set("at", after(at));
    return isAllowed(request) ? { json: { results: from(at), next: after(at) && url.href } } : { status: 401 };
  }
  const token = ({ body }) =>
    body === `grant_type=client_credentials&client_id=me&client_secret=${SECRET}`
      ? { json: { access_token: "issued" } }
      : { status: 400 };
  const site = await startSite({ "/items": items, "/token": token });
  await expect(added(`${site.origin}/items`)).rejects.toThrow("Set MOISSON_OWN_TOKEN");
  const flags = name === "client credentials" ? { login: `${site.origin}/token` } : {};
  const { source, code } = await added(`${site.origin}/items${query}`, flags, query ? {} : env);
  const fleet = await fleetWith([source], env);
  await fleet.sql(`create table seen (line text);
    create function note() returns trigger language plpgsql as $$ begin insert into seen values (new::text); return new; end $$;
    create trigger note after insert or update on ingest.checkpoints for each row execute function note()`);
  expect((await fleet.sync("own")).inserted).toBe(8);
  const written =
    code + JSON.stringify(await fleet.sql("select line from seen union all select units::text from ingest.units"));
  expect([written.includes("at=3"), written.includes(SECRET)]).toEqual([true, false]);
});

test("a refresh asks only for what has changed, and a whole reading finds deletions", async () => {
  let items = itemsOf(8);
  function answer({ query: { page = 1, updated_since: since = "" } }) {
    const chosen = items.filter(({ updated_at }) => updated_at >= since);
    return { json: { total: chosen.length, items: from((page - 1) * SIZE, chosen) } };
  }
  const site = await startSite({ "/items": answer });
  const { source, options } = await added(`${site.origin}/items`);
  expect(options.incremental).toEqual({ field: "updated_at", parameter: "updated_since" });
  const fleet = await fleetWith([source]);
  await fleet.sync("own");
  // The second shows late, within the overlap.
  items = [
    { ...items[0], name: "Renamed", updated_at: "2024-02-01T00:00:00Z" },
    { ...items[1], updated_at: "2024-01-17T07:30:00Z" },
    ...items.slice(3),
  ];
  site.asked.length = 0;
  expect(await fleet.sync("own")).toMatchObject({ read: 3, updated: 2, deleted: 0 });
  expect(site.asked).toEqual(["GET /items?updated_since=2024-01-17T07%3A00%3A00Z&page=1"]);
  expect(await verify(fleet, "own")).toMatchObject({ ok: false, extra: 1 });
  const feed = restApi({ ...options, incremental: { ...options.incremental, wholeEveryDays: 1e-9 } });
  expect(await fleet.sync("own", { sources: [defineSource({ ...source, feed })] })).toMatchObject({
    read: 7,
    deleted: 1,
  });
});

const declared = (site, options) =>
  defineSource({
    key: "own",
    table: { key: ["id"], columns: { id: "integer", depth: "numeric" }, newColumns: "ignore" },
    feed: restApi({ address: `${site.origin}/items`, ...options }),
  });

test("each record's detail joins it, and one that is missing keeps its row and is asked for again", async () => {
  const detail = (depth) => () => ({ json: { data: { depth } } });
  const site = await startSite({
    "/items": () => ({ json: itemsOf(2) }),
    "/items/1": detail(1.5),
    "/items/2": detail(2.5),
  });
  const fleet = await fleetWith([declared(site, { detail: { address: "/items/{id}", record: "data" } })]);
  await fleet.sync("own");
  site.routes["/items/2"] = undefined;
  expect(await fleet.sync("own")).toMatchObject({ rejected: 1, deleted: 0, health: "incomplete" });
  site.routes["/items/2"] = detail(3);
  expect(await fleet.sync("own")).toMatchObject({ updated: 1, health: "healthy" });
  expect(await fleet.sql("select depth from raw.own order by id")).toEqual([{ depth: "1.5" }, { depth: "3" }]);
});

test.each([
  ["ignores the parameter", () => ({ json: { items: from(0) } }), /same page twice/],
  [
    "gives fewer than it announces",
    ({ query }) => ({ json: { total: 8, items: query.page > 1 ? [] : from(0) } }),
    /announces 8 records and gave 3/,
  ],
  ["answers with an error in place of its list", () => ({ json: { error: "busy" } }), /no list at "items"/],
])("an API that %s fails, and deletes nothing", async (_name, answer, error) => {
  const site = await startSite({ "/items": ({ query }) => ({ json: { items: from((query.page - 1) * SIZE) } }) });
  const fleet = await fleetWith([
    declared(site, { records: "items", total: "total", pages: { by: "number", parameter: "page" } }),
  ]);
  await fleet.sync("own");
  site.routes["/items"] = answer;
  expect([(await fleet.sync("own")).error, await fleet.count("raw.own")]).toEqual([expect.stringMatching(error), 8]);
});
