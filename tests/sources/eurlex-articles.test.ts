import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseHtml, plainTextOf } from "../../libs/base/formats/html.ts";
import { rawTextOf } from "../../libs/base/formats/xml.ts";
import { articleKey } from "../../libs/packs/eu/law/articles.ts";
import { europe } from "../../libs/packs/eu/law/jurisdiction.ts";
import { readPage } from "../../libs/packs/eu/sources/eurlex/blocks.ts";
import { hasSamples, parseOutcomes, scratchFile } from "../support/basics.ts";
import { sampleFiles } from "../support/samples.ts";

const p = (style, text) => `<p class="${style}">${text}</p>`;
const text = (words) => p("oj-normal", words);
const article = (heading, ...content) => p("oj-ti-art", heading) + (content.join("") || text("Le vent souffle."));
const framed = (id, ...content) => `<div class="eli-subdivision" id="${id}">${content.join("")}</div>`;
const plain = (...lines) => `<div id="TexteOnly">${lines.map((line) => `<p>${line}</p>`).join("")}</div>`;
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => String(first + index));
const annexes = (count) => range(1, count).map((number) => `annex_${number}`);

async function cut(page, name = "32031R9911.fr.html") {
  const outcomes = await parseOutcomes("eurlex", scratchFile(name, page));
  expect(outcomes.filter(({ type }) => type === "reject")).toEqual([]);
  const { record } = outcomes.find(({ type }) => type === "record");
  const numbered = (record.parts ?? []).filter(({ tags }) => tags.article_number);
  return {
    record,
    keys: numbered.map(({ tags }) => tags.article_number),
    parts: Object.fromEntries(numbered.map((part) => [part.tags.article_number, part])),
    sections: (record.parts ?? []).filter(({ kind }) => kind === "section").map(({ title }) => title),
    warnings: outcomes.filter(({ type }) => type === "warning").map(({ message }) => message.split(": ")[1]),
  };
}

describe("numbers", () => {
  test.each([..."\u00a0\u1680\u2002\u2007\u2009\u200a\u200b\u202f\u205f\u2060\u3000\ufeff"].map(escape))(
    "the space %s parts a heading from its number, in either layout",
    async (code) => {
      const headings = ["premier", "1 bis", "2"].map((number) =>
        `Article ${number}`.replace(/ (?=\d)/, unescape(code)),
      );
      const expected = { keys: ["1", "1a", "2"], warnings: [] };
      expect(await cut(headings.map((heading) => article(heading)).join(""))).toMatchObject(expected);
      expect(await cut(plain(...headings.flatMap((heading) => [heading, "Il pleut."])))).toMatchObject(expected);
    },
  );

  test.each([
    ["premier bis", "1a"],
    ["4 novies", "4h"],
    ["4 undecies", "4j"],
    ["4 quaterdecies", "4m"],
    ["4 quinquiesdecies", "4n"],
    ["4 septvicies", "4z"],
    ["4 octovicies", "4aa"],
    ["4 quaterquinquagies", "4ba"],
    ["4 ter bis", "4ba"],
    ["4-bis", "4a"],
    ["4 -bis", "4-a"],
    ["4 Parties", undefined],
    ["4.1", undefined],
  ])("%s is %s", (number, key) => {
    expect(articleKey(number)).toBe(key);
  });

  test("a long ordinal is a heading, and its article answers to both spellings", async () => {
    const headings = ["Article premier", "Article 1er quaterquinquagies", "Article 2"];
    const { keys, parts } = await cut(headings.map((heading) => article(heading)).join(""));
    expect(keys).toEqual(["1", "1ba", "2"]);
    expect((await cut(plain(...headings.flatMap((heading) => [heading, "Il pleut."])))).keys).toEqual(keys);
    expect(parts["1ba"].aliases).toContain("eu.celex.32031r9911.1quaterquinquagies");
    expect(parts["1ba"].aliases).toContain(europe.readReference("article 1er quaterquinquagies 32031R9911")[0].alias);
  });

  test.each([
    [["1", "3"], ["1", "3"], ["article_gap"]],
    [["2", "3"], ["2", "3"], ["article_gap"]],
    [["1", "1 ter", "2"], ["1", "1b", "2"], ["article_gap"]],
    [["1", "2", "2", "3"], ["1", "2", "3"], ["article_repeated"]],
    [["1", "40", "2"], ["1", "2"], ["article_out_of_order"]],
    [["1", "deux"], ["1"], ["unreadable_heading"]],
  ])("the headings %j give %j and warn of %j", async (numbers, keys, warnings) => {
    expect(await cut(numbers.map((number) => article(`Article ${number}`)).join(""))).toMatchObject({ keys, warnings });
  });

  test("a gap that is marked as a deletion raises no warning", async () => {
    const page = article("Article 1") + p("modref", "▼M2 —————") + p("modref", "▼B") + article("Article 4");
    expect(await cut(page)).toMatchObject({ keys: ["1", "4"], warnings: [] });
  });
});

describe("the publisher's divisions", () => {
  test("whatever looks like a heading inside one is quoted", async () => {
    const quoted = [
      p("oj-ti-section-1", "Section 4"),
      article("Article 2", text("Brume citée.")),
      framed("art_9", article("Article 9")),
      p("title-annex-1", "ANNEXE V"),
      text("Fait à Nulle-Part."),
    ];
    const { parts, ...rest } = await cut(
      framed("art_1", article("Article premier", `<div>${quoted.join("")}</div>`)) +
        framed("art_2", article("Article 2", text("Vraie brume."))) +
        framed("anx_I", p("oj-doc-ti", "ANNEXE"), p("oj-doc-ti", "«ANNEXE A"), text("Un."), p("oj-doc-ti", "ANNEXE B")),
    );
    expect(rest).toMatchObject({ keys: ["1", "2", "annex_1"], sections: [], warnings: [] });
    expect(parts[1].body).toMatch(/Section 4.*Brume citée.*Article 9.*ANNEXE V.*Nulle-Part/);
    expect([parts[2].body, parts.annex_1.body]).toEqual(["<p>Vraie brume.</p>", expect.stringMatching(/A<.*B</)]);
  });

  test("its id stands in for a heading that is unreadable, repeated or missing, with a warning", async () => {
    const { parts, ...rest } = await cut(
      framed("art_1", article("Article premier")) +
        framed("art_2", article("Article second")) +
        framed("art_3", article("Article 1")) +
        framed("art_4", text("Sans titre.")),
    );
    expect(rest).toMatchObject({ keys: range(1, 4), warnings: expect.arrayContaining(["unreadable_heading"]) });
    expect([rest.warnings.includes("article_repeated"), parts[4].body]).toEqual([true, "<p>Sans titre.</p>"]);
  });

  test("an article that was left outside them is still cut out", async () => {
    const page =
      framed("art_1", article("Article 1")) + article("Article 1 bis") + framed("art_2", article("Article 2"));
    expect(await cut(page)).toMatchObject({ keys: ["1", "1a", "2"], warnings: [] });
  });
});

test.each([
  ["between marks", [article("«Article 2"), article("Article 3", text("Fin.»."))]],
  [
    "under a quoted section",
    [p("oj-ti-section-1", "«Section 2"), article("Article 2"), article("Article 7", text("Fin.»"))],
  ],
  ["with no mark", [article("Article 2")]],
  ["with no closing mark", [article("«Article 6"), article("Article 7")]],
  ["as an annex", [p("title-annex-1", "«ANNEXE III"), text("Liste."), p("title-annex-1", "ANNEXE IV"), text("Fin.».")]],
  ["as two forms", ["ANNEXE III", "ANNEXE IV"].map((name) => p("title-annex-1", name) + text("Fait à …, le …"))],
  ["as an annex with no mark", [p("title-annex-1", "ANNEXE III"), text("Liste.")]],
])("without divisions, what is quoted %s stays in its article", async (_, quoted) => {
  const { parts, ...rest } = await cut(
    article("Article premier", text("Le texte suivant est inséré:"), ...quoted) +
      article("Article 2", text("Entrée en vigueur.")) +
      p("title-annex-1", "ANNEXE") +
      text("Nuages."),
  );
  expect(rest).toMatchObject({ keys: ["1", "2", "annex_1"], sections: [], warnings: [] });
  expect([parts[2].body, parts.annex_1.body]).toEqual(["<p>Entrée en vigueur.</p>", "<p>Nuages.</p>"]);
});

test("change markers are in no title, and do not part a heading from its name", async () => {
  const { record, parts, sections } = await cut(
    p("title-doc-first", "►C2 DIRECTIVE 2031/11/UE ◄ , fictive") +
      [p("title-division-1", "►M12 TITRE I ◄"), p("modref", "▼A1"), p("title-division-2", "Vents")].join("") +
      [p("title-article-norm", "►M3 Article premier ◄"), p("modref", "▼B")].join("") +
      [p("stitle-article-norm", "Force du ►M1 mistral ◄"), p("norm", "Il ►M1 souffle ◄.")].join("") +
      [p("title-annex-1", "ANNEXE"), p("modref", "▼M4"), p("title-annex-2", "Échelle")].join(""),
    "02031L0011-20320101.fr.html",
  );
  expect([record.title, sections, parts[1].title, parts.annex_1.title, parts[1].tags.section_path]).toEqual([
    "DIRECTIVE 2031/11/UE, fictive",
    ["TITRE I: Vents"],
    "Article premier: Force du mistral (DIRECTIVE 2031/11/UE)",
    "ANNEXE: Échelle (DIRECTIVE 2031/11/UE)",
    ["TITRE I: Vents"],
  ]);
  expect(parts[1].body).toContain("►M1 souffle ◄");
});

describe("the old layout", () => {
  test("a heading may share its paragraph", async () => {
    const { record, parts, ...rest } = await cut(
      plain(
        "ONT ARRÊTÉ LA PRÉSENTE DIRECTIVE: TITRE I Des vents Article premier",
        "Le vent est <em>libre. Article 2</em>",
        "La brise aussi.",
        "Article 3 Rafales",
        "Elles sont comptées. Article 4 1. Le calme est déclaré.",
        "Article 5 (2)",
        'Les articles suivants sont insérés: "Article 6',
        "Texte cité.",
        "Article 7",
        'Autre texte cité."',
        "ARTICLE 6",
        "Les nuages sont destinataires. Fait à Nulle-Part, le 2 mai 1981.",
        "ANNEXE I Liste des vents",
        "Bise.",
      ),
    );
    expect(rest).toMatchObject({ keys: [...range(1, 6), "annex_1"], sections: ["TITRE I: Des vents"], warnings: [] });
    expect(Object.values(parts).map(({ title, body }) => [title.replace(" (32031R9911)", ""), body])).toEqual([
      ["Article premier", "<p>Le vent est <em>libre. </em></p>"],
      ["Article 2", "<p>La brise aussi.</p>"],
      ["Article 3: Rafales", "<p>Elles sont comptées.</p>"],
      ["Article 4", "<p>1. Le calme est déclaré.</p>"],
      ["Article 5 (2)", expect.stringMatching(/^<p>Les articles.*Article 7.*cité."<\/p>$/)],
      ["ARTICLE 6", "<p>Les nuages sont destinataires.</p>"],
      ["ANNEXE I: Liste des vents", "<p>Bise.</p>"],
    ]);
    expect(record.body).toBe("<p>ONT ARRÊTÉ LA PRÉSENTE DIRECTIVE:</p><p>Fait à Nulle-Part, le 2 mai 1981.</p>");
  });

  test("a sentence that names an article is no heading", async () => {
    const sentences = ["Article 2 shall apply.", "Article 2 (1) is deleted.", "It rains. Article 2 (a) applies."];
    const { parts, ...rest } = await cut(plain("Article 1", ...sentences, "Article 2", "It snows."));
    expect(rest).toMatchObject({ keys: ["1", "2"], warnings: [] });
    expect(parts[1].body).toBe(sentences.map((sentence) => `<p>${sentence}</p>`).join(""));
  });

  test("a list of the sections gives none, and a section's name may hold the next heading", async () => {
    const contents = ["TITRE I Vents", "TITRE II Pluies"];
    const terms = ["TITRE I", "Vents Article premier", "Un.", "TITRE II", "Pluies Article 2", "Deux."];
    expect(await cut(plain(...contents, ...terms))).toMatchObject({
      keys: ["1", "2"],
      sections: ["TITRE I: Vents", "TITRE II: Pluies"],
      warnings: [],
    });
  });

  test("a table of contents and an attached agreement give no articles", async () => {
    const contents = ["TITRE I Vents", "Article premier Objet", "Article 2 Champ", "Article 3 Fin", "ANNEXE I Liste"];
    const articles = (count) => range(1, count).flatMap((number) => [`Article ${number}`, `Texte ${number}.`]);
    const { parts, ...rest } = await cut(
      plain(...contents, "TITRE I", "Vents", ...articles(3), "Fait à Nulle-Part.", "ACCORD", ...articles(5)),
    );
    expect(rest).toMatchObject({ keys: range(1, 3), sections: ["TITRE I: Vents"], warnings: [] });
    expect([parts[1].body, parts[3].body]).toEqual(["<p>Texte 1.</p>", "<p>Texte 3.</p>"]);
  });
});

test("a page of the site without the act gives a record without text", async () => {
  const metas = '<meta name="WT.z_docID" content="x"/><meta name="WT.z_docTitle" content="Règlement fictif"/>';
  expect(await cut(`<html><head>${metas}</head><body><p>Menu</p></body></html>`)).toMatchObject({
    record: { title: "Règlement fictif", body: null, tags: { content_quality: "metadata_only" } },
    warnings: ["page_without_text"],
  });
});

describe.skipIf(!hasSamples)("real pages in French", () => {
  // Model-labelled from each page's printed headings and, where it has them, its divisions.
  const RIGHT = {
    "01998L0027-20061228": [...range(1, 10), ...annexes(1)],
    "02009L0109-20170720": range(5, 8),
    "02023R2122-20231018": range(1, 2),
    "31991R1534": range(1, 8),
    "31997L0080": range(1, 8),
    "31998L0070": [...range(1, 16), ...annexes(4)],
    "32002L0073": range(1, 4),
    "32004L0072": range(1, 14),
    "32008L0010": range(1, 3),
    "32009R0401": [...range(1, 21), ...annexes(3)],
    "32012R0967": range(1, 2),
    "32015R2170": range(1, 2),
    "32016R0958": range(1, 11),
    "32016R1608": range(1, 2),
    "32017L0593": range(1, 16),
    "32017R0353": [...range(1, 2), ...annexes(1)],
    "32017R1799": [...range(1, 2), ...annexes(1)],
    "32019L2177": range(1, 6),
    "32023R1642": [...range(1, 2), ...annexes(2)],
  };
  const pageOf = (celex) => readFileSync(sampleFiles("eurlex", new RegExp(`${celex}.fr.html$`))[0].path, "utf8");
  const wordsOf = (words) => (words.normalize().match(/[\p{L}\d]/gu) ?? []).sort().join("");

  test.each(Object.entries(RIGHT))("%s has the right articles, and loses no letter", async (celex, keys) => {
    const page = pageOf(celex);
    const { record, ...rest } = await cut(page, `${celex}.fr.html`);
    expect(rest).toMatchObject({ keys, warnings: [] });

    const headings = record.parts.map(({ kind, title }) =>
      kind === "section" ? title : title.replace(/ \((?:R[ÈE]GLEMENT|DIRECTIVE) (?!.* \((?:R[ÈE]GL|DIR)).*$/i, ""),
    );
    const kept = [...headings, ...[record, ...record.parts].map(({ body }) => plainTextOf(body ?? ""))];
    const start = page.search(/<div id="TexteOnly"|<hr class="oj-separator"|<p class="reference"/);
    expect(wordsOf(kept.join(" "))).toBe(wordsOf(rawTextOf(parseHtml(page.slice(start), { mayBeXhtml: true }))));
    expect([record, ...record.parts].filter(({ title }) => /[►▼◄]/.test(title))).toEqual([]);
  });

  test.each(Object.entries(RIGHT))("%s is cut alike without its divisions, and without styles", async (celex, keys) => {
    const undivided = pageOf(celex).replace(/ id="(?:art|anx|fnp)_[^"]*"/g, "");
    const lines = readPage(undivided).blocks.map(({ line }) => line.replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
    for (const page of [undivided, plain(...lines)])
      expect(await cut(page, `${celex}.fr.html`)).toMatchObject({ keys, warnings: [] });
  });

  test("the one that has only the site's menus is stored without them", async () => {
    expect(await cut(pageOf("01965R0019-19990618"), "01965R0019-19990618.fr.html")).toMatchObject({
      record: { body: null, title: expect.stringMatching(/^Règlement N° 19\/65/) },
      warnings: ["page_without_text"],
    });
  });
});
