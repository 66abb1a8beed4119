import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { loadRegistry } from "../../libs/compose.ts";
import { tarGz } from "../../libs/feeds/stand-ins/archive.ts";
import { checkSource } from "../../libs/index.ts";
import { createImporter } from "../../libs/own-config.ts";
import { commandsPage } from "../../tools/docs/commands-page.ts";
import { scratchFile, scratchFolder } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { createFleet } from "../support/fleet.ts";

const template = async (feed) => (await createImporter())(resolve("templates", feed, "source.ts"), (source) => source);
const titles = async (fleet) =>
  (await fleet.sql("select title from corpus.documents order by id")).map(({ title }) => title);

test("new-source writes a source that loads, is searched and keeps to its contract", async () => {
  const [fleet, cwd] = [await createFleet(), scratchFolder()];
  const run = (...args) => moisson(args, fleet.env, "", cwd);
  expect(await run("new-source", "harbour", "--feed", "csv", "--jurisdiction", "gb")).toMatchObject({ code: 0 });
  const fixture = join(cwd, "sources/harbour/fixture/notices.csv");
  expect(readFileSync(join(cwd, "sources/harbour/README.md"), "utf8")).toContain("MOISSON_HARBOUR_URL");
  expect((await run("sync", "harbour", "--from", fixture)).stdout).toContain("2 inserted");
  expect((await run("search", "dredged")).stdout).toContain("gb.harbour_n1");
  expect(await run("new-source", "cass", "--feed", "api")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("already a source"),
  });

  appendFileSync(fixture, "N3,2026-01-07,More,Text\n");
  expect(await run("check")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("moisson check harbour --update"),
  });

  const definition = join(cwd, "sources/harbour/source.ts");
  writeFileSync(definition, readFileSync(definition, "utf8").replace("version: 1,", "version: 1, ignores: {},"));
  writeFileSync(fixture, "id,date,title,text,keeper\nN1,2026-01-05,Title,Text,Someone\n");
  expect(await run("check", "--update")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("unread_field: keeper"),
  });
});

test.each(["csv", "archives", "api", "pxweb"])("the %s template parses its fixture", async (feed) => {
  const [source, folder] = [await template(feed), scratchFolder()];
  const name = { csv: "notices.csv", archives: "N1.xml", api: "page.json", pxweb: "data.json" }[feed];
  writeFileSync(join(folder, name), readFileSync(join("templates", feed, "fixture", name)));
  await expect(checkSource(source, folder)).rejects.toThrow("expected.json");
  await checkSource(source, folder, { update: true });
  await checkSource(source, folder);
  const idle = { ...source, parser: { version: 1, parse: () => ({ skip: "all" }) } };
  await expect(checkSource(idle, folder)).rejects.toThrow("gives no record");
});

test("the archives template follows full archives, changes and deletions", async () => {
  const fleet = await createFleet({ sources: [await template("archives")] });
  const notice = (name, title) => ({ path: `all/${name}.xml`, content: `<notice><title>${title}</title></notice>` });
  const folder = scratchFolder();
  writeFileSync(
    join(folder, "notices-full-2026-01-01.tar.gz"),
    tarGz([notice("a", "A"), notice("b", "B"), { path: "README" }]),
  );
  writeFileSync(
    join(folder, "notices-20260102.tgz"),
    tarGz([notice("a", "A2"), { path: "deleted.txt", content: "\ufeffall/b.xml\r\n" }]),
  );
  writeFileSync(join(folder, "notes.txt"), "");
  expect(await fleet.sync("my-source", { from: folder })).toMatchObject({
    inserted: 2,
    updated: 1,
    deleted: 1,
    skipped: 1,
    partial: false,
    ignored: [{ name: "notes.txt" }],
  });
  expect(await titles(fleet)).toEqual(["A2"]);
});

test("the api template pages, resumes, deletes what is gone, and distrusts a short or looping list", async () => {
  const fleet = await createFleet({ sources: [await template("api")] });
  const api = { names: ["a", "b", "c"], total: 3, failures: 3, asked: [] };
  fleet.standIn.mount("my-source", ({ query }) => {
    const index = Number(query.get("cursor") ?? 0);
    api.asked.push(index);
    if (index === 2 && api.failures-- > 0) return [503];
    const next = api.loops ? "1" : index + 1 < api.names.length ? String(index + 1) : null;
    return [200, { items: [{ id: api.names[index], title: api.names[index], text: "" }], next, total: api.total }];
  });
  expect([await fleet.sync("my-source"), api.asked]).toMatchObject([{ inserted: 3 }, [0, 1, 2, 2, 2, 2]]);
  api.names = ["a", "c"];
  expect([(await fleet.sync("my-source")).error, await fleet.count()]).toEqual([
    expect.stringContaining("announces 3 records and gave 2"),
    3,
  ]);
  api.total = 2;
  expect([(await fleet.sync("my-source")).deleted, await titles(fleet)]).toEqual([1, ["a", "c"]]);
  api.loops = true;
  expect((await fleet.sync("my-source")).error).toContain("same cursor twice");
});

test.each([
  [
    "export default { sources: [{ key: 'x' }] }",
    /moisson\.config\.ts cannot be used: The definition of source "x" is wrong.*name:/,
  ],
  ["export default { source: [] }", /Unrecognized key: "source"/],
  ["export default []", /must be defineConfig/],
  ["export default {", /moisson\.config\.ts cannot be used: .*Unexpected token/],
])("the configuration %s is refused with its place and its cause", async (text, message) => {
  await expect(loadRegistry({ config: scratchFile("moisson.config.ts", text).path })).rejects.toThrow(message);
});

test("the manual shows the example as it runs, in at most 30 lines", () => {
  const example = readFileSync("examples/csv/moisson.config.ts", "utf8");
  expect([
    example.trimEnd().split("\n").length <= 30,
    readFileSync("docs/coded-sources.md", "utf8").includes(example),
  ]).toEqual([true, true]);
});

test("the reference of commands is up to date (npm run docs)", () => {
  expect(readFileSync("docs/commands.md", "utf8")).toBe(commandsPage());
});
