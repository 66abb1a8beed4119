// The one place that joins the engine, the stores and the packs.

import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Settings } from "./base/config/settings.ts";
import { UsageError } from "./base/errors/errors.ts";
import { builtSourcesIn } from "./built-sources.ts";
import { joinJurisdictions } from "./contract/define-jurisdiction.ts";
import { defineSource, isPrivate, type Source } from "./contract/define-source.ts";
import { type Pack, packsAmong, withUsedPacks } from "./contract/pack.ts";
import type { Stores } from "./contract/store.ts";
import { Engine, type EngineOptions, type StoreContext } from "./engine/pipeline/engine.ts";
import { Registry } from "./engine/registry/registry.ts";
import { createImporter, findConfig, joinSources, readConfig, sourcesIn } from "./own-config.ts";
import * as shipped from "./packs/shipped.ts";
import { Analyser } from "./stores/corpus/analyser.ts";
import { CorpusStore } from "./stores/corpus/corpus-store.ts";
import { pruneJournal } from "./stores/corpus/journal-marks.ts";
import { checkModels } from "./stores/warehouse/check-models.ts";
import { logSitemap } from "./stores/warehouse/sitemap-log.ts";
import { WarehouseStore } from "./stores/warehouse/warehouse-store.ts";

const SHIPPED_PACKS = packsAmong(shipped);

async function sourcesOfPack({ key, folder, sources }: Pack): Promise<Source[]> {
  if (folder && !existsSync(folder))
    throw new UsageError(`The folder of pack "${key}", ${fileURLToPath(folder)}, is not there. Mend its "folder".`);
  const found = !folder
    ? []
    : SHIPPED_PACKS.some((pack) => pack.folder?.href === folder.href)
      ? (await builtSourcesIn(folder)).map((source) => ({ source }))
      : await sourcesIn(fileURLToPath(folder), await createImporter());
  return joinSources(found, sources.map(defineSource)).map(({ source }) => source);
}

/** The shipped packs and, given settings, all that the user's configuration brings. */
export async function loadRegistry(settings?: Pick<Settings, "config">): Promise<Registry> {
  const path = settings && findConfig(settings);
  const own = path ? await readConfig(path) : undefined;
  const packs = withUsedPacks([...SHIPPED_PACKS, ...(own?.packs ?? [])]);
  const isShipped = (place: number): boolean => SHIPPED_PACKS.some(({ key }) => key === packs[place]?.key);
  const offered = await Promise.all(packs.map(sourcesOfPack));
  const ownSources = own?.sources.map(({ source }) => source) ?? [];
  // A user may have defined a table before a release came to ship it, or may have to mend a shipped one.
  const theirs = [...offered.filter((_, place) => !isShipped(place)).flat(), ...ownSources].filter(
    ({ table }) => table,
  );
  const isReplaced = ({ key, table }: Source): boolean => Boolean(table) && theirs.some((other) => other.key === key);
  const sources = offered.map((all, place) => (isShipped(place) ? all.filter((one) => !isReplaced(one)) : all));
  const contributors = own ? [...packs, own] : packs;
  const registry = new Registry([...sources.flat(), ...ownSources], {
    packs: packs.map((pack, place) => ({ ...pack, sourceKeys: sources[place]?.map(({ key }) => key) ?? [] })),
    jurisdictions: joinJurisdictions(contributors.flatMap(({ jurisdictions }) => jurisdictions)),
    models: contributors.flatMap(({ models }) => models),
  });
  checkModels(registry);
  return registry;
}

/** A source with a table lives in the warehouse, and any other in the corpus. */
export function openStores(context: StoreContext): Stores {
  const analyser = new Analyser();
  return {
    of: (source) =>
      source.table ? new WarehouseStore(context, source, source.table) : new CorpusStore(context, analyser, source),
    noteListing: async (tx, source, { sitemap }) =>
      sitemap && !isPrivate(source) ? logSitemap(tx, source.key, sitemap) : undefined,
    prune: (retentionDays) => pruneJournal(context.pool, retentionDays),
  };
}

export const createEngine = (options: EngineOptions): Engine => new Engine(options, openStores);
