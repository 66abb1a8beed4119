import { describe, expect, test } from "vitest";
import { parseEntries } from "../../libs/engine/parsing/parse-entries.ts";
import { attributeOf, cellsOf, cleanHtml, find, findAll, parseJson, parseXml, textAt, z } from "../../libs/index.ts";
import { redefine } from "../support/decisions.ts";

const RECORD = { id: "fr.one", kind: "decision", tags: { type: "judgment", content_quality: "metadata_only" } };

async function unread(content, read, ignored = []) {
  const parse = (entry) => {
    const reading = read(entry);
    return reading?.then ? reading.then(() => RECORD) : RECORD;
  };
  const source = redefine("cass", {
    parser: { version: 1, parse, ignores: (ignored && { "No use.": ignored }) || undefined },
  });
  const bytes = Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
  const [reading] = await parseEntries(source, [], [{ type: "entry", name: "one", bytes }]);
  return reading.unread?.sort() ?? reading.failure;
}

describe("in XML", () => {
  const XML = `<lock xmlns="x" id="1" kind=""><name>A</name><name>B</name><depth unit="m">3</depth><blank> </blank>
    <text><p class="x">Words</p></text><gates><gate side="up"><make>Oak</make></gate></gates></lock>`;
  const ALL = ["@id", "depth", "depth/@unit", "gates/gate/@side", "gates/gate/make", "name", "text/p", "text/p/@class"];
  const without = (...read) => ALL.filter((path) => !read.includes(path)).map((path) => `lock/${path}`);

  test.each([
    ["nothing is read by finding it", (root) => findAll(root, "gates/gate"), without()],
    ["a text is not its attribute", (root) => textAt(root, "depth"), without("depth")],
    ["an attribute is not its text", (root) => attributeOf(find(root, "depth"), "unit"), without("depth/@unit")],
    ["the first of two is not the second", (root) => textAt(root, "name"), without()],
    ["markup is read with its text", (root) => cleanHtml(find(root, "text")), without("text/p", "text/p/@class")],
  ])("%s", async (_name, read, paths) => {
    expect(await unread(XML, ({ bytes }) => read(parseXml(bytes)))).toEqual(paths);
  });

  test.each([
    [["depth"], without("depth")],
    [["lock/@id", "gate/make"], without("@id", "gates/gate/make")],
    [["gates/*"], without("gates/gate/@side", "gates/gate/make")],
    [["gates", "ame", "unit"], without()],
  ])("%j is ignored by name", async (ignored, paths) => {
    expect(await unread(XML, ({ bytes }) => parseXml(bytes), ignored)).toEqual(paths);
  });

  test("a parser may read after a wait", async () => {
    const read = async ({ bytes }) => textAt(parseXml(await bytes), "depth");
    expect(await unread(XML, read)).toEqual(without("depth"));
  });

  test("a parser with no list is not watched", async () => {
    expect(await unread(XML, ({ bytes }) => parseXml(bytes), null)).toEqual([]);
  });
});

describe("in JSON", () => {
  const LOCK = { id: 1, open: false, none: null, blank: " ", gates: [{ side: "up" }, { side: "down", make: "oak" }] };
  const Gates = z.array(z.object({ side: z.string() }));

  test.each([
    ["what the schema strips", z.object({ id: z.int() }), (lock) => lock.id, ["gates/make", "gates/side", "open"]],
    [
      "what the schema keeps and nothing asks for",
      z.any(),
      (lock) => lock.gates.map(({ side }) => side),
      ["gates/make", "id", "open"],
    ],
    [
      "the later items of a list",
      z.object({ gates: Gates }),
      (lock) => lock.gates[0].side,
      ["gates/make", "gates/side", "id", "open"],
    ],
    [
      "a block that the schema gives up on",
      z.looseObject({ gates: z.string().catch(null) }),
      JSON.stringify,
      ["gates/make", "gates/side"],
    ],
    ["nothing of what is copied whole", z.any(), JSON.stringify, []],
  ])("%s is reported", async (_name, schema, read, paths) => {
    expect(await unread(LOCK, ({ bytes }) => read(parseJson(bytes, schema)))).toEqual(paths);
  });

  test.each([
    [(lock) => lock.keepers[0], ["keepers"]],
    [(lock) => lock.keepers.join(), []],
  ])("a list of texts is read only if all of it is", async (read, paths) => {
    const lock = { keepers: Array.from({ length: 60 }, (_, index) => `k${index}`) };
    expect(await unread(lock, ({ bytes }) => read(parseJson(bytes, z.any())))).toEqual(paths);
  });

  test("keys that are data give at most 100 paths", async () => {
    const keyed = Object.fromEntries(Array.from({ length: 30_000 }, (_, index) => [`k${index}`, 1]));
    expect(await unread(keyed, ({ bytes }) => parseJson(bytes, z.any()))).toHaveLength(100);
  });
});

test("in a CSV, a filled cell that nothing asks for is reported under its column", async () => {
  const row = { cells: { id: "1", "Depth (m)": "3", note: "", fax: "2" } };
  expect(await unread(row, (entry) => cellsOf(entry).id, ["fax"])).toEqual(["Depth (m)"]);
});
