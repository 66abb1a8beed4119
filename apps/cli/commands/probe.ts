import { z } from "zod";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { Network } from "../../../libs/base/http/network.ts";
import { ownManners } from "../../../libs/engine/pipeline/publisher.ts";
import { describeCircumstances, describeSource, describeTotals } from "../../../libs/engine/probe/describe.ts";
import { DEFAULT_TIME_LIMIT_MS, probeSource } from "../../../libs/engine/probe/probe-source.ts";
import { circumstances, type SourceReport } from "../../../libs/engine/probe/report.ts";
import { interruption } from "../support/interruption.ts";
import { printJson, printLines } from "../support/output.ts";
import { readSetup, sourcesNamed } from "../support/session.ts";

const MAX_LIMIT_SECONDS = 3_600;

function readTimeLimitMs(typed: string | undefined): number {
  if (typed === undefined) return DEFAULT_TIME_LIMIT_MS;
  const seconds = z.coerce.number().int().min(1).max(MAX_LIMIT_SECONDS).safeParse(typed);
  if (!seconds.success) throw new UsageError(`--time-limit must be a whole number from 1 to ${MAX_LIMIT_SECONDS}.`);
  return seconds.data * 1000;
}

export async function probe(keys: string[], options: { json?: boolean; timeLimit?: string }): Promise<void> {
  const limitMs = readTimeLimitMs(options.timeLimit);
  const setup = await readSetup();
  const { settings, registry } = setup;
  const chosen = sourcesNamed(setup, keys.length > 0 ? keys : settings.sources);
  // An empty shell variable must not send requests to every publisher.
  if (keys.length > 0 && chosen.length === 0) throw new UsageError("Name a source to probe, or give no argument.");

  // Sources that share a host share its turns.
  const outside = { settings, network: new Network(settings), manners: ownManners(limitMs / 2) };
  const run = circumstances();
  const reports: SourceReport[] = [];
  if (!options.json) await printLines([describeCircumstances(run), ""]);
  try {
    for (const source of chosen.length > 0 ? chosen : registry.all) {
      const report = await probeSource(outside, source, registry.knowledge.jurisdictions, interruption, limitMs);
      reports.push(report);
      if (!options.json) await printLines([...describeSource(report), ""]);
    }
  } finally {
    await outside.network.close();
  }
  // Nobody has an account everywhere, so missing settings count only against a source that was asked for.
  const ok = !reports.some(
    ({ outcome }) => outcome === "failed" || (outcome === "needs_settings" && chosen.length > 0),
  );
  await (options.json ? printJson({ ok, ...run, sources: reports }) : printLines([describeTotals(reports)]));
  if (!ok) process.exitCode = 1;
}
