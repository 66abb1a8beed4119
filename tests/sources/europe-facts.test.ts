import { describe, expect, test } from "vitest";
import { addDays, today } from "../../libs/base/formats/dates.ts";
import { toJsonBytes } from "../../libs/base/formats/json.ts";
import { onDay } from "../../libs/contract/dated-changes.ts";
import { parseAct } from "../../libs/packs/eu/sources/eurlex/mapping.ts";
import { getDocument } from "../../libs/stores/corpus/read/document.ts";
import { DocumentRequest } from "../../libs/stores/corpus/read/requests.ts";
import { hasSamples, jurisdictions, parseOutcomes, parseText } from "../support/basics.ts";
import { cellarApi } from "../support/europe.ts";
import { createFleet } from "../support/fleet.ts";
import { sampleFiles } from "../support/samples.ts";

const MODIFIED = "2026-01-01T10:00:00Z";
const PAGE = '<p class="oj-ti-art">Article premier</p><p class="oj-normal">Le vent souffle.</p>';
const NOTICE = '<p class="title-doc-first">RÈGLEMENT fictif</p><p class="hd-modifiers">Abrogé par:</p>';

const version = (fr = PAGE) => ({ modified: MODIFIED, texts: { fr } });
const act = (lastDay, flag) => ({
  ...version(),
  facts: {
    work_date_document: "2011-03-01",
    "resource_legal_date_entry-into-force": "2011-04-01",
    "resource_legal_date_end-of-validity": lastDay,
    "resource_legal_in-force": flag,
  },
});

async function synced(key, works) {
  const fleet = await createFleet();
  fleet.standIn.mount(key, cellarApi(works));
  expect(await fleet.sync(key)).toMatchObject({ ok: true, rejected: 0 });
  return fleet;
}

async function opened(fleet, reference, more) {
  const request = DocumentRequest.parse({ reference, language: "fr", ...more });
  const result = await fleet.engine.reader.read((tx) => getDocument(tx, request, jurisdictions));
  return result.document?.id ?? result.outcome;
}

const periods = async (fleet, ids) =>
  (
    await fleet.sql(
      "select date, date_end, tags->>'enforcement_status' from corpus.documents where id ~ $1 order by date, id",
      [ids],
    )
  ).map(Object.values);

describe("when a version of an act is in force", () => {
  test("publishing a future version gives the stored one its end, and leaves it in force", async () => {
    const works = { "32011R9921": act("9999-12-31", "1"), "02011R9921-20150601": version() };
    const fleet = await synced("eurlex", works);
    const coming = addDays(today(), 40);
    works[`02011R9921-${coming.replaceAll("-", "")}`] = version();
    await fleet.sync("eurlex");
    for (const ids of ["eurlextext", "eurlexarti"])
      expect(await periods(fleet, ids)).toEqual([
        ["2011-04-01", "2015-06-01", "superseded"],
        ["2015-06-01", coming, "in_force"],
        [coming, null, "deferred_enforcement"],
      ]);
    expect(
      await fleet.sql("select tags->'status_changes' as changes from corpus.documents where id ~ 'arti0' order by id"),
    ).toEqual([{ changes: [{ on: coming, to: "superseded" }] }, { changes: [{ on: coming, to: "in_force" }] }]);
  });

  test("a newer version whose text fails to come still ends the one before", async () => {
    const works = { "32011R9925": act("9999-12-31", "1") };
    const fleet = await synced("eurlex", works);
    works["02011R9925-20150601"] = version(500);
    expect(await fleet.sync("eurlex")).toMatchObject({ rejected: 1 });
    expect(await periods(fleet, "eurlextext")).toEqual([["2011-04-01", "2015-06-01", "superseded"]]);
  });

  test.each(["2019-07-01", "2019-06-30"])("it is on its last day, with a notice of repeal dated %s", async (day) => {
    const fleet = await synced("eurlex", {
      "32011R9922": act("2019-06-30", "0"),
      [`02011R9922-${day.replaceAll("-", "")}`]: version(NOTICE),
    });
    expect(await periods(fleet, "eurlextext")).toEqual([
      ["2011-04-01", "2019-07-01", "repealed"],
      [day, day, "never_in_force"],
    ]);
    const on = (at_date) => opened(fleet, "article 1 du règlement (UE) 9922/2011", { at_date });
    expect([await on("2019-06-30"), await on("2019-07-01")]).toEqual(["eu.eurlexarti32011r9922_1:fr", "not_in_force"]);
  });

  function parsed({ celex = "32011R9923", facts, pages = [PAGE], ...more }) {
    const [warnings, known] = [[], { date: ["2011-03-01"], starts: ["2011-04-01"], ...facts }];
    const entry = { celex, language: "fr", pages, [celex.startsWith("0") ? "base" : "work"]: known, ...more };
    const record = parseAct({ bytes: toJsonBytes(entry) }, { warn: (code) => warnings.push(code) });
    return { ...record, warnings };
  }
  const [UP, DOWN] = [{ in_force: ["1"] }, { in_force: ["0"] }];

  test.each([
    [
      "an act with a last day",
      { facts: { ...UP, ends: ["2012-02-29"] } },
      {
        "2011-03-31": "deferred_enforcement",
        "2011-04-01": "in_force",
        "2012-02-29": "in_force",
        "2012-03-01": "repealed",
      },
    ],
    [
      "an act listed before it starts",
      { facts: { ...DOWN, ends: ["9999-12-31"] }, listed_on: "2011-03-15" },
      { "2011-03-15": "deferred_enforcement", "2011-04-01": "in_force" },
    ],
    ["an act that ended on no known day", { facts: DOWN, listed_on: "2020-01-01" }, { "2020-01-01": "repealed" }],
    [
      "an act of which only a part has ended",
      { facts: { ...UP, ends: ["2012-01-01", "9999-12-31"] } },
      { "2020-01-01": "in_force" },
    ],
    [
      "a version consolidated before the act starts",
      { celex: "02011R9923-20110305", facts: UP },
      { "2011-03-31": "deferred_enforcement", "2011-04-01": "in_force" },
    ],
    [
      "the wording that this version replaces",
      { facts: UP, until: "2011-03-05" },
      { "2011-03-31": "deferred_enforcement", "2011-04-01": "superseded" },
    ],
    ["an act that ends before it starts", { facts: { ...DOWN, ends: ["2010-12-31"] } }, { "2011-04-01": "repealed" }],
    [
      "a version dated after the repeal",
      { celex: "02011R9923-20140101", facts: { ...DOWN, ends: ["2012-12-31"] }, pages: ["<p>Titre seul</p>"] },
      { "2014-01-01": "never_in_force" },
    ],
  ])("the status of %s", (_, entry, expected) => {
    const record = parsed(entry);
    for (const { tags, date, date_end } of [record, ...record.parts]) {
      const statuses = Object.keys(expected).map((day) => [day, onDay({ tags }, day).tags.enforcement_status]);
      expect([Object.fromEntries(statuses), date <= (date_end ?? "9")]).toEqual([expected, true]);
    }
    expect(record.warnings).toEqual([]);
  });

  test("a version without articles that is no notice of repeal still warns", () => {
    expect(parsed({ celex: "02011R9923-20120101", facts: UP, pages: ["<p>Titre</p>"] }).warnings).toEqual([
      "no_articles",
    ]);
  });
});

test("views and the Court's opinions are listed, and do not answer for a case of the same number", async () => {
  const ruling = (title) => ({ ...version("<p>Texte.</p>"), titles: { fr: title } });
  const fleet = await synced("cjeu", {
    "62021CJ0003": ruling("Arrêt de la Cour du 4 mai 2022.#Affaire C-3/21."),
    "62021CP0003": ruling("Prise de position de l'avocat général présentée le 1er mars 2022.#Affaire C-3/21."),
    "62021CV0003": ruling("Avis de la Cour (assemblée plénière) du 5 mai 2022.#Accord sur les nuages.#Avis 3/21."),
    "62021CC0003": ruling("Conclusions de l'avocat général présentées le 2 mars 2022.#Procédure d'avis 3/21."),
    "62021CG0003": ruling("Communication"),
  });
  const rows = await fleet.sql(
    `select tags->>'nature' as nature, tags->'case_number' as numbers, tags->>'formation_solemnity' as bench
     from corpus.documents where tags->>'type' = 'advisory_opinion' order by id`,
  );
  expect(rows.map(Object.values)).toEqual([
    ["advocate_general_opinion", ["Avis 3/21"], null],
    ["advocate_general_view", ["C-3/21"], null],
    ["court_opinion", ["Avis 3/21"], "full_court"],
  ]);
  const references = ["C-3/21", "prise de position C-3/21", "avis 3/21", "62021CG0003"];
  expect(await Promise.all(references.map((reference) => opened(fleet, reference)))).toEqual([
    ...["cj", "cp", "cv"].map((letters) => `eu.eurlexjuri62021${letters}0003:fr`),
    "unknown",
  ]);
});

describe("unread fields", () => {
  const sparql = (celex, more) => {
    const cells = Object.entries({ celex, date: "2021-05-04", sector: celex[0], ...more });
    return { results: { bindings: [Object.fromEntries(cells.map(([name, value]) => [name, { value }]))] } };
  };
  const hudoc = (more) => ({
    resultcount: 1,
    results: [{ columns: { itemid: "001-9990009", languageisocode: "FRE", rank: "1.5", ...more } }],
  });

  test.each([
    ["eurlex", (more) => sparql("32021R9924", more), "work/colour"],
    ["cjeu", (more) => sparql("62021CJ9924", more), "work/colour"],
    ["echr", hudoc, "item/colour"],
  ])("%s warns of a new field, and of no other", async (key, reply, path) => {
    const warningsOf = async (more) => (await parseText(key, JSON.stringify(reply(more)), "reply.json")).warnings;
    expect([await warningsOf({}), await warningsOf({ colour: "blue" })]).toEqual([[], [expect.stringContaining(path)]]);
  });

  test("echr reads the Court's analysis", async () => {
    const fields = { violation: "8;8-1", nonviolation: "14", kpthesaurus: "451;425", issue: "Code des nuages" };
    const more = { externalsources: "Traité des vents", introductiondate: "02/03/2019 00:00:00", doctype: "HJUDGER" };
    const { record, warnings } = await parseText("echr", JSON.stringify(hudoc({ ...fields, ...more })), "reply.json");
    expect(warnings).toEqual([]);
    expect(record.tags).toMatchObject({
      violated_articles: ["8", "8-1"],
      non_violated_articles: ["14"],
      hudoc_keywords: ["451", "425"],
      domestic_law: "Code des nuages",
      international_law: "Traité des vents",
      application_date: "2019-03-02",
      unofficial_translation: true,
    });
  });

  test.skipIf(!hasSamples).each([
    ["eurlex", /html$/],
    ["cjeu", /html$|sparql/],
    ["echr", /query-results/],
  ])("the real files of %s have none, and no reject", async (key, names) => {
    const outcomes = (await Promise.all(sampleFiles(key, names).map((file) => parseOutcomes(key, file)))).flat();
    expect(outcomes.some(({ type }) => type === "record")).toBe(true);
    expect(outcomes.filter(({ type, message }) => type === "reject" || message?.includes("unread_field"))).toEqual([]);
  });
});
