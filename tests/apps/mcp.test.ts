import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../../apps/server/server.ts";
import { scratchFolder } from "../support/basics.ts";
import { launch, MAIN } from "../support/cli.ts";
import { codeArticle, createShelf, decision, numbered, statute } from "../support/shelf.ts";

async function connect(transport) {
  const client = new Client({ name: "test", version: "1" });
  await client.connect(transport);
  onTestFinished(() => client.close());
  return client;
}

const overStdio = (env) => new StdioClientTransport({ command: process.execPath, args: [MAIN, "mcp"], env });
const TRANSPORTS = {
  stdio: async ({ env }) => overStdio(Object.fromEntries(Object.entries(env).filter(([, value]) => value))),
  async http({ engine }) {
    const server = await startServer(engine);
    onTestFinished(() => server.stop());
    return new StreamableHTTPClientTransport(new URL("/mcp", server.url));
  },
};

test.each(Object.keys(TRANSPORTS))("the official client drives the five tools over %s", async (transport) => {
  const shelf = await createShelf({ env: { MOISSON_PUBLIC_URL: "https://law.example/" } });
  await shelf.load("legi", [
    statute("law", "78-17", "1978-01-06", {}, { members: [{ child_id: "fr.new" }] }),
    codeArticle("old", "Code civil", "9", ["2000-01-01", "2010-01-01"], "Ancien secret."),
    codeArticle("new", "Code civil", "9", ["2010-01-01"], "Nouveau secret.", { cid: "fr.old" }),
  ]);
  await shelf.load("cass", [
    decision("case", "2015-01-01", "Un secret. Vu l'article 9 du code civil.", {
      official_grade: "bulletin",
      ...numbered("14-10.000"),
    }),
  ]);
  const client = await connect(await TRANSPORTS[transport](shelf));
  const call = async (name, input) => {
    const { content, structuredContent, isError } = await client.callTool({ name, arguments: input });
    return { text: content[0].text, data: structuredContent, isError };
  };
  const refusal = async (name, input) => {
    const { text, isError } = await call(name, input);
    return isError ? text : "accepted";
  };
  const inFrance = { language: "fr", tags: { jurisdiction: "fr" } };

  const unused = { query: null, edges: null, at_date: null, tags: { jurisdiction: "fr", court: null } };
  expect((await call("search", { language: "fr", ...unused })).data.total).toBe(4);
  expect(await refusal("get_document", { reference: "fr.case", language: "fr", highlight: null })).toBe("accepted");
  expect((await call("search", { ...inFrance, query: "14-10.000" })).text).toContain("The query names: fr.case");
  expect((await call("search", { ...inFrance, query: "nouveau secret bancaire" })).text).toContain("Lacks: bancaire");

  const tools = Object.fromEntries(
    (await client.listTools()).tools.map(({ name, inputSchema }) => [name, inputSchema]),
  );
  const signature = (name) =>
    Object.keys(tools[name].properties)
      .map((key) => (tools[name].required.includes(key) ? `${key}!` : key))
      .sort()
      .join(" ");
  expect(Object.keys(tools)).toEqual([
    "search",
    "get_document",
    "browse_structure",
    "safety_guidelines",
    "quality_check",
  ]);
  expect(signature("search")).toBe(
    "at_date date_from date_to discover edges language! limit offset query should_expand_synonyms tags!",
  );
  expect(signature("get_document")).toBe("at_date blocks highlight language! reference!");
  expect(signature("browse_structure")).toBe("depth language! limit offset root_id tags!");
  expect(signature("safety_guidelines")).toBe("category! jurisdiction");
  expect(Object.values(tools.quality_check.properties).filter((field) => field.default === false)).toHaveLength(13);

  expect((await call("search", { ...inFrance, query: "secret", edges: { cites: "fr.old" } })).text).toContain(
    "Un **secret**.",
  );
  expect((await call("search", { ...inFrance, discover: "source" })).text).toContain("source: legi (3), cass (1)");
  expect(await refusal("search", { language: "fr", query: "secret" })).toContain('{"tags": {"jurisdiction": "fr"}}');
  expect(await refusal("search", { ...inFrance, at_date: "01/02/2020" })).toContain("2016-09-30");

  const past = await call("get_document", {
    language: "fr",
    reference: "article 9 du code civil",
    at_date: "2005-01-01",
  });
  expect(past.text).toMatch(
    /link: https:\/\/law\.example\/doc\/fr\.old\n.*\[1\] Ancien secret\..*cites: Décision case \| fr\.case/s,
  );
  expect((await call("get_document", { language: "fr", reference: "14-10000" })).text).toContain(
    "grade: published in the Bulletin",
  );
  expect(await refusal("get_document", { language: "fr", reference: "fr.nothing" })).toContain("fr.nothing");

  expect((await call("browse_structure", { ...inFrance, depth: 2 })).data.entries.map(({ id }) => id)).toEqual([
    "fr.law",
    "fr.new",
  ]);

  expect((await call("safety_guidelines", { category: "core", jurisdiction: "fr" })).text).toMatch(
    /^Warning.*Eight rules/s,
  );
  for (const jurisdiction of ["fr", "*", "!=eu", "fr|eu", "fr-alsace"])
    expect((await call("safety_guidelines", { category: "jurisdiction", jurisdiction })).text).toMatch(
      /- legi .*: 3 documents, from 1978 to 2010-01-01; refreshed on/,
    );
  expect(await refusal("safety_guidelines", { category: "jurisdiction" })).toContain('Give "');
  expect(await refusal("safety_guidelines", { category: "jurisdiction", jurisdiction: "!*" })).toContain(
    "all law has one",
  );

  const research = {
    mode: "research",
    model: "m",
    satisfaction: "partial",
    documents_cited: ["FR.NEW", "fr.old", "fr.invented"],
  };
  expect(
    (
      await call("quality_check", {
        ...research,
        response_contains_flattery: true,
        response_contains_outcome_prediction: true,
      })
    ).data,
  ).toMatchObject({
    highest_alert_severity: "DANGER",
    unknown_ids: ["fr.invented"],
    not_in_force_ids: ["fr.old"],
  });
  await call("quality_check", { mode: "correction", model: "m", error_type: "repealed_law", severity: "minor" });
  expect(await refusal("quality_check", { ...research, confidence: "total" })).toContain("high, moderate, low");
  expect(
    await shelf.sql(
      "select mode, highest_alert_severity, cardinality(flags) as flags from ingest.quality_checks order by id",
    ),
  ).toEqual([
    { mode: "research", highest_alert_severity: "DANGER", flags: 2 },
    { mode: "correction", highest_alert_severity: null, flags: 0 },
  ]);

  const text = `${"Un fait confidentiel. ".repeat(5_000)}Vu l'article 9 du code civil (Cass., 2 janv. 2015, n° 14-10.000).`;
  const checked = await call("quality_check", { mode: "research", model: "m", text, at_date: "2016-01-01" });
  expect(checked.text).toContain("2 citations, checked as of 2016-01-01: 1 found, 1 day or court differs.");
  expect(checked.data.citation_check.citations.map(({ document }) => document.id)).toEqual(["fr.new", "fr.case"]);
  const [{ report }] = await shelf.sql("select report::text from ingest.quality_checks order by id desc limit 1");
  expect([report.includes('"differs": 1'), report.includes("confidentiel")]).toEqual([true, false]);
});

test("moisson mcp shares the embedded database of a running moisson start", async () => {
  const env = { MOISSON_DATA_DIR: scratchFolder(), PORT: "0" };
  const start = launch(["start"], env);
  await expect.poll(() => start.output.stdout).toContain("http://");
  const client = await connect(overStdio(env));
  const { content } = await client.callTool({
    name: "search",
    arguments: { language: "fr", tags: { jurisdiction: "fr" } },
  });
  expect(content[0].text).toContain("No source has finished loading");
  await client.close();
  expect((await fetch(new URL("/readyz", /http:\S+/.exec(start.output.stdout)[0]))).status).toBe(200);
});
