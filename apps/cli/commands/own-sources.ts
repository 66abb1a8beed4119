import { existsSync } from "node:fs";
import { cp, readFile, writeFile } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import { packageRoot } from "../../../libs/base/config/package-root.ts";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { describeIssues, messageOf } from "../../../libs/base/errors/message.ts";
import { loadRegistry } from "../../../libs/compose.ts";
import { defineSource, Key, type Source, Territory } from "../../../libs/contract/define-source.ts";
import { countryOf } from "../../../libs/contract/jurisdiction.ts";
import { withUsedPacks } from "../../../libs/contract/pack.ts";
import { checkFixture } from "../../../libs/engine/parsing/check-source.ts";
import {
  configSetting,
  createImporter,
  findConfig,
  type OwnSource,
  readConfig,
  sourcesIn,
} from "../../../libs/own-config.ts";
import { Lineage } from "../../../libs/stores/warehouse/lineage.ts";
import { printLines } from "../support/output.ts";
import { ownFolder, requireFreeKey } from "../support/own-folder.ts";
import { shipSource } from "../support/ship-source.ts";
import { sourcePage } from "../support/source-page.ts";

const NewSource = z.object({ key: Key, jurisdiction: Territory });
/** What `--from` can load of each template. */
const SAMPLES: Record<string, string> = { csv: "notices.csv", api: "page.json", pxweb: "data.json" };

const isThisRepository = (): boolean =>
  resolve() === resolve(packageRoot) && existsSync("libs/contract/define-source.ts");

export async function newSource(typed: string, options: { feed: string; jurisdiction: string }): Promise<void> {
  const checked = NewSource.safeParse({ key: typed, jurisdiction: options.jurisdiction });
  if (!checked.success) throw new UsageError(`${describeIssues(checked.error)}.`);
  const { key, jurisdiction } = checked.data;
  const registry = await requireFreeKey(key);
  const [isShipped, country] = [isThisRepository(), countryOf(jurisdiction)];
  const folder = relative("", isShipped ? join("libs/packs", country, "sources", key) : join(await ownFolder(), key));
  if (existsSync(folder)) throw new UsageError(`${folder} is already there. Choose another key, or remove it.`);

  await cp(join(packageRoot, "templates", options.feed), folder, { recursive: true });
  const path = resolve(folder, "source.ts");
  const definition = (await readFile(path, "utf8")).replaceAll("my-source", key).replace(/\bzz\b/g, jurisdiction);
  await writeFile(path, definition);
  const source = await (await createImporter())(path, (exported) => defineSource(exported as Source));
  await checkFixture(source, registry.knowledge.jurisdictions, join(folder, "fixture"), { update: true });
  await writeFile(join(folder, "README.md"), sourcePage(source, new Lineage([source])));
  if (isShipped) await shipSource(folder, country);

  const sample = SAMPLES[options.feed];
  await printLines([
    `Wrote ${folder}: source.ts, README.md and a made-up fixture. Try it as it is:`,
    sample
      ? `  npx moisson sync ${key} --from ${join(folder, "fixture", sample)} --dry-run`
      : `  npx moisson parse ${key} ${join(folder, "fixture/N1.xml")}`,
    "Then put your publisher's facts and fields in source.ts and the fixture, and run:",
    isShipped ? "  npm run docs && npm test -- contract -u" : `  npx moisson check ${key} --update`,
    `  npx moisson start ${key}`,
  ]);
}

/** The user's sources that have a folder to themselves: beside the configuration, or in a pack that it lists. */
async function sourcesWithFolders(): Promise<Required<OwnSource>[]> {
  const path = findConfig(configSetting());
  if (!path) return [];
  const [{ sources, packs }, shipped] = [await readConfig(path), (await loadRegistry()).knowledge.packs];
  const found = [...sources];
  for (const { folder } of withUsedPacks(packs))
    if (folder && !shipped.some((pack) => pack.folder?.href === folder.href))
      found.push(...(await sourcesIn(fileURLToPath(folder), await createImporter())));
  return found.flatMap(({ source, folder }) => (folder ? { source, folder } : []));
}

export async function check(keys: string[], { update }: { update?: boolean }): Promise<void> {
  const [registry, own] = [await loadRegistry(configSetting()), await sourcesWithFolders()];
  const stray = keys.find((key) => !own.some(({ source }) => source.key === key));
  if (stray || own.length === 0)
    throw new UsageError(
      `No source${stray ? ` "${stray}"` : ""} has a folder of its own beside a moisson.config.ts or in a pack. ` +
        "`moisson new-source` makes one.",
    );
  for (const { source, folder } of own.filter((each) => keys.length === 0 || keys.includes(each.source.key))) {
    try {
      const warnings = await checkFixture(source, registry.knowledge.jurisdictions, join(folder, "fixture"), {
        update,
      });
      await printLines([
        `${source.key}: ${update ? "expected.json is written. Read it." : "ok"}`,
        ...warnings.map((warning) => `  warning: ${warning}`),
      ]);
    } catch (error) {
      await printLines(`FAIL ${messageOf(error)}`.split("\n"));
      process.exitCode = 1;
    }
  }
}
