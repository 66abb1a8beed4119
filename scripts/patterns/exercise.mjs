import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const load = (path) => import(pathToFileURL(resolve(path)).href);

async function parseFixtures(registry) {
  const { folderOf } = await load("dist/tools/docs/source-pages.js");
  const { readFixture } = await load("dist/libs/engine/parsing/check-source.js");
  const { jurisdictions } = registry.knowledge;
  for (const source of registry.all) await readFixture(source, jurisdictions, resolve(folderOf(source), "fixture"));
}

/** Runs the code that composes patterns: the given modules, every source's fixture, and what neither reaches. */
export async function exercise(modules) {
  for (const path of modules) await load(path);
  const { loadRegistry } = await load("dist/libs/compose.js");
  await parseFixtures(await loadRegistry());

  const { describeArchive } = await load("dist/libs/packs/fr/feeds/dila/listing.js");
  describeArchive("CASS", "");
  const { candidatePattern } = await load("dist/libs/stores/corpus/read/marks.js");
  candidatePattern(["contrat", "contrôle", "oeuvre", "1234-5"]);
}
