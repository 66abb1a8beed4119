import { type Queryable, selectAll, selectFirst, selectOne } from "../../base/db/pool.ts";
import { storableJson } from "../../base/db/storable.ts";
import type { Difference } from "../../contract/destination.ts";

export interface VerifyRequest {
  source: string;
  since?: string | null;
  until?: string | null;
  repairs: boolean;
}

export interface VerifyReport extends Record<Difference["kind"], number> {
  source: string;
  /** Nothing differs, or all that did has been repaired. */
  ok: boolean;
  units: number;
  /** The publisher's records that were compared. */
  checked: number;
  /** Stored records that come from newer units than those read, or from units that are no longer offered. */
  unchecked: number;
  /** The publisher's records that could not be read, and so not compared. */
  unreadable: number;
  /** The differences that no refresh will mend, since they are not just news that it has yet to load. */
  lasting: number;
  repaired: number;
  /** Extra records whose deletion waits for approval. */
  held: number;
  /** The first of them. */
  differences: Difference[];
  warnings: string[];
}

export interface Verification extends VerifyRequest {
  id: number;
  tries: number;
  requestedAt: Date;
  finishedAt: Date | null;
  report: VerifyReport | null;
  error: string | null;
}

const VERIFICATION = `id, source, since, until, repairs, tries, report, error,
  requested_at as "requestedAt", finished_at as "finishedAt"`;

/** Leaves it open, for the fleet. An equal request that still waits is reused. */
export async function requestVerification(db: Queryable, request: VerifyRequest): Promise<Verification> {
  const values = [request.source, request.since, request.until, request.repairs];
  const waiting = await selectFirst<Verification>(
    db,
    `select ${VERIFICATION}
     from ingest.verifications
     where finished_at is null
       and (source, since, until, repairs) is not distinct from ($1, $2::date, $3::date, $4::boolean)`,
    values,
  );
  const insert = `insert into ingest.verifications (source, since, until, repairs)
    values ($1, $2, $3, $4)
    returning ${VERIFICATION}`;
  return waiting ?? selectOne(db, insert, values);
}

/** Stores the report of a verification that a command carried out itself, without the fleet. */
export async function recordVerification(
  db: Queryable,
  request: VerifyRequest,
  origin: string,
  report: VerifyReport,
): Promise<void> {
  await db.query(
    `insert into ingest.verifications (source, since, until, repairs, origin, report, finished_at)
     values ($1, $2, $3, $4, $5, $6, now())`,
    [request.source, request.since, request.until, request.repairs, origin, JSON.stringify(storableJson(report))],
  );
}

/** Counts one more try. Returns undefined if the verification has already ended. */
export function beginVerification(db: Queryable, id: number): Promise<Verification | undefined> {
  const sql = `update ingest.verifications
    set tries = tries + 1
    where id = $1 and finished_at is null
    returning ${VERIFICATION}`;
  return selectFirst(db, sql, [id]);
}

export async function isVerificationOpen(db: Queryable, id: number): Promise<boolean> {
  return (
    (await selectFirst(db, "select from ingest.verifications where id = $1 and finished_at is null", [id])) !==
    undefined
  );
}

/** When a verification of the whole source, at its usual address, was last requested. */
export async function lastVerificationRequest(db: Queryable, { source, repairs }: VerifyRequest): Promise<Date | null> {
  const sql = `select max(requested_at) as time
    from ingest.verifications
    where source = $1 and repairs = $2 and since is null and until is null and origin = '' and requested_at <= now()`;
  return (await selectOne<{ time: Date | null }>(db, sql, [source, repairs])).time;
}

export async function finishVerification(
  db: Queryable,
  id: number,
  { report, error }: { report?: VerifyReport; error?: string },
): Promise<void> {
  await db.query(
    `update ingest.verifications
     set finished_at = now(), report = $2, error = $3
     where id = $1 and finished_at is null`,
    [id, report && JSON.stringify(storableJson(report)), error],
  );
}

export function openVerifications(db: Queryable): Promise<Verification[]> {
  return selectAll(
    db,
    `select ${VERIFICATION}
     from ingest.verifications
     where finished_at is null
     order by id`,
  );
}

/** Newest first. */
export function latestVerifications(db: Queryable, source: string, limit: number): Promise<Verification[]> {
  const sql = `select ${VERIFICATION}
    from ingest.verifications
    where source = $1
    order by id desc
    limit $2`;
  return selectAll(db, sql, [source, limit]);
}

/**
 * How many differences a verification found that neither a repair nor a later verification has settled. Those that
 * were only news yet to be loaded are settled by a refresh too.
 */
export async function standingDifferences(db: Queryable, source: string): Promise<number> {
  const { count } = await selectOne<{ count: number }>(
    db,
    `select coalesce(max(case
       when exists (
         select from ingest.runs
         where source = $1 and lane = 'refresh' and state = 'succeeded' and finished_at > found.finished_at)
       then (report->>'lasting')::bigint
       else (report->>'missing')::bigint + (report->>'extra')::bigint + (report->>'different')::bigint
     end), 0) as count
     from ingest.verifications as found
     where source = $1 and not repairs and report->>'ok' = 'false'
       and not exists (
         select from ingest.verifications as later
         where later.source = $1 and later.id > found.id and later.report is not null
           and (later.origin in ('', found.origin) or later.report->'checked' >= found.report->'checked')
           and daterange(later.since, later.until, '[]') @> daterange(found.since, found.until, '[]'))`,
    [source],
  );
  return count;
}
