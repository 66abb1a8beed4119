import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { fhiApi } from "../support/statistics.ts";
import { buildOf, isOutOfReach, RELEASES, TODAY } from "./builds.ts";
import { Installation } from "./installation.ts";

const LIMIT_MS = 600_000;
const [FIRST] = RELEASES;
const REST = { AAR: ["2025_2025"], ALDER: ["0_120"], INNVKAT: ["2", "3"], LANDBAK: ["0"], MEASURE_TYPE: ["TELLER"] };

/** Here and in the views: names that a user has taken, and that Moisson ships too. */
const CONFIG = `
  import { defineConfig, defineModel } from "moisson";
  const columns = { mine: { type: "integer", description: "Mine." } };
  export default defineConfig({
    models: [defineModel({ name: "mart_unknown_region_codes", description: "Mine.", key: ["mine"], columns, sql: "select 1 as mine" })],
  });`;
const OWN_VIEWS = `
  create view public.raw_rows as select * from raw.fhi_innvkat;
  create view public.model_rows as select * from marts.indicators__fhi_innvkat;
  create view api_v1.dim_kommune as select 2 as mine;
  create view api_v1.ingest_health as select 3 as mine`;

test.skipIf(isOutOfReach(FIRST))(
  "FHI's table 650 goes on as 932 with its rows, their ids and the user's views",
  async () => {
    let api = fhiApi(650, { dimensions: { GEO: ["0", "7001", "7002"], ...REST }, figure: () => 5 });
    const server = createServer(async (request, response) => {
      const asked = { route: request.url.slice(1), method: request.method, body: await text(request) };
      const [status, body] = api(asked) ?? [404];
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const user = await Installation.create({
      MOISSON_FHI_INNVKAT_URL: `http://127.0.0.1:${server.address().port}`,
      MOISSON_REQUEST_GAP_MS: "0",
    });
    onTestFinished(() => user.remove().then(() => server.close()));
    await user.install(await buildOf(FIRST));
    await user.openDatabase();
    await user.run("sync", "fhi-innvkat");
    await user.sql(OWN_VIEWS);
    const stored = async () => [
      await user.sql("select * from public.raw_rows order by 1, 2, 3, 4"),
      await user.sql("select * from public.model_rows order by region_code, immigration_category"),
      await user.sql("select id from ingest.records where source = 'fhi-innvkat' order by 1"),
      await user.sql(
        "select pg_relation_filenode('raw.fhi_innvkat') as raw, pg_relation_filenode('marts.indicators__fhi_innvkat')",
      ),
    ];
    const before = await stored();
    expect(before[1]).toHaveLength(6);

    await user.install(TODAY);
    await writeFile(join(user.folder, "moisson.config.ts"), CONFIG);
    // Another source's publication meets the table before its own refresh does.
    await user.run("sync", "ssb-06913", "--from", join(TODAY, "libs/packs/no/sources/ssb-06913/fixture/data.json"));
    expect(await stored()).toEqual(before);
    expect(await user.sql("select distinct sex from api_v1.indicators__fhi_innvkat")).toEqual([{ sex: "all" }]);

    api = fhiApi(932, {
      dimensions: { GEO: ["0", "7001", "7002", "7002000001"], KJONN: ["0", "1", "2"], ...REST },
      figure: ({ GEO, KJONN }) => (KJONN === "0" && GEO === "7002" ? 6 : 5),
      modifiedAt: "2026-09-18T06:00:00Z",
    });
    await user.run("sync", "fhi-innvkat");
    expect((await stored())[2]).toEqual(before[2]);
    expect(await user.sql("select count(*)::int, sum(value)::int from public.model_rows")).toEqual([
      { count: 6, sum: 32 },
    ]);
    await user.run("verify", "fhi-innvkat");
    const mine = ["unknown_region_codes", "dim_kommune", "ingest_health"].map(
      (name) => `select mine from api_v1.${name}`,
    );
    expect(await user.sql(mine.join(" union all "))).toEqual([{ mine: 1 }, { mine: 2 }, { mine: 3 }]);
  },
  LIMIT_MS,
);
