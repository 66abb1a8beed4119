import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { dirname, extname, join, resolve } from "node:path";
import { z } from "zod";
import { readVariable, SETTINGS, type Settings } from "./base/config/settings.ts";
import { UsageError } from "./base/errors/errors.ts";
import { describeIssues, messageOf } from "./base/errors/message.ts";
import { Config } from "./contract/config.ts";
import { defineSource, type Source } from "./contract/define-source.ts";
import { Registry } from "./engine/registry/registry.ts";

const CONFIG_NAMES = ["ts", "mts", "js", "mjs"].map((extension) => `moisson.config.${extension}`);

/** A user's source, with its folder if it has one to itself. */
export interface OwnSource {
  source: Source;
  folder?: string;
}

async function subfolders(parent: URL): Promise<URL[]> {
  const entries = await readdir(parent, { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map((entry) => new URL(`${entry.name}/`, parent));
}

/** Every `sources/<jurisdiction>/<key>/source.ts`. Adding the folder is all the registration there is. */
async function shippedSources(): Promise<Source[]> {
  const jurisdictions = await subfolders(new URL("./packs/", import.meta.url));
  const folders = (await Promise.all(jurisdictions.map((pack) => subfolders(new URL("sources/", pack))))).flat();
  const modules = await Promise.all(folders.map((folder) => import(`${folder.href}source${extname(import.meta.url)}`)));
  return modules.map((module) => module.default);
}

/** For the commands that need no server, and that no other setting should stop. */
export const configSetting = (): Pick<Settings, "config"> => ({
  config: readVariable(process.env, ...SETTINGS.config),
});

/** The one that the setting names, or else the one in the working folder. */
export function findConfig({ config }: Pick<Settings, "config">): string | undefined {
  if (config === "none") return undefined;
  if (config && !existsSync(config))
    throw new UsageError(`MOISSON_CONFIG names ${resolve(config)}, which is not there. Mend it or unset it.`);
  return (config ? [config] : CONFIG_NAMES).map((name) => resolve(name)).find(existsSync);
}

/** Reads TypeScript with no build. "moisson" is the running copy, wherever it is installed, so both share its error classes. */
export async function createImporter(): Promise<<T>(path: string, check: (exported: unknown) => T) => Promise<T>> {
  const [{ createJiti }, moisson] = await Promise.all([import("jiti"), import("./index.ts")]);
  const jiti = createJiti(import.meta.url, { virtualModules: { moisson }, fsCache: false });
  return async (path, check) => {
    try {
      return check(await jiti.import(path, { default: true }));
    } catch (cause) {
      const problem = cause instanceof z.ZodError ? describeIssues(cause) : messageOf(cause).replace(/\s+/g, " ");
      throw new UsageError(
        `${path} cannot be used: ${problem.replace(/\.$/, "")}. Mend that file, then run the command again.`,
        { cause },
      );
    }
  };
}

export async function readConfig(path: string): Promise<{ sources: OwnSource[]; folder: string }> {
  const importFile = await createImporter();
  const { listed, folder } = await importFile(path, (exported) => {
    const config = Config.parse(exported);
    return { listed: config.sources.map(defineSource), folder: resolve(dirname(path), config.folder) };
  });
  const sources: OwnSource[] = [];
  for (const name of existsSync(folder) ? (await readdir(folder)).sort() : []) {
    const file = ["ts", "js"].map((extension) => join(folder, name, `source.${extension}`)).find(existsSync);
    if (file)
      sources.push({
        folder: dirname(file),
        source: await importFile(file, (exported) => defineSource(exported as Source)),
      });
  }
  // One that is both in the folder and imported by the configuration has the very same parser.
  const others = listed.filter(
    ({ key, parser }) => !sources.some(({ source }) => source.key === key && source.parser === parser),
  );
  return { folder, sources: [...sources, ...others.map((source) => ({ source }))] };
}

/** The shipped sources and, given settings, the user's own. */
export async function loadRegistry(settings?: Pick<Settings, "config">): Promise<Registry> {
  const path = settings && findConfig(settings);
  const own = path ? (await readConfig(path)).sources : [];
  return new Registry([...(await shippedSources()), ...own.map(({ source }) => source)]);
}
