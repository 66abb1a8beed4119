import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defineModel, inputsOf } from "../../libs/contract/model.ts";
import { Registry } from "../../libs/engine/registry/registry.ts";
import { checkModels } from "../../libs/stores/warehouse/check-models.ts";
import { registry, scratchFolder } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { createFleet } from "../support/fleet.ts";

const id = { type: "text", description: "Its id." };
const model = (name, sql, more) => ({ name, description: "A trial.", key: ["id"], columns: { id }, sql, ...more });

const configWith = (models) => `
  import { cellsOf, csvFile, defineConfig, defineModel, defineSource } from "moisson";
  const text = (description) => ({ type: "text", description });
  const lighthouses = defineSource({
    key: "lighthouses", name: "Lighthouses", description: "Each lighthouse.", jurisdiction: "zz", language: "en",
    kinds: ["row"], publisher: "Harbour", publisherUrl: "https://harbour.example/", license: "CC0",
    licenseUrl: "https://harbour.example/", schedule: "15 4 * * *", freshnessDays: 30, expectedSize: { records: 3 },
    table: { key: ["id"], columns: { id: text("Its id."), coast: text("Its coast.") } },
    feed: csvFile({
      address: "https://harbour.example/all.csv",
      required: ["id", "coast"],
      idOf: ({ id }) => "lighthouses" + JSON.stringify([id]),
    }),
    parser: { version: 1, parse: (entry) => ({ row: cellsOf(entry) }) },
  });
  const lights = (most) => defineModel({
    name: "mart_lights",
    description: "Lighthouses by coast.",
    sql: new URL("./mart_lights.sql", import.meta.url),
    key: ["coast"],
    columns: { coast: text("The coast."), lights: { type: "integer", description: "How many.", range: [1, most] } },
  });
  const coasts = ${JSON.stringify(model("dim_lighthouse", "select id, coast from raw.lighthouses"))};
  coasts.columns.coast = text("Its coast.");
  export default defineConfig({ sources: [lighthouses], models: [${models}] });`;

async function createProject() {
  const [fleet, cwd] = [await createFleet(), scratchFolder()];
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  write("all.csv", "id,coast\na,north\nb,north\nc,south\n");
  write(
    "mart_lights.sql",
    "select coast, count(*) as lights\nfrom marts.dim_lighthouse\ngroup by 1; -- not raw.gone\n",
  );
  const env = { ...fleet.env, MOISSON_LIGHTHOUSES_URL: fleet.standIn.urlOf("lighthouses") };
  const run = (...args) => moisson(args, env, "", cwd);
  return {
    write,
    run,
    sql: fleet.sql,
    values: async (sql) => (await fleet.sql(sql)).map((row) => Object.values(row).join("|")),
    async syncWith(...models) {
      write("moisson.config.ts", configWith(models.map((each) => (each.name ? JSON.stringify(each) : each))));
      const { code, stdout, stderr } = await run("sync", "lighthouses", "--from", join(cwd, "all.csv"));
      return { code, said: stdout + stderr };
    },
  };
}

const DONE = { code: 0, said: expect.any(String) };
const LIGHTS = "select * from api_v1.lights order by 1";

test("a model of one's own is built, catalogued and tested, and follows its definition and its input", async () => {
  const { syncWith, values, write, sql } = await createProject();
  expect(await syncWith()).toEqual(DONE);
  expect(await syncWith("lights(2)", "coasts")).toEqual(DONE);
  expect(await values(LIGHTS)).toEqual(["north|2", "south|1"]);
  expect(
    await values(`select endpoint, layer, source_ids, inputs, row_count, description from api_v1.meta_endpoints
      where table_name in ('lights', 'mart_lights') order by 1`),
  ).toEqual([
    "api_v1.lights|api-v1|lighthouses|marts.mart_lights|2|Lighthouses by coast.",
    "marts.mart_lights|mart|lighthouses|marts.dim_lighthouse|2|Lighthouses by coast.",
  ]);
  expect(await values("select downstream_models from api_v1.meta_sources where source_id = 'lighthouses'")).toEqual([
    "marts.dim_lighthouse,marts.mart_lights",
  ]);

  await sql("create view private_marts.mine as select * from api_v1.lights");
  write("all.csv", "id,coast\na,north\nb,north\nc,south\nd,north\n");
  expect(await syncWith("lights(2)", "coasts")).toEqual({
    code: 1,
    said: expect.stringMatching(/mart_lights.*lights is between 1 and 2.*north/),
  });
  expect(await values(LIGHTS)).toEqual(["north|2", "south|1"]);

  write("mart_lights.sql", "select upper(coast) as coast, count(*) as lights from raw.lighthouses group by 1");
  expect(await syncWith("lights(9)", "coasts")).toEqual(DONE);
  expect(await values("select * from private_marts.mine order by 1")).toEqual(["NORTH|3", "SOUTH|1"]);
});

test("a model's fault is shown until it is mended or removed, and holds no other model back", async () => {
  const { syncWith, values, sql } = await createProject();
  const joined = model(
    "mart_joined",
    "select id from raw.lighthouses union all select region_code from marts.indicators__ssb_08764",
  );
  const view = model("mart_kinds", "select count(*) as id from corpus.documents", { isView: true });
  expect(await syncWith(model("mart_broken", "select nothing as id"), joined, view)).toEqual({
    code: 1,
    said: expect.stringMatching(/mart_broken.*column "nothing" does not exist/),
  });
  expect(await values("select id from api_v1.joined order by 1")).toEqual(["a", "b", "c"]);
  expect(await values("select id from api_v1.kinds")).toEqual(["0"]);

  await sql("drop table marts.mart_joined cascade");
  expect(await syncWith(joined, model("mart_kinds", "select 'a table' as id"))).toEqual(DONE);
  expect(await values("select id from api_v1.joined order by 1")).toEqual(["a", "b", "c"]);
  expect(await values("select id from api_v1.kinds")).toEqual(["a table"]);

  expect(await syncWith({ ...view, sql: "select nothing as id from corpus.documents" })).toEqual({
    code: 2,
    said: expect.stringMatching(/"mart_kinds" cannot be made.*"nothing"/),
  });
  expect(await syncWith({ name: "mart_mine", sql: "select 1 as one" })).toEqual({
    code: 2,
    said: expect.stringMatching(/model "mart_mine" is wrong.*columns: must describe each column/),
  });
});

const reading = (name, input, more) => model(name, `select id from ${input}`, more);
const referring = (references) => model("a", "select 1", { columns: { id: { ...id, references } } });

test.each([
  [[reading("a", "marts.b"), reading("b", "marts.c"), reading("c", "marts.b")], "circle: b needs c needs b"],
  [[reading("a", "marts.a")], "circle: a needs a"],
  [[model("dim_kommune", "select 1")], 'Two models are called "dim_kommune"'],
  [[model("mart_meta_sources", "select 1")], 'Two models are called "mart_meta_sources"'],
  [[reading("a", "raw.ssb_0876")], /"a" needs raw.ssb_0876, .* Did you mean raw.ssb_08764/],
  [[() => [reading("a", "raw.cass")]], '"a" needs raw.cass, which is neither'],
  [[reading("a", "api_v1.meta_sources")], "a view, whose changes rebuild no model"],
  [[reading("a", "raw.ssb_08764", { owner: "cass" })], '"cass" as its owner'],
  [[referring("dim_kommune.number")], "no such column"],
  [[reading("a", "corpus.documents")], "Add isView: true"],
  [[reading("a", "raw.ssb_08764", { isView: true })], "Remove isView"],
  [[model("a", "select 1", { isView: true, checks: { never: "select 1" } })], "A view is not tested"],
  [[model("a", "select 1", { key: ["other"] })], "key: must name some of its columns (id)"],
  [[model("a", "select 1; select 2")], "exactly one query"],
  [[model("a", "./a.sql")], "must be given as new URL"],
  [[model("a", new URL("./absent.sql", import.meta.url))], /model "a" is wrong.*absent\.sql/],
  [[model("mart_2024", "select 1")], "a letter after mart_"],
  [[undefined], "Make it with defineModel"],
])("models that could never be built are refused (%#)", (own, message) => {
  const models = [...registry.knowledge.models, ...own];
  expect(() => checkModels(new Registry(registry.all, { ...registry.knowledge, models }))).toThrow(message);
});

test("inputs are found however they are spelt, and not in comments, texts or functions", () => {
  const sql = `-- it's not raw.remark
    select 'raw.text; --', $x$ raw.quoted $x$, marts.name_key(id) as "it's" /* marts.old */
    from RAW.Upper, "raw"."quoted_name", api_v1.lights;`;
  const checks = { "has not shrunk": "select from marts.a, marts.other" };
  expect(inputsOf(defineModel(model("a", sql, { checks })))).toEqual([
    "raw.upper",
    "raw.quoted_name",
    "marts.mart_lights",
    "marts.other",
  ]);
});

test.each(["marts.mart_lights", "api_v1.lights"])(
  "a table of one's own at %s is never replaced by a new model",
  async (name) => {
    const { syncWith, values, sql } = await createProject();
    await syncWith();
    await sql(`create table ${name} as select 'mine' as kept`);
    for (const _try of [1, 2])
      expect(await syncWith("lights(2)", "coasts")).toEqual({
        code: 1,
        said: expect.stringContaining(`${name} already exists`),
      });
    expect(await values(`select * from ${name}`)).toEqual(["mine"]);
    await sql(`alter table ${name} rename to my_lights`);
    expect([await syncWith("lights(2)", "coasts"), await values(LIGHTS)]).toEqual([DONE, ["north|2", "south|1"]]);
  },
);
