import { expect, test } from "vitest";
import { IN_BATCHES, serials } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";
import { docx, edited, fixtureMember, odt, paragraph } from "../support/legislation.ts";

const record = fixtureMember("acco", "", "ACCOTEXT999900000001");
const FILE = "acco/global/bureautique/2026/01/02/T00000000001-00000000000001.docx";
const file = (text) => ({ path: FILE, content: docx(paragraph(text)) });
const stored = (fleet) =>
  fleet.sql(
    "select body, tags->>'content_quality' as quality, content_fts @@ corpus.query('fr', 'brouillard') as found from corpus.documents",
  );
const JOINED = [{ body: "<p>brouillard</p>", quality: "native_structured", found: true }];
const ALONE = [{ body: null, quality: "metadata_only", found: false }];

test.each([
  ["record then file", [[record, file("brouillard")]]],
  ["file then record", [[file("brouillard"), record]]],
  ["the file in a later archive", [[record], [file("brouillard")]]],
  ["the record in a later archive", [[file("brouillard")], [record]]],
  ["a corrected file alone", [[record, file("nom")], [file("brouillard")]]],
  ["a corrected record alone", [[record, file("brouillard")], [edited(record, "PHARE DE", "FEU DE")]]],
  ["an .odt under a .docx name", [[record, { path: FILE, content: odt("<text:p>brouillard</text:p>") }]]],
])("the halves are joined with %s", async (_name, archives) => {
  const fleet = await createFleet({ env: { MOISSON_BATCH_ROWS: "1" } });
  for (const [index, members] of archives.entries()) fleet.diff("acco", day(index + 1), members);
  await fleet.sync("acco");
  expect(await stored(fleet)).toEqual(JOINED);
  expect(await fleet.sql("select value from corpus.tag_stats where key = 'content_quality'")).toEqual([
    { value: "native_structured" },
  ]);
});

test("halves that fall in different shards are joined", async () => {
  const fleet = await createFleet({ env: { ...IN_BATCHES, MOISSON_SHARDS: "2" } });
  const numbered = (text, n) => text.replace(/999900000001|T00000000001/g, (id) => id.slice(0, -2) + n);
  const members = serials(10, 49).flatMap((n) => [
    { path: numbered(record.path, n), content: numbered(record.content, n) },
    { ...file("brouillard"), path: numbered(FILE, n) },
  ]);
  fleet.base("acco", day(1), members);
  fleet.startWorkers();
  fleet.startWorkers();
  await fleet.engine.queues.get("plan").add("refresh", { source: "acco" });
  await expect.poll(() => fleet.cursor("acco")).not.toBeNull();
  expect(await stored(fleet)).toEqual(Array(40).fill(JOINED[0]));
});

test("a file that cannot be read leaves the agreement without text, the older text included", async () => {
  const fleet = await createFleet();
  fleet.base("acco", day(1), [record, file("brouillard")]);
  fleet.diff("acco", day(2), [{ path: FILE, content: "%PDF-1.7" }]);
  expect(await fleet.sync("acco")).toMatchObject({ ok: true, warnings: { unreadable_attachment: { count: 1 } } });
  expect(await stored(fleet)).toEqual(ALONE);
});

test("each half is deleted by its own line, double slash and all, or by a base that lacks it", async () => {
  const fleet = await createFleet();
  fleet.base("acco", day(1), [record, file("brouillard")]);
  fleet.diff("acco", day(2), [], [FILE.replace("bureautique/", "bureautique//")]);
  await fleet.sync("acco");
  expect(await stored(fleet)).toEqual(ALONE);

  fleet.diff("acco", day(3), [file("brouillard")], [record.path]);
  await fleet.sync("acco");
  expect([await stored(fleet), await fleet.count("ingest.attachments")]).toEqual([[], 1]);
  fleet.base("acco", day(4), [record]);
  await fleet.sync("acco");
  expect([await stored(fleet), await fleet.count("ingest.attachments")]).toEqual([ALONE, 0]);
});

test.each([
  ["acco", "kali"],
  ["kali", "acco"],
])("loading %s then %s links the agreement to its industry's, until that is withdrawn", async (...order) => {
  const fleet = await createFleet();
  const container = fixtureMember("kali", "conteneur/", "KALICONT999900000001");
  const edges = () => fleet.sql("select kind, reference, target_id from corpus.edges");
  fleet.base("acco", day(1), [record]);
  fleet.base("kali", day(1), [container]);
  for (const key of order) await fleet.sync(key);
  const link = { kind: "applies", reference: "IDCC 999", target_id: "fr.kalicont999900000001" };
  expect(await edges()).toEqual([link]);

  fleet.diff("acco", day(2), [file("brouillard")]);
  await fleet.sync("acco");
  expect(await edges()).toEqual([link]);
  fleet.diff("kali", day(2), [], [container.path]);
  await fleet.sync("kali");
  expect(await edges()).toEqual([{ ...link, target_id: null }]);
});
