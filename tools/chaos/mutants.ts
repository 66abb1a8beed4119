import { cp, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../../libs/base/config/package-root.ts";
import { GOING_BACK } from "./mishaps.ts";

interface Mutant {
  file: string;
  find: string;
  replace: string;
  /** The mishap that brings it out, which then befalls every source that it can. */
  mishap?: string;
}

/**
 * Bugs that the harness must catch. They are patched into a copy of the build, so the product has no switch for them.
 */
export const MUTANTS: Record<string, Mutant> = {
  "cursor-before-rows": {
    file: "libs/engine/pipeline/load-shard.js",
    find: "const writer = await engine.writerFor(source, load);",
    replace:
      'if (load.lane === "refresh") await (await import("../ledger/cursors.js"))' +
      ".advanceCursor(engine.pool, source.key, load.unit, true); $&",
  },
  "no-version-check": {
    file: "libs/engine/writer/verdict.js",
    find: 'undefined : "older_version";',
    replace: "undefined : undefined;",
  },
  "no-going-back": {
    file: "libs/engine/pipeline/choose-units.js",
    find: "findReturned(listing.units, known)",
    replace: "new Set()",
    mishap: GOING_BACK,
  },
};

export interface Build {
  main: string;
  remove(): Promise<void>;
}

/** A private copy of the build, which also keeps a long run safe from a rebuild. */
export async function copyBuild(mutant?: Mutant): Promise<Build> {
  const folder = await mkdtemp(join(tmpdir(), "moisson-build-"));
  for (const name of ["dist", "migrations", "package.json"])
    await cp(join(packageRoot, name), join(folder, name), { recursive: true });
  await symlink(join(packageRoot, "node_modules"), join(folder, "node_modules"));
  if (mutant) {
    const path = join(folder, "dist", mutant.file);
    const code = await readFile(path, "utf8");
    if (!code.includes(mutant.find))
      throw new Error(`${mutant.file} no longer holds "${mutant.find}". Update the mutant.`);
    await writeFile(path, code.replace(mutant.find, mutant.replace));
  }
  return { main: join(folder, "dist/apps/cli/main.js"), remove: () => rm(folder, { recursive: true, force: true }) };
}
