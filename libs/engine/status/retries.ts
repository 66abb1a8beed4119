import type { Queryable } from "../../base/db/pool.ts";
import type { Load } from "../ledger/loads.ts";
import type { Run } from "../ledger/runs.ts";
import { readWait, type Wait } from "../ledger/waits.ts";
import { describeMoment } from "./activity-words.ts";

/** The first piece of work that has failed and has not been given up. */
export function findRetrying(loads: Load[], runs: Run[]): Load | Run | undefined {
  return (
    loads.find(({ state, error }) => state !== "failed" && error) ??
    runs.find(({ state, error, attempts }) => (state === "requested" ? error : state === "deriving" && attempts > 0))
  );
}

/** Undefined once the next attempt is due. */
export async function readRetry(db: Queryable, work: Load | Run): Promise<Wait | undefined> {
  const wait = await readWait(db, "unit" in work ? { runId: work.runId ?? 0, loadId: work.id } : { runId: work.id });
  return wait?.isRetry ? wait : undefined;
}

export function describeRetry({ attempts, error }: Load | Run, retry: Wait | undefined): string {
  const when = retry ? describeMoment(retry.until, retry.msLeft) : "now";
  const count = attempts > 1 ? ` (${attempts} have failed in a row)` : "";
  return `An attempt failed and will be made again ${when}${count}: ${retry?.reason ?? error ?? "the log says why."}`;
}
