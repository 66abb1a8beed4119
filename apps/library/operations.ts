// What the command and the library both offer. Each gives what `--json` prints.

import { UsageError } from "../../libs/base/errors/errors.ts";
import type { Service } from "../../libs/base/runtime/service.ts";
import type { Source } from "../../libs/contract/define-source.ts";
import { tableNameOf } from "../../libs/contract/table-definition.ts";
import type { RunRequest } from "../../libs/engine/ledger/runs.ts";
import { recordVerification, type VerifyReport } from "../../libs/engine/ledger/verifications.ts";
import { dryRun } from "../../libs/engine/operations/dry-run.ts";
import type { Engine } from "../../libs/engine/pipeline/engine.ts";
import { originOf } from "../../libs/engine/pipeline/list-units.ts";
import { inspectRedis } from "../../libs/engine/queue/readiness.ts";
import type { RunReport } from "../../libs/engine/status/run-report.ts";
import { verifySource } from "../../libs/engine/verify/verify.ts";
import { asCommand, runToEnd } from "../../workers/run-to-end.ts";
import { withOwnEngine } from "./session.ts";

interface Running {
  from: URL | undefined;
  signal: AbortSignal;
  /** Services that go with the run, such as a progress bar. */
  alongside?(engine: Engine): Service[];
}

/** Does the work in this process. */
export async function runHere(
  fleet: Engine,
  requests: RunRequest[],
  { from, signal, alongside }: Running,
): Promise<RunReport[]> {
  if (fleet.settings.redisUrl) await inspectRedis(fleet.settings.redisUrl);
  const name = requests[0]?.lane === "backfill" ? "backfill" : "sync";
  return withOwnEngine(asCommand({ ...fleet.options, from }, name), async (engine) => {
    const services = alongside?.(engine) ?? [];
    try {
      return await runToEnd(engine, requests, signal);
    } finally {
      await Promise.all(services.map((service) => service.stop()));
    }
  });
}

export function rehearse(fleet: Engine, requests: RunRequest[], { from, signal }: Running): Promise<RunReport[]> {
  return withOwnEngine({ ...fleet.options, from }, async (engine) => {
    const reports: RunReport[] = [];
    for (const { source } of requests) reports.push(await dryRun(engine, engine.registry.get(source), signal));
    return reports;
  });
}

type Verifying = Parameters<typeof verifySource>;

export function verifyHere(
  fleet: Engine,
  request: Verifying[1],
  from: URL | undefined,
  options: Verifying[2],
): Promise<VerifyReport> {
  return withOwnEngine(asCommand({ ...fleet.options, from }, "verify"), async (engine) => {
    const report = await verifySource(engine, request, options);
    await recordVerification(engine.pool, request, originOf(engine), report);
    return report;
  });
}

export function requireDocuments(sources: readonly Source[] | undefined): void {
  const table = sources?.find((each) => each.table);
  if (table)
    throw new UsageError(`${table.key} has rows, not documents. Read raw.${tableNameOf(table.key)} by SQL or REST.`);
}
