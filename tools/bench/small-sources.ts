import { readSettings } from "../../libs/base/config/settings.ts";
import { createLogger } from "../../libs/base/log/logger.ts";
import { createEngine } from "../../libs/compose.ts";
import { defineSource } from "../../libs/contract/define-source.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { Registry } from "../../libs/engine/registry/registry.ts";
import { europe } from "../../libs/packs/eu/law/jurisdiction.ts";
import { france } from "../../libs/packs/fr/law/jurisdiction.ts";
import cass from "../../libs/packs/fr/sources/cass/source.ts";

export const SOURCE_KEYS: string[] = Array.from({ length: 256 }, (_, index) => `small${index}`);

/** An engine with the shipped defaults, whose sources are many copies of one. */
export function engineOfSmallSources(env: Record<string, string | undefined>): Engine {
  const settings = readSettings(env);
  const registry = new Registry(
    SOURCE_KEYS.map((key) => defineSource({ ...cass, key, idSpace: undefined, expectedSize: { records: 5 } })),
    { packs: [], jurisdictions: [france, europe], models: [] },
  );
  return createEngine({ settings, registry, databaseUrl: settings.databaseUrl ?? "", log: createLogger(settings) });
}
