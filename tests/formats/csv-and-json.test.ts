import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MAX_ROW_BYTES } from "../../libs/base/formats/csv.ts";
import { MAX_JSON_DEPTH, readJsonObjects } from "../../libs/base/formats/json.ts";
import { readZip } from "../../libs/base/formats/zip-file.ts";
import { cellsOf, csvEntries } from "../../libs/feeds/csv-entries.ts";
import { collect, parseOutcomes, scratchFile } from "../support/basics.ts";
import { zipOf } from "../support/legislation.ts";

const clean = readFileSync("libs/packs/fr/sources/cada/fixture/cada.csv", "utf8");
const [header] = clean.split("\n");
const read = (content) => parseOutcomes("cada", scratchFile("cada.csv", content));
const expected = () => JSON.parse(readFileSync("libs/packs/fr/sources/cada/fixture/expected.json", "utf8"));
const moveFirstColumnLast = (row) => row.replace(/^("[^"]*"),(.*)$/s, "$2,$1");

test("a code page of another script is refused, unless the source names it", async () => {
  const titles = async (content, encoding) =>
    (await collect(csvEntries(scratchFile("a.csv", content), { required: ["title"], encoding, idOf: () => "a" }))).map(
      (entry) => cellsOf(entry).title,
    );
  const cyrillic = Buffer.from("title\nplain\n\xcf\xf0\xe8\xf7\xe0\xeb", "latin1");
  await expect(titles(cyrillic)).rejects.toThrow("a.csv, line 3: this is neither UTF-8 nor a Western code page");
  expect(await titles(cyrillic, "windows-1251")).toEqual(["plain", "Причал"]);
  expect(await titles("title\nПричал", "windows-1251")).toEqual(["Причал"]);
  expect(await titles(Buffer.from("title\njäääär hljóðþétt «\xa0Été\xa0»", "latin1"))).toEqual([
    "jäääär hljóðþétt «\xa0Été\xa0»",
  ]);
});

describe("a CSV as people save it", () => {
  test.each([
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16", Buffer.from(`\ufeff${clean.replaceAll('","', '"\t"')}`, "utf16le")],
    ["Windows-1252", Buffer.from(clean, "latin1")],
    ["semicolons", `sep=;\r\n${clean.replaceAll('","', '";"')}`],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["decomposed accents", clean.normalize("NFD")],
    ["CR", clean.replaceAll("\n", "\r")],
    [
      "headers in capitals without accents",
      clean.replace(header, header.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase()),
    ],
    [
      "another order of columns",
      clean
        .trim()
        .split(/(?<=")\n(?=")/)
        .map(moveFirstColumnLast)
        .join("\n"),
    ],
    ["a title above", `Export "CADA, 2026\n\n${clean}`],
    ["blank rows and a repeated header", `${clean.replace('\n"2024', `\n\n,,,,,,,,,,\n${header}\n"2024`)}\n\n`],
    ["ISO dates", clean.replace("03/02/2000", "2000-02-03 00:00:00")],
    ["dates in words", clean.replace("03/02/2000", "3 février 2000")],
    ["numbers reformatted", clean.replace('"19999001"', "19 999 001").replace('"202499002"', "202499002.0")],
  ])("with %s gives the clean file's result", async (_name, content) => {
    expect(await read(content)).toEqual(expected());
  });

  test.each([
    [
      "a month-first date",
      clean.replace("18/04/2024", "04/18/2024"),
      'line 4: "04/18/2024" in "Séance" puts the month first',
    ],
    ["a two-digit year", clean.replace("03/02/2000", "03/02/00"), "line 2: .* two-digit year"],
    ["a day number", clean.replace("03/02/2000", "36559"), "line 2: .* day number"],
    ["a missing column", clean.replace('"Séance"', '"Date"'), 'line 1: the header has no "Séance" column'],
    ["a column twice", clean.replace('"Avis"\n', '"Avis","AVIS"\n'), 'two columns are called "Avis"'],
    [
      "two encodings",
      Buffer.concat([Buffer.from(clean), Buffer.from('"1","é"', "latin1")]),
      "line 5: these bytes are not UTF-8",
    ],
    ["an open quote", `${clean}"3","open`, "after line \\d: a quote"],
    ["a row over the limit", `${clean}"${"x".repeat(MAX_ROW_BYTES + 10)}"`, "a row is over"],
    ["no header", "", "has no header"],
  ])("with %s is refused with the place and the cause", async (_name, content, reason) => {
    await expect(read(content)).rejects.toThrow(new RegExp(reason));
  });

  test("a new column is a warning; a short row and a mangled number are rejects", async () => {
    const outcomes = await read(`${clean.replace('"Avis"\n', '"Avis","Lien"\n')}"5","short"\n"2,02E+08",,,,,,,,,,\n`);
    expect(outcomes.map(({ type, message }) => message ?? type)).toEqual([
      'unknown_column: "Lien" is not mapped',
      "record",
      "record",
      expect.stringContaining("line 5: it has 2 fields"),
      expect.stringContaining("format that column as text"),
    ]);
  });

  test("UTF-8 is recognised however its characters fall between reads", async () => {
    const outcomes = await read(`${clean}"3",,"Avis",,,,,,,,"${"é€".repeat(100_000)}"`);
    expect(outcomes.at(-1).record.body).toBe(`<p>${"é€".repeat(100_000)}</p>`);
  });
});

describe("JSON", () => {
  const objects = async (text) =>
    (
      await collect(
        readJsonObjects(
          [...Buffer.from(text)].map((byte) => Buffer.of(byte)),
          "f",
        ),
      )
    ).map((bytes) => JSON.parse(bytes));
  const tricky = { a: '}]\\"', b: [{ c: "é" }] };

  test.each([`\ufeff[${JSON.stringify(tricky)},\n{}]`, `${JSON.stringify(tricky)}\r\n{}\n`])(
    "%j is split into its objects, a byte at a time",
    async (text) => {
      expect(await objects(text)).toEqual([tricky, {}]);
    },
  );

  test.each([
    ["", "stops short"],
    ["[{}", "stops short"],
    ['[{"a":"', "stops short"],
    ["<html>", "no object"],
    [`{${"[".repeat(MAX_JSON_DEPTH)}`, "nested"],
  ])("%j is refused", (text, reason) => expect(objects(text)).rejects.toThrow(reason));
});

test("a cut or altered zip is an error", async () => {
  const readAll = async (bytes) => {
    for await (const member of readZip(scratchFile("a.zip", bytes))) await collect(member.read());
  };
  const zip = zipOf({ "a.xml": "content" });
  await expect(readAll(zip.subarray(0, -10))).rejects.toThrow("not a whole zip");
  zip[zip.indexOf("PK\x01\x02", 0, "latin1") + 16] ^= 1;
  await expect(readAll(zip)).rejects.toThrow("fails its checksum");
});
