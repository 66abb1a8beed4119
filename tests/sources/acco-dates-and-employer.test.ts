import { describe, expect, test } from "vitest";
import { parseText } from "../support/basics.ts";
import { createFleet, day } from "../support/fleet.ts";
import { docx, fixtureMember, paragraph } from "../support/legislation.ts";

const fixture = fixtureMember("acco", "", "ACCOTEXT999900000001");
const withFields = (fields) =>
  Object.entries(fields).reduce(
    (xml, [name, value]) => xml.replace(new RegExp(`<${name}>[^<]*`), `<${name}>${value}`),
    fixture.content,
  );
const parsed = (fields) => parseText("acco", withFields(fields));

describe("an agreement signed on 2 January and filed on 9 March", () => {
  test.each([
    ["runs from its effect through its last day", "2025-12-01", "2026-11-30", "2025-12-01", "2026-12-01", ""],
    ["may last one day", "2026-05-25", "2026-05-25", "2026-05-25", "2026-05-26", ""],
    ["may be over when it is filed", "2025-01-01", "2025-12-31", "2025-01-01", "2026-01-01", ""],
    ["starts when signed if it names no effect", "2999-01-01", "2999-01-01", "2026-01-02", null, ""],
    ["keeps its last day if that is all it names", "", "2025-12-31", "2025-12-31", "2026-01-01", ""],
    ["has no end in the year 9999", "2026-02-01", "9999-12-31", "2026-02-01", null, ""],
    ["does not end before it starts", "2026-02-01", "2025-01-31", "2026-02-01", "2026-02-01", "never in force"],
    ["passes over a mistyped effect", "0226-02-01", "2026-12-31", "2026-01-02", "2027-01-01", "DATE_EFFET"],
    ["passes over an end that is no day", "2026-02-01", "2026-02-30", "2026-02-01", null, "DATE_FIN"],
  ])("%s", async (_name, DATE_EFFET, DATE_FIN, date, date_end, warning) => {
    const { record, warnings } = await parsed({ DATE_DEPOT: "2026-03-09", DATE_EFFET, DATE_FIN });
    expect(record).toMatchObject({ date, date_end, tags: { filing_date: "2026-03-09", text_date: "2026-01-02" } });
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });
});

test("the employer has its numbers, its town and a link to its company", async () => {
  const { record } = await parsed({ SIRET: "000 000 034 00017", CODE_POSTAL: "29999", VILLE: "NULLEPART" });
  expect(record.tags).toMatchObject({
    siret: "00000003400017",
    address_postal_code: "29999",
    address_city: "NULLEPART",
  });
  expect(record.edges).toContainEqual(
    expect.objectContaining({
      kind: "has_employer",
      target_id: "fr.company.000000034",
      reference: "PHARE DE NULLEPART",
    }),
  );
});

test.each(["00000000000000", "3400000340001"])("the SIRET %s links to no company", async (SIRET) => {
  expect((await parsed({ SIRET })).record.edges.map(({ kind }) => kind)).toEqual(["applies"]);
});

test("a field that DILA adds is reported", async () => {
  const { warnings } = await parseText(
    "acco",
    fixture.content.replace("<SECTEUR>", "<EFFECTIF>12</EFFECTIF><SECTEUR>"),
  );
  expect(warnings).toEqual([expect.stringContaining("META_ACCO/EFFECTIF")]);
});

test("what an office file loses is reported", async () => {
  const { record, warnings } = await parseText("acco", docx(`${paragraph("a")}<w:altChunk/>`), "a.docx");
  expect([record.body, warnings]).toEqual(["<p>a</p>", [expect.stringContaining("an inserted file")]]);
});

const record = { ...fixture, content: withFields({ SIRET: "00000003400017", DATE_FIN: "2026-06-30" }) };
const file = {
  path: "acco/global/bureautique/2026/01/02/T00000000001-00000000000001.docx",
  content: docx(paragraph("brouillard")),
};

test.each([
  ["no file", [record], []],
  ["its file after it", [record, file], ["phare brouillard"]],
  ["its file before it", [file, record], ["phare brouillard"]],
])("an agreement with %s is found by its employer, and on its last day", async (_name, members, more) => {
  const fleet = await createFleet();
  for (const [index, member] of members.entries()) fleet.diff("acco", day(index + 1), [member]);
  await fleet.sync("acco");
  const sought = ["phare nullepart", "000000034", "00000003400017", ...more];
  const found = await fleet.sql(
    `select words
     from corpus.documents as d, unnest($1::text[]) as words
     where content_fts @@ corpus.query('fr', words)
       and corpus.is_in_force(d, '2026-06-30') and not corpus.is_in_force(d, '2026-07-01')`,
    [[...sought, "phare soleil"]],
  );
  expect(found.map(({ words }) => words)).toEqual(sought);
});
