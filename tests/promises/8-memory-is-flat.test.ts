import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { registry } from "../support/basics.ts";
import { moisson } from "../support/cli.ts";
import { IN_BATCHES, redefine, ruling, rulings, serials } from "../support/decisions.ts";
import { createFleet, day, gateWrites } from "../support/fleet.ts";

test("a slow database holds the archive back", async () => {
  const { feed } = registry.get("cass");
  let fractionRead = 0;
  const watched = redefine("cass", {
    feed: { ...feed, readFile: (file) => feed.readFile({ ...file, onProgress: (part) => (fractionRead = part) }) },
  });
  const fleet = await createFleet({ sources: [watched], env: IN_BATCHES });
  const noise = () => ({ path: "noise.bin", content: randomBytes(100_000) });
  fleet.base(
    "cass",
    day(1),
    serials(1, 100).flatMap((serial) => [ruling(serial), noise()]),
  );
  const gate = await gateWrites(fleet, "corpus.documents");
  const syncing = fleet.sync("cass");
  await expect.poll(gate.waiting).toHaveLength(1);
  // Time in which a reader without backpressure would run to the end.
  await sleep(500);
  expect(fractionRead).toBeLessThan(0.2);
  await gate.open();
  expect((await syncing).inserted).toBe(100);
});

test("an archive larger than the heap loads, and nothing is extracted", async () => {
  const fleet = await createFleet();
  fleet.base("cass", day(1), rulings(1, 1_500, `${"x".repeat(99)} `.repeat(750)));
  const { code, stdout } = await moisson(["sync", "cass"], {
    ...fleet.env,
    NODE_OPTIONS: "--max-old-space-size=100",
    MOISSON_LARGE_SNAPSHOT_BYTES: "100000000",
  });
  expect([code, stdout]).toEqual([0, expect.stringContaining("1500 inserted")]);
  expect(
    readdirSync(fleet.env.MOISSON_DATA_DIR, { recursive: true }).filter(
      (name) => !/^cache(\/[0-9a-f]+(\.json)?)?$/.test(name),
    ),
  ).toEqual([]);
});

test("a batch is bounded by bytes as well as rows", async () => {
  const fleet = await createFleet({ env: { ...IN_BATCHES, MOISSON_BATCH_ROWS: "1000", MOISSON_BATCH_BYTES: "20000" } });
  fleet.base("cass", day(1), rulings(1, 6, "word ".repeat(2_000)));
  await fleet.sync("cass");
  expect(await fleet.sql("select count(distinct xmin::text) as transactions from corpus.documents")).toEqual([
    { transactions: 3 },
  ]);
});
