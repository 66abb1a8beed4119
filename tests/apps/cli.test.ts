import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeProgress } from "../../apps/cli/support/progress-bar.ts";
import { baseArchive } from "../../libs/packs/fr/demo/dila-files.ts";
import { scratchFile, scratchFolder } from "../support/basics.ts";
import { launch, moisson } from "../support/cli.ts";
import { IN_BATCHES, idOf, malformed, ruling, rulings } from "../support/decisions.ts";
import { createFleet, day, gateWrites } from "../support/fleet.ts";

test.each([
  [["sync", "cas"], {}, 'Did you mean "cass"?'],
  [["sync"], {}, "missing required argument"],
  [["snyc"], {}, "Did you mean sync?"],
  [["sync", "cass", "--from", "/no/such/place"], {}, "no such file or folder"],
  [["backfill", "cass", "--since", "01/02/2026"], {}, "--since must be a day such as 2026-01-31"],
  [
    ["backfill", "cass", "--since", "2026-02-01", "--until", "2026-01-01"],
    {},
    "--since must not be later than --until",
  ],
  [["serve"], { PORT: "http" }, "PORT must be a whole number from 0 to 65535"],
  [["start"], { MOISSON_CASS_CRON: "often" }, "MOISSON_CASS_CRON must be a cron pattern"],
  [["serve"], { HOST: "0.0.0.0" }, "Set MOISSON_ADMIN_PASSWORD"],
])("%j with %j is wrong usage, and starts nothing", async (args, env, message) => {
  const dataDir = join(scratchFolder(), "data");
  expect(await moisson(args, { ...env, MOISSON_DATA_DIR: dataDir })).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(dataDir)).toBe(false);
});

test("parse prints one JSON line per record with no database, and reports rejects", async () => {
  const { name, file } = baseArchive("cass", day(1), [...rulings(1, 2), malformed(ruling(3))]);
  const { code, stdout, stderr } = await moisson(["parse", "cass", scratchFile(name, file).path], {
    DATABASE_URL: "unusable",
  });
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { id: idOf(1), kind: "decision", body: "first", edges: [{ source_id: idOf(1), target_id: null, kind: "cites" }] },
    { id: idOf(2) },
  ]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("2 parsed, 1 rejected")]);
});

test("an operator can sync, read rejects, skip, approve and backfill", async () => {
  const fleet = await createFleet();
  const run = (...args) => moisson(args, { ...fleet.env, MOISSON_LOG_LEVEL: "info" });
  const hostile = { path: "\x1b[2Jforged\nline/JURITEXT999900000999.xml", content: "<cut" };
  fleet.base("cass", day(1), [...rulings(1, 120), hostile]);
  fleet.standIn.publish("cass", `CASS_${day(2)}.tar.gz`, Buffer.from("<html>"));
  fleet.diff(
    "cass",
    day(3),
    [],
    rulings(1, 110).map(({ path }) => path),
  );

  const failed = await run("sync", "cass", "--json");
  expect([failed.code, JSON.parse(failed.stdout)]).toMatchObject([
    1,
    { ok: false, sources: [{ inserted: 120, rejected: 1 }] },
  ]);
  expect(failed.stderr).toContain(`moisson skip cass CASS_${day(2)}.tar.gz`);
  expect((await run("rejects")).stdout).toContain("\\u001b[2Jforged\\nline/");
  expect((await run("rejects", "--show", "1")).stdout).toBe("<cut");
  expect((await run("status", "--check")).code).toBe(1);

  expect((await run("skip", "cass", `CASS_${day(2)}.tar.gz`)).code).toBe(0);
  expect(await run("sync", "cass")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("110 deletions are held"),
  });
  expect((await run("approve", "cass")).stdout).toBe("cass: 110 records deleted.\n");
  expect((await run("backfill", "cass", "--until", "2026-01-01", "--wait")).stdout).toContain(
    "10 unchanged, 110 skipped (withdrawn 110)",
  );
  expect((await run("backfill", "cass")).stdout).toContain("No worker is running");
  expect((await run("sql", "select count(*) from corpus.documents")).stdout).toBe("count\n10\n");
});

test("a killed sync is taken up by the next, from its checkpoint", async () => {
  const fleet = await createFleet({ env: IN_BATCHES });
  fleet.base("cass", day(1), rulings(1, 10));
  const gate = await gateWrites(fleet, "corpus.documents", `new.id = '${idOf(8)}'`);
  const first = launch(["sync", "cass"], fleet.env);
  await expect.poll(gate.waiting).toHaveLength(1);
  first.child.kill("SIGKILL");
  await first.ended;
  await expect.poll(async () => (await fleet.status("cass")).health).toBe("stuck");
  await gate.open();
  expect(await fleet.sync("cass")).toMatchObject({ ok: true, read: 10, inserted: 10 });
});

test("a database that cannot be reached is reported without its password", async () => {
  const url = new URL((await createFleet()).env.DATABASE_URL);
  url.password = "wrong-and-secret";
  const { code, stderr } = await moisson(["status"], { DATABASE_URL: url.href });
  expect([code, stderr]).toEqual([1, expect.stringContaining("Check DATABASE_URL")]);
  expect(stderr).not.toContain("wrong-and-secret");
});

test("commands share the embedded database, and the last to leave stops it", async () => {
  const env = { MOISSON_DATA_DIR: scratchFolder() };
  const pidFile = join(env.MOISSON_DATA_DIR, "postgres/postmaster.pid");
  const holders = [launch(["sql", "--url"], env), launch(["sql", "--url"], env)];
  for (const { output } of holders)
    await expect.poll(() => output.stdout).toMatch(/^postgres:\/\/moisson:\w{48}@127\.0\.0\.1:/);
  expect(statSync(join(env.MOISSON_DATA_DIR, "postgres.json")).mode & 0o777).toBe(0o600);
  const serverPid = readFileSync(pidFile, "utf8").split("\n")[0];

  holders[0].child.kill("SIGINT");
  holders[1].child.kill("SIGKILL");
  await Promise.all(holders.map(({ ended }) => ended));
  expect(serverPid).toMatch(/^\d+$/);
  expect(await moisson(["sql", "--json"], env, "select 1 as one")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('"one": 1'),
  });
  expect(existsSync(pidFile)).toBe(false);
});

test("progress gives a rate and the time left", () => {
  const first = { stage: "diff", fraction: 0.2, amount: 1_000, at: 0 };
  expect(describeProgress(first, { ...first, fraction: 0.4, amount: 6_000, at: 10_000 })).toBe(
    "40%, 500 records/s, 30 s left",
  );
  expect(describeProgress(first, { stage: "download", fraction: null, amount: 4_001_000, at: 2_000 })).toBe("2 MB/s");
});
