import { AsyncLocalStorage } from "node:async_hooks";
import pg from "pg";
import { PermanentError } from "../errors/errors.ts";
import type { Logger } from "../log/logger.ts";
import { WITHOUT_JIT } from "./planner.ts";
import { openPool, type Pool, type Tx, types } from "./pool.ts";
import { asSeenWith, EVERY_SOURCE, HAS_PRIVATE_DOCUMENTS } from "./private-rows.ts";

export const READER_ROLE = "moisson_reader";
const OPEN_SCHEMAS = ["corpus", "api_v1", "marts", "raw"];
const CONNECTIONS = 6;
const QUERY_CANCELED = "57014";
const INSUFFICIENT_PRIVILEGE = "42501";

export class ReadTimeout extends PermanentError {
  override name = "ReadTimeout";
}

const GRANTS = `do $$
  declare open_schema text;
  begin
    perform pg_advisory_xact_lock(hashtextextended('moisson reader', 0));
    begin
      if to_regrole('${READER_ROLE}') is null then create role ${READER_ROLE} nologin; end if;
    -- Roles belong to the server, so another database may have made it first.
    exception when duplicate_object or unique_violation then null;
    end;
    begin
      if not pg_has_role('${READER_ROLE}',
        case when current_setting('server_version_num')::int < 160000 then 'member' else 'set' end
      ) then
        grant ${READER_ROLE} to current_user;
      end if;
    exception when unique_violation then null;
    end;
    foreach open_schema in array '{${OPEN_SCHEMAS}}'::text[] loop
      continue when has_schema_privilege('${READER_ROLE}', open_schema, 'usage');
      execute format('grant usage on schema %I to ${READER_ROLE}', open_schema);
    end loop;
    perform ingest.open_tables();
  end $$`;

export const MISSING_ROLE_ADVICE =
  `The database user may not create or assume the role ${READER_ROLE}, ` +
  "so reads run as that user, in read-only transactions. " +
  `As an administrator, run: create role ${READER_ROLE}; grant ${READER_ROLE} to <the user>;`;

/**
 * Creates the read-only role and its grants. It is no migration, since a dump does not carry roles. Returns false if
 * the database user lacks the right.
 */
export async function prepareReaderRole(db: Pool | pg.Client): Promise<boolean> {
  try {
    await db.query(GRANTS);
    return true;
  } catch (error) {
    if (error instanceof pg.DatabaseError && error.code === INSUFFICIENT_PRIVILEGE) return false;
    throw error;
  }
}

/** Runs the public's queries: as the read-only role, within a time limit, on connections that loads do not need. */
export class Reader {
  private readonly pool: Pool;
  private readonly isOperator = new AsyncLocalStorage<true>();
  private hasRole: boolean | undefined;

  constructor(
    databaseUrl: string,
    private readonly timeoutMs: number,
    private readonly log: Logger,
    private readonly readsPrivate = false,
  ) {
    this.pool = openPool(databaseUrl, { types, max: CONNECTIONS });
  }

  /** Its last statement says whether the corpus is to be read through the views of `asSeenWith`, and so without the role. */
  private async opening(readsCorpus: boolean): Promise<string> {
    if (this.hasRole === undefined) {
      this.hasRole = await prepareReaderRole(this.pool);
      if (!this.hasRole) this.log.warn(MISSING_ROLE_ADVICE);
    }
    // With little memory a bitmap turns lossy, and every row's vector is then fetched to check it again.
    return `begin isolation level repeatable read read only;
      set local statement_timeout = ${this.timeoutMs}; ${WITHOUT_JIT}; set local work_mem = '64MB';
      set local client_min_messages = warning; set local max_parallel_workers_per_gather = 0;
      select found, case when ${this.hasRole} and not found then set_config('role', '${READER_ROLE}', true) end
      from (select ${readsCorpus} and ${HAS_PRIVATE_DOCUMENTS} as found) as private`;
  }

  /** The reads that `work` makes show private documents too. */
  forOperator<T>(work: () => T): T {
    return this.isOperator.run(true, work);
  }

  /** Reads the corpus. All of `work` sees one state of the data. */
  read<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
    return this.transaction(true, work);
  }

  /** Likewise for the open tables, always as the read-only role. */
  readTables<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
    return this.transaction(false, work);
  }

  private async transaction<T>(readsCorpus: boolean, work: (tx: Tx) => Promise<T>): Promise<T> {
    const grants = this.readsPrivate || this.isOperator.getStore() ? [EVERY_SOURCE] : [];
    const opening = await this.opening(readsCorpus);
    const tx = await this.pool.connect();
    try {
      const hasPrivate = [await tx.query(opening)].flat().at(-1)?.rows[0].found;
      return await work(hasPrivate ? asSeenWith(tx, grants) : tx);
    } catch (error) {
      if (!(error instanceof pg.DatabaseError && error.code === QUERY_CANCELED)) throw error;
      throw new ReadTimeout(
        `The query took over ${this.timeoutMs} ms (MOISSON_READ_TIMEOUT_MS). ` +
          "Narrow it with rarer words, filters or dates.",
      );
    } finally {
      await tx.query("rollback").then(
        () => tx.release(),
        () => tx.release(true),
      );
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}
