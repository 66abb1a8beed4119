import { PostgrestClient } from "@supabase/postgrest-js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { RestError } from "../../libs/stores/rest/errors.ts";
import { readFilter } from "../../libs/stores/rest/filters.ts";
import { createFleet } from "../support/fleet.ts";
import { serveFleet } from "../support/web.ts";

async function setUp(env) {
  const fleet = await createFleet();
  await fleet.sql(`
    create table api_v1.places (id int primary key, name text, share numeric, is_open boolean, tags text[], facts jsonb, day date);
    comment on table api_v1.places is 'Made-up places.';
    comment on column api_v1.places.share is 'A percentage.';
    insert into api_v1.places values
      (3, 'Å, "i" Lofoten', 12345678901234567890.5, null, '{}', null, null),
      (1, 'Trollvik', 1.5, true, '{coast,north}', '{"a": 1}', '2024-03-01'),
      (2, 'Huldredal', 20, false, '{north}', '{"a": 2}', '2025-01-01'),
      (4, '', null, true, null, null, null);
    create table marts.inner_places as select 1 as id;
    create table marts._hidden as select 'secret' as word;
    create table private_marts.own as select 'secret' as word`);
  const web = await serveFleet(fleet, env);
  const client = new PostgrestClient(`${web.url}/api`);
  return { fleet, ...web, client, places: (...columns) => client.from("places").select(...columns) };
}

test("postgrest-js filters, orders, pages and counts", async () => {
  const { places, client } = await setUp();
  const cases = [
    [(q) => q.eq("name", "Trollvik"), [1]],
    [(q) => q.neq("id", 1).lt("id", 4), [2, 3]],
    [(q) => q.gt("share", 1.5), [2, 3]],
    [(q) => q.gte("day", "2024-03-01").lte("day", "2024-12-31"), [1]],
    [(q) => q.like("name", "%dal"), [2]],
    [(q) => q.ilike("name", "TROLL*"), [1]],
    [(q) => q.in("id", [4, 2]), [2, 4]],
    [(q) => q.in("id", []), []],
    [(q) => q.filter("name", "in", '("Å, \\"i\\" Lofoten",Trollvik)'), [1, 3]],
    [(q) => q.is("is_open", null), [3]],
    [(q) => q.is("is_open", false), [2]],
    [(q) => q.contains("tags", ["north", "coast"]), [1]],
    [(q) => q.contains("facts", { a: 2 }), [2]],
    [(q) => q.not("share", "is", null).not("id", "in", "(1,2)"), [3]],
    [(q) => q.or("id.eq.4,and(tags.cs.{north,coast},share.not.gt.2)"), [1, 4]],
    [(q) => q.or('name.like."Å, *",id.in.(1,2)').or("id.gt.1"), [2, 3]],
    [(q) => q.eq("name", "'; drop table api_v1.places; --"), []],
    [(q) => q.order("share", { ascending: false, nullsFirst: false }), [3, 2, 1, 4]],
    [(q) => q.order("is_open").order("id", { ascending: false }).limit(3), [2, 4, 1]],
    [(q) => q.range(1, 2), [2, 3]],
  ];
  const answers = await Promise.all(cases.map(([narrow]) => narrow(places("id"))));
  expect(answers.map(({ data, error }) => error ?? data.map(({ id }) => id))).toEqual(cases.map(([, ids]) => ids));

  expect(await places("id", { count: "exact" }).limit(1)).toMatchObject({ count: 4, status: 206, data: [{ id: 1 }] });
  expect(await places("*", { count: "exact", head: true }).is("is_open", true)).toMatchObject({
    count: 2,
    status: 200,
  });
  expect((await places("key:id::text,day,tags").eq("id", 1).single()).data).toEqual({
    key: "1",
    day: "2024-03-01",
    tags: ["coast", "north"],
  });
  expect(await places().single()).toMatchObject({ status: 406, error: { code: "PGRST116" } });
  expect(await places().eq("id", 9).maybeSingle()).toMatchObject({ data: null, error: null });
  expect((await places("name,share").gte("id", 3).csv()).data).toBe(
    'name,share\n"Å, ""i"" Lofoten",12345678901234567890.5\n"",\n',
  );
  expect((await client.schema("marts").from("inner_places").select()).data).toEqual([{ id: 1 }]);
});

test("patterns, sets, ranges, full text, JSON paths and casts", async () => {
  const { fleet, get } = await setUp();
  await fleet.sql(`
    create table api_v1.notes (id int primary key, body text, words tsvector, span int4range, tags text[], facts jsonb);
    insert into api_v1.notes values
      (1, 'Hestene spiser gress', 'fat:1 cat:2', '[1,5)', '{a,b}', '{"n": 10, "list": [{"x": "p"}, {"x": "q"}], "a.b,c": 1}'),
      (2, 'Gress og en hest', 'cat:1 fat:2', '[5,9)', '{b}', '{"n": 9, "it''s-a\\\\b": "odd", "0": "zero"}'),
      (3, null, null, '[20,30)', '{c}', null)`);
  const read = async (query, headers) =>
    JSON.parse((await get(`/api/notes?${query.replace(/[^=&]+/g, encodeURIComponent)}`, headers)).body);
  const cases = {
    "id=in.( 1,3)": [1, 3],
    'body=in.( "Gress og en hest")': [2],
    "body=match.hest": [2],
    "body=imatch.^hest": [1],
    "body=isdistinct.Gress og en hest": [1, 3],
    "body=not.isdistinct.Gress og en hest": [2],
    "tags=cd.{b,c}": [2, 3],
    "tags=ov.{a,c}": [1, 3],
    "span=sl.[9,10)": [1, 2],
    "span=sr.[1,5)": [2, 3],
    "span=nxr.[1,6)": [1],
    "span=nxl.[4,6)": [2, 3],
    'or=(span.adj."[9,12)",span.adj.[30,31))': [2, 3],
    "body=fts(simple).hest": [2],
    "body=fts(norwegian).hester": [1, 2],
    "words=fts.fat | dog": [1, 2],
    "words=plfts(english).The Fat Cats": [1, 2],
    "words=phfts(english).The Fat Cats": [1],
    "body=wfts(norwegian).hest -spiser": [2],
    "facts=fts(simple).zero": [2],
    "id=eq(any).{1,3}": [1, 3],
    "id=gt(all).{1,2}": [3],
    "body=like(any).{H*,G*}": [1, 2],
    "or=(body.not.ilike(all).{h*,*gress},id.eq.3)": [2, 3],
    "facts->n=gt.9": [1],
    "facts->>n=gte.9": [2],
    "facts->list->-1->>x=eq.q": [1],
    "facts->list=is.null": [2, 3],
    "tags->>0=in.(b,c)": [2, 3],
    "facts->>it's-a\\b=eq.odd": [2],
    'or=(facts->"a.b,c".eq.1,facts->>"0".eq.zero)': [1, 2],
    "order=facts->n": [2, 1, 3],
    "order=facts->>n.desc.nullslast": [2, 1, 3],
    "order=tags->0.desc": [3, 2, 1],
  };
  const answers = await Promise.all(Object.keys(cases).map(async (query) => [query, await read(query)]));
  expect(Object.fromEntries(answers.map(([query, rows]) => [query, rows.map?.(({ id }) => id) ?? rows]))).toEqual(
    cases,
  );

  expect(await read("id=eq.1&select=facts->list->0,facts->list->1->>x,tags->1,t:facts->>n,facts->>n::float")).toEqual([
    { list: { x: "p" }, x: "q", tags: "b", t: "10", n: 10 },
  ]);
  expect(await read("id=eq.2&select=id::double precision,body::bpchar", { prefer: "count=none" })).toEqual([
    { id: 2, body: "Gress og en hest" },
  ]);
});

test("a planned or an estimated total is the planner's, but never hides a row", async () => {
  const { fleet, get } = await setUp({ MOISSON_API_MAX_ROWS: "50" });
  // The statistics know of 1,000 rows, of which 100 are since gone. A filter on a path is guessed to keep 1 row in 200.
  await fleet.sql(`
    create table api_v1.many with (autovacuum_enabled = false) as
      select id, jsonb_build_object('few', id <= 30, 'all', true) as facts from generate_series(1, 1000) as id;
    analyze api_v1.many;
    delete from api_v1.many where id > 900`);
  const cases = [
    ["exact", "limit=2", 206, "0-1/900"],
    ["planned", "limit=2", 206, "0-1/1000"],
    ["estimated", "limit=2", 206, "0-1/1000"],
    ["planned", "limit=2&facts->>few=eq.true", 206, "0-1/5"],
    ["estimated", "limit=2&facts->>few=eq.true", 206, "0-1/30"],
    ["planned", "limit=2&offset=700&facts->>all=eq.true", 206, "700-701/703"],
    ["estimated", "limit=2&offset=700&facts->>all=eq.true", 206, "700-701/703"],
    ["planned", "offset=890", 206, "890-899/900"],
    ["planned", "offset=950", 416, "*/900"],
    ["none", "limit=2", 200, "0-1/*"],
  ];
  const replies = await Promise.all(cases.map(([how, query]) => get(`/api/many?${query}`, { prefer: `count=${how}` })));
  expect(replies.map(({ status, headers }) => [status, headers["content-range"]])).toEqual(
    cases.map((each) => each.slice(2)),
  );
  expect([1, 9].map((index) => replies[index].headers["preference-applied"])).toEqual(["count=planned", undefined]);
});

test("ranges, the row cap, CORS, deprecation and the OpenAPI document", async () => {
  const { fleet, get } = await setUp({ MOISSON_API_MAX_ROWS: "3" });
  const rangeOf = async (query, headers) => {
    const reply = await get(`/api/places?${query}`, headers);
    return [reply.status, reply.headers["content-range"]];
  };
  const counted = { prefer: "count=exact" };
  expect(
    await Promise.all([
      rangeOf("limit=100"),
      rangeOf("", counted),
      rangeOf("", { range: "2-", ...counted }),
      rangeOf("limit=2", { range: "1-3" }),
      rangeOf("limit=0"),
      rangeOf("offset=9", counted),
    ]),
  ).toEqual([
    [200, "0-2/*"],
    [206, "0-2/4"],
    [206, "2-3/4"],
    [200, "1-1/*"],
    [200, "*/*"],
    [416, "*/4"],
  ]);
  expect((await get("/api/places?id=eq.3&select=share")).body).toBe('[{"share":12345678901234567890.5}]');

  const asking = { origin: "https://elsewhere.example", "access-control-request-headers": "accept-profile,prefer" };
  expect((await get("/api/places", asking, { method: "OPTIONS" })).headers).toMatchObject({
    "access-control-allow-origin": "*",
    "access-control-allow-headers": "accept-profile,prefer",
  });
  expect((await get("/api/nothing", asking)).headers).toMatchObject({
    "access-control-allow-origin": "*",
    "access-control-expose-headers": expect.stringContaining("Content-Range"),
  });

  expect((await get("/api/places")).headers.sunset).toBeUndefined();
  await fleet.sql(
    `insert into ingest.catalogue values ('relation', 'api_v1.places', '{"deprecation": {"since": "2026-01-01", "sunset": "2027-01-01"}}')`,
  );
  expect((await get("/api/places")).headers).toMatchObject({
    deprecation: "@1767225600",
    sunset: "Fri, 01 Jan 2027 00:00:00 GMT",
  });

  const document = JSON.parse((await get("/api/")).body);
  expect(document.paths["/places"].get).toMatchObject({ summary: "Made-up places.", deprecated: true });
  expect(document.definitions.places.properties.share).toEqual({
    type: "number",
    format: "numeric",
    description: "A percentage.",
  });
  expect((await get("/api")).status).toBe(200);
});

test("what is not supported is refused, in PostgREST's shape", async () => {
  const { fleet, get } = await setUp();
  await fleet.sql("create domain public.table_id as regclass");
  const cases = [
    ["places?name=near.troll", 400, "PGRST100"],
    ["places?name=fts().troll", 400, "PGRST100"],
    ["places?name=fts(trollish).troll", 400, "42704"],
    ["places?name=match.(", 400, "2201B"],
    ["places?name=Trollvik", 400, "PGRST100"],
    ["places?name=neq(any).{a,b}", 400, "PGRST100"],
    ["places?name=like(some).{a,b}", 400, "PGRST100"],
    ["places?select=id,other(*)", 400, "PGRST100"],
    ["places?select=id.sum()", 400, "PGRST100"],
    ["places?select=id::regclass", 400, "PGRST100"],
    ["places?select=id::RegRole", 400, "PGRST100"],
    ["places?select=tags::_regclass", 400, "PGRST100"],
    ["places?select=id::table_id", 400, "PGRST100"],
    ["places?select=name::aclitem", 400, "PGRST100"],
    ["places?select=name::pg_type", 400, "42704"],
    ["places?select=id::nothing", 400, "42704"],
    ["places?select=id::text from places", 400, "42601"],
    [`places?select=facts->${"k".repeat(64)}`, 400, "PGRST100"],
    ["places?select=id,id:name", 400, "PGRST100"],
    ["places?order=id.sideways", 400, "PGRST100"],
    ["places?limit=1&limit=2", 400, "PGRST100"],
    ["places?limit=ten", 400, "PGRST100"],
    ["places?or=(id.eq.1", 400, "PGRST100"],
    ["places?or=()", 400, "PGRST100"],
    ["places?id=is.1", 400, "PGRST100"],
    ["places?name=eq.a%00", 400, "PGRST100"],
    [`places?or=(${"or(".repeat(11)}id.eq.1${")".repeat(12)}`, 400, "PGRST100"],
    ["places?nmae=eq.1", 400, "42703"],
    ["places?facts->=eq.1", 400, "PGRST100"],
    ["places?name->a=eq.1", 400, "42883"],
    ["places?id=eq.one", 400, "22P02"],
    ["places?id=like.1", 400, "42883"],
    ["places?limit=-1", 416, "PGRST103"],
    ["places", 416, "PGRST103", { range: "3-1" }],
    ["places", 406, "PGRST107", { accept: "application/geo+json" }],
    ["places", 406, "PGRST107", { accept: "application/vnd.pgrst.array+json;nulls=stripped" }],
    ["places", 400, "PGRST122", { prefer: "handling=strict, timezone=Europe/Oslo" }],
    ["places", 405, "PGRST117", {}, { method: "DELETE" }],
    ["rpc/version", 404, "PGRST125"],
    ["plaecs", 404, "PGRST205"],
  ];
  const replies = await Promise.all(cases.map(([path, , , headers, init]) => get(`/api/${path}`, headers, init)));
  expect(replies.map(({ status, body }, index) => [cases[index][0], status, JSON.parse(body).code])).toEqual(
    cases.map((each) => each.slice(0, 3)),
  );
  for (const query of ["select=other(*)", "select=count()", "order=other(id)", "other.id=eq.1"])
    expect(JSON.parse((await get(`/api/places?${query}`)).body).hint).toContain("PostgREST itself");
  expect(JSON.parse(replies.at(-1).body)).toEqual({
    code: "PGRST205",
    details: null,
    message: "There is no open table api_v1.plaecs.",
    hint: expect.stringContaining("The nearest is places."),
  });
});

test("it reads as the read-only role, within a time limit, and no route reaches a private table", async () => {
  const { fleet, get } = await setUp({ MOISSON_READ_TIMEOUT_MS: "1500" });
  await fleet.sql(
    "create view api_v1.who as select current_user::text as name; create view api_v1.slow as select pg_sleep(30)::text as nap",
  );
  expect((await get("/api/who")).body).toBe('[{"name":"moisson_reader"}]');
  expect(JSON.parse((await get("/api/slow")).body).code).toBe("57014");

  const marts = { "accept-profile": "marts" };
  const replies = await Promise.all([
    get("/api/_hidden", marts),
    get("/api/own", { "accept-profile": "private_marts" }),
    get("/api/rejects", { "accept-profile": "ingest" }),
    get("/api/private_marts.own"),
    get("/api/pg_authid"),
    ...["marts._hidden", "_hidden/spec", "private_marts.own/csv", "ingest.rejects"].map((name) => get(`/data/${name}`)),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([404, 406, 406, 404, 404, 404, 404, 404, 404]);
  expect(replies.map(({ body }) => body).join()).not.toContain("secret");
  expect((await get("/api/", marts)).body + (await get("/data")).body).not.toContain("_hidden");
});

test("any quoted value survives a group, and any text is read or refused", () => {
  const text = fc.string({ unit: fc.constantFrom(...'a.,()"\\{}[] :') });
  fc.assert(
    fc.property(text, (value) => {
      const quoted = `"${value.replace(/["\\]/g, "\\$&")}"`;
      const { members } = readFilter("or", `(a.eq.${quoted},and(b.in.(${quoted},x)))`);
      expect([members[0].values, members[1].members[0].values]).toEqual([[value], [value, "x"]]);
      try {
        readFilter("or", `(a.eq.${value})`);
      } catch (error) {
        expect(error).toBeInstanceOf(RestError);
      }
    }),
    { seed: 9, numRuns: 500 },
  );
});
