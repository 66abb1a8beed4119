import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { buildOf, isOutOfReach, RELEASES, TODAY } from "./builds.ts";
import { Installation } from "./installation.ts";

const LIMIT_MS = 600_000;
const FEEDS = ["csv", "archives", "api", "pxweb"];

for (const release of RELEASES) {
  test.skipIf(isOutOfReach(release))(
    `sources written against format ${release.format} still type-check, load and give the same records`,
    async () => {
      const [build, user] = [await buildOf(release), await Installation.create()];
      onTestFinished(() => user.remove());
      await user.install(build);
      await copyFile(join(build, "examples/csv/moisson.config.ts"), join(user.folder, "moisson.config.ts"));
      for (const feed of FEEDS) await user.run("new-source", `own-${feed}`, "--feed", feed);

      await user.install(TODAY);
      await user.compile("--noEmit", "moisson.config.ts", ...FEEDS.map((feed) => `sources/own-${feed}/source.ts`));
      expect((await user.run("check")).trim().split("\n")).toEqual(FEEDS.map((feed) => `own-${feed}: ok`).sort());
      expect(await user.json("sources")).toContainEqual(expect.objectContaining({ key: "notices" }));
    },
    LIMIT_MS,
  );
}
