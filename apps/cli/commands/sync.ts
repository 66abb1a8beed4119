import { UsageError } from "../../../libs/errors/errors.ts";
import { countWorkers } from "../../../libs/ledger/presence.ts";
import type { RunRequest } from "../../../libs/ledger/runs.ts";
import { describeTally, describeWarnings } from "../../../libs/ledger/tally.ts";
import { printable } from "../../../libs/log/redact.ts";
import { describeRun, dispatch, recordRequest } from "../../../libs/pipeline/dispatch.ts";
import type { Engine } from "../../../libs/pipeline/engine.ts";
import { PlanRequest } from "../../../libs/queue/jobs.ts";
import { inspectRedis } from "../../../libs/queue/readiness.ts";
import { resolveFrom } from "../../../libs/source/source-settings.ts";
import type { RunReport } from "../../../libs/status/run-report.ts";
import { asCommand, runToEnd, waitForRuns } from "../../../workers/run-to-end.ts";
import { useAllCores } from "../cores.ts";
import { interruption } from "../interruption.ts";
import { print, printJson, printLines } from "../output.ts";
import { showProgress } from "../progress-bar.ts";
import { readSetup, sourcesNamed, withEngine, withEngineOptions } from "../session.ts";

const IGNORED_SHOWN = 20;

interface SyncOptions {
  from?: string;
  json?: boolean;
}

interface BackfillOptions extends SyncOptions, Omit<PlanRequest, "source"> {
  wait?: boolean;
}

function describeReport(report: RunReport): string[] {
  const { source, ok, ignored } = report;
  const idle = report.lane === "refresh" ? "nothing new" : "no listed unit falls in that range";
  const applied = report.units.filter(({ state }) => state === "applied").length;
  const outcome =
    applied > 0 ? `${applied} ${applied === 1 ? "unit" : "units"} applied: ${describeTally(report)}` : idle;
  const details = [
    report.cursor && `cursor: ${report.cursor}`,
    report.partial && "partial: diffs were applied without a base",
    ...describeWarnings(report).map((warning) => `warning: ${warning}`),
    ...report.advice,
    report.rejected > 0 && `${report.rejected} set aside: see \`moisson rejects ${source}\``,
    report.held > 0 && `${report.held} deletions are held: see \`moisson status ${source}\``,
    ...ignored.slice(0, IGNORED_SHOWN).map(({ name, reason }) => `ignored ${name}: ${reason}`),
    ignored.length > IGNORED_SHOWN && `and ${ignored.length - IGNORED_SHOWN} more ignored, which --json lists`,
  ];
  const headline = ok ? outcome : applied > 0 ? `failed after ${outcome}` : "failed";
  return [`${source}: ${headline}`, ...details.flatMap((line) => (line ? `  ${line}` : []))];
}

export async function printReports(reports: RunReport[], json = false): Promise<void> {
  const ok = reports.every((report) => report.ok);
  await (json ? printJson({ ok, sources: reports }) : printLines(reports.flatMap(describeReport)));
  for (const { source, error } of reports) if (error) process.stderr.write(`moisson: ${source}: ${printable(error)}\n`);
  if (!ok) process.exitCode = 1;
}

/** Does the work in this process and its helpers. */
export async function runHere(fleet: Engine, requests: RunRequest[], from?: URL): Promise<RunReport[]> {
  if (fleet.settings.redisUrl) await inspectRedis(fleet.settings.redisUrl);
  const name = requests[0]?.lane === "backfill" ? "backfill" : "sync";
  return withEngineOptions(asCommand({ ...fleet.options, from }, name), async (engine) => {
    const services = [useAllCores(engine), showProgress(engine)];
    try {
      return await runToEnd(engine, requests, interruption);
    } finally {
      await Promise.all(services.map((service) => service.stop()));
    }
  });
}

export async function sync(keys: string[], options: SyncOptions): Promise<void> {
  const setup = await readSetup();
  const requests = sourcesNamed(setup, keys).map(({ key }): RunRequest => ({ source: key, lane: "refresh" }));
  if (requests.length === 0) throw new UsageError("Name a source to sync. `moisson sources` lists them.");
  const from = options.from === undefined ? undefined : await resolveFrom(options.from);
  await printReports(await withEngine(setup, (engine) => runHere(engine, requests, from)), options.json);
}

export async function backfill(
  key: string,
  { since, until, unit, wait, json, ...options }: BackfillOptions,
): Promise<void> {
  const setup = await readSetup();
  const source = setup.registry.get(key).key;
  const [issue] = PlanRequest.safeParse({ source, since, until, unit }).error?.issues ?? [];
  if (issue) throw new UsageError(`--${String(issue.path[0])} ${issue.message.replace("than until", "than --until")}.`);
  const request: RunRequest = { source, lane: "backfill", since, until, unitKey: unit };
  const from = options.from === undefined ? undefined : await resolveFrom(options.from);

  await withEngine(setup, async (engine) => {
    const hasWorkers = (await countWorkers(engine.pool)) > 0;
    if (from || (wait && !hasWorkers)) return printReports(await runHere(engine, [request], from), json);
    if (engine.settings.redisUrl) await inspectRedis(engine.settings.redisUrl);
    const run = await recordRequest(engine, request);
    await dispatch(engine, source);
    if (wait) {
      const progress = showProgress(engine, [source]);
      return printReports(await waitForRuns(engine, [run], interruption).finally(() => progress.stop()), json);
    }
    const next = hasWorkers
      ? "`moisson status` follows it."
      : "No worker is running: start `moisson worker`, or add --wait to do it here.";
    return json
      ? printJson({ ok: true, runId: run.id, workersRunning: hasWorkers })
      : print(`Queued: ${describeRun(run)}. ${next}`);
  });
}
