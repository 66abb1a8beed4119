import type { Engine, EngineOptions } from "../../../libs/engine/pipeline/engine.ts";
import { openSession, type Setup, type Use, withOwnEngine } from "../../library/session.ts";
import { keepHeapSmall } from "./heap.ts";

export { readSetup, type Setup, sourcesNamed } from "../../library/session.ts";

export function withEngineOptions<T>(options: EngineOptions, work: (engine: Engine) => Promise<T>): Promise<T> {
  keepHeapSmall();
  return withOwnEngine(options, work);
}

export async function withEngine<T>(
  setup: Setup,
  work: (engine: Engine, migrated: string[]) => Promise<T>,
  use: Use = {},
): Promise<T> {
  keepHeapSmall();
  const { engine, migrated, close } = await openSession(setup, use);
  return work(engine, migrated).finally(close);
}

/** For a command that adds no job, and so starts without loading BullMQ. */
export const withReadingEngine = <T>(setup: Setup, work: (engine: Engine) => Promise<T>): Promise<T> =>
  withEngine(setup, work, { onlyReads: true, readsPrivate: true });
