import { expect, test } from "vitest";
import { MAX_UNZIPPED_BYTES, officeFileAsHtml } from "../../libs/base/formats/office/office.ts";
import { MAX_XML_ELEMENTS } from "../../libs/base/formats/xml.ts";
import { docx, odt, paragraph, zipOf } from "../support/legislation.ts";

test.each([0, 80_000])(
  "a .docx with %i more elements keeps its paragraphs and tables, and not what was struck out",
  async (filler) => {
    const struck =
      "<w:p><w:del><w:r><w:delText>nom</w:delText></w:r></w:del><w:r><w:t>Pré</w:t></w:r><w:r><w:t>ambule &lt;b&gt;</w:t></w:r></w:p>";
    const table = `<w:tbl><w:tr><w:tc>${paragraph("1 000 €")}</w:tc></w:tr></w:tbl>`;
    expect(await officeFileAsHtml(docx(struck + table + "<w:p/>".repeat(filler)))).toBe(
      "<p>Préambule &lt;b&gt;</p><table><tr><td><p>1 000 €</p></td></tr></table>",
    );
  },
);

test("so does an .odt", async () => {
  const body = `<text:tracked-changes><text:p>nom</text:p></text:tracked-changes><text:h text:outline-level="1">Titre</text:h>
<text:p>Pré<text:span>ambule</text:span><text:s/>un<text:line-break/>deux<office:annotation><text:p>note</text:p></office:annotation></text:p><table:table><table:table-row><table:table-cell table:number-columns-spanned="2"><text:p>3</text:p></table:table-cell></table:table-row></table:table>`;
  expect(await officeFileAsHtml(odt(body))).toBe(
    '<h1>Titre</h1> <p>Préambule un<br>deux</p><table><tr><td colspan="2"><p>3</p></td></tr></table>',
  );
});

test("pictures do not count towards the limit", async () => {
  expect(
    await officeFileAsHtml(docx(paragraph("a"), { "word/media/scan.bmp": new Uint8Array(MAX_UNZIPPED_BYTES + 1) })),
  ).toBe("<p>a</p>");
});

function understated(zip) {
  zip.writeUInt32LE(10, zip.indexOf("PK\x01\x02", 0, "latin1") + 24);
  return zip;
}

test.each([
  ["a PDF", () => Buffer.from("%PDF-1.7"), "neither a .docx nor an .odt"],
  ["a cut zip", () => docx(paragraph("a")).subarray(0, 60), "central directory"],
  ["a zip of something else", () => zipOf({ "a.txt": "a" }), "main document part"],
  ["a .docx bomb", () => docx(" ".repeat(MAX_UNZIPPED_BYTES)), "unzips to more than"],
  ["an .odt bomb", () => odt(" ".repeat(MAX_UNZIPPED_BYTES)), "unzips to more than"],
  ["a bomb that understates its size", () => understated(docx(" ".repeat(1_000_000))), "too many bytes"],
  ["a .docx of too many elements", () => docx("<w:p/>".repeat(MAX_XML_ELEMENTS)), "more than 500000 elements"],
])("%s is refused", async (_name, make, reason) => {
  await expect(officeFileAsHtml(make())).rejects.toThrow(reason);
});
