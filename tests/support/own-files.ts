// Made-up files in the formats that `moisson add` reads.
import { strToU8, zipSync } from "fflate";

export const zipOf = (members) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(members).map(([name, content]) => [
          name,
          typeof content === "string" ? strToU8(content) : content,
        ]),
      ),
    ),
  );

/** A cell is a value, or the XML of one. Style 1 is a date, 2 a time and a date, and 3 five digits. */
export function workbookOf(sheets, { startsIn1904 = false } = {}) {
  const [strings, names] = [[], Object.keys(sheets)];
  function cell(value, column, row) {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === null) return "";
    if (value.xml) return `<c ${place} ${value.xml}</c>`;
    if (typeof value === "string") return `<c ${place} t="s"><v>${strings.push(value) - 1}</v></c>`;
    return `<c ${place} t="${typeof value === "boolean" ? "b" : "n"}"><v>${Number(value)}</v></c>`;
  }
  const rowsOf = (rows) =>
    rows.map(
      (cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join("")}</row>`,
    );
  const parts = names.map((name, place) => [
    `xl/worksheets/s${place}.xml`,
    `<worksheet><sheetData>${rowsOf(sheets[name]).join("")}</sheetData></worksheet>`,
  ]);
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://schemas.example/${type}" Target="${target}"/>`;
  return zipOf({
    ...Object.fromEntries(parts),
    "xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr date1904="${startsIn1904}"/><sheets>${names.map((name, place) => `<sheet name="${name}" r:id="s${place}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, place) => link(`s${place}`, "worksheet", `worksheets/s${place}.xml`)).join("")}
      ${link("a", "styles", "styles.xml")}${link("b", "sharedStrings", "/xl/sharedStrings.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
  });
}
export const styled = (style, value) => ({ xml: `s="${style}"><v>${value}</v>` });

export function pdfOf(text) {
  const drawing = text ? `BT /F 12 Tf 50 700 Td (${text}) Tj ET` : "";
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
    "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>",
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
  ];
  let file = "%PDF-1.4\n";
  const offsets = objects.map((object, place) => {
    const offset = `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${place + 1} 0 obj\n${object}\nendobj\n`;
    return offset;
  });
  return Buffer.from(
    `${file}xref\n0 6\n0000000000 65535 f \n${offsets.join("")}trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`,
  );
}

export const wordFileOf = (text) =>
  zipOf({
    "word/document.xml": `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body><w:p><w:r><w:t>${text}</w:t></w:r></w:p></w:body></w:document>`,
  });

export const rssOf = (...serials) =>
  `<?xml version="1.0"?><rss version="2.0"><channel><title>Harbour</title>${serials
    .map(
      (
        serial,
      ) => `<item><guid>urn:News/${serial}</guid><title>Notice ${serial}</title><pubDate>Mon, 0${serial} Jan 2026 09:00:00 +0100</pubDate>
      <description>&lt;p&gt;Dredging of the &lt;b&gt;channel&lt;/b&gt;&lt;script&gt;x()&lt;/script&gt;&lt;/p&gt;</description></item>`,
    )
    .join("")}</channel></rss>`;
