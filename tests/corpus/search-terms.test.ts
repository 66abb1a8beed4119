import fc from "fast-check";
import { expect, test } from "vitest";
import { copyInto } from "../../libs/base/db/copy.ts";
import { inTransaction } from "../../libs/base/db/transaction.ts";
import { Analyser } from "../../libs/stores/corpus/analyser.ts";
import { idOf, ruling, serials } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";

test("queries find what a reader would expect", async () => {
  const fleet = await createFleet();
  const cases = [
    ["le licenciement économique", "licenciement economique", true],
    ["LICENCIEMENT ECONOMIQUE", "licenciements économiques", true],
    ["la salariée licenciée", "salarié licencié", true],
    ["les baux ont été notifiés", "bail notifier", true],
    ["une licence", "licenciement", false],
    ["l'article L. 1234-5", "L1234-5", true],
    ["l’article L1234-5", "article L. 1234-5", true],
    ["l'article L.1234-5", "L 1234-5", true],
    ["l'article R. 1234-5 et L. 2", "L. 1234-5", false],
    ["l'article L. 1234-56", "L. 1234-5", false],
    ["pourvoi n° 21-25.274", "21-25274", true],
    ["la mise en œuvre", "oeuvre", true],
    ["le code du travail", '"code du travail"', true],
    ["le travail du code", '"code du travail"', false],
    ["faute grave", "faute -grave", false],
    ["faute lourde", "grave or lourde", true],
    ["faute", "faute été même", true],
    ["faute", "'faute' & | ! ( :* \\", true],
  ];
  const results = await fleet.sql(
    "select text, query, corpus.lexemes('fr', text) @@ corpus.query('fr', query) as found from unnest($1::text[], $2::text[]) as c (text, query)",
    [cases.map(([text]) => text), cases.map(([, query]) => query)],
  );
  expect(results.map(Object.values)).toEqual(cases);
});

test("a worker's tsvector equals PostgreSQL's, and no text breaks corpus.query", async () => {
  const fleet = await createFleet();
  const pieces = [
    "l'",
    "L.",
    "L",
    "1234-5",
    "25.274",
    " ",
    " ",
    "\n",
    "\u00a0",
    "été",
    "employée",
    "Œuvre",
    "-",
    "’",
    "é",
    "e\u0301",
    "de",
    "ﬁn",
    ...[..."'’.,;:()«»"],
    "l",
    "licenciées",
    "Première",
    '"',
    "or",
  ];
  const text = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 3 })), {
      maxLength: 40,
      size: "max",
    })
    .map((parts) => parts.join("").replaceAll("\0", ""));
  const texts = fc.sample(
    fc.record({ language: fc.constantFrom("fr", "en", "no", "pl"), title: text, summary: text, headings: text, text }),
    { seed: 7, numRuns: 1_000 },
  );
  const many = serials(1, 17_000)
    .map((n) => (n % 3 ? `mot${n % 500}` : "contrat"))
    .join(" ");
  texts.push({
    language: "fr",
    title: "contrat",
    summary: "contrat ".repeat(300),
    headings: "contrat",
    text: `${many} dernier mot1`,
  });

  const differing = await inTransaction(fleet.engine.pool, async (tx) => {
    const vectors = await new Analyser().analyse(tx, texts);
    await tx.query(
      "create temporary table made (language text, title text, summary text, headings text, text text, vector tsvector) on commit drop",
    );
    const encode = (row, [index, item]) =>
      row
        .text(item.language)
        .text(item.title)
        .text(item.summary)
        .text(item.headings)
        .text(item.text)
        .bytes(vectors[index]);
    await copyInto(tx, "made", { columns: ["language", "title", "summary", "headings", "text", "vector"], encode }, [
      ...texts.entries(),
    ]);
    await tx.query("select corpus.query(language, title) from made");
    return tx.query(`select title, summary, left(text, 200) from made where vector::text <> (
      setweight(corpus.lexemes(language, title), 'A') || setweight(corpus.lexemes(language, summary), 'B')
      || setweight(corpus.lexemes(language, headings), 'C') || corpus.lexemes(language, text))::text`);
  });
  expect(differing.rows).toEqual([]);
});

test("a very long text stays whole, is searchable to its end, and takes its chunks with it", async () => {
  const fleet = await createFleet();
  const long = `${serials(1, 150_000)
    .map((n) => `w${n}`)
    .join(" ")} conclusion finale`;
  fleet.diff("cass", day(1), [ruling(1, long)]);
  await fleet.sync("cass");
  const hits = (query) =>
    fleet.sql(
      "select kind, coalesce(part_of, id) as id from corpus.documents where content_fts @@ corpus.query('fr', $1)",
      [query],
    );
  expect(await hits('"conclusion finale"')).toEqual([{ kind: "chunk", id: idOf(1) }]);
  expect(await fleet.sql("select length(body) from corpus.documents where kind = 'decision'")).toEqual([
    { length: long.length },
  ]);
  expect(
    await fleet.sql(
      "select count(distinct term) from corpus.documents, unnest(tsvector_to_array(content_fts)) term where term ~ '^w\\d'",
    ),
  ).toEqual([{ count: 150_000 }]);
  expect((await fleet.status("cass")).documents).toBe(1);

  fleet.diff("cass", day(2), [ruling(1, "short")]);
  await fleet.sync("cass");
  expect(await fleet.count()).toBe(1);
});
