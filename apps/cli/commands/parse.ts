import { stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { printable } from "../../../libs/base/log/redact.ts";
import { loadRegistry } from "../../../libs/compose.ts";
import { parseFile } from "../../../libs/engine/parsing/parse-file.ts";
import { configSetting } from "../../../libs/own-config.ts";
import { interruption } from "../support/interruption.ts";
import { print } from "../support/output.ts";

export async function parse(key: string, path: string): Promise<void> {
  const registry = await loadRegistry(configSetting());
  const source = registry.get(key);
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile())
    throw new UsageError(`${path} is ${stats ? "not a file" : "not there"}. Give an archive, or one file out of it.`);

  const counts = { record: 0, reject: 0, deletion: 0, skip: 0, warning: 0 };
  const file = { path: resolve(path), name: basename(path) };
  for await (const outcome of parseFile(source, registry.knowledge.jurisdictions, file)) {
    interruption.throwIfAborted();
    counts[outcome.type]++;
    if (outcome.type === "record") await print(JSON.stringify(outcome.record));
    else if (outcome.type === "reject" || outcome.type === "warning")
      process.stderr.write(`${outcome.type}: ${printable(outcome.message)}\n`);
  }
  process.stderr.write(
    `${counts.record} parsed, ${counts.reject} rejected, ${counts.skip} skipped, ${counts.deletion} deletions listed\n`,
  );
  if (counts.reject > 0) process.exitCode = 1;
}
