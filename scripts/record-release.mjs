// Writes each missing record from that release's own build, so running it cannot excuse a loss in today's.
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createJiti } from "jiti";

const jiti = createJiti(import.meta.url, { fsCache: false });
const { buildOf, RELEASES, recordPathOf } = await jiti.import("../tests/released/builds.ts");
const { surfaceOf } = await jiti.import("../tests/released/surface/surface.ts");

for (const release of RELEASES.filter((each) => !existsSync(recordPathOf(each)))) {
  const facts = await surfaceOf(await buildOf(release));
  await writeFile(recordPathOf(release), `${facts.join("\n")}\n`);
  console.log(`${recordPathOf(release)}: ${facts.length} facts`);
}
