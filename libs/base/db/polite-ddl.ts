import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { codeOf, TransientError } from "../errors/errors.ts";
import type { Logger } from "../log/logger.ts";
import { printable } from "../log/redact.ts";
import { repeat } from "../runtime/service.ts";
import { openSession, type Queryable, selectAll, selectOne, type Tx } from "./pool.ts";

/** The longest that DDL waits for a lock. It is short because every new reader queues behind the waiting DDL. */
const LOCK_WAIT_MS = 200;
const PAUSE_MS = 800;
const TRIES = 4;
const MIGRATION_PATIENCE_MS = 10 * 60_000;
const LONGEST_MIGRATION_PAUSE_MS = 5_000;
const BLOCKERS_NAMED = 3;

/** Someone's open transaction holds what a change of the schema needs. The message says whose. */
export class Blocked extends TransientError {
  override name = "Blocked";
}

export interface Patience {
  tries: number;
}

export function isLockTimeout(error: unknown): boolean {
  return codeOf(error) === "55P03" || (error instanceof Error && isLockTimeout(error.cause));
}

/**
 * Describes the sessions that are in the way, without their statements, which may hold anything. `pids` is SQL for an
 * array, and `$1` in it is `value`.
 */
async function describeBlockers(db: Queryable, pids: string, value: unknown): Promise<string | undefined> {
  const blockers = await selectAll<{ name: string }>(
    db,
    `select 'process ' || pid || ' (' || concat_ws(', ',
       coalesce(nullif(application_name, ''), backend_type),
       'user ' || usename,
       'since ' || to_char(xact_start at time zone 'UTC', 'YYYY-MM-DD HH24:MI:SS "UTC"')) || ')' as name
     from pg_stat_activity
     where pid = any(${pids}) and pid <> pg_backend_pid()
     order by xact_start, pid
     limit ${BLOCKERS_NAMED}`,
    [value],
  );
  return printable(blockers.map(({ name }) => name).join(" and ")) || undefined;
}

const heldBy = (blockers: string | undefined): string =>
  `an open transaction${blockers ? ` of ${blockers}` : ""}. Let it end, or end it with pg_terminate_backend.`;

const HOLDERS = `array(
  select pid
  from pg_locks
  where database = (select oid from pg_database where datname = current_database())
    and granted and relation in (select to_regclass(name) from unnest($1::text[]) as name))`;

/**
 * Runs DDL on `relations`, giving way to whoever is using them. If they stay in use it throws `Blocked`.
 * Nothing of `statements` has then been done, and `tx` can go on.
 */
export async function alterPolitely(
  tx: Tx,
  relations: readonly string[],
  statements: string,
  { tries }: Patience = { tries: TRIES },
): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      await tx.query(`savepoint polite; set local lock_timeout = ${LOCK_WAIT_MS};\n${statements}`);
      await tx.query("set local lock_timeout = 0; release savepoint polite");
      return;
    } catch (error) {
      if (!isLockTimeout(error)) throw error;
      await tx.query("rollback to savepoint polite; release savepoint polite; select pg_stat_clear_snapshot()");
    }
    if (attempt >= tries) {
      const blockers = await describeBlockers(tx, HOLDERS, relations);
      throw new Blocked(`${relations[0]} cannot be changed while it is held by ${heldBy(blockers)}`);
    }
    await sleep(PAUSE_MS);
  }
}

/**
 * Runs `migrate`, one transaction on `session`, again and again until nobody is in its way, and says who is.
 * Migrations take turns, and the turn lasts as long as the session.
 */
export async function migratePolitely<T>(
  session: pg.Client,
  databaseUrl: string,
  migrate: () => Promise<T>,
  log?: Logger,
): Promise<T> {
  // Waited for here, since a migration's own lock would come under the time limit, and a sibling be named as a blocker.
  await session.query("select pg_advisory_lock(hashtextextended('moisson migration', 0))");
  const { pid } = await selectOne<{ pid: number }>(
    session,
    `select pg_backend_pid() as pid, set_config('lock_timeout', '${LOCK_WAIT_MS}', false)`,
  );
  // Which tables a migration needs is not known, so a second connection looks at whom it waits for.
  const lookout = await openSession(databaseUrl);
  let blockers: string | undefined;
  const look = async (): Promise<void> => {
    blockers = (await describeBlockers(lookout, "(select pg_blocking_pids($1))::int[]", pid)) ?? blockers;
  };
  const looking = repeat(LOCK_WAIT_MS / 4, look, () => {});
  const startedAt = performance.now();
  try {
    for (let attempt = 1, told = ""; ; attempt++) {
      try {
        return await migrate();
      } catch (error) {
        if (!isLockTimeout(error)) throw error;
      }
      if (performance.now() - startedAt > MIGRATION_PATIENCE_MS)
        throw new Blocked(`The migration changed nothing: it waited in vain for ${heldBy(blockers)}`);
      const notice = `The migration is waiting for ${heldBy(blockers)}`;
      if (notice !== told) log?.warn(notice);
      told = notice;
      await sleep(Math.min(attempt * PAUSE_MS, LONGEST_MIGRATION_PAUSE_MS));
    }
  } finally {
    await looking.stop();
    await lookout.end();
    await session.query("set lock_timeout = 0").catch(() => {});
  }
}
