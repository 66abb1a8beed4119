import { gzipSync } from "node:zlib";
import { Header, Pax } from "tar";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { DamagedFileError } from "../../libs/base/errors/errors.ts";
import { readCsv } from "../../libs/base/formats/csv.ts";
import { MAX_LINES_ABOVE_HEADER, MAX_ROW_BYTES, MAX_ROW_FIELDS } from "../../libs/base/formats/csv-layout.ts";
import { MAX_GZIP_LAYERS } from "../../libs/base/formats/gzip.ts";
import { MAX_JSON_DEPTH, MAX_JSON_ITEM_BYTES, parseJson, readJsonObjects } from "../../libs/base/formats/json.ts";
import { MAX_CELLS, readJsonStat } from "../../libs/base/formats/json-stat.ts";
import { officeFileAsHtml } from "../../libs/base/formats/office/office.ts";
import { MAX_MEMBER_BYTES, MAX_PATH_CHARS, MAX_TAR_HEADER_BYTES, readTar } from "../../libs/base/formats/tar.ts";
import { MAX_XML_DEPTH, parseXml } from "../../libs/base/formats/xml.ts";
import { readZip } from "../../libs/base/formats/zip-file.ts";
import { TAR_END, tarEntry, tarGz } from "../../libs/feeds/stand-ins/archive.ts";
import { collect, parseOutcomes, scratchFile } from "../support/basics.ts";
import { docx, odt, paragraph, zipOf } from "../support/legislation.ts";

describe("a CSV", () => {
  const rowsOf = async (content) =>
    (await collect(readCsv(scratchFile("a.csv", content), { required: ["id", "text"] }))).slice(1);

  test.each([
    ["separators", ",".repeat(MAX_ROW_BYTES)],
    ["separators, with no end in sight", ",".repeat(10 * MAX_ROW_BYTES)],
    ["doubled quotes", `2,"${'""'.repeat(MAX_ROW_BYTES / 2)}"`],
    ["spaces", " ".repeat(MAX_ROW_BYTES)],
    ["accented cells", `${"é".repeat(1_000)},`.repeat(MAX_ROW_BYTES / 2_000 + 1)],
  ])("with a row of %s past the limit is refused", async (_name, row) => {
    await expect(rowsOf(`id,text\n1,a\n${row}\n3,c\n`)).rejects.toThrow(
      `a.csv, at or just after line 3: a row is over ${MAX_ROW_BYTES} bytes`,
    );
  });

  test("with rows at the limits is read", async () => {
    const longest = `1,${"a".repeat(MAX_ROW_BYTES - 3)}\n`;
    const rows = await rowsOf(`id,text\n${longest}${longest}2,b${",".repeat(MAX_ROW_FIELDS - 2)}\n`);
    expect(rows.map(({ cells, problem }) => [cells.text.length, problem])).toEqual([
      [MAX_ROW_BYTES - 3, undefined],
      [MAX_ROW_BYTES - 3, undefined],
      [1, undefined],
    ]);
  });

  test("with a row of too many fields is refused", async () => {
    await expect(rowsOf(`id,text\n${",".repeat(MAX_ROW_FIELDS)}`)).rejects.toThrow(`over ${MAX_ROW_FIELDS} fields`);
  });

  test("with a line past the limit above its header is refused", async () => {
    await expect(rowsOf(`Title\n${";".repeat(MAX_ROW_BYTES)}\nid,text\n`)).rejects.toThrow("line 2: a row is over");
  });

  test.each(["\n", "\r\n", "\r"])("may have 50 long lines ending in %j above its header, and no more", async (end) => {
    // At this length, a line's ending straddles two reads.
    const above = (count) => `${`${"x".repeat(65_535)}${end}`.repeat(count)}id;text${end}1;é${end}`;
    expect(await rowsOf(above(MAX_LINES_ABOVE_HEADER))).toMatchObject([{ line: 52, cells: { id: "1", text: "é" } }]);
    await expect(rowsOf(above(MAX_LINES_ABOVE_HEADER + 1))).rejects.toThrow("no header in its first 50 lines");
  });

  test("may have more blank rows than one row could hold", async () => {
    const blanks = `${" ".repeat(1_000)},\n`.repeat(5_000);
    expect(await rowsOf(`id,text\n${blanks}1,a`)).toMatchObject([{ line: 5_002, cells: { id: "1" } }]);
  });
});

describe("a tar", () => {
  const read = (bytes, wanted) => collect(readTar(scratchFile("a.tar.gz", bytes), wanted));
  const gzipped = (bytes, times) => (times === 0 ? bytes : gzipped(gzipSync(bytes), times - 1));
  const one = tarEntry({ path: "a.xml", content: "a" });

  test.each([0, 1, 2])("of zero blocks only, gzipped %i times, is empty", async (times) => {
    expect(await read(gzipped(TAR_END, times))).toEqual([]);
    expect(await read(gzipped(Buffer.alloc(10_240), times))).toEqual([]);
  });

  test("that only starts with zero blocks is not empty", async () => {
    await expect(read(Buffer.concat([Buffer.alloc(10_240), one, TAR_END]))).rejects.toThrow("truncated or corrupt");
  });

  test("is read through gzip inside gzip, up to the limit", async () => {
    const tar = Buffer.concat([one, TAR_END]);
    expect(await read(gzipped(tar, MAX_GZIP_LAYERS))).toMatchObject([{ path: "a.xml", bytes: Buffer.from("a") }]);
    await expect(read(gzipped(tar, MAX_GZIP_LAYERS + 1))).rejects.toThrow("is gzipped more than 3 times");
  });

  test("whose inner gzip is cut short is damaged", async () => {
    await expect(read(gzipSync(tarGz([{ path: "a" }]).subarray(0, -4)))).rejects.toThrow("truncated or corrupt");
  });

  test("that expands too much inside a second gzip is refused", async () => {
    const slice = gzipSync(tarEntry({ path: "zeros", content: Buffer.alloc(30 * 2 ** 20) }), { level: 1 });
    const bomb = gzipSync(Buffer.concat([...Array(20).fill(slice), gzipSync(TAR_END)]));
    await expect(read(bomb, () => false)).rejects.toThrow("expands more than 500 times");
  });

  test("with zstd inside its gzip is not inflated further", async () => {
    const zstd = Buffer.concat([Buffer.from([0x28, 0xb5, 0x2f, 0xfd]), Buffer.alloc(2_000, 1)]);
    await expect(read(gzipSync(zstd))).rejects.toThrow("checksum failure");
  });

  test.each([
    ["a long name", (path) => tarEntry({ path, content: "a" })],
    ["a pax header", (path) => Buffer.concat([new Pax({ path }).encode(), one])],
  ])("keeps %s within the limits", async (_name, entryAt) => {
    const withPathOf = (chars) => read(gzipSync(Buffer.concat([entryAt("n".repeat(chars)), TAR_END])));
    expect(await withPathOf(MAX_PATH_CHARS)).toMatchObject([{ type: "file", path: "n".repeat(MAX_PATH_CHARS) }]);
    await expect(withPathOf(MAX_PATH_CHARS + 1)).rejects.toThrow("has a path of over 4096 characters");
    await expect(withPathOf(MAX_TAR_HEADER_BYTES)).rejects.toThrow("has a header of over 1048576 bytes");
  });

  test("whose pax headers disagree on a member's size is held to the bytes that follow", async () => {
    const [size, block] = [MAX_MEMBER_BYTES + 512, Buffer.alloc(512)];
    new Header({ path: "huge", type: "File", size: 1 }).encode(block);
    const headers = [new Pax({ size: 1 }, true).encode(), new Pax({ size }).encode(), block];
    const members = await read(Buffer.concat([...headers, Buffer.alloc(size, 1), TAR_END]));
    expect(members.map((member) => [member.type, member.size])).toEqual([["oversized", size]]);
  });
});

test("a zip that expands too much is refused", async () => {
  const zip = zipOf({ "a.json": "{}" });
  zip.writeUInt32LE(2 ** 30, zip.indexOf("PK\x01\x02", 0, "latin1") + 24);
  await expect(collect(readZip(scratchFile("a.zip", zip)))).rejects.toThrow("expands more than 500 times");
});

describe.each([
  [".docx", docx, "w:sdt"],
  [".odt", odt, "text:span"],
])("a %s", (_name, make, tag) => {
  test("nested past the XML limit is refused", async () => {
    const body = `<${tag}>`.repeat(MAX_XML_DEPTH) + `</${tag}>`.repeat(MAX_XML_DEPTH);
    await expect(officeFileAsHtml(make(body))).rejects.toThrow("nested more than 200 deep");
  });
});

test("a .docx cannot declare entities", async () => {
  const namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
  const document = `<!DOCTYPE w:document [<!ENTITY a "b">]><w:document xmlns:w="${namespace}"><w:body>${paragraph("&a;")}</w:body></w:document>`;
  await expect(officeFileAsHtml(zipOf({ "word/document.xml": document }))).rejects.toThrow(/entity/);
});

describe("JSON", () => {
  const parse = (text) => parseJson(Buffer.from(text), z.unknown());
  const nested = (depth, inner = "") => "[".repeat(depth) + inner + "]".repeat(depth);

  test("is read to the limit on nesting, and no deeper", () => {
    expect(JSON.stringify(parse(nested(MAX_JSON_DEPTH)))).toBe(nested(MAX_JSON_DEPTH));
    expect(() => parse(nested(MAX_JSON_DEPTH, "{}"))).toThrow("nested more than 100 deep");
    expect(() => parse(`["\\\\",${nested(MAX_JSON_DEPTH)}]`)).toThrow("nested more than 100 deep");
  });

  test("may have any brackets in its strings and side by side", () => {
    const value = [`\\"${"[{".repeat(200)}`, ...Array(200).fill({ a: [] })];
    expect(parse(JSON.stringify(value))).toEqual(value);
  });

  test("with an object past the limit is refused, even if it comes in one piece", async () => {
    const bytes = Buffer.from(`[{"a":"${"x".repeat(MAX_JSON_ITEM_BYTES)}"}]`);
    await expect(collect(readJsonObjects([bytes], "a.json"))).rejects.toThrow("an object is over");
  });
});

test("the datasets of a JSON-stat collection share the limit on cells", () => {
  const axis = { category: { index: Array.from({ length: 2_000 }, (_, code) => String(code)) } };
  const dataset = { id: ["a", "b"], size: [2_000, 2_000], dimension: { a: axis, b: axis }, value: { 0: 1 } };
  const read = (item) => readJsonStat(Buffer.from(JSON.stringify({ class: "collection", link: { item } })));
  expect(read([dataset])).toHaveLength(1);
  expect(() => read([dataset, dataset])).toThrow(`over ${MAX_CELLS} cells`);
});

test.each(["bodacc", "bofip", "cass", "ce_opendata"])(
  "a loose file of %s is held to the limit of a member",
  async (key) => {
    const outcomes = await parseOutcomes(key, scratchFile("a.xml", Buffer.alloc(MAX_MEMBER_BYTES + 1, " ")));
    expect(outcomes).toEqual([{ type: "reject", message: expect.stringContaining(String(MAX_MEMBER_BYTES)) }]);
  },
);

describe.each([
  ["a bare page", Buffer.from("<html><body>Maintenance</body></html>")],
  ["a page in two encodings", Buffer.from("\n<!DOCTYPE html>\n<p>ferm\xc3\xa9\n<p>ferm\xe9", "latin1")],
  ["XHTML after a comment", Buffer.from('\ufeff<?xml version="1.0"?>\n<!-- a > b -->\n<HTML lang="fr"><br></HTML>')],
  ["a page in UTF-16", Buffer.from("\ufeff<head><title>503</title></head>", "utf16le")],
])("%s", (_name, page) => {
  test.each([
    ["cada", "a.csv"],
    ["rne", "a.json"],
    ["rne", "a.zip"],
    ["ssb-07459", "a.json"],
    ["cass", "a.tar.gz"],
    ["bodacc", "a.xml"],
    ["bofip", "a.xml"],
    ["cass", "a.xml"],
    ["ce_opendata", "a.xml"],
    ["ce_opendata", "a.zip"],
  ])("given to %s as %s is named", async (key, name) => {
    const error = await parseOutcomes(key, scratchFile(name, page)).catch((cause) => cause);
    expect(error).toBeInstanceOf(DamagedFileError);
    expect(error.message).toMatch(/^a\.\S+ (it )?is an HTML page/);
  });

  test("is named inside a gzip, and in place of an office file", async () => {
    await expect(collect(readTar(scratchFile("a.tar.gz", gzipSync(page))))).rejects.toThrow("is an HTML page");
    await expect(officeFileAsHtml(page)).rejects.toThrow("is an HTML page");
  });
});

test("a page that is not well formed is named by the XML reader", () => {
  expect(() => parseXml(Buffer.from("<html><br></html>"))).toThrow("it is an HTML page");
});

test("a CSV whose cells hold HTML is no page", async () => {
  const items = await collect(readCsv(scratchFile("a.csv", "text\n<html><body>a"), { required: ["text"] }));
  expect(items[1].cells).toEqual({ text: "<html><body>a" });
});
