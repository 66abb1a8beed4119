import { expect, test } from "vitest";
import { openSession } from "../../libs/base/db/pool.ts";
import { settleLinks } from "../../libs/stores/corpus/link-changes.ts";
import { readCorpus } from "../../tools/chaos/tables.ts";
import { onBothBackends } from "../support/fleet.ts";
import { codeArticle, createShelf, decision, numbered, statute } from "../support/shelf.ts";

const first = codeArticle("v1", "Code civil", "9", ["2000-01-01", "2010-01-01"]);
const second = codeArticle("v2", "Code civil", "9", ["2010-01-01"], "Texte.", { cid: "fr.v1" });
const citing = (name, date, text = "Vu l'article 9 du code civil") => decision(name, date, text);
const targets = async (shelf) =>
  Object.fromEntries(
    (await shelf.sql("select source_id, target_id from corpus.edges")).map((edge) => [
      edge.source_id.slice(3),
      edge.target_id?.slice(3) ?? null,
    ]),
  );

onBothBackends("citations", (backend) => {
  test.each(["legi", "cass"])("point at the version of their day, when %s comes first", async (earlier) => {
    const shelf = await createShelf({ backend });
    const loads = {
      legi: [first, second],
      cass: [
        citing("before", "1999-12-31"),
        citing("eve", "2009-12-31"),
        citing("day", "2010-01-01"),
        citing("named", "2020-01-01", "l'article 9 du code civil, dans sa version en vigueur au 3 mai 2005"),
      ],
    };
    for (const key of earlier === "legi" ? ["legi", "cass"] : ["cass", "legi"]) await shelf.load(key, loads[key]);
    expect(await targets(shelf)).toEqual({ before: null, eve: "v1", day: "v2", named: "v1" });

    await shelf.load("legi", ["fr.v2"]);
    expect(await targets(shelf)).toEqual({ before: null, eve: "v1", day: null, named: "v1" });
  });
});

test("a new version or a new decision rewrites no other edge", async () => {
  const shelf = await createShelf();
  await shelf.load("legi", [first]);
  await shelf.load("cass", [citing("old", "2005-01-01"), citing("new", "2015-01-01")]);
  const stamp = () => shelf.sql("select xmin::text from corpus.edges where source_id = 'fr.old'");
  const before = await stamp();
  await shelf.load("legi", [second]);
  await shelf.load("cass", [citing("newer", "2016-01-01")]);
  expect(await targets(shelf)).toEqual({ old: "v1", new: "v2", newer: "v2" });
  expect(await stamp()).toEqual(before);

  // A correction of the text changes no link, and one of the dates does.
  await shelf.load("legi", [
    { ...first, body: "Corrigé." },
    { ...second, date_end: "2015-06-01" },
  ]);
  expect(await targets(shelf)).toEqual({ old: "v1", new: "v2", newer: null });
  expect(await shelf.count("ingest.link_changes")).toBe(0);
});

test("a statute named by its day resolves only if it is the only one, and the gazette stands in for it", async () => {
  const shelf = await createShelf();
  await shelf.load("cass", [
    citing("dated", "2000-01-01", "la loi du 10 juillet 1965"),
    citing("numbered", "2000-01-01", "la loi n° 65-557"),
  ]);
  await shelf.load("jorf", [statute("published", "65-557", "1965-07-10", { as_published: true })]);
  expect(await targets(shelf)).toEqual({ dated: "published", numbered: "published" });
  await shelf.load("legi", [
    statute("consolidated", "65-557", "1965-07-10", { text_id: "fr.published" }),
    statute("other", "65-556", "1965-07-10"),
  ]);
  expect(await targets(shelf)).toEqual({ dated: null, numbered: "consolidated" });
});

test("derive does not wait for a writer's rows, and comes back to them", async () => {
  const shelf = await createShelf();
  await shelf.load("cass", [citing("held", "2015-01-01")]);
  const writer = await openSession(shelf.env.DATABASE_URL);
  await writer.query("begin; delete from corpus.edges");
  await shelf.load("legi", [second]);
  await writer.query("rollback").finally(() => writer.end());
  expect(await targets(shelf)).toEqual({ held: null });
  await settleLinks(shelf.engine.pool, shelf.engine.registry.knowledge.jurisdictions);
  expect(await targets(shelf)).toEqual({ held: "v2" });
});

const ECLI = "ECLI:FR:CCASS:2020:SO00001";
const appeal = (name, court_location) =>
  decision(name, "2020-01-01", "Bail", { court: "cour_appel", court_location, ...numbered("19/00001") });
const COPIES = {
  judilibre: [decision("judi", "2020-01-02", "Dragon", { ecli: ECLI }), appeal("judi_paris", "Paris")],
  cass: [
    decision("cass", "2020-01-01", "Dragon", { ecli: ECLI, ...numbered("19-10.000") }),
    citing("later", "2021-01-01", "Soc., 1er janvier 2020, pourvoi n° 19-10.000"),
  ],
  inca: [
    decision("inca", "2020-01-01", "Dragon", numbered("19-10000")),
    decision("same_day_other_ruling", "2020-01-01", "Licorne", { ...numbered("19-20000"), ecli: `${ECLI}2` }),
  ],
  capp: [appeal("capp_paris", "Paris"), appeal("capp_lyon", "Lyon")],
};
const canonicals = async (shelf) =>
  (
    await shelf.sql(
      "select substr(id, 4) || '>' || substr(canonical_id, 4) as pair from corpus.documents where canonical_id is not null order by id",
    )
  ).map(({ pair }) => pair);

test("duplicates are linked alike in any order of arrival", async () => {
  const corpora = [];
  for (const order of ["judilibre cass inca capp", "capp inca cass judilibre", "inca judilibre capp cass"]) {
    const shelf = await createShelf();
    for (const key of order.split(" ")) await shelf.load(key, COPIES[key]);
    expect(await canonicals(shelf)).toEqual(["capp_paris>judi_paris", "cass>judi", "inca>judi"]);
    corpora.push(await readCorpus(shelf.engine.pool));
  }
  expect(corpora.slice(1)).toEqual([corpora[0], corpora[0]]);
});

test("search shows one copy, every id opens, and the next copy takes a withdrawn one's place", async () => {
  const shelf = await createShelf();
  for (const [key, documents] of Object.entries(COPIES)) await shelf.load(key, documents);
  expect(await shelf.ids({ query: "dragon" })).toEqual(["judi"]);
  expect(await shelf.ids({ date_to: "2020-12-31" })).toEqual([
    "judi",
    "capp_lyon",
    "judi_paris",
    "same_day_other_ruling",
  ]);
  expect(await shelf.ids({ query: "dragon", tags: { source: "inca" } })).toEqual(["inca"]);
  expect(await shelf.ids({ tags: { source: "cass|inca", case_number: "19-10.000" } })).toEqual(["cass"]);
  expect((await shelf.get({ reference: "fr.inca" })).document).toMatchObject({
    id: "fr.inca",
    canonical_id: "fr.judi",
    links_in: { total: 1 },
  });

  await shelf.load("judilibre", ["fr.judi"]);
  expect(await canonicals(shelf)).toEqual(["capp_paris>judi_paris", "inca>cass"]);
  expect(await targets(shelf)).toEqual({ later: "cass" });
  await shelf.load("cass", ["fr.cass"]);
  expect(await shelf.ids({ query: "dragon" })).toEqual(["inca"]);
  expect(await targets(shelf)).toEqual({ later: "inca" });
});

test("ce_opendata is preferred to jade, and different ECLIs are different decisions", async () => {
  const shelf = await createShelf();
  const ruling = (name, number, ecli) =>
    decision(name, "2022-01-01", "Texte", { court: "conseil_etat", ecli, ...numbered(number) });
  await shelf.load("jade", [ruling("jade", "450000"), ruling("jade_2", "450001", "ECLI:FR:CE:2022:1")]);
  await shelf.load("ce_opendata", [ruling("ceod", "450000"), ruling("ceod_2", "450001", "ECLI:FR:CE:2022:2")]);
  expect(await canonicals(shelf)).toEqual(["jade>ceod"]);
});
