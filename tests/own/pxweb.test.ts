// The second PxWeb API as other agencies than Norway's run it.
import { expect, test } from "vitest";
import { cellParser, defineSource, pxWeb, tableOf } from "../../libs/index.ts";
import { added, fleetWith, startSite } from "../support/own-sources.ts";

const CODES = { ContentsCode: ["wrecks", "rescues"], Region: ["n", "s"], Tid: ["2025"] };
const DIMENSIONS = Object.keys(CODES).map((code) => ({
  code,
  column: code.toLowerCase(),
  meaning: code,
  format: "a code",
}));

/** It speaks only Swedish, gives two cells at once, and dates each reply by the newest measure in it. */
function agency(dates) {
  const dateOf = (codes) =>
    codes.ContentsCode.map((measure) => dates[measure])
      .sort()
      .at(-1);
  const cubeOf = (codes, value) => ({
    class: "dataset",
    updated: dateOf(codes),
    id: Object.keys(codes),
    size: Object.values(codes).map(({ length }) => length),
    dimension: Object.fromEntries(Object.entries(codes).map(([id, index]) => [id, { category: { index } }])),
    value,
  });
  const inSwedish = (answer) => (request) =>
    (request.query.lang ?? "sv") === "sv" ? answer(request) : { status: 400, json: { title: "No such language here" } };
  return startSite({
    "/v2/config": () => ({ json: { maxDataCells: 2 } }),
    "/v2/tables/SEA1": inSwedish(() => ({ json: { updated: dateOf(CODES) } })),
    "/v2/tables/SEA1/metadata": inSwedish(() => ({ json: cubeOf(CODES, []) })),
    "/v2/tables/SEA1/data": inSwedish(({ body }) => {
      const codes = Object.fromEntries(
        JSON.parse(body).selection.map(({ variableCode: id, valueCodes }) => [
          id,
          valueCodes[0] === "*" ? CODES[id] : valueCodes,
        ]),
      );
      const cells = Object.values(codes).reduce((product, { length }) => product * length, 1);
      return cells > 2
        ? { status: 400, json: { title: "Too many cells selected" } }
        : { json: cubeOf(codes, Array(cells).fill(3)) };
    }),
  });
}
const DATES = { wrecks: "2025-05-01T06:00:00Z", rescues: "2026-05-01T06:00:00Z" };

test("the released pxWeb reads a server with no Norwegian, and slices that are older than their table", async () => {
  const { origin } = await agency(DATES);
  const feed = pxWeb({ key: "own", dimensions: DIMENSIONS, table: "SEA1", address: `${origin}/v2` });
  const fleet = await fleetWith([
    defineSource({ key: "own", table: tableOf(DIMENSIONS), feed, parser: cellParser(DIMENSIONS) }),
  ]);
  expect(await fleet.sync("own")).toMatchObject({ inserted: 4, health: "healthy" });
});

test("a language that the server lacks is refused in the server's words", async () => {
  const { origin } = await agency(DATES);
  await expect(added(`${origin}/v2/tables/SEA1`, { language: "fi" })).rejects.toThrow("No such language here");
});
