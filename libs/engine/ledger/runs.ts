import { execute, type Queryable, selectAll, selectFirst, selectOne, type Tx } from "../../base/db/pool.ts";
import { storableJson } from "../../base/db/storable.ts";
import { lockUntilCommit } from "../../base/db/transaction.ts";
import type { IgnoredFile } from "../../contract/feed.ts";

import { isPausedSql } from "./pauses.ts";

/** The queue group of `start`, `scheduler` and `worker`. A `sync` has a group of its own. */
export const FLEET = "";
const MAX_LISTED = 1_000;

export type Lane = "refresh" | "backfill";

export interface RunRequest {
  source: string;
  lane: Lane;
  since?: string | null;
  until?: string | null;
  unitKey?: string | null;
}

export interface Run extends RunRequest {
  id: number;
  group: string;
  state: "requested" | "loading" | "deriving" | "succeeded" | "failed";
  attempts: number;
  isDue: boolean;
  error: string | null;
  /** Its plan or derive job gave up, as opposed to a unit failing or the command being interrupted. */
  failedOnItsOwn: boolean;
  isCancelled: boolean;
  ignored: IgnoredFile[];
  /** Each warning and each doubt is a sentence or two for the operator. */
  warnings: string[];
  doubts: string[];
  requestedAt: Date;
  finishedAt: Date | null;
}

const RUN = `id, source, lane, since, until, unit_key as "unitKey", queue_group as "group", state, attempts, error,
  ignored, warnings, doubts, is_cancelled as "isCancelled",
  state = 'failed' and attempts > 0 as "failedOnItsOwn", requested_at as "requestedAt", finished_at as "finishedAt",
  coalesce(not_before <= now(), true)
    and not (state = 'requested' and ${isPausedSql("source", "queue_group")}) as "isDue"`;

/** Taken by whatever changes which of a source's runs and loads are open, so that each sees a settled picture. */
export function lockLedger(tx: Tx, source: string): Promise<void> {
  return lockUntilCommit(tx, `moisson ledger ${source}`);
}

/** An equal request that still waits is reused and made due, so ticks cannot pile up behind a stopped fleet. */
export async function requestRun(tx: Tx, request: RunRequest, group: string): Promise<Run> {
  await lockLedger(tx, request.source);
  const waiting = await selectFirst<Run>(
    tx,
    `update ingest.runs
     set not_before = null
     where state = 'requested' and finished_at is null and (source, lane, queue_group) = ($1, $2, $3)
       and (since, until, unit_key) is not distinct from ($4::date, $5::date, $6::text)
     returning ${RUN}`,
    valuesOf(request, group),
  );
  return waiting ?? insertRun(tx, request, group);
}

function valuesOf({ source, lane, since, until, unitKey }: RunRequest, group: string): unknown[] {
  return [source, lane, group, since, until, unitKey];
}

export function insertRun(tx: Tx, request: RunRequest, group: string): Promise<Run> {
  return selectOne(
    tx,
    `insert into ingest.runs (source, lane, queue_group, since, until, unit_key)
     values ($1, $2, $3, $4, $5, $6)
     returning ${RUN}`,
    valuesOf(request, group),
  );
}

export function findRuns(db: Queryable, ids: number[]): Promise<Run[]> {
  return selectAll(
    db,
    `select ${RUN}
     from ingest.runs
     where id = any($1)
     order by id`,
    [ids],
  );
}

export function openRuns(db: Queryable, ...sources: string[]): Promise<Run[]> {
  return selectAll(
    db,
    `select ${RUN}
     from ingest.runs
     where source = any($1) and finished_at is null
     order by id`,
    [sources],
  );
}

export function lastFinishedRun(db: Queryable, source: string, lane: Lane): Promise<Run | undefined> {
  return selectFirst(
    db,
    `select ${RUN}
     from ingest.runs
     where source = $1 and lane = $2 and finished_at is not null
     order by id desc
     limit 1`,
    [source, lane],
  );
}

export async function sourcesWithOpenRuns(db: Queryable, group: string): Promise<string[]> {
  const sql = "select distinct source from ingest.runs where queue_group = $1 and finished_at is null";
  return (await selectAll<{ source: string }>(db, sql, [group])).map(({ source }) => source);
}

/** False if another job has planned this run already. */
export async function startLoading(
  tx: Tx,
  runId: number,
  { ignored = [], warnings = [], doubts = [] }: Partial<Pick<Run, "ignored" | "warnings" | "doubts">> = {},
): Promise<boolean> {
  const changed = await execute(
    tx,
    `update ingest.runs
     set state = 'loading', attempts = 0, not_before = null, error = null, ignored = $2, warnings = $3, doubts = $4
     where id = $1 and state = 'requested'`,
    [runId, ...[ignored, warnings, doubts].map((list) => JSON.stringify(storableJson(list.slice(0, MAX_LISTED))))],
  );
  return changed > 0;
}

/** A run that ends in `error` still derives, since its earlier units may have landed. */
export async function startDeriving(tx: Tx, runId: number, error: string | null): Promise<void> {
  await tx.query(
    `update ingest.runs
     set state = case when plans_again and $2::text is null then 'requested' else 'deriving' end,
       plans_again = false, error = $2
     where id = $1 and state = 'loading'`,
    [runId, error],
  );
}

/** Once its loads have applied, the run goes back to its plan instead of ending. */
export async function planAgain(tx: Tx, runId: number | null): Promise<void> {
  await tx.query("update ingest.runs set plans_again = true where id = $1 and lane = 'refresh'", [runId]);
}

export async function markCancelled(tx: Tx, runIds: number[]): Promise<void> {
  await tx.query(
    `update ingest.runs
     set state = 'failed', is_cancelled = true, attempts = 0, finished_at = now(), error = 'An operator cancelled it.'
     where id = any($1) and finished_at is null`,
    [runIds],
  );
}

/** For when a repair has made the copy equal to the publisher's. */
export async function dropDoubts(tx: Tx, source: string): Promise<void> {
  await tx.query("update ingest.runs set doubts = '[]' where source = $1 and doubts <> '[]'", [source]);
}

export async function finishRuns(db: Queryable, runIds: number[]): Promise<void> {
  await db.query(
    `update ingest.runs
     set state = case when error is null then 'succeeded' else 'failed' end, attempts = 0, finished_at = now()
     where id = any($1) and state = 'deriving'`,
    [runIds],
  );
}

/** With a delay the run's current job is tried again. Without one the run has failed. */
export async function recordRunFailure(db: Queryable, run: Run, error: string, delayMs: number | null): Promise<void> {
  // While a run derives, its error is its outcome, which a passing failure must not replace.
  const change =
    delayMs === null
      ? "state = 'failed', finished_at = now(), error = $3"
      : "error = case state when 'requested' then $3 else error end";
  await db.query(
    `update ingest.runs
     set ${change}, attempts = attempts + 1, not_before = now() + $4 * interval '1 ms'
     where id = $1 and state = $2`,
    [run.id, run.state, error, delayMs],
  );
}
