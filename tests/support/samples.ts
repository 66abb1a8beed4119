import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseOutcomes, SAMPLES } from "./basics.ts";

export function sampleFiles(folder, pattern) {
  return readdirSync(join(SAMPLES, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => ({ path: join(SAMPLES, folder, name), name: name.split("/").at(-1) }));
}

export async function sampleRecords(key, pattern) {
  const outcomes = await Promise.all(sampleFiles(key, pattern).map((file) => parseOutcomes(key, file)));
  return outcomes.flat().flatMap(({ record }) => record ?? []);
}
