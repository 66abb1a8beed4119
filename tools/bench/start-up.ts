import { resolve } from "node:path";
import { decisionFile } from "../../libs/packs/fr/demo/case-law.ts";
import { writeArchive } from "./archives.ts";
import type { Figures } from "./figures.ts";
import type { Rig } from "./rig.ts";

const RUNS = 11;

/** `moisson status` on a running database, by this build and by another checkout's, in turn. */
export async function benchStartUp(rig: Rig, figures: Figures, otherCheckout: string): Promise<void> {
  const { path } = await writeArchive(rig.folder, "cass", [decisionFile("cass", 1)]);
  const builds = [
    { name: "this build", main: "../../apps/cli/main.js", url: await rig.newDatabase() },
    { name: "the other build", main: resolve(otherCheckout, "dist/apps/cli/main.js"), url: await rig.newDatabase() },
  ];
  for (const { main, url } of builds) await rig.time(url, main, "sync", "cass", "--from", path);
  for (let run = 0; run < RUNS; run++)
    for (const { name, main, url } of builds)
      figures.add(`status, ${name} (s)`, (await rig.time(url, main, "status")).seconds);
  await rig.drop(...builds.map(({ url }) => url));
}
