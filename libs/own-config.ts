import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import { readVariable, SETTINGS, type Settings } from "./base/config/settings.ts";
import { UsageError } from "./base/errors/errors.ts";
import { describeIssues, messageOf } from "./base/errors/message.ts";
import { Config } from "./contract/config.ts";
import { defineSource, type Source } from "./contract/define-source.ts";
import { definePack, type Pack, withUsedPacks } from "./contract/pack.ts";

const CONFIG_NAMES = ["ts", "mts", "js", "mjs"].map((extension) => `moisson.config.${extension}`);

/** A user's source, with its folder if it has one to itself. */
export interface OwnSource {
  source: Source;
  folder?: string;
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

type Importer = <T>(path: string, check: (exported: unknown) => T) => Promise<T>;

/**
 * Reads TypeScript with no build. "moisson" is the running copy, wherever it is installed, so both share its error
 * classes.
 */
export async function createImporter(): Promise<Importer> {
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

/** Every `<folder>/<key>/source.ts`. Adding the folder is all the registration there is. */
export async function sourcesIn(folder: string, importFile: Importer): Promise<OwnSource[]> {
  const sources: OwnSource[] = [];
  for (const name of existsSync(folder) ? (await readdir(folder)).sort() : []) {
    const file = ["ts", "js"].map((extension) => join(folder, name, `source.${extension}`)).find(existsSync);
    if (!file) continue;
    const source = await importFile(file, (exported) => defineSource(exported as Source));
    sources.push({ folder: dirname(file), source });
  }
  return sources;
}

/** One that is both in a folder and listed has the very same parser. */
export function joinSources(found: OwnSource[], listed: Source[]): OwnSource[] {
  const others = listed.filter(
    ({ key, parser }) => !found.some(({ source }) => source.key === key && source.parser === parser),
  );
  return [...found, ...others.map((source) => ({ source }))];
}

export interface OwnConfig extends Pick<Pack, "jurisdictions" | "models"> {
  sources: OwnSource[];
  packs: Pack[];
  folder: string;
}

export async function readConfig(path: string): Promise<OwnConfig> {
  const importFile = await createImporter();
  const config = await importFile(path, (exported) => {
    const { sources, packs, folder, ...others } = Config.parse(exported);
    return {
      ...others,
      sources: sources.map(defineSource),
      packs: packs.map(definePack),
      folder: resolve(dirname(path), folder),
    };
  });
  // A pack that lies beside its configuration has the same folder, whose sources are then the pack's.
  const isOfPack = withUsedPacks(config.packs).some(
    ({ folder }) => folder && resolve(fileURLToPath(folder)) === config.folder,
  );
  const found = isOfPack ? [] : await sourcesIn(config.folder, importFile);
  return { ...config, sources: joinSources(found, config.sources) };
}
