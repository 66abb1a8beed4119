import { expect, test } from "vitest";
import { cleanHtml, plainTextOf } from "../../libs/base/formats/html.ts";
import { repairMojibake } from "../../libs/base/formats/mojibake.ts";
import { decodeWebPage } from "../../libs/base/formats/text.ts";
import { MAX_XML_DEPTH, MAX_XML_ELEMENTS, parseXml, textAt } from "../../libs/base/formats/xml.ts";

const xml = (text) => parseXml(Buffer.from(text));
const clean = (content) => cleanHtml(xml(`<CONTENU>${content}</CONTENU>`));
const declared = (encoding, body = "é€’œ") => `<?xml version="1.0" encoding="${encoding}"?><r><a>${body}</a></r>`;

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${declared("UTF-8")}`)],
  ["UTF-8 after a blank line", Buffer.from(`\r\n${declared("utf-8")}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${declared("UTF-16")}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${declared("UTF-8")}`, "utf16le").swap16()],
  ["UTF-16 with no mark", Buffer.from(declared("UTF-16"), "utf16le")],
  ["Windows-1252", Buffer.from(declared("windows-1252", "\xe9\x80\x92\x9c"), "latin1")],
  ["Windows-1252 codes as references", Buffer.from(declared("UTF-8", "&#233;&#128;&#146;&#156;"))],
])("%s reads the same", (_name, bytes) => {
  expect(textAt(parseXml(bytes), "a")).toBe("é€’œ");
});

test.each([
  ["truncated", "<r><a>1</a><b>half", /malformed XML at line 1/],
  ["empty", "", /malformed XML/],
  ["an entity bomb", '<!DOCTYPE r [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><r>&b;</r>', /undefined entity/],
  ["an external entity", '<!DOCTYPE r [<!ENTITY a SYSTEM "other.xml">]><r>&a;</r>', /undefined entity/],
  ["nested too deep", "<a>".repeat(MAX_XML_DEPTH + 1), /nested more than 200/],
  ["too many elements", `<r>${"<a/>".repeat(MAX_XML_ELEMENTS)}</r>`, /more than 500000 elements/],
  ["in an unknown encoding", declared("klingon"), /unknown encoding/],
])("XML that is %s is refused", (_name, text, reason) => {
  expect(() => xml(text)).toThrow(reason);
});

test("Latin-1 bytes declared as UTF-8 are refused, not guessed at", () => {
  expect(() => parseXml(Buffer.from(declared("UTF-8", "é"), "latin1"))).toThrow("does not match its bytes");
});

test("values stay strings, and many ordinary entities are no attack", () => {
  expect(textAt(xml("<r><a>01000</a></r>"), "a")).toBe("01000");
  expect(textAt(xml(`<r><a>${"&amp;".repeat(5_000)}</a></r>`), "a")).toHaveLength(5_000);
});

test.each([
  ["See <b>3</b> and", "See <b>3</b> and"],
  ['<p class="x" onclick="y()"> a <br clear="none"/>\n b </p>', "<p>a<br>b</p>"],
  ["a<script>alert(1)</script><style>p{}</style>b", "ab"],
  ["<![CDATA[<img src=x onerror=y>]]>&lt;script&gt;", "&lt;img src=x onerror=y&gt;&lt;script&gt;"],
  ["&amp;lt;script&amp;gt; &amp;amp; &amp;nbsp;.", "&lt;script&gt; &amp; \u00a0."],
  [
    '<a href="javascript:x()">a</a><a href="https://example.org/?a=&quot;b&amp;c">b</a>',
    'a<a href="https://example.org/?a=&quot;b&amp;c">b</a>',
  ],
  [
    '<table border="1"><tr><td colspan="2" rowspan="x">a</td></tr></table>',
    '<table><tr><td colspan="2">a</td></tr></table>',
  ],
  ["<div>a</div><div>b</div><font>c</font>", "a<br><br>b<br>c"],
  ["<p> </p><br/>\n<table><tr><td/></tr></table>", undefined],
])("%s is cleaned to %s", (content, html) => {
  expect(clean(content)).toBe(html);
});

test("plain text parts blocks and joins inline markup", () => {
  expect(plainTextOf(clean("<p>1<sup>er</sup> &amp; co</p><p>next</p>")).trim().split(/\n+/)).toEqual([
    "1er & co",
    "next",
  ]);
});

test.each([
  ["Il rÃ©sulte de lâ€™arrêt, dÃ©jÃ  cité", "Il résulte de l’arrêt, déjà cité"],
  ["COMPÃ©TENCE DE LÂ€™ÉTAT Â€“ CHÂTEAU", "COMPÉTENCE DE L’ÉTAT – CHÂTEAU"],
  ["Âgé, bâti, São Paulo, « É »", "Âgé, bâti, São Paulo, « É »"],
])("%s is repaired to %s", (text, repaired) => {
  expect(repairMojibake(text)).toBe(repaired);
});

test("a web page is read as UTF-8 or Windows-1252, and a stray byte garbles nothing else", () => {
  const western = Buffer.from("caf\xe9 \x80", "latin1");
  expect(decodeWebPage(western)).toBe("café €");
  expect(decodeWebPage(Buffer.concat([Buffer.from("arrêt – Ω 🌾 "), western]))).toBe("arrêt – Ω 🌾 café €");
});

test.each(["&nope;", "\u0001", "&#0;", "]]>", "<b c='<'/>", "<b c='&'/>", "<!-- -- -->", "</a><a>"])(
  "an element that holds %j is not well formed",
  (content) => {
    expect(() => parseXml(Buffer.from(`<a>${content}</a>`))).toThrow("malformed XML");
  },
);
