import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { csvFile, defineSource } from "../../libs/index.ts";
import { scratchFile } from "../support/basics.ts";
import { pdfOf, rssOf, styled, wordFileOf, workbookOf, zipOf } from "../support/own-files.ts";
import { addedAndRead, parsed } from "../support/own-sources.ts";

const CSV = "Id,Code postal,Écluse,Hauteur,Ouverte\n1,01200,Bréhat,3.5,1998-01-31\n9007199254740993,75001,,10,\n";
const ROWS = [
  { id: "1", code_postal: "01200", ecluse: "Bréhat", hauteur: "3.5", ouverte: "1998-01-31" },
  { id: "9007199254740993", code_postal: "75001", ecluse: null, hauteur: "10", ouverte: null },
];
const HEADER = ["Id", "Code postal", "Écluse", "Hauteur", "Ouverte"];
const OBJECTS = [
  '{"id":1,"codePostal":"01200","écluse":"Bréhat","hauteur":3.5,"ouverte":"1998-01-31"}',
  '{"id":9007199254740993,"codePostal":"75001","écluse":null,"hauteur":10}',
];
const asText = (rows) => rows.map((row) => ({ ...row, hauteur: String(row.hauteur) }));
const BOOK = workbookOf({
  Notes: [["Read me"]],
  Locks: [
    ["Locks of the canal"],
    [],
    [null, ...HEADER],
    [null, 1, styled(3, 1200), "Bréhat", 3.5000000000000004, styled(1, 35826)],
    [null, "9007199254740993", styled(3, 75001), null, 10],
  ],
});

describe("the same table", () => {
  test.each(
    Object.entries({
      "plain CSV": CSV,
      "a French spreadsheet's CSV": Buffer.from(
        "Écluses\r\n\r\nID;CODE POSTAL;Écluse;Hauteur;Ouverte\r\n1;01200;Bréhat;3,5;31/01/1998\r\n;;;;\r\n9007199254740993;75001;;10;\r\n\r\nSource : le canal\r\n",
        "latin1",
      ),
      "TSV in UTF-16": Buffer.from(`\ufeff${CSV.replaceAll(",", "\t")}`, "utf16le"),
      "CSV in gzip": gzipSync(CSV),
      "gzip in a zip, with a notice": zipOf({
        "README.txt": "Read me",
        "__MACOSX/._a": "x",
        "data/locks.csv.gz": gzipSync(CSV),
      }),
      workbook: BOOK,
      "workbook in gzip": gzipSync(BOOK),
      "JSON list": `[${OBJECTS}]`,
      "JSON lines": `${OBJECTS.join("\r\n")}\n`,
      "JSON with its records inside": `\ufeff{"links":[{"a":1}],"result":{"items":[${OBJECTS}]}}`,
      XML: Buffer.from(
        `<?xml version="1.0" encoding="ISO-8859-1"?><export><made>today</made><locks>
       <lock id="1"><code-postal>01200</code-postal><écluse>Bréhat</écluse><hauteur>3.5</hauteur><ouverte>1998-01-31</ouverte></lock>
       <lock id="9007199254740993"><code-postal>75001</code-postal><écluse/><hauteur>10</hauteur></lock></locks></export>`,
        "latin1",
      ),
    }),
  )("as %s", async (_name, content) => {
    const { rows, types, key, rejects, warnings } = await addedAndRead(content);
    expect(types).toEqual({ id: "bigint", code_postal: "text", ecluse: "text", hauteur: "numeric", ouverte: "date" });
    expect([asText(rows), key, rejects, warnings]).toEqual([ROWS, ["id"], [], []]);
  });
});

test("a source goes on reading its file when that is saved another way", async () => {
  const { source } = await addedAndRead(CSV);
  const saved =
    'A "title\nouverte;ID;hauteur;ecluse;code_postal\n31/01/1998;1;3,5;Bréhat;01200\n;9007199254740993;10;;75001';
  for (const content of [saved, BOOK])
    expect(asText((await parsed(source, scratchFile("x", content))).rows)).toEqual(ROWS);
});

test("what is ambiguous is said, with the option that settles it", async () => {
  const many = Array.from({ length: 30 }, (_, place) => `${place},"1,234",01/02/2026,12/31/2026,1/2/26,${place}`);
  const { types, notes, rows } = await addedAndRead(
    ["id,amount,day,us,old,count", ...many, '99,"2,000",03/04/2026,01/02/2026,,lots'].join("\n"),
  );
  expect(types).toMatchObject({ amount: "text", day: "date", us: "date", old: "text", count: "text" });
  expect(rows.at(-1)).toMatchObject({ day: "2026-04-03", us: "2026-01-02" });
  expect(notes).toEqual(
    [
      /^amount: .*decimal: ","/,
      /^day: .*dateOrder: "month-first"/,
      /^old: .*two-digit/,
      /^count: .*line 32 has "lots"/,
    ].map((note) => expect.stringMatching(note)),
  );
});

test("odd headers get distinct names, and stay text in the source's file", async () => {
  const { rows, types } = await addedAndRead(
    ',Prix (€),Prix ($),Город,2024,loaded_at,constructor,"""}); throw 1; //",a,a\nx,1,2,Омск,3,4,5,6,7,8\n',
  );
  expect(Object.keys(types).join()).toBe(
    "row_number,column_1,prix,prix_2,column_4,c_2024,loaded_at_2,constructor,throw_1,a,a_2",
  );
  expect(Object.values(rows[0]).join()).toBe("1,x,1,2,Омск,3,4,5,6,7,8");
});

test("a file with no header, and one with a single column, lose no row", async () => {
  expect((await addedAndRead("a,1.5\nb,2.5\n")).rows.map(({ column_1 }) => column_1)).toEqual(["a", "b"]);
  expect((await addedAndRead("depth\n1,5\n2,25\n")).rows.map(({ depth }) => depth)).toEqual(["1.5", "2.25"]);
});

test("a remark over several cells is no header, and a total is pointed out", async () => {
  const { types, notes } = await addedAndRead("Made,,by hand\nname,age,born\nAda,36,1815\nAlan,41,1912\nTotal,77,\n");
  expect([types.age, notes]).toEqual(["bigint", [expect.stringContaining("line 5 looks like a total")]]);
});

test("an inch mark is text, and a quote that swallows rows is refused on its own line", async () => {
  const lines = [
    "id,size",
    ...Array.from({ length: 20_000 }, (_, place) => `${place},small`),
    'x,12" pipe',
    'y,"a ""b"""',
  ];
  const { source, rows } = await addedAndRead(lines.join("\n"));
  expect([rows.length, rows.at(-2).size, rows.at(-1).size]).toEqual([20_002, '12" pipe', 'a "b"']);
  for (const before of [lines.slice(0, 301), [...lines.slice(0, 300), 'x,12" pipe']])
    await expect(parsed(source, scratchFile("x", [...before, 'z,"open', 'w,"next"'].join("\n")))).rejects.toThrow(
      "line 302: a quote is misplaced",
    );
});

test("nested JSON is spread into columns, and one bad line costs only itself", async () => {
  const { rows, types, rejects } = await addedAndRead(
    '{"id":1,"place":{"city":"Bodø"},"tags":["a"],"n":0.1000000000000000000001}\n{"id":2,"pla\n{"id":3,"place":null}',
  );
  expect(types).toEqual({ id: "bigint", place_city: "text", tags: "jsonb", n: "numeric" });
  expect(rows).toEqual([
    { id: "1", place_city: "Bodø", tags: ["a"], n: "0.1000000000000000000001" },
    { id: "3", place_city: null, tags: null, n: null },
  ]);
  expect(rejects).toEqual([expect.stringMatching(/^line 2: it is not valid JSON/)]);
});

test("a file that stops short, or has lost its records, fails whole", async () => {
  const [json, xml] = [`{"items":[${OBJECTS}]}`, "<a><b><c>1</c><d>1</d></b><b><c>2</c><d>1</d></b></a>"];
  for (const [whole, changed, error] of [
    [json, json.slice(0, -2), /after 2 records: .*stops short/],
    [json, '{"error":"busy"}', /nothing at "items"/],
    [xml, xml.slice(0, -4), /malformed XML at line 1/],
    [xml, "<error/>", /nothing at a\/b/],
    [CSV, "<html><body>Down</body></html>", /HTML page/],
    [CSV, gzipSync(CSV).subarray(0, -9), /truncated or corrupt/],
    [CSV, BOOK.subarray(0, -30), /not a whole zip/],
    [CSV, Buffer.from("d0cf11e0a1b11ae1", "hex"), /old Office file/],
    [CSV, "Hauteur,Ouverte,Écluse\n1,,", /no column "id", "code_postal"/],
    [
      CSV,
      "Id,Code postal,Écluse,Hauteur,Ouverte\n1,,,,01/02/2026\n2,,,,12/31/2026",
      /line 3: "12\/31\/2026" puts the month first/,
    ],
  ])
    await expect(parsed((await addedAndRead(whole)).source, scratchFile("x", changed))).rejects.toThrow(error);
});

test("a workbook's sheet can be named, and its times, truths and unsaved formulas are told", async () => {
  const rows = [
    ["id", "at", "ok"],
    [1, styled(2, 0.5), true],
    [2, styled(2, 366.25), false],
    [3, { xml: "><f>NOW()</f>" }, true],
  ];
  const book = workbookOf(
    {
      First: [
        ["a", "b"],
        [1, 2],
      ],
      Second: rows,
    },
    { startsIn1904: true },
  );
  expect(await addedAndRead(book, { sheet: "second" })).toMatchObject({
    rows: [
      { at: "1904-01-01T12:00:00", ok: true },
      { at: "1905-01-01T06:00:00", ok: false },
    ],
    rejects: [expect.stringContaining("row 4: its cell B4 has no saved value")],
  });
  await expect(addedAndRead(book, { sheet: "Third" })).rejects.toThrow('It has "First", "Second"');
});

test("Parquet keeps its own types, to the last digit", async () => {
  const schema = [
    { name: "root", num_children: 3 },
    { name: "id", type: "INT64", repetition_type: "REQUIRED" },
    { name: "Price", type: "INT64", converted_type: "DECIMAL", scale: 2, precision: 18, repetition_type: "OPTIONAL" },
    { name: "at", type: "INT64", converted_type: "TIMESTAMP_MICROS", repetition_type: "OPTIONAL" },
  ];
  const columnData = [
    { name: "id", data: [9007199254740993n, 2n] },
    { name: "Price", data: [-123456789012345678n, null] },
    { name: "at", data: [1_767_225_600_000_001n, null] },
  ];
  const file = Buffer.from(parquetWriteBuffer({ schema, columnData, rowGroupSize: 1 }));
  for (const content of [file, zipOf({ "a.parquet": file })])
    expect((await addedAndRead(content)).rows).toEqual([
      { id: "9007199254740993", price: "-1234567890123456.78", at: "2026-01-01T00:00:00.000001Z" },
      { id: "2", price: null, at: null },
    ]);
});

test("RSS and Atom give the same fields, with no script", async () => {
  const atom = `<feed xmlns="http://www.w3.org/2005/Atom"><entry><id>urn:News/1</id><title type="html">Notice &lt;i&gt;1&lt;/i&gt;</title>
    <published>2026-01-01T08:00:00Z</published><summary type="xhtml"><p>Dredging of the <b>channel</b></p></summary></entry></feed>`;
  for (const content of [rssOf(1), atom])
    expect(await addedAndRead(content)).toMatchObject({
      key: ["id"],
      options: { keepsOld: true },
      rows: [
        {
          id: "urn:News/1",
          title: "Notice 1",
          published: "2026-01-01T08:00:00Z",
          summary: "<p>Dredging of the <b>channel</b></p>",
        },
      ],
    });
});

test("each file of documents is one, and a scan is set aside", async () => {
  const page = "<html><title>Tides</title><body><nav>Menu</nav><p>Les marées et les courants</p></body></html>";
  const files = {
    "a.pdf": pdfOf("Le quai est ferme."),
    "b/C d.docx": wordFileOf("Le phare est éteint."),
    "e.html": page,
    "scan.pdf": pdfOf(""),
  };
  const { rows, rejects, language } = await addedAndRead(zipOf(files), { documents: true }, "all.zip");
  expect(rows.map(({ title, body }) => [title, body])).toEqual([
    ["a", "<p>Le quai est ferme.</p>"],
    ["C d", "<p>Le phare est éteint.</p>"],
    ["Tides", "<p>Les marées et les courants</p>"],
  ]);
  expect([language, rejects]).toEqual(["fr", [expect.stringMatching(/scan.pdf: .*OCR/)]]);
});

test("a table of one's own needs only its address and its columns, and reads a packed file", async () => {
  const table = {
    key: ["id"],
    columns: { id: "bigint", code_postal: "text", ecluse: "text", hauteur: "numeric", ouverte: "date" },
  };
  const source = defineSource({ key: "locks", table, feed: csvFile({ address: "http://127.0.0.1/" }) });
  for (const content of [CSV, gzipSync(CSV), zipOf({ "a.csv": CSV, "b.txt": "x" })])
    expect((await parsed(source, scratchFile("x", content))).rows).toEqual(ROWS);
  await expect(parsed(source, scratchFile("x", BOOK))).rejects.toThrow("is an Excel workbook");
  const partly = defineSource({
    key: "locks",
    table,
    feed: csvFile({ address: "http://127.0.0.1/", required: ["id"] }),
  });
  expect(await parsed(partly, scratchFile("x", CSV))).toEqual({ rows: ROWS, rejects: [], warnings: [] });
});
