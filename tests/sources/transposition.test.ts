import { expect, test } from "vitest";
import { fictitiousId } from "../../libs/packs/fr/demo/dila-files.ts";
import { articleId, LegiText } from "../../libs/packs/fr/demo/legislation.ts";
import { parseText, scratchFile } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { createFleet, day } from "../support/fleet.ts";
import { corpusId, decree, edited } from "../support/legislation.ts";

const OWN = "Décret n° 2032-9 du 1er mars 2032";
const titled = (rest) => new LegiText(9, `${OWN} ${rest}`).version({ start: "2032-03-02" });
const edgesOf = async ({ content }) =>
  (await parseText("legi", content)).record.edges.filter(({ kind }) => kind === "transposes");
const targetsOf = async (member) => (await edgesOf(member)).map((edge) => edge.target_alias.replace("eu.celex.3", ""));

test.each([
  ["portant transposition de la directive (UE) 2031/77 du 2 mai 2031 sur les écluses", ["2031l0077"]],
  ["transposant la directive n° 91/9/CEE", ["1991l0009"]],
  ["portant transposition des directives 2001/7/CE, 2001/8/CE et 2002/9/CE", ["2001l0007", "2001l0008", "2002l0009"]],
  ["portant transposition de l'article 5 de la directive déléguée (UE) 2031/77", ["2031l0077"]],
  ["portant transposition de la directive 2031/77/UE modifiant les directives 96/9/CE et 2001/29/CE", ["2031l0077"]],
  ["portant transposition de la directive 2031/77/UE portant modification de la directive 96/9/CE", ["2031l0077"]],
  [
    "portant transposition de la directive 2031/77/UE abrogeant la directive 96/9/CE et de la directive 2031/78/UE",
    ["2031l0077", "2031l0078"],
  ],
  ["portant transposition de la directive 2031/77/UE et adaptation au règlement (UE) 2031/5", ["2031l0077"]],
  ["modifiant le décret n° 99-1 du 4 mai 1999 et portant transposition de la directive 2031/77/UE", ["2031l0077"]],
  ["modifiant le décret n° 99-1 du 4 mai 1999 portant transposition de la directive 96/9/CE", []],
  ["portant habilitation en vue de la transposition de la directive 2031/77/UE", []],
  ["portant transposition de la directive 2031/77/UE pour la période 2033-2040", ["2031l0077"]],
  [
    "portant transposition des directives 1999/3/CE du Conseil du 2 mai 1999 et 2000/6/CE et modifiant le décret n° 98-36",
    ["1999l0003", "2000l0006"],
  ],
  ["pris pour l'application de la directive 2031/77/UE", []],
  ["portant transposition aux agents des écluses du décret n° 2012-13", []],
])("a text %s", async (rest, directives) => {
  expect(await targetsOf(titled(rest))).toEqual(directives);
});

test("a notice says so too, but not of the law that the text applies", async () => {
  const notice = `<NOTICE><CONTENU><p>Notice : le décret transpose la directive (UE) 2031/77. Il cite la directive 96/9/CE.</p>
    <p>Références : il applique la loi n° 2031-2 portant transposition de la directive 2030/1/UE.</p></CONTENU></NOTICE>`;
  expect(await targetsOf(edited(titled("sur les écluses"), "<VISAS>", `${notice}<VISAS>`))).toEqual(["2031l0077"]);
});

test.each(["source", "cible"])(
  "DILA's link (%s) points at the directive, and keeps its released edge",
  async (direction) => {
    const link = {
      type: "TRANSPOSITION",
      direction,
      id: fictitiousId("JORFTEXT", 5),
      label: "Directive Européenne n°91-9 du 4 mai 1991",
    };
    const { edges } = (await parseText("legi", decree.article({ id: articleId(1) }, "text", { links: [link] }).content))
      .record;
    expect(edges).toMatchObject([
      { kind: "related_to" },
      { kind: "transposes", source_id: corpusId(articleId(1)), target_alias: "eu.celex.31991l0009" },
    ]);
  },
);

test("DILA's record of a directive transposes nothing, and names what transposes it", async () => {
  const link = `<LIENS><LIEN id="${decree.cid}" sens="cible" typelien="TRANSPOSITION">Décret fictif</LIEN></LIENS>`;
  const directive = new LegiText(
    5,
    "Directive (UE) 2031/77 reportant la transposition de la directive 96/9/CE",
  ).version();
  expect(await edgesOf(edited(directive, "</META_TEXTE_VERSION>", `${link}$&`))).toMatchObject([
    { source_id: corpusId(decree.cid), target_alias: "eu.celex.32031l0077" },
  ]);
});

test("the edge leads to the directive as adopted, whichever is loaded first, and answers from any version", async () => {
  const fleet = await createFleet();
  const text = new LegiText(
    9,
    "Décret n° 2021-9 du 1er mars 2021 portant transposition de la directive (UE) 2019/9977",
  );
  fleet.base("legi", day(1), [text.version({ start: "2021-03-02" })]);
  await fleet.sync("legi");
  const page = `<html><body><p class="doc-ti">DIRECTIVE (UE) 2019/9977 du 2 mai 2019 sur les écluses</p>
    <p class="ti-art">Article premier</p><p class="normal">Les écluses ferment.</p></body></html>`;
  for (const celex of ["02019L9977-20200101", "32019L9977"])
    expect((await fleet.backfill("eurlex", {}, { from: scratchFile(`${celex}.fr.html`, page).path })).ok).toBe(true);
  expect(await fleet.sql("select source_id, target_id from corpus.relations where kind = 'transposes'")).toEqual([
    { source_id: corpusId(text.id), target_id: "eu.eurlextext32019l9977:fr" },
  ]);
  const { stdout } = await moisson(["search", "--edge", "transposes=directive 2019/9977", "--json"], fleet.env);
  expect(JSON.parse(stdout).hits.map(({ id }) => id)).toEqual([corpusId(text.id)]);
});
