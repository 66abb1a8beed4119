import { readFileSync } from "node:fs";
import { join } from "node:path";
import mammoth from "mammoth";
import { describe, expect, test } from "vitest";
import { cleanHtml, parseHtml, plainTextOf } from "../../libs/base/formats/html.ts";
import { numeral } from "../../libs/base/formats/office/numerals.ts";
import { hasSamples, SAMPLES } from "../support/basics.ts";
import { docx, paragraph, zipOf } from "../support/legislation.ts";
import { linesOf, readOffice } from "../support/office.ts";

const val = (name, value) => `<w:${name} w:val="${value}"/>`;
const run = (text, settings = "") => `<w:r><w:rPr>${settings}</w:rPr><w:t>${text}</w:t></w:r>`;
const level = (depth, format, pattern, more = val("start", 1)) =>
  `<w:lvl w:ilvl="${depth}">${more}${val("numFmt", format)}${val("lvlText", pattern)}</w:lvl>`;
const definition = (id, ...levels) => `<w:abstractNum w:abstractNumId="${id}">${levels.join("")}</w:abstractNum>`;
const list = (id, of, more = "") => `<w:num w:numId="${id}">${val("abstractNumId", of)}${more}</w:num>`;
const numbered = (id, depth = 0) => `<w:numPr>${val("ilvl", depth)}${val("numId", id)}</w:numPr>`;
const p = (settings, text = "x") => `<w:p><w:pPr>${settings}</w:pPr>${run(text)}</w:p>`;
const items = (id, ...depths) => depths.map((depth) => p(numbered(id, depth))).join("");
const style = (id, inner) => `<w:style w:type="paragraph" w:styleId="${id}">${inner}</w:style>`;
const file = (body, numbering = "", styles = "") =>
  docx(body, {
    "word/numbering.xml": `<w:numbering>${numbering}</w:numbering>`,
    "word/styles.xml": `<w:styles>${styles}</w:styles>`,
  });

async function lines(bytes) {
  const { html, warnings } = await readOffice(bytes);
  expect(warnings).toEqual([]);
  return linesOf(html);
}

describe("automatic numbers", () => {
  const top = level(0, "upperRoman", "Titre %1 :");
  const outline = definition(0, top, level(1, "decimal", "%1.%2"), level(2, "lowerLetter", "%3)")) + list(1, 0);
  const below = (more) => definition(0, top, level(1, "decimal", "%1.%2", more)) + list(1, 0);
  const override = (inner) => `<w:lvlOverride w:ilvl="0">${inner}</w:lvlOverride>`;

  test.each([
    ["go on past other text", items(1, 0) + paragraph("y") + items(1, 0), outline, "Titre I : x | y | Titre II : x"],
    ["restart below a higher level", items(1, 1, 2, 2, 1, 2), outline, "I.1 x | a) x | b) x | I.2 x | a) x"],
    ["count a skipped level as begun", items(1, 1, 0, 1), outline, "I.1 x | Titre II : x | II.1 x"],
    ["start where told", items(1, 1, 1), below(val("start", 7)), "I.7 x | I.8 x"],
    [
      "may never restart",
      items(1, 1, 0, 1),
      below(val("start", 1) + val("lvlRestart", 0)),
      "I.1 x | Titre II : x | II.2 x",
    ],
    ["may all be in figures", items(1, 1), below(`${val("start", 1)}<w:isLgl/>`), "1.1 x"],
    ["may touch the text", items(1, 1), below(val("start", 1) + val("suff", "nothing")), "I.1x"],
    ["are shared by lists of one definition", items(1, 2) + items(2, 2), outline + list(2, 0), "a) x | b) x"],
    [
      "restart once for an override",
      items(1, 0) + items(2, 0, 0),
      outline + list(2, 0, override(val("startOverride", 9))),
      "Titre I : x | Titre IX : x | Titre X : x",
    ],
    [
      "take an override's format",
      items(1, 0) + items(2, 0),
      outline + list(2, 0, override(level(0, "ordinalText", "%1 partie"))),
      "Titre I : x | Deuxième partie x",
    ],
    ["are shown with no text", p(numbered(1), "") + items(1, 0), outline, "Titre I : | Titre II : x"],
    [
      "skip a deleted paragraph",
      `<w:p><w:pPr>${numbered(1)}<w:rPr><w:del/></w:rPr></w:pPr><w:del>${run("y")}</w:del></w:p>${items(1, 0)}`,
      outline,
      "Titre I : x",
    ],
  ])("%s", async (_name, body, numbering, expected) => {
    expect(await lines(file(body, numbering))).toBe(expected);
  });

  test("come through styles, their ancestors and list styles, unless a paragraph declines", async () => {
    const numbering =
      definition(0, top, level(1, "decimal", "%1.%2", val("start", 1) + val("pStyle", "Sous"))) +
      definition(1, val("numStyleLink", "Plan")) +
      list(1, 0) +
      list(2, 1);
    const inList = (id) => `<w:pPr><w:numPr>${val("numId", id)}</w:numPr></w:pPr>`;
    const styles =
      style("Titre1", val("name", "heading 1") + inList(2)) +
      style("Fils", val("basedOn", "Titre1")) +
      style("Sous", inList(1)) +
      style("Plan", inList(1)) +
      style("Rond", val("basedOn", "Rond"));
    const body = ["Titre1", "Sous", "Fils", "Rond"].map((id) => p(val("pStyle", id))).join("");
    expect((await readOffice(file(body + p(val("pStyle", "Fils") + numbered(0)), numbering, styles))).html).toBe(
      "<h1>Titre I : x</h1><p>I.1 x</p><p>Titre II : x</p><p>x</p><p>x</p>",
    );
  });

  test("leave bullets as lists", async () => {
    const numbering = definition(0, top, level(1, "bullet", "-"), level(2, "bullet", "o")) + list(1, 0);
    expect((await readOffice(file(items(1, 0, 1, 2, 1, 0), numbering))).html).toBe(
      "<p>Titre I : x</p><ul><li>x<ul><li>x</li></ul></li><li>x</li></ul><p>Titre II : x</p>",
    );
  });

  test("are spelt in the file's language", async () => {
    const english = `<w:docDefaults><w:rPrDefault><w:rPr>${val("lang", "en-GB")}</w:rPr></w:rPrDefault></w:docDefaults>`;
    const numbering = definition(0, level(0, "ordinal", "%1")) + list(1, 0);
    expect(await lines(file(items(1, 0, 0), numbering, english))).toBe("1st x | 2nd x");
  });

  test.each([
    [1994, "upperRoman", "fr", "MCMXCIV"],
    [28, "lowerLetter", "fr", "bb"],
    [28, "upperLetters", "fr", "AB"],
    [3, "decimalZero", "fr", "03"],
    [1, "ordinal", "fr", "1er"],
    [17, "cardinalText", "fr", "Dix-sept"],
    [71, "cardinalText", "fr", "Soixante et onze"],
    [281, "cardinalText", "fr", "Deux cent quatre-vingt-un"],
    [3, "ordinalText", "fr", "Troisième"],
    [21, "ordinalText", "fr", "Vingt et unième"],
    [45, "ordinalText", "fr", "Quarante-cinquième"],
    [80, "ordinalText", "fr", "Quatre-vingtième"],
    [99, "ordinalText", "fr", "Quatre-vingt-dix-neuvième"],
    [112, "ordinal", "en", "112th"],
    [40, "ordinalText", "en", "Fortieth"],
  ])("%i as %s in %s is %s", (number, format, language, expected) => {
    expect(numeral(number, format, language)).toBe(expected);
  });

  test.each([
    ["hebrew1", 1],
    ["upperRoman", 999_999_999],
    ["upperLetter", 999_999_999],
  ])("fall back to figures, with a warning, for %s from %i", async (format, start) => {
    const numbering = definition(0, level(0, format, "%1", val("start", start))) + list(1, 0);
    expect(await readOffice(file(items(1, 0), numbering))).toEqual({
      html: `<p>${start} x</p>`,
      warnings: [expect.stringMatching(/^unknown_number_format/)],
    });
  });

  test("cannot swell a small file without limit", async () => {
    const numbering = definition(0, level(0, "numberInDash", "%1".repeat(500), val("start", 700))) + list(1, 0);
    await expect(readOffice(file(items(1, 0).repeat(10_000), numbering))).rejects.toThrow(
      "automatic numbers and links come to more than",
    );
  });
});

const mark = (type, inner = "") => `<w:r><w:fldChar w:fldCharType="${type}">${inner}</w:fldChar></w:r>`;
const code = (text) => `<w:r><w:instrText>${text}</w:instrText></w:r>`;
const field = (instruction, result) =>
  mark("begin") + instruction + (result ? mark("separate") + result : "") + mark("end");
const form = (type, data) => mark("begin", `<w:ffData>${data}</w:ffData>`) + code(type) + mark("end");
const box = (text) => `<w:txbxContent>${paragraph(text)}</w:txbxContent>`;
const math = (name, text) => `<m:${name}><m:r><m:t>${text}</m:t></m:r></m:${name}>`;

test.each([
  ["a simple field", `<w:fldSimple w:instr="REF a">${run("deux mois")}</w:fldSimple>`, "deux mois"],
  ["a complex field", field(code("REF ") + code("a"), run("4.2")), "4.2"],
  ["a field within an instruction", field(code("IF ") + field(code("REF a"), run("1")), run("oui")), "oui"],
  ["a sequence with no saved result", field(code("SEQ a"), run("3")) + field(code("SEQ a \\* ROMAN")), "3IV"],
  ["a self-numbering field", field(code("AUTONUM")) + field(code("AUTONUM")), "1.2."],
  ["an index entry", run("a") + field(code('XE "b"')), "a"],
  ["a link", field(code('HYPERLINK "https://example.org/"'), run("a")), '<a href="https://example.org/">a</a>'],
  ["a link to a script", field(code('HYPERLINK "javascript:a"'), run("a")), "a"],
  ["a check box", form("FORMCHECKBOX", "<w:checkBox><w:checked/></w:checkBox>"), "☒"],
  [
    "a choice",
    form("FORMDROPDOWN", `<w:ddList>${val("result", 1)}${val("listEntry", "a")}${val("listEntry", "b")}</w:ddList>`),
    "b",
  ],
  [
    "a content control",
    `<w:sdt><w:sdtPr>${val("alias", "b")}</w:sdtPr><w:sdtContent>${run("a")}</w:sdtContent></w:sdt>`,
    "a",
  ],
  [
    "tracked changes",
    `<w:ins>${run("a")}</w:ins><w:moveFrom>${run("b")}</w:moveFrom><w:moveTo>${run("c")}</w:moveTo>`,
    "ac",
  ],
  ["an unknown wrapper", `<w:dir><x:new>${run("a")}</x:new></w:dir>`, "a"],
  ["a page break", `${run("a")}<w:r><w:br w:type="page"/></w:r>${run("b")}`, "a<br>b"],
  ["a soft hyphen", `${run("télé")}<w:r><w:softHyphen/></w:r>${run("travail")}`, "télétravail"],
  ["symbols", `<w:r><w:sym w:font="Symbol" w:char="F0B3"/></w:r>${run("£", '<w:rFonts w:ascii="Symbol"/>')}`, "≥≤"],
  ["a text box", `${run("a")}<w:r><w:drawing><wps:txbx>${box("b")}</wps:txbx></w:drawing></w:r>${run("c")}`, "ac | b"],
  [
    "a text box that is given twice",
    `<w:r><mc:AlternateContent><mc:Choice><w:drawing>${box("b")}</w:drawing></mc:Choice><mc:Fallback><w:pict><v:oval>${box("b")}</v:oval></w:pict></mc:Fallback></mc:AlternateContent></w:r>`,
    "b",
  ],
  ["an equation", `<m:oMath><m:f>${math("num", "B-5C")}${math("den", "2")}</m:f></m:oMath>`, "(B-5C)/2"],
])("%s is read", async (_name, inner, expected) => {
  expect(await lines(docx(`<w:p>${inner}</w:p>`))).toBe(expected);
});

test.each([
  ["a field with no result", field(code("LISTNUM")), "text_left_out: the text lacks a LISTNUM field"],
  ["a field with no end", mark("begin") + field(code("REF a"), run("b")), "never closed"],
  ["a chart", "<w:r><w:drawing><c:chart/></w:drawing></w:r>", "a chart"],
  ["a spreadsheet", "<w:r><w:object><o:OLEObject/></w:object></w:r>", "an embedded object"],
  ["a picture", "<w:r><w:drawing><a:blip/></w:drawing></w:r>", "picture_left_out"],
  ["an unknown symbol", '<w:r><w:sym w:font="Runes" w:char="F041"/></w:r>', 'the font "Runes"'],
  ["hidden text", run("b", "<w:vanish/>"), "hidden"],
  ["a missing note", '<w:r><w:footnoteReference w:id="4"/></w:r>', "a note"],
  ["an undefined number", `<w:pPr>${numbered(4)}</w:pPr>`, "a paragraph's number"],
])("%s is left out with a warning", async (_name, inner, warning) => {
  expect(await readOffice(docx(`<w:p>${run("a")}${inner}</w:p>`))).toEqual({
    html: "<p>a</p>",
    warnings: [expect.stringContaining(warning)],
  });
});

test("notes follow the text once each, even one that refers to itself", async () => {
  const reference = '<w:r><w:footnoteReference w:id="7"/></w:r>';
  const notes = `<w:footnotes><w:footnote w:id="7"><w:p>${run("b")}${reference}</w:p></w:footnote></w:footnotes>`;
  expect((await readOffice(docx(`<w:p>${run("a")}${reference}</w:p>`, { "word/footnotes.xml": notes }))).html).toBe(
    "<p>a<sup>[1]</sup></p><ol><li><p>b<sup>[1]</sup></p></li></ol>",
  );
});

test("a table keeps its merged cells and its rows in content controls, and not its deleted rows", async () => {
  const cell = (text, settings = "") => `<w:tc><w:tcPr>${settings}</w:tcPr>${paragraph(text)}</w:tc>`;
  const rows =
    `<w:tr>${cell("a", val("vMerge", "restart"))}${cell("b", val("gridSpan", 2))}</w:tr>` +
    `<w:sdt><w:sdtContent><w:tr>${cell("", "<w:vMerge/>")}${cell("c")}</w:tr></w:sdtContent></w:sdt>` +
    `<w:tr><w:trPr><w:del/></w:trPr>${cell("d")}</w:tr>`;
  expect((await readOffice(docx(`<w:tbl>${rows}</w:tbl>`))).html).toBe(
    '<table><tr><td rowspan="2"><p>a</p></td><td colspan="2"><p>b</p></td></tr><tr><td><p>c</p></td></tr></table>',
  );
});

test("the parts may have other names and prefixes, and a page header is reported", async () => {
  const related = (type, target) =>
    `<Relationships><Relationship Type="a/${type}" Target="${target}"/></Relationships>`;
  const namespace = 'xmlns:n="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
  const bytes = zipOf({
    "_rels/.rels": related("officeDocument", "/text/main.xml"),
    "text/main.xml":
      `<w:document ${namespace}><w:body>${p(val("pStyle", "Heading2"))}</w:body></w:document>`.replaceAll("w:", "n:"),
    "text/_rels/main.xml.rels": related("header", "top.xml"),
    "text/top.xml": `<w:hdr>${paragraph("Projet")}</w:hdr>`,
  });
  expect(await readOffice(bytes)).toEqual({ html: "<h2>x</h2>", warnings: [expect.stringMatching(/^page_header/)] });
});

describe("files that Word wrote read as another reader has them", () => {
  async function both(path) {
    const theirs = cleanHtml(parseHtml((await mammoth.convertToHtml({ path })).value)).replaceAll(" ↑", "");
    return [(await readOffice(readFileSync(path))).html, theirs];
  }

  test.each(["endnotes", "footnote-hyperlink", "simple-list", "strict-format", "tables", "text-box", "utf8-bom"])(
    "mammoth's %s.docx",
    async (name) => {
      const [ours, theirs] = await both(`node_modules/mammoth/test/test-data/${name}.docx`);
      expect(ours).toBe(theirs);
    },
  );

  test.skipIf(!hasSamples).each(["001-83979", "001-175180"])("the judgment %s, word for word", async (name) => {
    const words = (html) => plainTextOf(html).match(/\S+/g);
    const [ours, theirs] = await both(join(SAMPLES, "echr", `${name}.docx`));
    expect(words(ours)).toEqual(words(theirs));
  });
});
