// A large table's first load takes shortcuts. Each test holds it to what the usual way gives.
import { join } from "node:path";
import { expect, test } from "vitest";
import { halfLoadedSources } from "../../libs/engine/ledger/half-loaded.ts";
import { dataFiles, defineSource } from "../../libs/index.ts";
import { refuseWrites } from "../support/fleet.ts";
import { fleetWith, folderWith } from "../support/own-sources.ts";
import { verify } from "../support/verify.ts";

const LARGE = { MOISSON_LARGE_SNAPSHOT_BYTES: "1", MOISSON_BATCH_ROWS: "2" };
const COLUMNS = {
  id: "bigint",
  note: "text",
  price: { type: "numeric", decimal: "," },
  sold: "date",
  seen: { type: "timestamptz", timeZone: "Europe/Oslo" },
  paid: "boolean",
  count: "integer",
  extra: "jsonb",
};
const HEADER = "Id;Note;Price;Sold;Seen;Paid;Count;Extra";
const NOTES = ["plain", '"a;b ""c"""', "back\\slash \\N", "\\.", "tab\there", "e\u0301té 東京", "", "\\N"];
const EXTRAS = ["", "word", '"{""a"":[1,""x\\ty""]}"', "[1]"];
const lineOf = (id) =>
  `${id};${NOTES[id % 8]};1 00${id % 10},50;1${id % 10}/02/2026;2026-03-01 0${id % 10}:00;${id % 2 ? "oui" : "non"};${id % 5 || ""};${EXTRAS[id % 4]}`;
const linesOf = (count) => Array.from({ length: count }, (_, index) => lineOf(index + 1));

async function load(lines, env, { key = ["id"], parse } = {}) {
  const publish = (all, into) => folderWith({ "a.csv": `${[HEADER, ...all].join("\n")}\n` }, into);
  const folder = publish(lines);
  const plain = defineSource({
    key: "own",
    table: { key, columns: COLUMNS },
    feed: dataFiles({ address: join(folder, "a.csv") }),
  });
  const source = parse ? defineSource({ ...plain, parser: { ...plain.parser, parse: parse(plain.parser) } }) : plain;
  const fleet = await fleetWith([source], env);
  return {
    ...fleet,
    change: (all) => publish(all, folder),
    rows: () => fleet.sql("select (to_jsonb(own) - 'loaded_at')::text as line from raw.own order by 1"),
    ledger: () =>
      fleet.sql("select id, copy, state, scope, rank, hash, parser_version from ingest.records order by id"),
  };
}

/** Wrapping the parser has every row go through its entry's bytes. */
const byBytes =
  ({ parse }) =>
  (...args) =>
    parse(...args);
const outcomeOf = ({ read, inserted, skippedBy, rejected, warnings, health }) => ({
  read,
  inserted,
  skippedBy,
  rejected,
  warnings,
  health,
});

test.for([
  ["sound rows", linesOf(130), ["id"], true],
  ["no key", [...linesOf(130), lineOf(1)], [], true],
  ["a bad cell and a short line", linesOf(130).with(60, "61;a;cheap;;;;;").with(70, "71;a"), ["id"], true],
  ["a cell of two lines", linesOf(130).with(60, '61;"two\r\nlines";;;;;;'), ["id"], true],
  ["a key that comes again in a later batch", [...linesOf(130), "3;other;;;;;;"], ["id"], false],
  ["a key that comes twice in a batch", linesOf(130).with(1, "1;other;;;;;;"), ["id"], false],
])("%s: the table and the ledger are those of the usual way", async ([, lines, key, staysPacked]) => {
  const [packed, usual] = [await load(lines, LARGE, { key }), await load(lines, {}, { key, parse: byBytes })];
  expect(outcomeOf(await packed.sync("own"))).toEqual(outcomeOf(await usual.sync("own")));
  expect([(await packed.count("ingest.packed_records")) > 1, await usual.count("ingest.packed_records")]).toEqual([
    staysPacked,
    0,
  ]);
  expect(await packed.rows()).toEqual(await usual.rows());
  expect((await packed.status("own")).documents).toBe(await usual.count("raw.own"));
  expect(await verify(packed, "own")).toMatchObject({ missing: 0, extra: 0, different: 0 });
  expect(await packed.ledger()).toEqual(await usual.ledger());
});

test("a source's own parser is not passed over", async () => {
  const doubling =
    ({ parse }) =>
    (entry) => ({ row: { ...parse(entry).row, note: "mine" } });
  const fleet = await load(linesOf(3), LARGE, { parse: doubling });
  await fleet.sync("own");
  expect(await fleet.sql("select distinct note from raw.own")).toEqual([{ note: "mine" }]);
});

test.for([LARGE, {}])("the next file changes, adds and deletes only what it should: %o", async (env) => {
  const fleet = await load(linesOf(130), LARGE);
  await fleet.sync("own");
  const versions = () => fleet.sql("select id, xmin::text from raw.own where id between 3 and 130 order by id");
  const before = await versions();
  fleet.change(["2;new;;;;;;", ...linesOf(131).slice(2)]);
  const settings = { MOISSON_LARGE_SNAPSHOT_BYTES: "", ...env };
  expect(await fleet.sync("own", { env: settings })).toMatchObject({
    inserted: 1,
    updated: 1,
    unchanged: 128,
    deleted: 1,
  });
  expect(await versions()).toEqual(before);
});

test("a file that comes back empty has its deletions held", async () => {
  const fleet = await load(linesOf(130), LARGE);
  await fleet.sync("own");
  fleet.change([]);
  expect([(await fleet.sync("own")).held, await fleet.count("raw.own")]).toEqual([130, 130]);
});

test("a load that stops goes on from its checkpoint, and a table that is emptied is noticed", async () => {
  const fleet = await load(linesOf(130), LARGE);
  await fleet.engine.stores.of(fleet.engine.registry.get("own")).openDestination();
  const mend = await refuseWrites(fleet, "raw.own", "new.id = 120");
  expect((await fleet.sync("own")).ok).toBe(false);
  expect([await fleet.count("raw.own"), await halfLoadedSources(fleet.engine.pool, ["own"])]).toEqual([100, ["own"]]);
  await mend();
  expect(await fleet.sync("own")).toMatchObject({ read: 130, inserted: 130, health: "healthy" });
  await fleet.sql("truncate raw.own");
  expect((await fleet.status("own")).health).not.toBe("healthy");
  expect([(await fleet.sync("own")).inserted, await fleet.count("ingest.records")]).toEqual([130, 0]);
});

test("a row that PostgreSQL refuses is set aside alone, with its bytes", async () => {
  const fleet = await load(linesOf(130), LARGE);
  await fleet.engine.stores.of(fleet.engine.registry.get("own")).openDestination();
  await fleet.sql("alter table raw.own add check (id <> 120)");
  expect(await fleet.sync("own")).toMatchObject({ inserted: 129, rejected: 1 });
  const [{ bytes }] = await fleet.sql("select bytes from ingest.rejects");
  expect(JSON.parse(bytes).fields).toMatchObject({ Id: "120", Note: "plain" });
});

test("someone who has only added a file gets no pack's tables", async () => {
  const fleet = await load(linesOf(3), {});
  await fleet.sync("own");
  expect(
    await fleet.sql(
      "select tablename from pg_tables where schemaname in ('raw', 'marts') and tablename <> 'sitemap_log'",
    ),
  ).toEqual([{ tablename: "own" }]);
});
