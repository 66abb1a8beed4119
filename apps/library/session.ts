// What the command and the library both do before their work: read the setup, and reach the database.

import { readSettings, type Settings } from "../../libs/base/config/settings.ts";
import { messageOf } from "../../libs/base/errors/message.ts";
import { createLogger } from "../../libs/base/log/logger.ts";
import { within } from "../../libs/base/runtime/service.ts";
import { createEngine, loadRegistry } from "../../libs/compose.ts";
import type { Source } from "../../libs/contract/define-source.ts";
import type { Engine, EngineOptions } from "../../libs/engine/pipeline/engine.ts";
import { migrateAll, reachDatabase } from "../../libs/engine/queue/database.ts";
import type { Registry } from "../../libs/engine/registry/registry.ts";
import { addressOf, scheduleOf, verificationSchedulesOf } from "../../libs/engine/registry/source-settings.ts";
import { bringCorpusToDay } from "../../libs/stores/corpus/derive.ts";
import { syncCatalogue } from "../../libs/stores/warehouse/catalogue.ts";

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
  const enabled = registry.all.filter((source) => source.enabled).map(({ key }) => key);
  return { settings: { ...settings, sources: [...new Set([...settings.sources, ...enabled])] }, registry };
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

export async function withOwnEngine<T>(options: EngineOptions, work: (engine: Engine) => Promise<T>): Promise<T> {
  const engine = createEngine(options);
  try {
    return await work(engine);
  } finally {
    await within(CLOSE_WAIT_MS, engine.close());
  }
}

export interface Use {
  /** It adds no job, so the queue is left as it is. */
  onlyReads?: boolean;
  readsPrivate?: boolean;
}

export interface Session {
  engine: Engine;
  migrated: string[];
  /** Also stops the embedded database, if nobody else uses it. */
  close(): Promise<void>;
}

/** Reaches and migrates the database. */
export async function openSession(setup: Setup, { onlyReads, readsPrivate }: Use): Promise<Session> {
  const database = await reachDatabase(setup.settings);
  const log = createLogger(setup.settings);
  const engine = createEngine({ ...setup, databaseUrl: database.url, log, readsPrivate });
  // A law that begins today is shown so by the first command of the day, and within a minute by one that stays up.
  const followCalendar = (): Promise<void> =>
    bringCorpusToDay({ ...engine.options, pool: engine.pool }).catch((error) =>
      log.warn(`today's changes: ${messageOf(error)}`),
    );
  let timer: NodeJS.Timeout | undefined;
  async function close(): Promise<void> {
    clearInterval(timer);
    await within(CLOSE_WAIT_MS, engine.close()).finally(() => database.release());
  }
  try {
    const migrated = await migrateAll(database.url, setup.settings, { onlyReads });
    await syncCatalogue(engine.pool, engine.registry, log);
    await followCalendar();
    timer = setInterval(followCalendar, CALENDAR_CHECK_MS).unref();
    return { engine, migrated, close };
  } catch (error) {
    await close();
    throw error;
  }
}
