import { cp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { buildOf, isOutOfReach, RELEASES, recordPathOf, TODAY } from "./builds.ts";
import { Installation } from "./installation.ts";
import { lostFrom, surfaceOf, WITHOUT_DATABASE } from "./surface/surface.ts";

const LIMIT_MS = 600_000;
const [FIRST] = RELEASES;
const recordOf = async (release) => (await readFile(recordPathOf(release), "utf8")).trim().split("\n");

test.skipIf(isOutOfReach(FIRST))(
  "all that a release offered is still offered",
  async () => {
    const offered = await surfaceOf(TODAY);
    for (const release of RELEASES)
      expect(lostFrom(await recordOf(release), offered), `lost since format ${release.format}`).toEqual([]);
  },
  LIMIT_MS,
);

test.skipIf(isOutOfReach(FIRST))(
  "a build that loses an export, a member, a flag, an argument, a setting or a source is caught",
  async () => {
    const [released, user] = [await buildOf(FIRST), await Installation.create()];
    onTestFinished(() => user.remove());
    const build = join(user.folder, "harmed");
    for (const name of ["dist", "package.json"]) await cp(join(released, name), join(build, name), { recursive: true });
    await symlink(join(released, "node_modules"), join(build, "node_modules"));
    for (const [path, text, replacement] of [
      ["libs/index.d.ts", "decodeText, slug", "decodeText"],
      ["libs/source/feed.d.ts", "needsSnapshot?", "needsSnapshot"],
      ["apps/cli/program.js", "--discard", "--drop"],
      ["apps/cli/program.js", '"[query]"', '"<query>"'],
      ["libs/config/settings.js", "MOISSON_SHARDS", "MOISSON_PARTS"],
    ]) {
      const file = join(build, "dist", path);
      await writeFile(file, (await readFile(file, "utf8")).replace(text, replacement));
    }
    await rm(join(build, "dist/libs/sources/fr/cnil"), { recursive: true });
    await user.install(build);

    const offered = (await Promise.all(WITHOUT_DATABASE.map((read) => read(user)))).flat();
    const recorded = (await recordOf(FIRST)).filter((fact) => /^(export|command|setting|source) /.test(fact));
    expect(lostFrom(recorded, offered).filter((fact) => !/^export .*\.needsSnapshot\?$/.test(fact))).toEqual([
      "command approve --discard",
      "command sql takes 0",
      "export slug takes 1",
      "export slug: function",
      "setting MOISSON_CNIL_CRON",
      "setting MOISSON_CNIL_URL",
      "setting MOISSON_SHARDS",
      "source cnil",
    ]);
    expect(lostFrom(recorded, offered)).toContain("export Feed.needsSnapshot?");
  },
  LIMIT_MS,
);

test("a field that changes its type is lost, and one that was null may have any", () => {
  const recorded = ["json status.ok: boolean", "json status.error", "json status.cursor"];
  expect(lostFrom(recorded, ["json status.ok: string", "json status.error: string", "json status.new"])).toEqual([
    "json status.ok: boolean",
    "json status.cursor",
  ]);
});
