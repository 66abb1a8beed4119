import { formatBytes, formatDuration } from "../../../libs/base/formats/quantities.ts";
import { printable } from "../../../libs/base/log/redact.ts";
import { repeat, type Service } from "../../../libs/base/runtime/service.ts";
import { countOpenLoadsOfRun, type Load, loadsUnderWay } from "../../../libs/engine/ledger/loads.ts";
import { type Progress, readProgress } from "../../../libs/engine/ledger/progress.ts";
import type { Engine } from "../../../libs/engine/pipeline/engine.ts";

const BAR_WIDTH = 16;
const REDRAW_MS = 250;
const LOG_EVERY_MS = 15_000;
const ERASE_LINE = "\r\x1b[2K";

export interface Sample extends Progress {
  at: number;
}

/** Rate and time left count from the first sample of this stage, so that resumed work does not inflate them. */
export function describeProgress(first: Sample, now: Sample): string {
  const seconds = (now.at - first.at) / 1000;
  const rate = seconds > 0 ? Math.max(0, now.amount - first.amount) / seconds : 0;
  const gained = (now.fraction ?? 0) - (first.fraction ?? 0);
  const parts = [
    now.fraction === null ? "" : `${Math.floor(now.fraction * 100)}%`,
    now.stage === "download" ? `${formatBytes(rate)}/s` : `${Math.round(rate)} records/s`,
    gained > 0 ? `${formatDuration(((1 - (now.fraction ?? 0)) / gained) * seconds * 1000)} left` : "",
  ];
  return parts.filter(Boolean).join(", ");
}

function bar(fraction: number | null): string {
  const filled = Math.round(Math.min(fraction ?? 0, 1) * BAR_WIDTH);
  return "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
}

/** A bar on a terminal, and a log line now and then elsewhere. */
export function showProgress(engine: Engine, sources?: readonly string[]): Service {
  const isTerminal = process.stderr.isTTY && engine.settings.logFormat === "text";
  let first: (Sample & { loadId: number }) | undefined;
  let loggedAt = Date.now();

  async function current(): Promise<{ load: Load; now: Sample; waiting: number } | undefined> {
    const loads = await loadsUnderWay(engine.pool, engine.group, sources);
    const heads = loads.filter((load, index) => loads.findIndex(({ source }) => source === load.source) === index);
    for (const load of heads) {
      const progress = await readProgress(engine.pool, load.id);
      if (progress)
        return {
          load,
          now: { ...progress, at: Date.now() },
          waiting: (await countOpenLoadsOfRun(engine.pool, load.runId)) - 1,
        };
    }
    return undefined;
  }

  async function draw(): Promise<void> {
    const shown = await current();
    if (!shown) return void (isTerminal && process.stderr.write(ERASE_LINE));
    const { load, now, waiting } = shown;
    if (first?.loadId !== load.id || first.stage !== now.stage) first = { ...now, loadId: load.id };
    const verb = now.stage === "download" ? "downloading" : "writing";
    const what = `${verb} ${load.unit.key}${waiting > 0 ? ` (+${waiting})` : ""}`;
    const line = printable(`${describeProgress(first, now)}  ${load.source}: ${what}`);
    if (isTerminal)
      process.stderr.write(ERASE_LINE + `${bar(now.fraction)} ${line}`.slice(0, (process.stderr.columns || 80) - 1));
    else if (now.at - loggedAt >= LOG_EVERY_MS && first.at < now.at) {
      loggedAt = now.at;
      engine.log.info(line);
    }
  }

  const drawing = repeat(isTerminal ? REDRAW_MS : LOG_EVERY_MS / 5, draw, () => {});
  return {
    async stop() {
      await drawing.stop();
      if (isTerminal) process.stderr.write(ERASE_LINE);
    },
  };
}
