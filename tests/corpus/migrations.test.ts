import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { migrate } from "../../libs/base/db/migrate.ts";
import { moisson } from "../support/cli.ts";
import { createDatabase, createFleet } from "../support/fleet.ts";

test("several processes may migrate at once", async () => {
  const env = { DATABASE_URL: await createDatabase("postgres", "template0") };
  const results = await Promise.all([1, 2, 3].map(() => moisson(["migrate"], env)));
  expect(results.map(({ code, stderr }) => [code, stderr])).toEqual(Array(3).fill([0, ""]));
  expect(
    results.filter(({ stdout }) => stdout.includes(readdirSync("migrations")[0].replace(".sql", ""))),
  ).toHaveLength(1);
});

test("every table and column carries a comment", async () => {
  const fleet = await createFleet();
  const bare =
    await fleet.sql(`select c.oid::regclass::text, a.attname from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0
    where c.relnamespace::regnamespace::text in ('corpus', 'ingest') and c.relkind in ('r', 'v')
      and (obj_description(c.oid, 'pg_class') is null or col_description(c.oid, a.attnum) is null)`);
  expect(bare).toEqual([]);
});

test("a database that a newer release has migrated is refused", async () => {
  const fleet = await createFleet();
  await fleet.sql("insert into ingest.migrations (name, run_on) values ('9999_future', now())");
  await expect(migrate(fleet.env.DATABASE_URL)).rejects.toThrow("A newer Moisson");
});
