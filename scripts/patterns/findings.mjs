import { faultOf } from "./judge.mjs";

const PARALLEL_CHECKS = 2;

const spelling = ({ source, flags }) => `/${source}/${flags}`;
/** The build has one file for each source file. */
const sourceOf = (file) => file.replace(/^dist\/(.*)\.js$/, "$1.ts");

async function faultsBySpelling(patterns) {
  const queue = new Map(patterns.map((pattern) => [spelling(pattern), pattern])).entries();
  const faults = new Map();
  async function work() {
    for (const [key, pattern] of queue) faults.set(key, await faultOf(pattern));
  }
  await Promise.all(Array.from({ length: PARALLEL_CHECKS }, work));
  return faults;
}

/** A message for each pattern that is not linear, each site that never ran, and each exemption that is not needed. */
export async function findingsAbout({ literals, sites, composed }, exemptions) {
  const isAt = (site) => (pattern) => pattern.file === site.file && pattern.line === site.line;
  const patterns = [...literals, ...sites.flatMap((site) => composed.filter(isAt(site)))];
  const faults = await faultsBySpelling(patterns);
  const unused = new Set(exemptions);
  const findings = new Set();
  for (const pattern of patterns) {
    const [file, text] = [sourceOf(pattern.file), spelling(pattern)];
    const fault = faults.get(text);
    if (!fault) continue;
    const exemption = exemptions.find((each) => each.file === file && each.pattern === text && each.reason);
    if (exemption) unused.delete(exemption);
    else findings.add(`${file}: ${text}\n  is not shown to be linear: ${fault}.`);
  }
  for (const { file, code } of sites.filter((site) => !composed.some(isAt(site))))
    findings.add(
      `${sourceOf(file)}: ${code}\n  was never seen. Make it a constant, or call it in scripts/patterns/exercise.mjs.`,
    );
  for (const { file, pattern } of unused) findings.add(`${file}: ${pattern}\n  needs no exemption. Remove it.`);
  return { findings: [...findings], checked: faults.size };
}
