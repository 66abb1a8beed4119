import { UsageError } from "../../../libs/base/errors/errors.ts";
import { counted } from "../../../libs/base/formats/quantities.ts";
import { forgetAnalysis } from "../../../libs/engine/ledger/outdated.ts";
import { reindexAndSettle } from "../../../libs/stores/corpus/derive.ts";
import { interruption } from "../support/interruption.ts";
import { printJson, printLines } from "../support/output.ts";
import { readSetup, sourcesNamed, withEngine } from "../support/session.ts";

const REPORT_EVERY_MS = 10_000;

export async function reindex(keys: string[], options: { all?: boolean; json?: boolean }): Promise<void> {
  const setup = await readSetup();
  const named = sourcesNamed(setup, keys);
  const table = named.find((source) => source.table);
  if (table) throw new UsageError(`${table.key} is a table, which has no text index. Name sources of documents.`);
  const done = await withEngine(setup, async ({ pool, log, options: context }) => {
    const chosen = named.length > 0 ? named : setup.registry.all.filter((source) => !source.table);
    for (const { key } of options.all ? chosen : []) await forgetAnalysis(pool, key);
    let reportedAt = Date.now();
    const onBatch = (source: string, records: number): void => {
      if (Date.now() - reportedAt < REPORT_EVERY_MS) return;
      reportedAt = Date.now();
      log.info(`${source}: ${counted(records, "record")} reindexed so far`);
    };
    const sources = named.length > 0 ? named.map(({ key }) => key) : undefined;
    return reindexAndSettle({ ...context, pool }, { sources, onBatch, signal: interruption, waits: true });
  });
  interruption.throwIfAborted();
  const lines = Object.entries(done).map(([source, records]) => `${source}: ${counted(records, "record")} reindexed`);
  if (options.json) await printJson({ ok: true, reindexed: done });
  else await printLines(lines.length > 0 ? lines : ["The index is up to date. Add --all to rebuild it anyway."]);
}
