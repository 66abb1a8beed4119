import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { loadRegistry } from "../../../libs/compose.ts";
import { Key } from "../../../libs/contract/define-source.ts";
import { type Registry, settingPrefix } from "../../../libs/engine/registry/registry.ts";
import { configSetting, findConfig, readConfig } from "../../../libs/own-config.ts";

const CONFIG = `import { defineConfig } from "moisson";

// Each sources/<key>/source.ts is found without being named here.
export default defineConfig({ folder: "sources" });
`;

/** Where the user's sources go. It writes a configuration if there is none. */
export async function ownFolder(): Promise<string> {
  const config = findConfig(configSetting());
  if (config) return (await readConfig(config)).folder;
  await writeFile("moisson.config.ts", CONFIG, { flag: "wx" });
  return resolve("sources");
}

/** Returns the registry, which lacks it. */
export async function requireFreeKey(key: string): Promise<Registry> {
  const checked = Key.safeParse(key);
  if (!checked.success) throw new UsageError(`The key ${checked.error.issues[0]?.message}, and start with a letter.`);
  const registry = await loadRegistry(configSetting());
  const known = registry.all.flatMap((source) => [source, ...source.subSources]);
  if (
    known.some((source) => settingPrefix(source.key) === settingPrefix(key)) ||
    settingPrefix(key) === "MOISSON_SITEMAP_LOG"
  )
    throw new UsageError(`There is already a source "${key}". Choose another key.`);
  return registry;
}
