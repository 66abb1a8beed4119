import { z } from "zod";
import { PermanentError, UsageError } from "../../../libs/base/errors/errors.ts";
import { counted } from "../../../libs/base/formats/quantities.ts";
import type { Source } from "../../../libs/contract/define-source.ts";
import { countRejects, listRejects, rejectedEntry } from "../../../libs/engine/ledger/rejects.ts";
import { describeTally, sumTallies, type Tally } from "../../../libs/engine/ledger/tally.ts";
import { cancelRuns, resetSource } from "../../../libs/engine/operations/cancel-and-reset.ts";
import { retryRejects, setPaused, settleHolds, skipUnit } from "../../../libs/engine/operations/operator-actions.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";
import { interruption, unlessInterrupted } from "../support/interruption.ts";
import { print, printJson, printLines } from "../support/output.ts";
import { readSetup, sourcesNamed, withEngine } from "../support/session.ts";

interface RejectsOptions {
  retry?: boolean;
  show?: string;
  limit: string;
  json?: boolean;
}

function positive(flag: string, value: string): number {
  const number = z.coerce.number().int().positive().safeParse(value);
  if (!number.success) throw new UsageError(`${flag} must be a whole number, 1 or more.`);
  return number.data;
}

async function showReject(engine: Engine, id: number): Promise<void> {
  const entry = await rejectedEntry(engine.pool, id);
  if (!entry)
    throw new PermanentError(`There is no reject ${id} with stored bytes. \`moisson rejects\` lists their ids.`);
  // A terminal gets text that cannot drive it. A file or a pipe gets the exact bytes.
  await (process.stdout.isTTY ? printLines(entry.bytes.toString().split(/\r?\n/)) : print(entry.bytes));
}

async function retry(engine: Engine, sources: readonly Source[], json = false): Promise<void> {
  const tallies: Tally[] = [];
  for (const source of sources) tallies.push(await retryRejects(engine, source));
  const tally = sumTallies(tallies);
  const hint = tally.rejected > 0 ? " `moisson rejects` says why some still fail." : "";
  await (json
    ? printJson(tally)
    : print(tally.read > 0 ? `Retried: ${describeTally(tally)}.${hint}` : "No record is set aside."));
}

async function list(engine: Engine, keys: string[], limit: number, json = false): Promise<void> {
  const found = await listRejects(engine.pool, { sources: keys, limit });
  const total = await countRejects(engine.pool, keys);
  if (json) return printJson({ total, rejects: found });
  if (total === 0) return print("No record is set aside.");
  const lines = found.flatMap(({ id, source, unit, unitApplied, name, reason }) => [
    `${id}  ${source} ${unit}${unitApplied ? "" : " (not applied: `moisson sync` tries the whole unit again)"}`,
    `  ${name}`,
    `  ${reason}`,
  ]);
  const shown = total > found.length ? `${found.length} of ${total} shown; --limit shows more` : `${total} set aside`;
  return printLines([...lines, "", `${shown}. --show <id> prints one's bytes, and --retry parses them again.`]);
}

export async function rejects(keys: string[], options: RejectsOptions): Promise<void> {
  const setup = await readSetup();
  const sources = keys.length > 0 ? sourcesNamed(setup, keys) : setup.registry.all;
  const limit = positive("--limit", options.limit);
  const shownId = options.show === undefined ? undefined : positive("--show", options.show);
  await withEngine(setup, (engine) => {
    if (shownId) return showReject(engine, shownId);
    if (options.retry) return unlessInterrupted(retry(engine, sources, options.json));
    return list(
      engine,
      sources.map(({ key }) => key),
      limit,
      options.json,
    );
  });
}

export async function approve(key: string, { discard }: { discard?: boolean }): Promise<void> {
  const setup = await readSetup();
  const source = setup.registry.get(key);
  const count = await withEngine(setup, (engine) =>
    unlessInterrupted(settleHolds(engine, source, discard ? "discard" : "approve")),
  );
  const outcome = discard ? `${count} held deletions dropped; the records stay` : `${count} records deleted`;
  await print(`${source.key}: ${count === 0 ? "no deletion is held" : outcome}.`);
}

export async function skip(key: string, unit: string): Promise<void> {
  const setup = await readSetup();
  const source = setup.registry.get(key);
  const skipped = await withEngine(setup, (engine) => unlessInterrupted(skipUnit(engine, source, unit)));
  await printLines([
    `${source.key}: ${skipped} is skipped. ` +
      `The next refresh or \`moisson sync ${source.key}\` goes on with the units after it.`,
  ]);
}

export async function cancel(key: string): Promise<void> {
  const setup = await readSetup();
  const source = setup.registry.get(key);
  const ended = await withEngine(setup, (engine) => unlessInterrupted(cancelRuns(engine, source)));
  await printLines(
    ended.length > 0
      ? [...ended.map((run) => `Cancelled: ${run}.`), "What has been written stays."]
      : [`${source.key} has nothing at work or waiting.`],
  );
}

export async function reset(key: string, { yes }: { yes?: boolean }): Promise<void> {
  const setup = await readSetup();
  const source = setup.registry.get(key);
  if (!yes) {
    throw new UsageError(
      `This deletes every record of ${source.key}, and what its publisher no longer offers cannot be loaded again. ` +
        "Add --yes to go on.",
    );
  }
  const records = await withEngine(setup, (engine) => unlessInterrupted(resetSource(engine, source, interruption)));
  await print(
    `${source.key}: ${counted(records, "record")} deleted. \`moisson sync ${source.key}\` loads it from nothing.`,
  );
}

async function switchPause(key: string, paused: boolean): Promise<void> {
  const setup = await readSetup();
  const source = setup.registry.get(key);
  await withEngine(setup, (engine) => setPaused(engine, source, paused));
  await print(
    paused
      ? `${source.key} is paused: the fleet begins nothing new for it until \`moisson resume ${source.key}\`.`
      : `${source.key} is not paused. Any run that was waiting goes on.`,
  );
}

export const pause = (key: string): Promise<void> => switchPause(key, true);
export const resume = (key: string): Promise<void> => switchPause(key, false);

export async function migrate(): Promise<void> {
  const applied = await withEngine(await readSetup(), async (_engine, migrated) => migrated);
  await print(applied.length > 0 ? `Applied ${applied.join(", ")}.` : "The database is up to date.");
}
