import type { Queryable } from "../db/pool.ts";
import { readCursors, readSnapshots } from "../ledger/cursors.ts";
import { type LoadState, loadsOfRun } from "../ledger/loads.ts";
import type { Run } from "../ledger/runs.ts";
import { sumTallies, type Tally } from "../ledger/tally.ts";
import type { Source } from "../source/define-source.ts";
import type { IgnoredFile } from "../source/feed.ts";
import { modelTrouble } from "../warehouse/publication.ts";

export interface RunReport extends Tally {
  source: string;
  lane: Run["lane"];
  ok: boolean;
  error: string | null;
  advice: string[];
  cursor: string | null;
  partial: boolean;
  units: ({ unit: string; state: LoadState; bytes: number | null } & Partial<Tally>)[];
  ignored: IgnoredFile[];
}

/** Diffs have been applied, and the base that they build on has not. */
export async function isPartial(db: Queryable, source: Source, hasData: boolean): Promise<boolean> {
  return hasData && Boolean(source.feed.needsSnapshot) && (await readSnapshots(db, source.key)).length === 0;
}

export async function reportRun(db: Queryable, source: Source, run: Run): Promise<RunReport> {
  const loads = await loadsOfRun(db, run.id);
  const [cursor] = await readCursors(db, source.key);
  const { failures, waits } = await modelTrouble(db, source);
  return {
    source: source.key,
    lane: run.lane,
    ok: run.state === "succeeded" && failures.length === 0,
    error: [run.error ?? [], failures].flat().join(" ") || null,
    advice: waits,
    cursor: cursor?.unitKey ?? null,
    partial: await isPartial(db, source, cursor !== undefined || loads.some(({ state }) => state === "applied")),
    ...sumTallies(loads.map(({ tally }) => tally)),
    units: loads.map(({ unit, state, bytes, tally }) => ({ unit: unit.key, state, bytes, ...tally })),
    ignored: run.ignored,
  };
}
