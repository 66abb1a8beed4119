import { formatDuration } from "../../../libs/base/formats/quantities.ts";
import { printable } from "../../../libs/base/log/redact.ts";
import { isWaitingToRetry } from "../../../libs/engine/status/source-status.ts";
import { readWatchedStatus, type WatchedStatus } from "../../../libs/engine/status/watched-status.ts";
import { unlessInterrupted } from "../support/interruption.ts";
import { formatTable, print, printJson } from "../support/output.ts";
import { readSetup, sourcesNamed, withReadingEngine } from "../support/session.ts";

export function formatStatus(statuses: readonly WatchedStatus[]): string {
  const table = formatTable(
    ["SOURCE", "HEALTH", "DOCUMENTS", "WAITING", "REJECTS", "LAST SUCCESS", "CURSOR"],
    statuses.map((status) => [
      status.source,
      (isWaitingToRetry(status) ? "waiting to retry" : status.health.replace("_", " ")) +
        (status.partial ? ", partial" : ""),
      status.documents,
      status.unitsWaiting,
      status.rejects,
      status.lastSuccessAt ? `${formatDuration(Date.now() - status.lastSuccessAt.getTime())} ago` : "never",
      status.cursor,
    ]),
  );
  const advice = statuses.flatMap(({ source, activities, advice }) =>
    [...activities, ...advice].map((line) => printable(`${source}: ${line}`)),
  );
  return advice.length > 0 ? `${table}\n\n${advice.join("\n")}` : table;
}

export async function status(keys: string[], options: { json?: boolean; check?: boolean }): Promise<void> {
  const setup = await readSetup();
  const only = keys.length > 0 ? sourcesNamed(setup, keys) : undefined;
  const statuses = await withReadingEngine(setup, (engine) => unlessInterrupted(readWatchedStatus(engine, only)));
  const ok = !statuses.some(({ stuck, stale }) => stuck || stale);
  const place = setup.settings.databaseUrl ? "this database" : setup.settings.dataDir;
  if (options.json) await printJson({ ok, sources: statuses });
  else if (statuses.length > 0) await print(formatStatus(statuses));
  else
    await print(
      `Nothing has been loaded into ${place} yet. Try \`moisson sync constit\`, or \`moisson sources\` for the list.`,
    );
  if (options.check && !ok) process.exitCode = 1;
}
