import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hasSamples, parseOutcomes, parseText } from "../support/basics.ts";
import { sampleFiles } from "../support/samples.ts";

test.each([
  ["brreg-enheter", "search.json", "kommunenummer", "forretningsadresse/nytt"],
  ["redcross-branches", "organizations.json", "globalActivityName", "branchActivities/nytt"],
  ["kartverket-kommuner", "kommuner.geojson", "kommunenavn", "properties/nytt"],
  ["kartverket-kommuner", "kommuner.geojson", "coordinates", "geometry/nytt"],
  ["ssb-klass-fylker", "codes.json", "level", "nytt"],
  ["ssb-klass-kommuner", "changes.json", "oldName", "nytt"],
])("%s reports a new field in %s, beside %s", async (key, name, neighbour, path) => {
  const text = readFileSync(`libs/packs/no/sources/${key}/fixture/${name}`, "utf8");
  expect((await parseText(key, text, name)).warnings).toEqual([]);
  const { warnings } = await parseText(key, text.replace(`"${neighbour}"`, `"nytt": "x", "${neighbour}"`), name);
  expect(warnings.map((warning) => warning.split("unread_field: ")[1])).toEqual([path]);
});

test.skipIf(!hasSamples).each([
  ["brreg-enheter", "brreg", /^(enhet|search)-/, 6],
  ["redcross-branches", "ngo", /\.json$/, 8],
  ["kartverket-kommuner", "geo", /\.geojson$/, 357],
  ["ssb-klass-fylker", "klass", /^104.*json$/, 34],
  ["ssb-klass-kommuner", "klass", /^131.*json$/, 1230],
])("real files leave no field of %s unread", async (key, folder, pattern, records) => {
  const outcomes = (await Promise.all(sampleFiles(folder, pattern).map((file) => parseOutcomes(key, file)))).flat();
  expect(outcomes.filter(({ type }) => type === "record")).toHaveLength(records);
  expect(outcomes.filter(({ type, message }) => type === "reject" || message?.includes("unread_field"))).toEqual([]);
});
