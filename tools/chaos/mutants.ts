import { cp, mkdtemp, readFile, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../../libs/base/config/package-root.ts";
import { bundle } from "../build/bundle.ts";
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
    file: "libs/engine/pipeline/load-shard.ts",
    find: "const writer = await engine.writerFor(source, load);",
    replace:
      'if (load.lane === "refresh") await (await import("../ledger/cursors.ts"))' +
      ".advanceCursor(engine.pool, source.key, load.unit, true); $&",
  },
  "no-version-check": {
    file: "libs/engine/writer/verdict.ts",
    find: 'undefined : "older_version";',
    replace: "undefined : undefined;",
  },
  "no-going-back": {
    file: "libs/engine/pipeline/choose-units.ts",
    find: "findReturned(listing.units, known)",
    replace: "new Set()",
    mishap: GOING_BACK,
  },
};

export interface Build {
  main: string;
  remove(): Promise<void>;
}

async function plant({ file, find, replace }: Mutant, dist: string): Promise<void> {
  if (!(await readFile(join(packageRoot, file), "utf8")).includes(find))
    throw new Error(`${file} no longer holds "${find}". Update the mutant.`);
  await bundle(dist, (path, code) => (path === file ? code.replace(find, replace) : code));
}

/** A private copy of the build, which also keeps a long run safe from a rebuild. */
export async function copyBuild(mutant?: Mutant): Promise<Build> {
  const folder = await mkdtemp(join(tmpdir(), "moisson-build-"));
  for (const name of ["dist", "migrations", "package.json"])
    await cp(join(packageRoot, name), join(folder, name), { recursive: true });
  await symlink(join(packageRoot, "node_modules"), join(folder, "node_modules"));
  if (mutant) await plant(mutant, join(folder, "dist"));
  return { main: join(folder, "dist/apps/cli/main.js"), remove: () => rm(folder, { recursive: true, force: true }) };
}
