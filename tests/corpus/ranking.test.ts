import { expect, test } from "vitest";
import { addDays } from "../../libs/base/formats/dates.ts";
import { searchLines } from "../../libs/stores/corpus/read/as-text.ts";
import { serials } from "../support/decisions.ts";
import { codeArticle, createShelf, decision, numbered } from "../support/shelf.ts";

const article = (name, body, tags, more) =>
  codeArticle(name, "Code des ports", "L1", ["2000-01-01"], body, { enforcement_status: "in_force", ...tags }, more);
const fillers = serials(1, 30).map((n) => article(`filler${n}`, `Le capitaine et le marin signent le registre ${n}.`));
const named = (hits) => hits.map(({ id }) => id.slice(3));

async function harbour(...articles) {
  const shelf = await createShelf();
  await shelf.load("legi", [...fillers, ...articles]);
  return shelf;
}

test("a rare word, a short text, a title, closeness and a statute each count for more", async () => {
  const padding = serials(1, 60)
    .map((n) => `mot${n}`)
    .join(" ");
  const shelf = await harbour(
    article("rare", "Le goudron."),
    ...[article("b_short", "Une bouée."), article("a_long", `Une bouée. ${padding}`)],
    ...[article("b_titled", "Un texte.", {}, { title: "Des amarres" }), article("a_plain", "Des amarres.")],
    ...[
      article("b_close", "Un quai flottant, un deux trois quatre."),
      article("a_far", "Un quai, un deux trois quatre, flottant."),
    ],
    ...[article("b_statute", "Le fanal."), article("a_regulation", "Le fanal.", { article_number: "R1" })],
  );
  expect((await shelf.ids({ query: "capitaine or marin or goudron" }))[0]).toBe("rare");
  for (const [query, ids] of [
    ["bouée", ["b_short", "a_long"]],
    ["amarre", ["b_titled", "a_plain"]],
    ["quai flottant", ["b_close", "a_far"]],
    ["fanal", ["b_statute", "a_regulation"]],
  ])
    expect(await shelf.ids({ query }), query).toEqual(ids);
});

test("the headings above an article, and its note, are searched", async () => {
  const shelf = await harbour(
    article("noted", "Le sas.", { section_path: ["Des écluses"], nota: "Sauf les gabares." }),
  );
  expect(await shelf.ids({ query: "écluse sas gabare" })).toEqual(["noted"]);
});

test("near matches follow the hits, say what they lack, and respect quotes, exclusions and filters", async () => {
  const shelf = await harbour(
    article("all", "Le capitaine paie le pilotage de nuit."),
    article("most", "Le pilotage de nuit est obligatoire."),
    article("one", "Le pilotage côtier.", { type: "decree" }),
  );
  const near = async (query, more) =>
    (await shelf.search({ query, limit: 3, ...more })).near_hits.map(({ id, lacks }) => `${id.slice(3)}: ${lacks}`);
  const found = await shelf.search({ query: "capitaine AND pilotage nuit", limit: 3 });
  expect([named(found.hits), found.total, found.next_offset]).toEqual([["all"], 1, null]);
  expect(searchLines(found, 0).join("\n")).toMatch(/1\. Code.*Near matches.*2\. Code.*Lacks: capitaine\n/s);
  expect(await near("capitaine pilotage nuit")).toEqual(["most: capitaine", "one: capitaine,nuit"]);
  expect(await near("capitaine pilotage nuit", { offset: 2, limit: 1 })).toEqual(["one: capitaine,nuit"]);
  expect(await near("capitaine pilotage nuit", { limit: 1 })).toEqual([]);
  expect(await near("Comment payer le pilotage de nuit?", { limit: 1 })).toEqual(["all: Comment"]);
  expect(await near('capitaine "pilotage de nuit"')).toEqual(["most: capitaine"]);
  expect(await near("goudron pilotage -nuit")).toEqual(["one: goudron"]);
  expect(await near('"nuit de pilotage"')).toEqual([]);
  expect(await near("capitaine pilotage", { tags: { type: "decree" } })).toEqual(["one: capitaine"]);
});

test("an empty answer says why, and what to try", async () => {
  const shelf = await harbour(article("dredged", "Dredging of the channel.", {}, { language: "en" }));
  const notes = async (request) => (await shelf.search(request)).notes.join(" ");
  expect(await notes({ query: "dredging" })).toBe("Searched fr; 1 match in en. Ask for that language.");
  expect(await notes({ query: "goéland" })).toBe("No document has goéland. Check its spelling, or try another word.");
  expect(await notes({ query: "marin", date_to: "1900-01-01" })).toContain(
    "30 matches, which the filters on the dates",
  );
  expect(await notes({ query: '"marin capitaine"' })).toContain("take quotes and exclusions away");
  const misspelt = await shelf.search({ query: "capitainne registr capiteine", limit: 1 });
  expect(misspelt).toMatchObject({ total: 0, notes: ["No document has capiteine. Did you mean capitaine?"] });
  expect(misspelt.near_hits).toMatchObject([{ lacks: ["capiteine"] }]);
});

test("initials that no document uses are guessed from the headings", async () => {
  const shelf = await harbour(
    article("pilots", "Il est délivré.", { section_path: ["Chapitre II : Brevet de pilote hauturier."] }),
    article("chance", "Un bateau, un phare, un hauturier.", { section_path: ["Bateaux et phares hauturiers de nuit"] }),
  );
  const found = await shelf.search({ query: "BPH" });
  expect(found.notes).toEqual(["No document has BPH. Did you mean brevet de pilote hauturier?"]);
  expect([found.total, named(found.near_hits)[0], found.near_hits[0].lacks]).toEqual([0, "pilots", ["BPH"]]);
  expect((await shelf.search({ query: "BPX" })).near_hits).toEqual([]);
});

test("the best of 3,000 matches is found although it was stored last", async () => {
  const shelf = await createShelf();
  const passing = serials(1, 3_000).map((n) =>
    decision(`d${n}`, addDays("2000-01-01", n), "Un mot du mouillage, entre autres."),
  );
  await shelf.load("cass", [...passing, decision("z", "1990-01-01", "Le mouillage.", {}, { title: "Du mouillage" })]);
  expect(await shelf.search({ query: "mouillage", limit: 1 })).toMatchObject({
    hits: [{ id: "fr.z" }],
    total: 3_001,
    is_total_exact: true,
    notes: [],
  });
});

test("a citation or an id names its document, and a search by link shows the passage that cites", async () => {
  const shelf = await harbour(codeArticle("nine", "Code civil", "9", ["2000-01-01"]));
  const body = `Cour de cassation, le 9 mai. ${"En-tête sans intérêt. ".repeat(40)}Vu l'article 9 du code civil, le secret est dû.`;
  await shelf.load("cass", [decision("case", "2015-01-01", body, numbered("14-10.000"))]);
  for (const query of ["Cass. 2e civ., 1er janvier 2015, n° 14-10.000", "fr.case"])
    expect(await shelf.search({ query })).toMatchObject({ named: [{ id: "fr.case" }], near_hits: [], notes: [] });
  expect((await shelf.search({ query: "Cass. 2e civ., 2 janvier 2015, n° 14-10.000" })).notes[0]).toMatch(
    /^You may mean fr.case.*2015-01-02/,
  );
  const [hit] = (await shelf.search({ edges: { cites: "fr.nine" } })).hits;
  expect(hit.snippet).toContain("l'article 9 du code civil, le secret");
});

test("past the matches that are listed, the best are found by their telling terms, and ties go to the newest", async () => {
  const shelf = await createShelf();
  const passing = (n) => decision(`d${n}`, addDays("1970-01-01", n), "Un mouillage forain, et le lest entre autres.");
  await shelf.load("cass", [
    ...serials(1, 10_200).map(passing),
    decision("titled", "1990-01-01", "Un texte forain, entre autres.", {}, { title: "Du mouillage" }),
    decision("dwelling", "1990-01-01", "Le lest, le lest, le lest et le lest forain."),
    decision("apart", "1990-01-01", "Forain, forain, forain : un, deux, trois, mouillage, mouillage, mouillage."),
    decision("phrased", "1990-01-01", "Mouillage forain, mouillage forain et gabare."),
  ]);
  const first = async (query, more) => (await shelf.ids({ query, limit: 1, ...more }))[0];
  expect(await first("lest")).toBe("dwelling");
  expect(await shelf.ids({ query: "mouillage -gabare -trois", limit: 1 })).toEqual(["titled"]);
  expect(await first('"mouillage forain"')).toBe("phrased");
  expect(await first("lest", { date_from: "1970-01-10", date_to: "2000-01-01" })).toBe("dwelling");
  expect(await shelf.ids({ query: "lest", limit: 2 })).toEqual(["dwelling", "d10200"]);
  const found = await shelf.search({ query: "lest" });
  expect(found).toMatchObject({ total: 10_000, is_total_exact: false });
  expect(found.notes.join()).toMatch(/too many matches to list, and \d+ were ranked: those that seemed likeliest/);
  expect((await shelf.search({ query: "lest goémon", limit: 1 })).near_hits).toMatchObject([{ id: "fr.dwelling" }]);

  // A word that is in hundreds of thousands is not listed at all.
  await shelf.sql("update corpus.tag_stats set count = 1000000 where key = 'source'");
  const crowded = await shelf.search({ query: "lest", limit: 2 });
  expect([named(crowded.hits), crowded.is_total_exact, crowded.total < 10_000]).toEqual([
    ["dwelling", "d10200"],
    false,
    true,
  ]);

  await shelf.sql("drop index corpus.documents_telling_terms");
  expect((await shelf.search({ query: "lest" })).notes.join()).toContain("an index is still being built");
});
