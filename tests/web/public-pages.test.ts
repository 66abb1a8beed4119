import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inertCell } from "../../apps/web/catalogue/download.ts";
import { bandsOf } from "../../apps/web/map/bands.ts";
import { outlinesOf } from "../../apps/web/map/outlines.ts";
import { compareBodies } from "../../libs/stores/corpus/read/comparison.ts";
import { hasSamples, SAMPLES } from "../support/basics.ts";
import { createFleet } from "../support/fleet.ts";
import { createShelf } from "../support/shelf.ts";
import { serveFleet } from "../support/web.ts";

const MARKUP = '<img src=x onerror="alert(1)">';

test("a table is filtered, sorted and paged, and its download is whole and safe in a spreadsheet", async () => {
  const fleet = await createFleet();
  await fleet.sql(`
    create table raw.notes as select id, -id as change, case id when 1 then '=1+1' when 2 then '${MARKUP}' when 3 then '50%, "så"' else 'plain' end as note
    from generate_series(1, 130) as id;
    alter table raw.notes add primary key (id);
    insert into ingest.catalogue values ('relation', 'raw.notes', '{"tags": ["topic:<img src=x>", "geo:kommune"]}')`);
  const { get, read } = await serveFleet(fleet, { MOISSON_API_MAX_ROWS: "50" });
  expect(await read("/data/notes?order=id.desc&page=3")).toMatch(/101 to 130 of 130 rows .* note 30 -30 plain 29 /);
  const { location } = (await get("/data/raw.notes?column=note&test=contains&value=%25&where=id.lt.9")).headers;
  expect(await read(location)).toMatch(/1 to 1 of 1 row .* 3 -3 50%/);
  expect(await get("/data/notes?where=id.eq.one")).toMatchObject({
    status: 400,
    body: expect.stringContaining("start again"),
  });
  expect(await read("/data/notes?where=id.eq.0")).toContain("Take a filter away");

  const { body, headers } = await get("/data/notes/csv");
  const rows = parse(body, { bom: true });
  expect([body[0], headers["content-disposition"], rows.length]).toEqual([
    "\ufeff",
    'attachment; filename="notes.csv"',
    131,
  ]);
  expect([rows[1], rows[3], rows[130]]).toEqual([
    ["1", "-1", "'=1+1"],
    ["3", "-3", '50%, "så"'],
    ["130", "-130", "plain"],
  ]);

  const tagged = `/data?tag=${encodeURIComponent("topic:<img src=x>")}&tag=geo:kommune`;
  expect(await read(tagged)).toMatch(/ 1 table .* notes /);
  for (const path of [tagged, "/data/notes", "/data/notes/spec", `/data?q=${encodeURIComponent(MARKUP)}`])
    expect((await get(path)).body).toSatisfy((page) => !page.includes("<img src=x") && page.includes("&lt;img src=x"));
  expect(await read("/coverage-gap/barnefattigdom")).toContain("moisson sync ssb-klass-fylker");
  expect((await get("/kommuner/0301")).status).toBe(404);
});

test.each([
  ["+47 000", "'+47 000"],
  [" @sum(a1)", "' @sum(a1)"],
  ["-2+3", "'-2+3"],
  ["a;=1+1", "a;'=1+1"],
  ["\t=1", "'\t'=1"],
  ["-2.5", "-2.5"],
  ["Nord-Aurdal", "Nord-Aurdal"],
])("the cell %j is downloaded as %j", (cell, safe) => {
  expect(inertCell(cell)).toBe(safe);
});

test("a document's markup, whatever was stored, is shown as text or dropped, and people are not indexed", async () => {
  const shelf = await createShelf();
  const tags = { type: MARKUP, content_quality: "native_raw", court: MARKUP };
  const body = `<p onclick="x()">Le dragon licencié</p><script>alert(1)</script>${MARKUP}<a href="javascript:x()">lien</a>`;
  await shelf.load("cass", [{ id: "fr.a/b", kind: "decision", title: MARKUP, date: "2020-01-01", body, tags }]);
  await shelf.load("rne", [
    { id: "fr.person", kind: "record", title: "Un dirigeant", tags: { ...tags, type: "person" } },
  ]);
  await shelf.load("legi", [{ id: "fr.law", kind: "legislation", title: "Une loi", body: "<p>Texte</p>", tags }]);
  const { get } = await serveFleet(shelf);

  const paths = [
    "/doc/fr.a%2Fb?hl=licenciement&hl=dragons",
    "/search?q=dragon",
    `/search?q=${encodeURIComponent(MARKUP)}`,
    `/doc/${encodeURIComponent(MARKUP)}`,
  ];
  const pages = await Promise.all(paths.map((path) => get(path)));
  expect(pages.map(({ status }) => status)).toEqual([200, 200, 200, 404]);
  for (const page of pages)
    expect([/<img src=x|<script>|onclick|javascript:/.test(page.body), page.body.includes("&lt;img src=x")]).toEqual([
      false,
      true,
    ]);
  expect(pages[0].body).toContain("<p>Le <mark>dragon</mark> <mark>licencié</mark></p>");

  const robots = await Promise.all(
    ["/doc/FR.PERSON", "/doc/fr.a/b", "/search", "/doc/fr.law"].map((path) => get(path)),
  );
  expect(
    robots.map(({ status, headers, body }) => [status, headers["x-robots-tag"], body.includes('content="noindex"')]),
  ).toEqual([...Array(3).fill([200, "noindex", true]), [200, undefined, false]]);
  expect(await get("/search?at=31/01/2020")).toMatchObject({
    status: 400,
    body: expect.stringContaining("YYYY-MM-DD"),
  });
  expect((await get("/doc/fr.law?compare=fr.person")).status).toBe(400);
});

test("a comparison holds both texts whole", () => {
  const paragraphs = fc.array(
    fc
      .array(fc.constantFrom("un", "deux", "trésor", "dragon."), { minLength: 1, maxLength: 5 })
      .map((words) => words.join(" ")),
    { maxLength: 6 },
  );
  fc.assert(
    fc.property(paragraphs, paragraphs, (before, after) => {
      const stretches = compareBodies(
        ...[before, after].map((lines) => lines.map((line) => `<p>${line}</p>`).join("")),
      );
      const without = (change) =>
        stretches
          .flatMap((pieces) =>
            pieces
              .map((piece) => (piece.change === change ? "" : piece.text))
              .join("")
              .split("\n"),
          )
          .filter(Boolean);
      expect([without("added"), without("removed")]).toEqual([before, after]);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("bands are fifths that never part equal figures", () => {
  const edges = (values) => bandsOf(values).map(({ low, high, shade }) => `${low}-${high}:${shade}`);
  expect(edges([10, 9, 8, 7, 6, 5, 4, 3, 2, 1])).toEqual(["1-2:1", "3-4:2", "5-6:3", "7-8:4", "9-10:5"]);
  expect([edges([0, 0, 0, 0, 7]), edges([4]), edges([])]).toEqual([["0-0:1", "7-7:5"], ["4-4:3"], []]);
});

test.skipIf(!hasSamples)("every real kommune gets an outline, in its place", () => {
  const { features } = JSON.parse(readFileSync(join(SAMPLES, "geo/Kommuner-S.geojson"), "utf8"));
  const { shapes, width, height } = outlinesOf(
    features.map(({ properties, geometry }) => ({ code: properties.kommunenummer, geometry })),
  );
  expect(
    [...shapes.values()].filter(
      ({ path, centre: [x, y] }) => path.length > 20 && x > 0 && x < width && y > 0 && y < height,
    ),
  ).toHaveLength(357);
  const [oslo, bergen, tromso] = ["0301", "4601", "5501"].map((number) => shapes.get(number).centre);
  expect([bergen[0] < oslo[0], oslo[0] < tromso[0], tromso[1] < bergen[1]]).toEqual([true, true, true]);
});
