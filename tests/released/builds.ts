import { execFile, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

/** Oldest first. CONTRIBUTING.md says how to add one. */
export const RELEASES = [{ format: 1, commit: "fe42c0a831f1043274812c83ac1cc62f44ab6165" }];

export const TODAY = resolve(".");
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "moisson-releases");
const execute = promisify(execFile);

export const recordPathOf = ({ commit }) => join(TODAY, "tests/released/records", `${commit.slice(0, 7)}.txt`);
export const manifestOf = async (build) => JSON.parse(await readFile(join(build, "package.json"), "utf8"));

const isInHistory = ({ commit }) => spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`]).status === 0;

/** A shallow clone or an unpacked archive lacks the commit. CI must fail for that instead. */
export const isOutOfReach = (release) => process.env.CI !== "true" && !isInHistory(release);

/**
 * The folder of a built release. It gets the dependencies of its own lock file, since today's may no longer run it.
 * The folder takes its name only once it is whole.
 */
export async function buildOf(release) {
  const { commit } = release;
  if (!isInHistory(release))
    throw new Error(`The released commit ${commit} is not in this clone. Run \`git fetch --unshallow\`.`);
  const folder = join(CACHE, `${commit}-${process.platform}-${process.arch}`);
  if (existsSync(folder)) return folder;
  await mkdir(CACHE, { recursive: true });
  const cwd = await mkdtemp(join(CACHE, "building-"));
  try {
    await execute("git", ["archive", "--output", join(cwd, "release.tar"), commit]);
    await execute("tar", ["-xf", "release.tar"], { cwd });
    const quietly = ["--prefer-offline", "--no-audit", "--no-fund"];
    await execute("npm", ["ci", "--include=dev", "--ignore-scripts", ...quietly], { cwd });
    await execute("npm", ["run", "build"], { cwd });
    await rename(cwd, folder).catch((error) => {
      // Another test file may have built it meanwhile.
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
  return folder;
}
