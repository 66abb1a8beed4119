import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { launch, moisson } from "../support/cli.ts";
import { createDatabase } from "../support/fleet.ts";
import { folderWith } from "../support/own-sources.ts";

test("add needs nothing first and overwrites nothing, start keeps it fresh, and doctor warns of an open login", async () => {
  const folder = folderWith({ "data/locks.csv": "id,name\n1,Bréhat\n" });
  const env = {
    DATABASE_URL: await createDatabase(),
    PORT: "0",
    MOISSON_LOCKS_CRON: "* * * * * *",
    MOISSON_SWEEP_MS: "100",
  };
  const run = (...args) => moisson(args, env, "", folder);
  expect(await run("add", "locks", "data/locks.csv")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Key: id"),
  });
  const path = join(folder, "sources/locks/source.ts");
  const written = readFileSync(path, "utf8");
  expect(await run("add", "locks", "data")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("already a source"),
  });
  expect(readFileSync(path, "utf8")).toBe(written);

  const { output } = launch(["start"], env, "", folder);
  await expect.poll(() => output.stderr).toMatch(/locks.*1 inserted/);
  writeFileSync(join(folder, "data/locks.csv"), "id,name\n1,Batz\n");
  await expect.poll(() => output.stderr).toMatch(/locks.*1 updated/);

  const open = written
    .replace(/visibility.*/, "")
    .replace(/dataFiles\(.*/, 'dataFiles({ address: "http://127.0.0.1/", auth: { type: "bearer" } }),');
  writeFileSync(path, open);
  expect((await run("doctor")).stdout).toMatch(/warn +visibility: locks needs credentials/);
});

test("the library gives what --json prints, listens for no signal, and lets its process end", async () => {
  const folder = folderWith({
    "notes.csv": "id,title,text\nn1,Harbour,The harbour is closed for dredging.\n",
    "use.mjs": `import { openMoisson } from "${pathToFileURL(resolve("dist/apps/library/index.js"))}";
      const moisson = await openMoisson({ dataDir: "data", MOISSON_LOG_LEVEL: "silent" });
      const results = {
        rehearsed: await moisson.sync("notes", { dryRun: true }),
        sync: await moisson.sync("notes", { from: "notes.csv" }),
        backfill: await moisson.backfill("notes"),
        verify: await moisson.verify("notes"),
        status: await moisson.status(),
        search: await moisson.search({ query: "dredged" }),
        get: await moisson.get("zz.notes.n1"),
        changes: [],
        wrong: await moisson.sync("nots").catch(({ message }) => message),
        signals: process.eventNames().filter((name) => /^SIG/.test(String(name))),
      };
      for await (const { type } of moisson.changes()) results.changes.push(type);
      await moisson.close();
      console.log(JSON.stringify({ ...results, late: await moisson.status().catch(({ message }) => message) }));`,
  });
  await moisson(["add", "notes", "notes.csv", "--documents"], {}, "", folder);
  const { stdout } = await promisify(execFile)(process.execPath, ["use.mjs"], {
    cwd: folder,
    env: { PATH: process.env.PATH },
    timeout: 60_000,
  });
  const results = JSON.parse(stdout);
  expect(results).toMatchObject({
    rehearsed: { ok: true, sources: [{ inserted: 1 }] },
    sync: { ok: true, sources: [{ inserted: 1 }] },
    backfill: { sources: [{ unchanged: 1 }] },
    verify: { ok: true, checked: 1 },
    status: { ok: true, sources: [{ source: "notes", documents: 1 }] },
    search: { hits: [{ id: "zz.notes.n1" }] },
    get: { outcome: "found" },
    changes: ["document", "token"],
    wrong: expect.stringContaining('Did you mean "notes"'),
    signals: [],
    late: expect.stringContaining("closed"),
  });
  const printed = await moisson(["search", "dredged", "--json"], { MOISSON_DATA_DIR: "data" }, "", folder);
  expect(JSON.parse(printed.stdout)).toEqual(results.search);
});
