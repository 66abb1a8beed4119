import { patternsComposedBy } from "./composed.mjs";
import { EXEMPTIONS } from "./exemptions.mjs";
import { exercise } from "./exercise.mjs";
import { findingsAbout } from "./findings.mjs";
import { codeFilesIn, patternsWrittenIn } from "./written.mjs";

const SHIPPED = ["dist/apps", "dist/workers", "dist/libs", "assets", "templates", "examples"];

const written = codeFilesIn(SHIPPED).map((file) => patternsWrittenIn(file));
const [literals, sites] = [written.flatMap((file) => file.literals), written.flatMap((file) => file.sites)];
const modules = sites.map(({ file }) => file).filter((file) => file.startsWith("dist/"));
const composed = await patternsComposedBy(() => exercise(modules));
const { findings, checked } = await findingsAbout({ literals, sites, composed }, EXEMPTIONS);

for (const finding of findings) console.error(`${finding}\n`);
console.log(`${checked} patterns checked, ${EXEMPTIONS.length} exempt, ${findings.length} to mend.`);
if (findings.length > 0) {
  console.error("docs/patterns.md says how to mend them.");
  process.exitCode = 1;
}
