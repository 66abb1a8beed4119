import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { defineSource } from "../../libs/contract/define-source.ts";
import { readFixture } from "../../libs/engine/parsing/check-source.ts";
import { folderOf, sourcePages } from "../../tools/docs/source-pages.ts";
import { jurisdictions, registry } from "../support/basics.ts";
import { redefine } from "../support/decisions.ts";

const fixtureOf = (source) => resolve(folderOf(source), "fixture");

describe.each(registry.all)("$key", (source) => {
  test("parses its fixture into the expected records", async () => {
    await expect(await readFixture(source, jurisdictions, fixtureOf(source))).toMatchFileSnapshot(
      join(fixtureOf(source), "expected.json"),
    );
  });

  test("has notes for its page", () => {
    expect(source.notes.quirks).not.toEqual([]);
  });
});

// Tables of figures and scraped pages have no fields.
const withFields = registry.all.filter(({ cube, key }) => !cube && key !== "folkehjelp-chapters");

test.each(withFields)("$key accounts for every field of its fixture", async (source) => {
  expect(source.parser.ignores).toBeDefined();
  expect(await readFixture(source, jurisdictions, fixtureOf(source))).not.toContain("unread_field");
});

test("a source with no fixture fails the contract", async () => {
  const bare = redefine("cass", { key: "bare" });
  await expect(readFixture(bare, jurisdictions, fixtureOf(bare))).rejects.toThrow("bare has no fixture");
});

test.each([...sourcePages(registry)])("%s is up to date (npm run docs)", (path, page) => {
  expect(readFileSync(path, "utf8")).toBe(page);
});

test.each([
  [{ key: "Not A Key" }, "key:"],
  [{ schedule: "daily" }, "schedule:"],
  [{ licenseUrl: "javascript:alert(1)" }, "licenseUrl:"],
  [{ dateBounds: { mode: "lax", earliest: "1900-01-01" } }, "dateBounds.mode:"],
  [{ publisher: "" }, "publisher:"],
  [{ kinds: ["row"] }, "kinds:"],
  [{ parser: { version: 1 } }, "parser.parse:"],
  [{ subSources: [{ key: "part" }] }, "subSources.0.name:"],
  [{ licence: "MIT" }, '"licence"'],
])("the definition %j is refused, naming the field", (change, field) => {
  expect(() => defineSource({ ...registry.get("cass"), ...change })).toThrow(field);
});

test("a sub-source inherits what it does not override", () => {
  const [part] = redefine("cass", { subSources: [{ key: "cass_old", name: "Old", freshnessDays: 999 }] }).subSources;
  expect(part).toMatchObject({
    key: "cass_old",
    freshnessDays: 999,
    license: "Licence Ouverte 2.0",
    schedule: registry.get("cass").schedule,
  });
});

test("two sources cannot share a key or its settings", () => {
  expect(() => registry.withSources([redefine("cass", { key: "a-b" }), redefine("cass", { key: "a_b" })])).toThrow(
    "two sources",
  );
});
