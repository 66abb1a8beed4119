import { readFileSync } from "node:fs";
import fc from "fast-check";
import JSONstat from "jsonstat-toolkit";
import { describe, expect, test } from "vitest";
import { readJsonStat } from "../../libs/base/formats/json-stat.ts";
import { cellsIn, sliceAt } from "../../libs/feeds/cubes/slices.ts";
import { hasSamples, parseOutcomes, parseText } from "../support/basics.ts";
import { sampleFiles } from "../support/samples.ts";

const cube = (more) => ({
  class: "dataset",
  id: ["Region", "ContentsCode", "Tid"],
  size: [2, 1, 1],
  dimension: {
    Region: { category: { index: { 4601: 0, 1103: 1 } } },
    ContentsCode: { category: { label: { Personer: "Barn" } } },
    Tid: { category: { index: ["2024"] } },
  },
  value: [1, null],
  ...more,
});
const cellsOf = (dataset) => Array.from({ length: dataset.size }, (_, position) => dataset.cellAt(position));
const read = (value) =>
  cellsOf(readJsonStat(Buffer.from(JSON.stringify(value)))[0]).map(
    ({ codes, value, status }) => `${codes[0]} ${value} ${status}`,
  );

test.each([
  [{ status: { 1: ".." } }, "4601 1 null,1103 null .."],
  [{ value: { 1: 0 } }, "4601 null null,1103 0 null"],
  [{ status: ["*"] }, "4601 1 *,1103 null *"],
  [{ status: "" }, "4601 1 null,1103 null null"],
  [{ status: [null, ":"], role: null }, "4601 1 null,1103 null :"],
])("cells follow positions, not key order: %j", (more, expected) => {
  expect(read(cube(more)).join()).toBe(expected);
});

test.each([
  [{ value: [1] }, "does not fit"],
  [{ value: { 2: 1 } }, "does not fit"],
  [{ size: [3, 1, 1] }, "dimension Region"],
  [{ dimension: {} }, "not JSON-stat"],
])("%j is refused", (more, message) => {
  expect(() => read(cube(more))).toThrow(message);
});

test("a mark never becomes a number, and an unknown dimension or value fails clearly", async () => {
  const parse = (more) => parseText("ssb-08764", `\ufeff${JSON.stringify(cube(more))}`, "data.json");
  expect((await parse({ value: [":", 0] })).record).toEqual({
    region_code: "4601",
    year: 2024,
    contents_code: "Personer",
    contents_label: "Barn",
    value: null,
    status: ":",
  });
  expect((await parse({ value: ["", 1] })).rejects.join()).toContain("neither a number nor a known mark");
  const dimension = { ...cube().dimension, Kjonn: { category: { index: ["1"] } } };
  await expect(parse({ dimension, id: Object.keys(dimension), size: [2, 1, 1, 1] })).rejects.toThrow(
    "has the dimension Kjonn",
  );
});

test("slices cover a table exactly once, under any changing limit", () => {
  const keysOf = (slice) =>
    slice.reduce((keys, { codes }) => keys.flatMap((key) => codes.map((code) => `${key}.${code}`)), [""]);
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 4 }),
      fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 }),
      (sizes, limits) => {
        const dimensions = sizes.map((size, id) => ({
          id: String(id),
          codes: Array.from({ length: size }, (_, code) => String(code)),
        }));
        const seen = [];
        for (let turn = 0; seen.length < cellsIn(dimensions); turn++) {
          const slice = sliceAt(dimensions, seen.length, limits[turn % limits.length]);
          expect(cellsIn(slice)).toBeLessThanOrEqual(limits[turn % limits.length]);
          seen.push(...keysOf(slice));
        }
        expect(seen).toEqual(keysOf(dimensions));
      },
    ),
    { seed: 8, numRuns: 100 },
  );
});

describe.skipIf(!hasSamples)("real files", () => {
  test("every cell agrees with jsonstat-toolkit", () => {
    const files = [
      ...sampleFiles("ssb", /^data-(?!.*http)/),
      ...sampleFiles("fhi", /data-(?!.*request)/),
      ...sampleFiles("json-stat", /(?<!schema)\.json$/),
    ];
    let cells = 0;
    for (const { path, name } of files) {
      const theirs = JSONstat(JSON.parse(readFileSync(path, "utf8")));
      for (const [index, ours] of readJsonStat(readFileSync(path)).entries()) {
        const dataset = theirs.class === "dataset" ? theirs : theirs.Dataset(index);
        const wrong = cellsOf(ours).filter(({ codes, value, status }) => {
          const cell = dataset.Data(Object.fromEntries(ours.dimensions.map(({ id }, place) => [id, codes[place]])));
          return (cell.value ?? null) !== value || (cell.status || null) !== status;
        });
        expect(wrong, name).toEqual([]);
        cells += ours.size;
      }
    }
    expect(cells).toBeGreaterThan(10_000);
    for (const { path } of sampleFiles("ssb", /^metadata/))
      expect(readJsonStat(readFileSync(path))[0].hasValues).toBe(false);
  });

  test.each([
    ["ssb-06913", "ssb", /06913/],
    ["fhi-befolkningsvekst", "fhi", /guide-data/],
    ["ssb-klass-kommuner", "klass", /^(131|303).*json$/],
    ["ssb-klass-fylker", "klass", /^104/],
    ["brreg-enheter", "brreg", /^(enhet-|search|updates)/],
    ["redcross-branches", "ngo", /^redcross/],
    ["kartverket-kommuner", "geo", /geojson$/],
  ])("%s parses its samples with no reject", async (key, folder, pattern) => {
    const outcomes = (await Promise.all(sampleFiles(folder, pattern).map((file) => parseOutcomes(key, file)))).flat();
    expect(outcomes.filter(({ type }) => type === "reject")).toEqual([]);
    expect(outcomes.filter(({ type }) => type === "record").length).toBeGreaterThan(3);
    expect(JSON.stringify(outcomes)).not.toMatch(/Etternavn|Eksempelveien|example\.org/);
  });
});
