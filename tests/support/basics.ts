import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { loadRegistry } from "../../libs/compose.ts";
import { parseFile } from "../../libs/engine/parsing/parse-file.ts";
import { StandIn } from "../../libs/feeds/stand-ins/stand-in.ts";

export const registry = await loadRegistry();
export const { jurisdictions } = registry.knowledge;

// Publishers' own files are not part of the project. Tests that need them are skipped without them.
export const SAMPLES = resolve(process.env.TEST_SAMPLES_DIR ?? "../shared/samples");
export const hasSamples = existsSync(SAMPLES);

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "moisson-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return { path, name };
}

export async function startStandIn() {
  const standIn = await StandIn.start();
  onTestFinished(() => standIn.stop());
  return standIn;
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export const parseOutcomes = (key, file) => collect(parseFile(registry.get(key), jurisdictions, file));

export async function parseText(key, content, name = "file.xml") {
  const outcomes = await parseOutcomes(key, scratchFile(name, content));
  const messages = (type) => outcomes.filter((outcome) => outcome.type === type).map(({ message }) => message);
  return {
    record: outcomes.find(({ type }) => type === "record")?.record,
    warnings: messages("warning"),
    rejects: messages("reject"),
  };
}
