import { readSettings, type Settings } from "../../../libs/base/config/settings.ts";
import { messageOf } from "../../../libs/base/errors/message.ts";
import { createLogger } from "../../../libs/base/log/logger.ts";
import { within } from "../../../libs/base/runtime/service.ts";
import { createEngine, loadRegistry } from "../../../libs/compose.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import type { Engine, EngineOptions } from "../../../libs/engine/pipeline/engine.ts";
import { migrateAll, reachDatabase } from "../../../libs/engine/queue/database.ts";
import type { Registry } from "../../../libs/engine/registry/registry.ts";
import { addressOf, scheduleOf, verificationSchedulesOf } from "../../../libs/engine/registry/source-settings.ts";
import { bringCorpusToDay } from "../../../libs/stores/corpus/derive.ts";
import { syncCatalogue } from "../../../libs/stores/warehouse/catalogue.ts";
import { keepHeapSmall } from "./heap.ts";

const CLOSE_WAIT_MS = 2_000;
const CALENDAR_CHECK_MS = 60_000;

export interface Setup {
  settings: Settings;
  registry: Registry;
}

/** Every setting and definition is checked before anything is started. */
export async function readSetup(settings: Settings = readSettings()): Promise<Setup> {
  const registry = await loadRegistry(settings);
  for (const source of registry.all) {
    addressOf(source, settings.env);
    scheduleOf(source, settings.env);
    verificationSchedulesOf(source, settings.env);
  }
  return { settings, registry };
}

/** Keys as typed, with commas or without, each once. */
export function sourcesNamed({ registry }: Setup, keys: readonly string[]): Source[] {
  return [
    ...new Set(
      keys
        .flatMap((key) => key.split(","))
        .filter(Boolean)
        .map((key) => registry.get(key)),
    ),
  ];
}

export async function withEngineOptions<T>(options: EngineOptions, work: (engine: Engine) => Promise<T>): Promise<T> {
  keepHeapSmall();
  const engine = createEngine(options);
  try {
    return await work(engine);
  } finally {
    await within(CLOSE_WAIT_MS, engine.close());
  }
}

/** A law that begins today is shown so by the first command of the day, and within a minute by one that stays up. */
async function followingCalendar<T>({ pool, options, log }: Engine, work: () => Promise<T>): Promise<T> {
  const follow = (): Promise<void> =>
    bringCorpusToDay({ ...options, pool }).catch((error) => log.warn(`today's changes: ${messageOf(error)}`));
  await follow();
  const timer = setInterval(follow, CALENDAR_CHECK_MS).unref();
  return work().finally(() => clearInterval(timer));
}

/** Reaches and migrates the database, and afterwards stops the embedded one if nobody else uses it. */
export async function withEngine<T>(
  setup: Setup,
  work: (engine: Engine, migrated: string[]) => Promise<T>,
  { onlyReads = false } = {},
): Promise<T> {
  const database = await reachDatabase(setup.settings);
  try {
    const migrated = await migrateAll(database.url, setup.settings, { onlyReads });
    const options = { ...setup, databaseUrl: database.url, log: createLogger(setup.settings) };
    return await withEngineOptions(options, async (engine) => {
      await syncCatalogue(engine.pool, engine.registry, engine.log);
      return followingCalendar(engine, () => work(engine, migrated));
    });
  } finally {
    await database.release();
  }
}

/** For a command that adds no job, and so starts without loading BullMQ. */
export const withReadingEngine = <T>(setup: Setup, work: (engine: Engine) => Promise<T>): Promise<T> =>
  withEngine(setup, work, { onlyReads: true });
