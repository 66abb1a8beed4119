import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { identifyCourt } from "../../libs/packs/fr/law/names/courts.ts";
import { hasSamples, parseOutcomes, parseText, SAMPLES } from "../support/basics.ts";
import { ruling } from "../support/decisions.ts";
import { createFleet, onBothBackends } from "../support/fleet.ts";

test.each([
  ["Conseil d'Etat", "conseil_etat", undefined],
  ["Section du Contentieux", "conseil_etat", undefined],
  ["CAA de MARSEILLE", "cour_administrative_appel", "Marseille"],
  ["COUR ADMINISTRATIVE D'APPEL DE LYON", "cour_administrative_appel", "Lyon"],
  ["Cour administrative d’appel", "cour_administrative_appel", undefined],
  ["Tribunal administratif Paris", "tribunal_administratif", "Paris"],
  ["Tribunal administratif de CHALONS-EN-CHAMPAGNE", "tribunal_administratif", "Châlons-en-Champagne"],
  ["Cour d'appel d'Aix-en-Provence", "cour_appel", "Aix-en-Provence"],
  ["Cour d'appel de Douai", "cour_appel", "Douai"],
  ["Tribunal de grande instance du Havre", "tribunal_judiciaire", "Le Havre"],
  ["Tribunal de commerce de La Rochelle", "tribunal_commerce", "La Rochelle"],
  ["Conseil de prud'hommes de Lille", "conseil_prudhommes", "Lille"],
])("%s is %s in %s", (name, court, location) => {
  expect(identifyCourt(name)).toMatchObject({ court, court_location: location });
});

test.each(["0201-02-24", "2990-01-01", "2023-02-30", "hier"])(
  "the date %s costs the document its date, not its place",
  async (date) => {
    const { record, warnings } = await parseText("cass", decisionFile("cass", 1, { date }).content);
    expect([record.date, warnings]).toEqual([null, [expect.stringContaining(`impossible_date: "${date}"`)]]);
  },
);

test.each(["2023-10-09", "09/10/2023", "9.10.2023", "2023/10/09", " 2023-10-09T00:00:00 "])(
  "%j is 9 October",
  async (date) => {
    expect((await parseText("cass", decisionFile("cass", 1, { date }).content)).record.date).toBe("2023-10-09");
  },
);

test("a new field and an unknown court are reported, and the decision loads", async () => {
  const { record, warnings } = await parseText(
    "cass",
    ruling(1)
      .content.replace("<PRESIDENT/>", "<GREFFIER>X</GREFFIER>")
      .replace(">Cour de cassation<", ">Cour des miracles<"),
  );
  expect(record.tags.court).toBe("cour_des_miracles");
  expect(warnings).toEqual([
    expect.stringContaining("unknown_court"),
    expect.stringContaining("META_JURI_JUDI/GREFFIER"),
  ]);
});

test("another source's file is rejected as such", async () => {
  expect((await parseText("jade", ruling(1).content)).rejects).toEqual([
    expect.stringContaining("<TEXTE_JURI_JUDI>, not <TEXTE_JURI_ADMIN>"),
  ]);
});

const publisherEdges = "corpus.edges where properties->>'extraction' = 'publisher_provided'";

describe.skipIf(!hasSamples)("real files", () => {
  test.each([
    ["inca", 2],
    ["jade", 2],
    ["constit", 14],
    ["cnil", 11],
  ])("%s: all %i parse with text and no warning", async (key, count) => {
    const names = readdirSync(join(SAMPLES, key), { recursive: true }).filter((name) => name.endsWith(".xml"));
    const outcomes = (
      await Promise.all(names.map((name) => parseOutcomes(key, { path: join(SAMPLES, key, name), name })))
    ).flat();
    expect(outcomes.map(({ type, record }) => [type, record?.tags.content_quality])).toEqual(
      Array(count).fill(["record", "native_structured"]),
    );
    expect(outcomes.filter(({ record }) => /Ã|â€|Â€/.test(JSON.stringify(record))).length).toBe(0);
  });

  onBothBackends("archives", (backend) => {
    test("capp from a folder and cass over HTTP load once, with the tsvectors that PostgreSQL would make", async () => {
      const fleet = await createFleet({ backend });
      const name = "CASS_20231120-000000.tar.gz";
      fleet.standIn.publish("cass", name, readFileSync(join(SAMPLES, "cass", name)));
      const syncBoth = async () => [
        await fleet.sync("capp", { from: join(SAMPLES, "capp") }),
        await fleet.sync("cass"),
      ];
      expect(await syncBoth()).toMatchObject([
        { inserted: 642, rejected: 0, partial: false, warnings: { impossible_date: { count: 1 } } },
        { inserted: 92, rejected: 0, partial: true },
      ]);
      expect([await fleet.count(), await fleet.count(publisherEdges)]).toEqual([734, 217]);

      const before = await fleet.rowVersions();
      await syncBoth();
      expect([await fleet.rowVersions(), fleet.downloads().length]).toEqual([before, 1]);

      const differing =
        await fleet.sql(`select id from corpus.documents where (source = 'cass' or id like '%0') and content_fts::text <> (
        setweight(corpus.lexemes('fr', title), 'A')
        || setweight(corpus.lexemes('fr', concat_ws(' ', tags->>'summary', (select string_agg(value, ' ') from jsonb_array_elements_text(tags->'headnote_classification')))), 'B')
        || corpus.lexemes('fr', regexp_replace(body, '<[^>]*>|&(amp|lt|gt);', ' ', 'g')))::text`);
      expect(differing).toEqual([]);
    });
  });
});

test("joined constitutional cases keep their own years", async () => {
  const file = readFileSync("libs/packs/fr/sources/constit/fixture/CONSTEXT999900000001.xml", "utf8");
  const number = "2019-9001/9002/2020-9003 R";
  const { record } = await parseText("constit", file.replace("<NUMERO>2020-9998/9999", `<NUMERO>${number}`));
  expect(record.tags.case_number).toEqual([number, "2019-9001", "2019-9002", "2020-9003"]);
});
