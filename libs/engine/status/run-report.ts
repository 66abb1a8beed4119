import type { Queryable } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import type { IgnoredFile } from "../../contract/feed.ts";
import { readCursors } from "../ledger/cursors.ts";
import { type LoadState, loadsOfRun } from "../ledger/loads.ts";
import type { Run } from "../ledger/runs.ts";
import { sumTallies, type Tally } from "../ledger/tally.ts";
import { readShortcomings } from "./shortcomings.ts";
import { type Health, isPartial, readHealth, type StatusContext } from "./source-status.ts";

export interface RunReport extends Tally {
  source: string;
  lane: Run["lane"];
  ok: boolean;
  /** The source's once the run has ended, as `status` shows it. A dry run has none. */
  health?: Health;
  error: string | null;
  advice: string[];
  cursor: string | null;
  partial: boolean;
  units: ({ unit: string; state: LoadState; bytes: number | null } & Partial<Tally>)[];
  ignored: IgnoredFile[];
}

export async function reportRun(db: Queryable, context: StatusContext, source: Source, run: Run): Promise<RunReport> {
  const loads = await loadsOfRun(db, run.id);
  const [cursor] = await readCursors(db, source.key);
  const { failures, waits } = await context.stores.of(source).condition(db);
  return {
    source: source.key,
    lane: run.lane,
    ok: run.state === "succeeded" && failures.length + run.doubts.length === 0,
    health: run.finishedAt ? await readHealth(db, context, source) : undefined,
    error: [run.error ?? [], run.doubts, failures].flat().join(" ") || null,
    advice: [...run.warnings, ...waits, ...(await readShortcomings(db, source.key, undefined))],
    cursor: cursor?.unitKey ?? null,
    partial: await isPartial(db, source, cursor !== undefined || loads.some(({ state }) => state === "applied")),
    ...sumTallies(loads.map(({ tally }) => tally)),
    units: loads.map(({ unit, state, bytes, tally }) => ({ unit: unit.key, state, bytes, ...tally })),
    ignored: run.ignored,
  };
}
