import { randomBytes } from "node:crypto";
import { expect, test, vi } from "vitest";
import { recordRequest } from "../../libs/engine/pipeline/dispatch.ts";
import { startWorkers } from "../../workers/start-workers.ts";
import { scratchFolder } from "../support/basics.ts";
import { ruling } from "../support/decisions.ts";
import { createFleet, day } from "../support/fleet.ts";
import { startS3, WEED } from "../support/s3-server.ts";

test.skipIf(!WEED && !process.env.CI)(
  "workers on other machines take a download from the bucket, and lose nothing with it",
  { timeout: 180_000 },
  async () => {
    const s3 = await startS3();
    const fleet = await createFleet({ env: s3.env });
    const onNewMachine = () => fleet.newEngine({ env: { MOISSON_DATA_DIR: scratchFolder() } });
    /** One machine downloads, and another writes. Returns the requests to the publisher, and the warnings. */
    async function load(serial, between, more = []) {
      const [diff, before] = [fleet.diff("cass", day(serial), [ruling(serial), ...more]), fleet.downloads().length];
      const [downloader, writer] = [onNewMachine(), onNewMachine()];
      const warnings = [downloader, writer].map(({ log }) => vi.spyOn(log, "warn"));
      await recordRequest(fleet.engine, { source: "cass", lane: "refresh" });
      const first = startWorkers(downloader, ["plan", "download"]);
      await expect.poll(() => fleet.count("ingest.loads where state = 'ready'")).toBe(1);
      await between((await fleet.sql("select sha256 from ingest.loads where state = 'ready'"))[0].sha256);
      const second = startWorkers(writer, ["diff", "derive"]);
      await expect.poll(() => fleet.count("ingest.runs where finished_at is null")).toBe(0);
      await Promise.all([first.stop(), second.stop()]);
      expect(await fleet.cursor("cass")).toBe(diff.name);
      return [fleet.downloads().length - before, warnings.flatMap(({ mock }) => mock.calls).join()];
    }

    // Large enough to be sent in parts.
    const padding = { path: "cass/padding.bin", content: randomBytes(17 * 2 ** 20) };
    const isShared = async (sha256) => expect(await s3.keys()).toContain(`fleet/cache/${sha256}`);
    expect(await load(1, isShared, [padding])).toEqual([1, ""]);
    expect(await s3.keys()).toEqual(["another's"]);

    const damage = (sha256) => s3.put(`fleet/cache/${sha256}`, "damaged");
    expect(await load(2, damage)).toEqual([2, expect.stringContaining("other bytes")]);
    expect(await load(3, s3.stop)).toEqual([2, expect.stringContaining("Cannot read from s3://files/fleet/cache")]);
    expect([await fleet.count(), (await fleet.status("cass")).stuck]).toEqual([3, false]);
  },
);
