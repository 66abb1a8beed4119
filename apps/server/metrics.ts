import { Counter, Gauge, Registry } from "prom-client";
import { within } from "../../libs/base/runtime/service.ts";
import { countWorkers } from "../../libs/engine/ledger/presence.ts";
import { OUTCOMES } from "../../libs/engine/ledger/tally.ts";
import { totalsOfAppliedLoads } from "../../libs/engine/ledger/totals.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { STAGES } from "../../libs/engine/queue/queues.ts";
import { countBacklog } from "../../libs/engine/status/activity.ts";
import { readStatus, type SourceStatus } from "../../libs/engine/status/source-status.ts";

const QUEUE_WAIT_MS = 2_000;
const JOB_STATES = ["waiting", "active", "delayed", "failed"] as const;

const secondsSince = (time: Date | null): number | null => time && (Date.now() - time.getTime()) / 1000;

const SOURCE_GAUGES: [name: string, help: string, read: (status: SourceStatus) => number | boolean | null][] = [
  [
    "seconds_since_success",
    "Time since the last refresh that succeeded.",
    (status) => secondsSince(status.lastSuccessAt),
  ],
  ["seconds_since_news", "Age of the newest unit applied.", (status) => secondsSince(status.newsAt)],
  ["stale", "1 if the publisher has been quiet for longer than usual.", (status) => status.stale],
  ["stuck", "1 if a failure holds the source back.", (status) => status.stuck],
  ["incomplete", "1 if it is known to differ from its publisher.", (status) => status.incomplete],
  ["paused", "1 if an operator has paused the source.", (status) => status.paused],
  ["partial", "1 if diffs were applied without a base.", (status) => status.partial],
  ["units_waiting", "Units planned and not yet applied.", (status) => status.unitsWaiting],
  ["documents", "Documents or rows stored.", (status) => status.documents],
  ["rejects", "Records set aside.", (status) => status.rejects],
  ["held_deletions", "Deletions that wait for approval.", (status) => status.heldDeletions],
  ["outdated_records", "Records made by an older parser or analyser.", (status) => status.outdated],
  [
    "unread_fields",
    "Fields that the publisher sends and the parser does not know.",
    (status) => status.unreadFields.length,
  ],
];

const LOAD_COUNTERS = {
  units: ["moisson_units_applied_total", "Units applied."],
  bytes: ["moisson_unit_bytes_total", "Size of the files applied."],
  seconds: ["moisson_unit_duration_seconds_total", "Time from each unit's first write to its last."],
} as const;

async function addLoadTotals(engine: Engine, registers: Registry[]): Promise<void> {
  const rows = await totalsOfAppliedLoads(engine.pool);
  const records = new Counter({
    name: "moisson_records_total",
    help: "Records by outcome.",
    labelNames: ["source", "outcome"],
    registers,
  });
  for (const row of rows) for (const outcome of OUTCOMES) records.inc({ source: row.source, outcome }, row[outcome]);
  for (const [column, [name, help]] of Object.entries(LOAD_COUNTERS)) {
    const counter = new Counter({ name, help, labelNames: ["source"], registers });
    for (const row of rows) counter.inc({ source: row.source }, row[column as keyof typeof LOAD_COUNTERS]);
  }
}

async function addQueueDepths(engine: Engine, registers: Registry[]): Promise<void> {
  const jobs = new Gauge({
    name: "moisson_queue_jobs",
    help: "Jobs in the fleet's queues.",
    labelNames: ["queue", "state"],
    registers,
  });
  const up = new Gauge({ name: "moisson_queue_up", help: "1 if the queues answer.", registers });
  const counting = STAGES.map(async (queue) => {
    const counts = await engine.queues.get(queue).getJobCounts(...JOB_STATES);
    for (const state of JOB_STATES) jobs.set({ queue, state }, counts[state] ?? 0);
  });
  await within(
    QUEUE_WAIT_MS,
    Promise.all(counting).then(() => up.set(1)),
  );
}

/** Read from the ledger at each scrape, so one server reports for the whole fleet and a restart resets nothing. */
export async function collectMetrics(engine: Engine): Promise<Registry> {
  const registry = new Registry();
  const registers = [registry];
  const statuses = await readStatus(engine);
  for (const [name, help, read] of SOURCE_GAUGES) {
    const gauge = new Gauge({ name: `moisson_source_${name}`, help, labelNames: ["source"], registers });
    for (const status of statuses)
      if (read(status) !== null) gauge.set({ source: status.source }, Number(read(status)));
  }
  new Gauge({ name: "moisson_workers", help: "Workers with a recent heartbeat.", registers }).set(
    await countWorkers(engine.pool),
  );
  new Gauge({ name: "moisson_backlog_jobs", help: "Jobs that are at work or need only a worker.", registers }).set(
    await countBacklog(engine.pool),
  );
  await addLoadTotals(engine, registers);
  await addQueueDepths(engine, registers);
  return registry;
}
