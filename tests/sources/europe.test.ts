import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseHtml, plainTextOf } from "../../libs/base/formats/html.ts";
import { rawTextOf } from "../../libs/base/formats/xml.ts";
import { cellar } from "../../libs/packs/eu/feeds/cellar/feed.ts";
import { europe } from "../../libs/packs/eu/law/jurisdiction.ts";
import { rulingsOf } from "../../libs/packs/eu/sources/cjeu/source.ts";
import { ANALYSIS_FIELDS, FIELDS } from "../../libs/packs/eu/sources/echr/items.ts";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { getDocument } from "../../libs/stores/corpus/read/document.ts";
import { DocumentRequest, SearchRequest } from "../../libs/stores/corpus/read/requests.ts";
import { search } from "../../libs/stores/corpus/read/search.ts";
import { hasSamples, jurisdictions, parseOutcomes, parseText } from "../support/basics.ts";
import { redefine } from "../support/decisions.ts";
import { cellarApi, hudocApi } from "../support/europe.ts";
import { createFleet, day } from "../support/fleet.ts";
import { sampleFiles, sampleRecords } from "../support/samples.ts";

const MODIFIED = "2026-01-01T10:00:00Z";
const act = (articles) =>
  `<html><body><p class="oj-normal">Préambule fictif.</p>${Object.entries(articles)
    .map(([number, text]) => `<p class="oj-ti-art">Article ${number}</p><p class="oj-normal">${text}</p>`)
    .join("")}</body></html>`;
const ids = async (fleet, where = "true") =>
  (await fleet.sql(`select id from corpus.documents where ${where} order by id`)).map(({ id }) => id);
const texts = (fleet) => fleet.standIn.requests.splice(0).filter((path) => /resource|conversion/.test(path));

// The numbers are real, so that their names resolve. The contents are made up.
const acts = () => ({
  "32016R0679": {
    modified: MODIFIED,
    titles: { fr: "Règlement (UE) 2016/679 fictif", en: "Fictitious Regulation (EU) 2016/679" },
    facts: {
      work_date_document: "2016-04-27",
      "resource_legal_date_entry-into-force": ["1001-01-01", "2016-05-24", "2018-05-25"],
      "resource_legal_date_end-of-validity": "9999-12-31",
      "resource_legal_in-force": "1",
    },
    links: {
      resource_legal_repeals_resource_legal: ["31995L0046"],
      resource_legal_based_on_resource_legal: ["12016E016"],
    },
    texts: {
      fr: act({ premier: "Objet.", 17: "Effacement des nuages." }),
      en: act({ 1: "Subject.", 17: "Erasure of clouds." }),
    },
  },
  "31995L0046": {
    modified: MODIFIED,
    facts: {
      work_date_document: "1995-10-24",
      "resource_legal_date_end-of-validity": "2018-05-24",
      "resource_legal_in-force": "0",
    },
    texts: { fr: { html: "<p>Article premier<p>Ancien texte." } },
  },
  "32016D0001(01)": {
    modified: MODIFIED,
    facts: { work_date_document: "2016-06-01" },
    links: {
      resource_legal_based_on_resource_legal: ["32016R0679"],
      resource_legal_amends_resource_legal: ["31995L0046"],
      work_cites_work: ["32016R0679"],
    },
    texts: { fr: act({ unique: "Décidé." }) },
  },
  "32016R0002": {
    modified: MODIFIED,
    facts: { work_date_document: "2016-01-02" },
    texts: { fr: [act({ 1: "Première partie." }), '<p class="oj-doc-ti">ANNEXE</p><p class="oj-normal">Seconde.</p>'] },
  },
  "52016PC0001": { modified: MODIFIED },
});
const judgment = (texts, date = "2014-05-13") => ({
  modified: MODIFIED,
  titles: { fr: "Arrêt de la Cour (grande chambre).#Nuages SA contre Brume SA.#Affaire C-131/12." },
  facts: { work_date_document: date },
  texts,
});
const item = (serial, more) => ({
  itemid: `001-${serial}`,
  day: "2003-07-08",
  appno: "36022/97",
  languageisocode: "FRE",
  isplaceholder: "False",
  text: "Arrêt fictif.",
  documentcollectionid2: "CASELAW;JUDGMENTS",
  ecli: `ECLI:CE:ECHR:2003:${serial}`,
  docname: `AFFAIRE FICTIVE ${serial}`,
  ...more,
});

async function fleetWith(publishers, options) {
  const fleet = await createFleet(options);
  for (const [key, api] of Object.entries(publishers)) fleet.standIn.mount(key, api);
  return fleet;
}

test("eurlex loads every year, negotiates each text, and afterwards fetches only what changed", async () => {
  const works = acts();
  const fleet = await fleetWith({ eurlex: cellarApi(works, { pageRows: 2 }) });
  expect(await fleet.sync("eurlex")).toMatchObject({ ok: true, inserted: 4, rejected: 0, units: [{}, {}] });
  expect(await ids(fleet, "id like '%arti%'")).toEqual(
    ["31995l0046_1", "32016d0001(01)_1", "32016r0002_1", "32016r0002_annex_1", "32016r0679_17", "32016r0679_1"].map(
      (stem) => `eu.eurlexarti${stem}:fr`,
    ),
  );
  expect(
    await fleet.sql(
      "select date, date_end, tags->>'enforcement_status' as status from corpus.documents where id ~ 'text(31995l0046|32016r0679)' order by id",
    ),
  ).toEqual([
    { date: "1995-10-24", date_end: "2018-05-25", status: "repealed" },
    { date: "2016-05-24", date_end: null, status: "in_force" },
  ]);
  expect(
    (await fleet.sql("select kind, reference from corpus.edges order by 1, 2")).map(
      ({ kind, reference }) => `${kind} ${reference}`,
    ),
  ).toEqual([
    "amends 31995L0046",
    "based_on 12016E016",
    "cites 32016R0679",
    "implements 32016R0679",
    "repeals 31995L0046",
  ]);

  texts(fleet);
  expect([await fleet.sync("eurlex"), texts(fleet)]).toMatchObject([{ ok: true, read: 0 }, []]);

  works["02016R0679-20200101"] = {
    modified: "2026-02-01T00:00:00Z",
    texts: { fr: act({ 17: "Effacement modifié." }) },
  };
  works["02016R0679-20220101"] = { modified: "2026-02-01T00:00:00Z" };
  delete works["32016R0002"];
  expect(await fleet.sync("eurlex")).toMatchObject({ inserted: 2, updated: 1, deleted: 1 });
  expect(texts(fleet).filter((path) => !path.includes("2016R0679"))).toEqual([]);
  expect(
    await fleet.sql("select date, date_end from corpus.documents where tags->>'article_number' = '17' order by date"),
  ).toEqual([
    { date: "2016-05-24", date_end: "2020-01-01" },
    { date: "2020-01-01", date_end: null },
  ]);
  expect([
    await fleet.count("corpus.relations where kind = 'consolidates'"),
    await ids(fleet, "id like '%r0002%'"),
  ]).toEqual([2, []]);

  await fleet.sync("eurlex", { env: { MOISSON_EURLEX_LANGUAGES: "FR, en" } });
  expect(
    await fleet.sql(
      "select target_id from corpus.edges where kind = 'language_variant' and source_id = 'eu.eurlextext32016r0679:fr'",
    ),
  ).toEqual([{ target_id: "eu.eurlextext32016r0679:en" }]);
  expect(await ids(fleet, "body like '%Erasure%'")).toEqual(["eu.eurlexarti32016r0679_17:en"]);
  expect((await fleet.sync("eurlex", { env: { MOISSON_EURLEX_LANGUAGES: "french" } })).error).toContain(
    "MOISSON_EURLEX_LANGUAGES must be a comma list",
  );
});

test("a 200 that is cut short, an error or a bot challenge fails the year and deletes nothing", async () => {
  const [works, quirks] = [acts(), {}];
  const fleet = await fleetWith({ eurlex: cellarApi(works, quirks) }, { env: { MOISSON_MAX_ATTEMPTS: "1" } });
  await fleet.sync("eurlex");
  const before = await fleet.rowVersions();
  works["32016R0679"].modified = "2026-03-01T00:00:00Z";
  const without = (reply) => [
    200,
    { results: { bindings: reply.results.bindings.filter(({ celex }) => celex.value !== "32016R0002") } },
  ];
  for (const [spoil, message] of [
    [without, "counts 3 results and lists 2"],
    [(reply) => [200, reply, { "x-sql-state": "S1TAT" }], "cut its result short"],
    [() => [200, "Virtuoso 37000 Error SP030"], "Virtuoso 37000 Error"],
    [() => void Object.assign(works["32016R0679"].texts, { fr: "<script>aws-waf-token</script>" }), "bot challenge"],
  ]) {
    quirks.spoil = spoil;
    expect((await fleet.sync("eurlex")).error).toContain(message);
  }
  expect(await fleet.rowVersions()).toEqual(before);
});

test("a listed text that stops being served is set aside, and what is stored stays", async () => {
  const works = acts();
  const fleet = await fleetWith({ eurlex: cellarApi(works) });
  await fleet.sync("eurlex");
  const before = await fleet.rowVersions();
  Object.assign(works["32016R0679"], { modified: "2026-03-01T00:00:00Z", texts: {} });
  expect(await fleet.sync("eurlex")).toMatchObject({ ok: true, updated: 0, rejected: 1 });
  expect(await fleet.rowVersions()).toEqual(before);
});

test("cjeu keeps a ruling that is not yet translated, and asks for its text again the next day", async () => {
  let now = new Date("2026-06-01T12:00:00Z");
  const works = {
    "62012CJ0131": judgment({}, "2026-05-28"),
    "62012CC0131": judgment({ fr: 500 }),
    "62012CJ0131_RES": judgment({}),
    "62012CN0131": judgment({}),
    "62012TO0007": judgment({ fr: "<p>Ordonnance.</p>" }),
  };
  const fleet = await fleetWith(
    { cjeu: cellarApi(works) },
    { sources: [redefine("cjeu", { feed: cellar(rulingsOf, () => now) })] },
  );
  const pending = () => ids(fleet, "tags ? 'translation_pending' and body is null");
  expect([await fleet.sync("cjeu"), await pending()]).toMatchObject([
    { ok: true, inserted: 2, rejected: 1 },
    ["eu.eurlexjuri62012cj0131:fr"],
  ]);

  now = new Date("2026-06-02T12:00:00Z");
  expect([await fleet.sync("cjeu"), await fleet.count("ingest.rejects")]).toMatchObject([
    { ok: true, read: 1, rejected: 1 },
    1,
  ]);
  for (const celex of ["62012CJ0131", "62012CC0131"]) works[celex].texts.fr = "<p>Enfin traduit.</p>";
  now = new Date("2026-06-03T12:00:00Z");
  expect([await fleet.sync("cjeu"), await pending(), await fleet.count("ingest.rejects")]).toMatchObject([
    { inserted: 1, updated: 1 },
    [],
    0,
  ]);
  expect(
    (await fleet.sql("select tags->>'court' || ' ' || (tags->>'type') as what from corpus.documents order by id")).map(
      ({ what }) => what,
    ),
  ).toEqual(["cjeu advisory_opinion", "cjeu judgment", "general_court order"]);
});

test("echr halves a window of over 10,000, and follows a placeholder to the language that has the text", async () => {
  const translations = Array.from({ length: 10_050 }, (_, index) =>
    item(100_000 + index, { languageisocode: "AZE", day: `2003-0${1 + (index % 9)}-15` }),
  );
  const items = [
    ...translations,
    item(900_001, { day: "2003-02-03" }),
    item(900_002, { isplaceholder: "True", ecli: "ECLI:CE:ECHR:2003:SHARED", judgementdate: "08/07/2003 00:00:00" }),
    item(900_003, { languageisocode: "ENG", ecli: "ECLI:CE:ECHR:2003:SHARED" }),
    item(900_004, { text: "", documentcollectionid2: "CASELAW;DECISIONS" }),
    item(900_005, { languageisocode: "ENG", ecli: "ECLI:CE:ECHR:2003:900001" }),
  ];
  const fleet = await fleetWith({ echr: hudocApi(items) }, { env: { MOISSON_ECHR_LANGUAGES: "fr" } });
  expect(await fleet.sync("echr")).toMatchObject({ ok: true, inserted: 4 });
  expect(
    (await fleet.sql("select id, date, body, tags->'translation_pending' from corpus.documents order by id")).map(
      Object.values,
    ),
  ).toEqual([
    ["eu.echr_001-900001:fr", "2003-02-03", "<p>Arrêt fictif.</p>", null],
    ["eu.echr_001-900002:fr", "2003-07-08", null, true],
    ["eu.echr_001-900003:en", "2003-07-08", "<p>Arrêt fictif.</p>", null],
    ["eu.echr_001-900004:fr", "2003-07-08", null, true],
  ]);
  expect([texts(fleet).length, await fleet.count("corpus.relations where kind = 'language_variant'")]).toEqual([3, 2]);
  expect([(await fleet.sync("echr")).read, texts(fleet)]).toEqual([0, []]);
});

test("echr fetches no text again for having asked for more fields than the first release did", async () => {
  const items = [item(1, { violation: "8" })];
  const fleet = await fleetWith({ echr: hudocApi(items) });
  const released = FIELDS.splice(-ANALYSIS_FIELDS.length);
  await fleet.sync("echr").finally(() => FIELDS.push(...released));
  expect(await fleet.sql("select tags->'violated_articles' as found from corpus.documents")).toEqual([{ found: null }]);
  expect(texts(fleet)).toHaveLength(1);
  items.push(item(2));
  expect([(await fleet.sync("echr")).read, texts(fleet).length]).toEqual([1, 1]);
});

test("European references resolve, and a French decision's citations of them become edges", async () => {
  const fleet = await fleetWith(
    {
      eurlex: cellarApi({
        "32016R0679": { ...acts()["32016R0679"], links: {} },
        "02016R0679-20200101": { modified: MODIFIED, texts: { fr: act({ 17: "Modifié." }) } },
      }),
      cjeu: cellarApi({
        "62012CJ0131": judgment({ fr: "<p>Arrêt.</p>" }),
        "62012CC0131": judgment({ fr: "<p>Conclusions.</p>" }),
        "62018CJ0001": {
          ...judgment({ en: "<p>See Article 17(1) of Regulation (EU) 2016/679.</p>" }, "2019-01-01"),
          titles: {},
        },
      }),
      echr: hudocApi([item(1), item(2, { appno: "11111/01", day: "2002-01-08" }), item(3, { appno: "11111/01" })]),
    },
    { env: { MOISSON_EURLEX_LANGUAGES: "fr,en", MOISSON_CJEU_LANGUAGES: "fr,en" } },
  );
  const text = `Vu l'article 17 du RGPD et le règlement (UE) 2016/679 ; CJUE, 13 mai 2014, C-131/12 ;
    CEDH, 8 juillet 2003, Nuages c. Utopie, n° 36022/97 ; CEDH, 8 janvier 2002, Brume c. Utopie, n° 11111/01.`;
  fleet.base("cass", day(1), [decisionFile("cass", 1, { text, cites: [], date: "2019-06-01" })]);
  await fleet.sync("cass");
  await Promise.all(["eurlex", "cjeu", "echr"].map((key) => fleet.sync(key)));
  const targets = async (source) =>
    (
      await fleet.sql("select target_id from corpus.edges where kind = 'cites' and source_id like $1 order by 1", [
        source,
      ])
    ).map(({ target_id }) => target_id);
  expect(await targets("fr.%")).toEqual([
    "eu.echr_001-1:fr",
    "eu.echr_001-2:fr",
    "eu.eurlexarti32016r0679_17:fr",
    "eu.eurlexjuri62012cj0131:fr",
    "eu.eurlextext32016r0679:fr",
  ]);
  expect(await targets("%62018cj0001:en")).toEqual(["eu.eurlexarti32016r0679_17:en"]);

  const opened = async (reference, more) => {
    const result = await fleet.engine.reader.read((tx) =>
      getDocument(tx, DocumentRequest.parse({ reference, language: "fr", ...more }), jurisdictions),
    );
    return result.document?.id ?? result.outcome;
  };
  const expected = [
    ["32016R0679", "eu.eurlextext32016r0679:fr"],
    ["32016r0679", "eu.eurlextext32016r0679:en", { language: "en" }],
    ["eu.eurlextext32016r0679", "eu.eurlextext32016r0679:fr"],
    ["article 17 RGPD", "eu.eurlexarti02016r0679-20200101_17:fr"],
    ["art. 17 du règlement (UE) 2016/679", "eu.eurlexarti32016r0679_17:fr", { at_date: "2019-01-01" }],
    ["Article 17 GDPR", "eu.eurlexarti32016r0679_17:en", { language: "en" }],
    ["article 1er 32016R0679", "eu.eurlexarti32016r0679_1:fr"],
    ["C-131/12", "eu.eurlexjuri62012cj0131:fr"],
    ["CJUE, 13 mai 2014, aff. C‑131/12", "eu.eurlexjuri62012cj0131:fr"],
    ["conclusions C-131/12", "eu.eurlexjuri62012cc0131:fr"],
    ["36022/97", "eu.echr_001-1:fr"],
    ["CEDH, requête n° 11111/01", "ambiguous"],
  ];
  expect(await Promise.all(expected.map(([reference, , more]) => opened(reference, more)))).toEqual(
    expected.map(([, id]) => id),
  );
  const citing = await fleet.engine.reader.read((tx) =>
    search(tx, SearchRequest.parse({ language: "fr", edges: { cites: "C-131/12&article 17 RGPD" } }), jurisdictions),
  );
  expect(citing.hits.map(({ source }) => source)).toEqual(["cass"]);
});

test("English citations are read, in time that follows the text's length", () => {
  const aliases = (text, source = "cjeu") =>
    europe
      .citationsIn(text, { source, language: "en", date: null, tags: { case_number: ["C-1/20"] } })
      .map(({ alias }) => alias);
  expect(
    aliases(
      "Article 5a(2)(b) of Council Directive 93/13/EEC, Regulation (EC) No 44/2001, Decision 3/2019, C‑1/20, T‑7/19, EU:C:2014:317, no. 5809/08",
    ),
  ).toEqual(["eu.celex.31993l0013.5a", "eu.celex.32001r0044", "eu.case.t-7/19", "ecli.eu:c:2014:317"]);
  expect([aliases("Mist v. Utopia, no. 5809/08", "echr"), aliases("Article 1(1)(1) of the ".repeat(50_000))]).toEqual([
    ["eu.application.5809/08"],
    [],
  ]);
});

test("a saved page says what its name lacks", async () => {
  await expect(parseText("eurlex", "<p>Text</p>", "page.html")).rejects.toThrow("as in 32016R0679.fr.html");
  expect((await parseText("eurlex", "<html></html>", "32016R0679.fr.html")).rejects).toEqual([
    expect.stringContaining("no text"),
  ]);
});

describe.skipIf(!hasSamples)("real files", () => {
  const letters = (text) => [...text.replace(/[^\p{L}\d]/gu, "")].sort().join("");

  test.each([
    ["32024R0903", "REGULATION (EU) 2024/903 OF THE", "2024-03-13", 23, 6, 1],
    ["32013R0575", "REGULATION (EU) No 575/2013 OF THE", "2013-06-26", 5, 3, 2],
    ["02009L0065", "DIRECTIVE 2009/65/EC OF THE", "2013-06-20", 8, 5, 4],
    ["32002R0006", "Council Regulation (EC) No 6/2002", "2001-12-12", 6, 3, 0],
  ])(
    "%s is split into its articles, sections and annexes, and loses no letter",
    async (celex, title, date, ...counts) => {
      const [file] = sampleFiles("eurlex", new RegExp(`^${celex}.*html$`));
      const outcomes = await parseOutcomes("eurlex", file);
      const [{ record }, ...others] = outcomes.filter(({ type }) => type !== "warning");
      // The abridged files really do lack articles.
      const gaps = { "32013R0575": [521], "02009L0065": [114, 118], "32002R0006": [110] }[celex] ?? [];
      expect(outcomes.flatMap(({ message }) => message ?? [])).toEqual(
        gaps.map((number) => expect.stringContaining(`article_gap: article ${number} `)),
      );
      const having = (pattern) => record.parts.filter(({ id }) => pattern.test(id)).length;
      expect([others, record.title.startsWith(title), record.date, record.language]).toEqual([[], true, date, "en"]);
      expect([having(/arti[^_]*_\d/), having(/scta/), having(/annex/)]).toEqual(counts);

      const page = readFileSync(file.path, "utf8");
      const start = Math.max(
        page.indexOf("<txt_te>"),
        page.search(/<div class="eli-container">|<hr class="separator">\s*<p class="doc-ti"|<p class="reference"/),
      );
      const kept = [record, ...record.parts].map(
        ({ id, title, body }) =>
          (id === record.id ? "" : id.includes("scta") ? title : title.replace(/ \((?:REG|DIR|Council).*$/, "")) +
          plainTextOf(body ?? ""),
      );
      expect(letters(kept.join(""))).toBe(letters(rawTextOf(parseHtml(page.slice(start)))));
    },
  );

  test("the judgments, the SPARQL replies and HUDOC's listing", async () => {
    const [old, recent] = await sampleRecords("cjeu", /html$/);
    expect(old).toMatchObject({ id: "eu.eurlexjuri61986cj0062:en", date: null, tags: { case_number: ["C-62/86"] } });
    expect(old.edges.map(({ target_alias }) => target_alias)).toContain("eu.celex.31985d0609");
    expect(recent).toMatchObject({
      date: "2014-05-13",
      tags: { formation_solemnity: "grand_bench" },
      aliases: expect.arrayContaining(["eu.case.c-131/12"]),
    });

    const [withParties, without] = await sampleRecords("cjeu", /sparql/);
    expect([withParties.title.includes(" contre "), without.title]).toEqual([
      true,
      "Arrêt de la Cour (neuvième chambre) du 1er octobre 2026, C-459/25",
    ]);
    expect(without).toMatchObject({
      date: "2026-10-01",
      tags: { ecli: "ECLI:EU:C:2026:810", summary: expect.stringMatching(/^Renvoi/) },
    });
    for (const file of sampleFiles("eurlex", /sparql/))
      expect(new Set((await parseOutcomes("eurlex", file)).map(({ type }) => type))).toEqual(new Set(["skip"]));

    const rulings = await sampleRecords("echr", /query-results/);
    expect(rulings.map(({ date }) => date)).toEqual([
      "2020-02-13",
      "2007-07-12",
      "2000-07-25",
      "2020-05-12",
      "2020-05-19",
    ]);
    expect([rulings[0].tags.case_number, rulings[4].tags.translation_pending]).toEqual([["8675/15", "8697/15"], true]);
  });
});
