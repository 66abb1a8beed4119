import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { addDays } from "../../libs/base/formats/dates.ts";
import { blocksOf } from "../../libs/stores/corpus/read/blocks.ts";
import { hasSamples, SAMPLES } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { serials } from "../support/decisions.ts";
import { createFleet } from "../support/fleet.ts";
import { codeArticle, createShelf, decision, numbered, statute } from "../support/shelf.ts";

const plain = { content_quality: "metadata_only" };
const section = (name, children, more = {}) => ({
  id: `fr.${name}`,
  kind: "section",
  title: name,
  parent_id: "fr.code",
  tags: { type: "statute", ...plain },
  members: children.map((child) => ({ child_id: `fr.${child}` })),
  ...more,
});

async function library() {
  const shelf = await createShelf();
  const work = "Code du travail";
  await shelf.load("legi", [
    {
      ...statute("code", undefined, "1973-01-01", { nature: "code", code: work }),
      title: work,
      members: [{ child_id: "fr.book" }],
    },
    section("book", ["chapter", "alsace", "missing"]),
    section("chapter", ["old", "new", "english"]),
    codeArticle("old", work, "L1234-5", ["2000-01-01", "2010-01-01"], "Le préavis est d'un mois."),
    codeArticle("new", work, "L1234-5", ["2010-01-01"], "Le préavis est de deux mois.", { cid: "fr.old" }),
    codeArticle("alsace", work, "L1234-15", ["2010-01-01"], "Le préavis local.", {}, { jurisdiction: "fr-alsace" }),
    codeArticle("english", work, "E1", ["2010-01-01"], "Notices are given.", {}, { language: "en" }),
    codeArticle("civil", "Code civil", "1240", ["2016-10-01"], "Tout dommage se répare."),
    codeArticle("commerce", "Code de commerce", "1240", ["2016-10-01"], "Autre chose."),
    statute("liberties", "78-17", "1978-01-06", { nor: "JUSX7800017L" }),
  ]);
  await shelf.load("jorf", [
    statute(
      "gazette",
      "78-17",
      "1978-01-07",
      { cid: "fr.liberties", as_published: true },
      { body: "Le préavis publié." },
    ),
  ]);
  await shelf.load("cass", [
    decision(
      "major",
      "2015-01-01",
      "Le salarié licencié pour motif économique. Vu l'article L. 1234-5 du code du travail.",
      {
        ...numbered("14-10.000"),
        importance_level: "highest_importance",
        official_grade: "rapport",
        formation_solemnity: "full_court",
        president: "Mme Éléonore (présidente)",
        themes: ["Emploi", "Rupture"],
        ecli: "ECLI:FR:CCASS:2015:SO00001",
      },
    ),
    decision(
      "minor",
      "2005-01-01",
      "Le salarié licencié pour motif économique. Vu l'article L1234-5 du code du travail.",
      {
        importance_level: "low_importance",
        official_grade: "diffuse",
        themes: ["Emploi"],
      },
    ),
    decision(
      "both",
      "2020-01-01",
      "Le congédiement. Vu les articles L.1234-5 du code du travail et 1240 du code civil, et 700 du CPC.",
    ),
    decision(
      "long",
      "2019-01-01",
      `<p>Début faute.</p>${"<p>Rien de notable ici.</p>".repeat(5_000)}<p>Enfin un <b>phénix</b>.</p>`,
    ),
  ]);
  await shelf.load("jade", [
    decision("council", "2018-01-01", "Recours.", {
      court: "conseil_etat",
      official_grade: "C+",
      ...numbered("412345"),
    }),
    decision("conflicts", "2017-01-01", "Conflit.", { court: "tribunal_conflits", ...numbered("412345") }),
    decision("qpc", "2012-07-27", "Question.", {
      court: "conseil_constitutionnel",
      nature: "qpc",
      ...numbered("2012-270"),
    }),
  ]);
  await shelf.load("kali", [section("industry", [], { parent_id: null, aliases: ["fr.idcc.3239"] })]);
  await shelf.load("rne", [
    { id: "fr.company.123456782", kind: "record", title: "Dragons SA", tags: { type: "company", ...plain } },
  ]);
  await shelf.load("bofip", [
    { ...statute("boi", "BOI-BA-1", "2020-01-01"), tags: { type: "guidance", number: "BOI-BA-1", ...plain } },
  ]);
  return shelf;
}

async function expectHits(shelf, cases) {
  for (const [request, ids] of cases) expect((await shelf.ids(request)).join(" "), JSON.stringify(request)).toBe(ids);
}

test("words: accents, inflections, article numbers, synonyms, standing and chunks", async () => {
  const shelf = await library();
  await expectHits(shelf, [
    [{ query: "licenciements economiques" }, "major minor"],
    [{ query: "licenciement" }, "major minor both"],
    [{ query: "licenciement", should_expand_synonyms: false }, "major minor"],
    [{ query: '"licenciement"' }, "major minor"],
    [{ query: "travail -licenciement", tags: { kind: "decision" } }, "both"],
    [{ query: '"économique motif"' }, ""],
    [{ query: "phénix or dommage" }, "civil long"],
    [{ query: "L 1234-5", tags: { kind: "decision" } }, "major minor both"],
    [{ query: "préavis mois" }, "new old"],
    [{ query: "préavis mois", at_date: "2009-12-31" }, "old"],
    [{ query: "publié" }, ""],
    [{ query: "publié", tags: { source: "jorf" } }, "gazette"],
    [{ query: "notable" }, "long"],
    [{ query: "phénix -faute" }, ""],
    [{ query: "chapter" }, ""],
    [{ query: "'; drop table x; -- & | ! :* \\ \0" }, ""],
  ]);
  const [hit] = (await shelf.search({ query: "phenix" })).hits;
  expect(hit.highlights.map(([start, end]) => hit.snippet.slice(start, end))).toEqual(["phénix"]);
  expect((await shelf.search({ query: "le de" })).notes).toContain("The query has only stop words or punctuation.");
});

test("tags, edges, dates and pages compose", async () => {
  const shelf = await library();
  const decisions = (tags, more) => ({ tags: { kind: "decision", ...tags }, ...more });
  const article = "article L. 1234-5 du code du travail";
  await expectHits(shelf, [
    [decisions({ court: "cassation" }), "both long major minor"],
    [decisions({ official_grade: "c+|RAPPORT" }), "council major"],
    [decisions({ official_grade: "!=rapport" }), "council minor"],
    [decisions({ official_grade: "!=rapport|diffuse" }), "council"],
    [decisions({ themes: "*" }), "major minor"],
    [decisions({ themes: "rupture" }), "major"],
    [decisions({ themes: "!*", source: "!=jade" }), "both long"],
    [decisions({ president: "MME ELEONORE (presidente)" }), "major"],
    [decisions({ ecli: "ecli:fr:ccass:2015:so00001" }), "major"],
    [{ tags: { kind: "!=decision|legislation" } }, "company.123456782"],
    [{ tags: { article_number: "l. 1234-5", in_force: false } }, "old"],
    [{ query: "préavis", tags: { jurisdiction: "fr", code: "code du travail", in_force: true } }, "alsace new"],
    [{ query: "préavis", tags: { jurisdiction: "fr-alsace" } }, "alsace"],
    [{ query: "préavis", tags: { jurisdiction: "!=fr" } }, ""],
    [{ query: "notice", tags: { language: "en" } }, "english"],
    [{ query: "notice or dommage", tags: { language: "*", kind: "legislation" }, date_from: "2011-01-01" }, "civil"],
    [{ edges: { cites: "fr.old" } }, "both major minor"],
    [{ edges: { cites: `${article} & FR.CIVIL` } }, "both"],
    [{ edges: { "*": "fr.commerce|article 700 du CPC" } }, "both"],
    [{ edges: { amends: "fr.old" } }, ""],
    [
      {
        query: "salarié",
        edges: { cites: article },
        tags: { themes: "emploi" },
        date_from: "2005-01-01",
        date_to: "2005-01-01",
      },
      "minor",
    ],
    [{ edges: { cites: article }, at_date: "2015-01-01" }, "major minor"],
    [decisions({}, { limit: 2, offset: 2 }), "council conflicts"],
    [{ query: "licenciement", limit: 1, offset: 1 }, "minor"],
  ]);
  expect(await shelf.search(decisions({}, { limit: 6 }))).toMatchObject({
    total: 7,
    is_total_exact: true,
    next_offset: 6,
  });
  expect((await shelf.search({ tags: { court: "conseil_eta" } })).notes.join()).toContain("court=conseil_etat");

  const counts = async (request) =>
    (await shelf.discover(request)).facets.flatMap(({ key, values }) =>
      values.map(({ value, count }) => `${key}=${value}:${count}`),
    );
  expect(await counts({ discover: "themes", query: "salarié" })).toEqual(["themes=Emploi:2", "themes=Rupture:1"]);
  expect(await counts({ discover: "edge_kinds", date_from: "2010-01-01" })).toEqual(["edge_kinds=cites:2"]);
  expect(await counts({ discover: "*", tags: { source: "cass" } })).toEqual(
    expect.arrayContaining(["kind=decision:4", "court=cour_cassation:4"]),
  );
});

test("a wrong request gets a message that shows a right one", async () => {
  const shelf = await library();
  for (const [request, message] of [
    [{ tags: { court: "a||b" } }, '"a|b"'],
    [{ tags: { court: "!cnil" } }, '"!=v"'],
    [{ tags: { kind: "ruling" } }, "legislation, decision"],
    [{ tags: { kind: "section" } }, "never hits"],
    [{ tags: { "a'b": "c" } }, "Names look like court"],
    [{ tags: { jurisdiction: "France" } }, "such as fr"],
    [{ at_date: "2020-02-30" }, "2016-09-30"],
    [{ date_from: "2021-01-01", date_to: "2020-01-01" }, "from 2020-01-01 to 2021-01-01"],
    [{ edges: { cites: "" } }, '{"cites":'],
    [{ edges: { cites: "article 1240" } }, "fr.commerce"],
    [{ edges: { cites: "some words" } }, "article 1240 du code civil"],
    [{ limit: 101 }, "1 to 100"],
    [{ query: "a ".repeat(65) }, "over 64 words"],
  ])
    await expect(shelf.search(request)).rejects.toThrow(message);
  await expect(shelf.get({ reference: "fr.long", blocks: "50-30" })).rejects.toThrow('"30-50"');
  await expect(shelf.get({ reference: "fr.new", blocks: "2-3" })).rejects.toThrow('"1-1"');
});

test("references open one document, or give their candidates", async () => {
  const shelf = await library();
  for (const [reference, expected, at_date] of [
    ["article 1240 du code civil", "civil"],
    ["1240 code civil", "civil"],
    ["art. L. 1234-5 C. trav.", "new"],
    ["code du travail, article l1234-5", "old", "2009-01-01"],
    ["L1234-5", "new"],
    ["FR.NEW", "old", "2005-01-01"],
    ["fr.old", "old"],
    ["Code du travail", "code"],
    ["loi n° 78-17", "liberties"],
    ["loi 78-17 du 6 janvier 1978", "liberties"],
    ["JUSX7800017L", "liberties"],
    ["14-10000", "major"],
    ["Cass. soc., 1er janvier 2015, n° 14-10.000, Bull. 2015, V, n° 1", "major"],
    ["ecli:fr:ccass:2015:so00001", "major"],
    ["CE n° 412345", "council"],
    ["2012-270 QPC", "qpc"],
    ["IDCC 3239", "industry"],
    ["123 456 782", "company.123456782"],
    ["boi-ba-1", "boi"],
    ["412345", "ambiguous: council conflicts"],
    ["article 1240", "ambiguous: civil commerce"],
    ["article 1240 du code civil", "not_in_force: civil", "2000-01-01"],
    ["article 9999 du code civil", "unknown: "],
    ["100%_'", "unknown: "],
  ]) {
    const { outcome, document, candidates = [] } = await shelf.get({ reference, at_date });
    const answer = document?.id.slice(3) ?? `${outcome}: ${candidates.map(({ id }) => id.slice(3)).join(" ")}`;
    expect(answer, reference).toBe(expected);
  }
});

test("a document has its standing in words, its versions, its links, and the blocks asked for", async () => {
  const shelf = await library();
  const open = async (reference, more) => (await shelf.get({ reference, ...more })).document;
  expect(await open("fr.major")).toMatchObject({
    standing: { grade: expect.stringContaining("annual report"), bench: expect.stringContaining("full court") },
    links_out: { links: [{ kind: "cites", id: "fr.new", extraction: "text_extracted" }] },
  });
  expect(await open("fr.old")).toMatchObject({
    in_force: false,
    versions: [{ id: "fr.new" }, { id: "fr.old" }],
    links_in: { total: 3, links: [{ id: "fr.both" }, { id: "fr.major" }, { id: "fr.minor" }] },
  });
  const numbers = async (more) => (await open("fr.long", more)).blocks.map(({ number }) => number);
  expect(await numbers({ blocks: "30-32" })).toEqual([30, 31, 32]);
  expect(await numbers({ highlight: "phenix or fautes" })).toEqual([1, 2, 5001, 5002]);
  expect(await numbers({ highlight: "notable" })).toHaveLength(40);
  expect(
    blocksOf("<table><tr><td><p>a</p><p>b</p></td><td>c &lt;d</td></tr><tr><td>e</td></tr></table>f<br>g").map(
      ({ text }) => text,
    ),
  ).toEqual(["a b | c <d", "e", "f", "g"]);
});

test("browsing holds language and jurisdiction at every level", async () => {
  const shelf = await library();
  const outline = async (request) =>
    (await shelf.browse(request)).entries.map(({ id, depth }) => `${depth}${id.slice(3)}`).join(" ");
  expect(await outline({ tags: { source: "legi" } })).toBe("1code 1liberties");
  expect(await outline({ tags: { source: "legi" }, depth: 2 })).toBe("1code 2book 1liberties");
  expect(await outline({ root_id: "fr.book", depth: 5, tags: { jurisdiction: "fr" } })).toBe(
    "1chapter 2new 1alsace 1missing",
  );
  expect(await outline({ root_id: "fr.book", depth: 5, tags: { language: "fr|en" }, limit: 2, offset: 1 })).toBe(
    "2new 2english",
  );
  await expect(outline({ root_id: "fr.book", tags: { jurisdiction: "eu" } })).rejects.toThrow("the jurisdiction fr");
});

test("a much-cited article and a common word take short cuts that lose no older match of a narrower search", async () => {
  const shelf = await createShelf();
  const cases = serials(1, 900).map((n) =>
    decision(`d${n}`, addDays("2010-01-01", n), `Commun ${n === 1 ? "rare" : ""}. Vu l'article 9 du code civil.`, {
      chamber: n < 3 ? "old" : "new",
    }),
  );
  await shelf.load("cass", cases);
  const edges = { cites: "article 9 du code civil" };
  await expectHits(shelf, [
    [{ edges, limit: 2 }, "d900 d899"],
    [{ edges, offset: 898 }, "d2 d1"],
    [{ edges, tags: { chamber: "old" } }, "d2 d1"],
  ]);

  expect(await shelf.search({ query: "commun" })).toMatchObject({ total: 900, is_total_exact: true });
  await shelf.sql("update corpus.tag_stats set count = 1000000 where key = 'source'");
  // A word that only seems to be everywhere still has all its matches listed.
  expect(await shelf.search({ query: "commun" })).toMatchObject({ total: 900, is_total_exact: true, notes: [] });
  expect(await shelf.search({ query: "commun rare" })).toMatchObject({ is_total_exact: true, hits: [{ id: "fr.d1" }] });
});

// With private documents the server reads as their owner, which keeps the text index in use.
test.skipIf(inject("hasPrivateSource"))("reads cannot write, see the ledger or outlast their time", async () => {
  const { reader } = (await createFleet({ env: { MOISSON_READ_TIMEOUT_MS: "500" } })).engine;
  const run = (sql) => reader.read((tx) => tx.query(sql));
  expect((await run("select current_user")).rows).toEqual([{ current_user: "moisson_reader" }]);
  await expect(run("delete from corpus.documents")).rejects.toThrow("read-only");
  await expect(run("select from ingest.tokens")).rejects.toThrow("permission denied");
  await expect(run("select pg_sleep(60)")).rejects.toThrow("MOISSON_READ_TIMEOUT_MS");
});

describe.skipIf(!hasSamples)("on the publisher's files", () => {
  test("the commands find and open real decisions", async () => {
    const fleet = await createFleet();
    await fleet.sync("cass", { from: join(SAMPLES, "cass") });
    const json = async (...args) => JSON.parse((await moisson([...args, "--json"], fleet.env)).stdout);
    const { hits } = await json("search", "licenciement economique");
    expect(hits[0].snippet).toMatch(/licenciement.{0,30}économique/i);
    expect((await json("search", "licenciement économique")).hits).toEqual(hits);
    for (const number of ["21-25.274", "21-25277"])
      expect((await json("get", number)).document.id).toBe("fr.juritext000048242191");
  });
});
