import { expect, test } from "vitest";
import { moisson } from "../support/cli.ts";
import { codeArticle, createShelf, decision, numbered, statute } from "../support/shelf.ts";
import { serveFleet } from "../support/web.ts";

test("a near miss is offered with what differs, and a doubtful reading says so", async () => {
  const shelf = await createShelf();
  await shelf.load("cass", [decision("one", "2021-03-04", "Texte.", numbered("20-12.345"))]);
  await shelf.load("legi", [
    statute("law", "70-9", "1970-01-02"),
    ...["219", "1383", "223", "223 V"].map((number, rank) =>
      codeArticle(`tax${rank}`, "Code général des impôts", number, ["2000-01-01"]),
    ),
  ]);
  const get = (reference) => shelf.get({ reference });
  const offered = (differences) => ({ outcome: "unknown", near_misses: [{ id: "fr.one", differences }] });
  expect(await get("Cass. com., 5 mars 2021, n° 20-12.345")).toMatchObject(
    offered([{ what: "day", cited: "2021-03-05", actual: "2021-03-04" }]),
  );
  expect(await get("CE, 4 mars 2021, n° 20-12.345")).toMatchObject(
    offered([{ what: "court", cited: "conseil_etat", actual: "cour_cassation" }]),
  );
  expect(await get("Cass. com., 4 mars 2021")).toMatchObject(offered([]));
  expect(await get("Cass. com., n° 20-12.346")).toEqual({ outcome: "unknown" });
  expect(await moisson(["get", "Com., 5 mars 2021, n° 20-12.345"], shelf.env)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/\n- fr\.one .*The day differs: it is 2021-03-04, not 2021-03-05\./),
  });

  const web = await serveFleet(shelf);
  expect(await web.get(`/doc/${encodeURIComponent("Com., 5 mars 2021, n° 20-12.345")}`)).toMatchObject({
    status: 404,
    body: expect.stringMatching(/href="\/doc\/fr\.one".*The day differs/s),
  });

  expect((await get("loi n° 70-9 du 3 janvier 1970")).document.notes[0]).toMatch(/day differs: it is 1970-01-02/);
  expect((await get("article 223 V du CGI")).document).toMatchObject({ id: "fr.tax3", notes: [] });
  expect((await get("article 219 I du CGI")).document).toMatchObject({
    id: "fr.tax0",
    notes: [expect.stringContaining("No article 219 I is loaded")],
  });
  expect(await get("article 1383 I du CGI")).toEqual({ outcome: "unknown" });
});

test("who cites an article includes those who cite its former number, and not the number's new holder", async () => {
  const shelf = await createShelf();
  const citing = (...more) => shelf.ids({ edges: { cites: more.join("|") } }).then((ids) => ids.sort());
  await shelf.load("cass", [
    decision("before", "2010-01-01", "Vu l'article 1383 du code civil"),
    decision("after", "2020-01-01", "Vu l'article 1383 du code civil, sur la négligence"),
    decision("current", "2020-01-01", "Vu l'article 1241 du code civil"),
    decision("holder", "2020-01-01", "Vu l'article 1383 du code civil, sur l'aveu"),
    decision("moved", "2020-01-01", "Vu l'ancien article L. 12 du code de l'énergie"),
    decision("taken", "2020-01-01", "Vu l'article L. 12 du code de l'énergie"),
  ]);
  expect(await citing("article 1241 du code civil")).toEqual(["after", "before", "current"]);

  const concordance = {
    source_id: "fr.l12",
    target_id: "fr.l40",
    kind: "corresponds_to",
    properties: { extraction: "publisher_provided" },
  };
  await shelf.load("legi", [
    codeArticle("old", "Code civil", "1383", ["1804-01-01", "2016-10-01"]),
    codeArticle("new", "Code civil", "1383", ["2016-10-01"], "Aveu.", { cid: "fr.old" }),
    codeArticle("fault", "Code civil", "1241", ["2016-10-01"]),
    codeArticle(
      "l12",
      "Code de l'énergie",
      "L12",
      ["2000-01-01", "2015-01-01"],
      "Texte.",
      { enforcement_status: "repealed" },
      { edges: [concordance] },
    ),
    codeArticle("l12b", "Code de l'énergie", "L12", ["2015-01-01"]),
    codeArticle("l40", "Code de l'énergie", "L40", ["2015-01-01"]),
  ]);
  expect(await citing("article 1241 du code civil")).toEqual(["after", "before", "current"]);
  expect(await citing("fr.l40")).toEqual(["moved"]);
  expect(await citing("fr.l40", "fr.fault")).toEqual(["after", "before", "current", "moved"]);
  const { document } = await shelf.get({ reference: "art. 1241 C. civ." });
  expect([document.links_in.total, document.notes]).toEqual([3, [expect.stringContaining("article 1383")]]);
  expect((await shelf.get({ reference: "ancien article 1383 du code civil" })).document).toMatchObject({
    id: "fr.old",
    notes: [expect.stringContaining("article 1241"), "This wording applied on 2016-09-30, and no longer does."],
  });
});
