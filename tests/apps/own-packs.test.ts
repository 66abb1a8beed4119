import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished, test } from "vitest";
import { loadRegistry } from "../../libs/compose.ts";
import { joinJurisdictions } from "../../libs/contract/define-jurisdiction.ts";
import { linkDocument, readingVersionOf } from "../../libs/engine/parsing/link-document.ts";
import { checkSource, defineJurisdiction } from "../../libs/index.ts";
import { jurisdictions, registry, scratchFile, scratchFolder } from "../support/basics.ts";
import { MAIN, moisson } from "../support/cli.ts";
import { createFleet } from "../support/fleet.ts";

const RULINGS = "sources/verland-rulings/fixture/rulings.csv";

function copyOfExample() {
  const folder = scratchFolder();
  cpSync("examples/verland", folder, { recursive: true });
  return folder;
}

async function mcpIn(cwd, settings) {
  const client = new Client({ name: "test", version: "1" });
  const env = Object.fromEntries(Object.entries(settings).filter(([, value]) => value));
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [MAIN, "mcp"], env, cwd }));
  onTestFinished(() => client.close());
  return async (name, input) => (await client.callTool({ name, arguments: input })).content[0].text;
}

test("a user's pack brings its references, citations, synonyms, guidelines and model", async () => {
  const [fleet, cwd] = [await createFleet(), copyOfExample()];
  const run = async (...args) => (await moisson(args, fleet.env, "", cwd)).stdout;
  expect(await run("sync", "verland-rulings", "--from", RULINGS)).toContain("3 inserted");
  expect(await fleet.sql("select source_id, target_id, reference from corpus.edges order by 1")).toEqual([
    { source_id: "xa.vr_2025_31", target_id: "xa.vr_2024_7", reference: "VR 2024/7" },
    { source_id: "xa.vr_2025_40", target_id: null, reference: "VR 1998/2" },
  ]);

  const call = await mcpIn(cwd, fleet.env);
  const search = (more) => call("search", { language: "en", tags: { jurisdiction: "xa" }, ...more });
  expect(await call("get_document", { language: "en", reference: "ruling vr 2024-07" })).toContain("No fee is owed");
  expect(await search({ edges: { cites: "VR 2024/7" } })).toContain("xa.vr_2025_31");
  expect(await search({ query: "mooring" })).toContain("xa.vr_2024_7");
  expect(await search({ query: "mooring", should_expand_synonyms: false })).not.toContain("xa.vr_2024_7");

  // The shipped packs are not in use, so they appear only when named.
  const guidelines = (jurisdiction) => call("safety_guidelines", { category: "jurisdiction", jurisdiction });
  expect(await call("safety_guidelines", { category: "core" })).toMatch(/\nJurisdictions: xa\.$/);
  expect((await guidelines("*")).match(/^# .*/gm)).toEqual(["# Verland (jurisdiction=xa)"]);
  expect(await guidelines("xa")).toMatch(/binds the Harbour Court.*"VR 2024\/7".*verland-rulings.*3 documents/s);
  expect(await guidelines("fr")).toContain("# France");
  expect(await call("get_document", { language: "en", reference: "nonsense" })).toMatch(/such as "VR 2024\/7"\.$/);

  await run("sync", "verland-caseload", "--from", "sources/verland-caseload/fixture/caseload.csv");
  expect(await fleet.sql("select court, clearance_rate::int from api_v1.verland_clearance order by 1")).toEqual([
    { court: "Harbour Court", clearance_rate: 110 },
    { court: "High Court", clearance_rate: 90 },
  ]);
});

test("check and parse cover a pack's sources, with its jurisdiction", async () => {
  const cwd = copyOfExample();
  const run = (...args) => moisson(args, {}, "", cwd);
  expect(await run("check")).toMatchObject({ code: 0, stdout: "verland-caseload: ok\nverland-rulings: ok\n" });
  expect((await run("parse", "verland-rulings", RULINGS)).stdout).toContain('"target_alias":"xa.ruling.2024.7"');
  appendFileSync(join(cwd, RULINGS), "VR 2026/1,2026-01-07,High Court,More,Text\n");
  expect(await run("check", "verland-rulings")).toMatchObject({ code: 1 });
});

test("checkSource knows the shipped jurisdictions, and takes the user's", async () => {
  await checkSource(registry.get("cass"), "libs/packs/fr/sources/cass/fixture");
  const own = await loadRegistry({ config: resolve("examples/verland/moisson.config.ts") });
  const [source, fixture] = [own.get("verland-rulings"), "examples/verland/sources/verland-rulings/fixture"];
  await expect(checkSource(source, fixture)).rejects.toThrow("does not parse its fixture");
  await checkSource(source, fixture, {
    jurisdictions: own.knowledge.jurisdictions.filter(({ code }) => code === "xa"),
  });
});

const ruling = (jurisdiction, language, body) => {
  const facts = { id: "xa.1", kind: "decision", source: "rulings", date: "2020-01-01", tags: {}, edges: [] };
  return { ...facts, jurisdiction, language, body };
};
const citedBy = (document, known) => linkDocument(document, known).edges.map(({ target_alias }) => target_alias);

test("a code and a name are enough, and make what was loaded without them outdated", () => {
  const bare = [defineJurisdiction({ code: "xa", name: "Verland" })];
  expect(citedBy(ruling("xa-north", "en", "Article 9 du code civil"), bare)).toEqual([]);
  const source = { jurisdiction: "xa-north", parser: { version: 3 } };
  expect([readingVersionOf(source, []), readingVersionOf(source, bare)]).toEqual([3, 4]);
});

test("a jurisdiction reads its language for another", () => {
  const text = "Vu l'article 9 du code civil et l'article 17 du règlement (UE) 2016/679.";
  expect(citedBy(ruling("eu", "fr", text), jurisdictions)).toEqual([expect.stringMatching(/^eu\..*17$/)]);
  const readsFor = { eu: { xx: () => [{ reference: "An act", alias: "eu.act" }] } };
  const all = joinJurisdictions([...jurisdictions, { code: "xa", name: "Verland", revision: 5, readsFor }]);
  expect(citedBy(ruling("eu", "xx", text), all)).toEqual(["eu.act"]);
  expect(readingVersionOf(registry.get("cjeu"), all)).toBe(readingVersionOf(registry.get("cjeu"), jurisdictions) + 5);
});

test.each([
  [{ aliasesOf: () => "xa.1" }, /aliasesOf of jurisdiction "xa" gave a wrong answer/],
  [{ citationsIn: () => [{ reference: "VR 1", as_of: "2020-01-01" }] }, /citationsIn .*"as_of"/],
  [{ citationsIn: async () => [] }, /citationsIn .*wrong answer/],
])("an answer of the wrong shape is refused: %#", (more, message) => {
  const known = [defineJurisdiction({ code: "xa", name: "Verland", ...more })];
  expect(() => linkDocument(ruling("xa", "en", "Text"), known)).toThrow(message);
});

const xa = (more) => `{ jurisdictions: [{ code: "xa", name: "V", ${more} }] }`;

test.each([
  ['{ jurisdictions: [{ code: "XA" }] }', /moisson\.config\.ts cannot be used: .*"XA" is wrong.*code: .*name: /],
  ["{ jurisdictions: [undefined] }", /definition of jurisdiction "undefined" is wrong/],
  [xa("citations: []"), /Unrecognized key: "citations"/],
  [xa("citationsIn: /VR/"), /citationsIn: must be a function/],
  [xa('synonyms: { en: [["berth"]] }'), /synonyms\.en.*at least two/],
  [xa("readsFor: { xb: {} }"), /reads for "xb", which is not defined/],
  [xa("readsFor: { eu: { fr: () => [] } }"), /"fr" and "xa" both read the "fr" texts of "eu"/],
  ['{ jurisdictions: [{ code: "fr", name: "Mine" }] }', /Two jurisdictions have the code "fr": "France" and "Mine"/],
  ['{ packs: [{ key: "xa", name: "V", jurisdictions: [{ code: "xa" }] }] }', /jurisdiction "xa" is wrong.*name: /],
  ['{ packs: [{ key: "xa" }] }', /definition of pack "xa" is wrong.*name: /],
  ['{ packs: [{ key: "fr", name: "Mine" }] }', /Two packs have the key "fr"/],
  ['{ packs: [{ key: "fr", name: "France" }] }', /Two packs have the key "fr"/],
  ['{ packs: [{ key: "xa", name: "V", folder: new URL("./none/", import.meta.url) }] }', /none\/, is not there/],
])("the configuration %s is refused", async (text, message) => {
  const config = scratchFile("moisson.config.ts", `export default ${text}`).path;
  await expect(loadRegistry({ config })).rejects.toThrow(message);
});

test("a jurisdiction that is listed twice, or comes with a shipped pack, counts once", async () => {
  const config = join(scratchFolder(), "moisson.config.ts");
  writeFileSync(
    config,
    `import { francePack } from "moisson";
     const jurisdictions = [{ code: "xa", name: "Verland" }];
     export default { jurisdictions, packs: [{ key: "xa", name: "Verland", uses: [francePack], jurisdictions }] };`,
  );
  const { knowledge } = await loadRegistry({ config });
  expect(knowledge.jurisdictions.map(({ code }) => code).sort()).toEqual(["eu", "fr", "xa"]);
});

test.each(["pack.ts", "jurisdiction.ts"])("the manual shows the example's %s as it runs", (name) => {
  expect(readFileSync("docs/packs.md", "utf8")).toContain(readFileSync(join("examples/verland", name), "utf8"));
});
