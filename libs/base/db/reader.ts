import { AsyncLocalStorage } from "node:async_hooks";
import pg from "pg";
import { PermanentError } from "../errors/errors.ts";
import { messageOf } from "../errors/message.ts";
import type { Logger } from "../log/logger.ts";
import { repeat, type Service } from "../runtime/service.ts";
import { literal } from "./literal.ts";
import { PLANNED_ALONE, WITHOUT_JIT } from "./planner.ts";
import { openPool, type Pool, type Tx, types } from "./pool.ts";
import { asSeenWith, EVERY_SOURCE, type Grants, HAS_PRIVATE_DOCUMENTS } from "./private-rows.ts";
import { MISSING_ROLE_ADVICE, prepareReaderRole, READER_ROLE } from "./reader-role.ts";
import { Turns } from "./turns.ts";

const CONNECTIONS = 6;
const CONNECTIONS_PER_CLIENT = 4;
const ERRAND_CONNECTIONS = 2;
const MAX_WAIT_MS = 30_000;
/** PostgreSQL ignores a cancellation that comes just before the statement does, so it is repeated. */
const CANCEL_AGAIN_MS = 200;
const QUERY_CANCELED = "57014";

export class ReadTimeout extends PermanentError {
  override name = "ReadTimeout";
}

/** The time ran out before the query had a connection. */
export class ReadersBusy extends ReadTimeout {
  override name = "ReadersBusy";
  readonly retryAfterSeconds = 5;
}

const abandoned = (): ReadTimeout => new ReadTimeout("The query was cancelled, since its client hung up.");

/** One request to the server. */
export interface Visit {
  /** Requests that have the same one share one allowance of connections. */
  client: string;
  grants: Grants;
  hungUp: AbortSignal;
}

interface Opened {
  pid: number;
  /** The corpus is to be read through the views of `asSeenWith`, and so without the role. */
  hasPrivate: boolean;
  /** The private tables that were granted, each with its schema. */
  privateTables: string[];
}

const GRANTED_TABLES =
  "array(select name from ingest.private_relations except select name from ingest.hidden_relations)";

function untilHangUp(tx: Tx, hungUp: AbortSignal): Tx {
  const query = (sql: string, values?: unknown[]): Promise<unknown> =>
    hungUp.aborted ? Promise.reject(abandoned()) : tx.query(sql, values);
  return Object.create(tx, { query: { value: query } });
}

/** Runs the public's queries: as the read-only role, within a time limit, on connections that loads do not need. */
export class Reader {
  /** For the server's own short statements on a visitor's behalf, which must wait for neither readers nor loads. */
  readonly errands: Pool;
  private readonly pool: Pool;
  private readonly turns = new Turns(CONNECTIONS, CONNECTIONS_PER_CLIENT);
  private readonly visits = new AsyncLocalStorage<Visit>();
  private hasRole: boolean | undefined;

  constructor(
    databaseUrl: string,
    private readonly timeoutMs: number,
    private readonly log: Logger,
    private readonly readsPrivate = false,
  ) {
    this.pool = openPool(databaseUrl, { types, max: CONNECTIONS });
    this.errands = openPool(databaseUrl, { types, max: ERRAND_CONNECTIONS });
  }

  /** The private sources that reads show, here and now. */
  get grants(): Grants {
    return this.readsPrivate ? [EVERY_SOURCE] : (this.visits.getStore()?.grants ?? []);
  }

  /** Every read that `work` makes belongs to the visit. */
  during<T>(visit: Visit, work: () => T): T {
    return this.visits.run(visit, work);
  }

  /** Reads the corpus. All of `work` sees one state of the data. */
  read<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
    const { grants } = this;
    return this.inTurn(true, (tx, { hasPrivate }) => work(hasPrivate ? asSeenWith(tx, grants) : tx));
  }

  /** Likewise for tables, as the read-only role. That role cannot read the `privateTables` that were granted. */
  readTables<T>(work: (tx: Tx, privateTables: string[]) => Promise<T>): Promise<T> {
    return this.inTurn(false, (tx, { privateTables }) => work(tx, privateTables));
  }

  private async opening(readsCorpus: boolean): Promise<string> {
    const { grants } = this;
    if (this.hasRole === undefined) {
      this.hasRole = await prepareReaderRole(this.pool);
      if (!this.hasRole) this.log.warn(MISSING_ROLE_ADVICE);
    }
    // With little memory a bitmap turns lossy, and every row's vector is then fetched to check it again.
    return `begin isolation level repeatable read read only;
      set local statement_timeout = ${this.timeoutMs}; ${WITHOUT_JIT}; set local work_mem = '64MB';
      set local client_min_messages = warning; set local max_parallel_workers_per_gather = 0;
      set local moisson.granted_sources = ${literal(grants.join())};
      select *, case when ${this.hasRole} and not "hasPrivate" then set_config('role', '${READER_ROLE}', true) end
      from (
        select pg_backend_pid() as pid, ${readsCorpus} and ${HAS_PRIVATE_DOCUMENTS} as "hasPrivate",
          ${!readsCorpus && grants.length > 0 ? GRANTED_TABLES : "'{}'::text[]"} as "privateTables"
        ${PLANNED_ALONE}
      ) as opened`;
  }

  private async inTurn<T>(readsCorpus: boolean, work: (tx: Tx, opened: Opened) => Promise<T>): Promise<T> {
    const { client, hungUp } = this.visits.getStore() ?? {};
    const opening = await this.opening(readsCorpus);
    if (!(await this.turns.enter(client, MAX_WAIT_MS, hungUp)))
      throw hungUp?.aborted
        ? abandoned()
        : new ReadersBusy("The server is busy with other queries. Try again shortly.");
    try {
      return await this.transaction(opening, (tx, opened) =>
        hungUp ? this.cancelledBy(hungUp, opened.pid, () => work(untilHangUp(tx, hungUp), opened)) : work(tx, opened),
      );
    } finally {
      this.turns.leave(client);
    }
  }

  private async transaction<T>(opening: string, work: (tx: Tx, opened: Opened) => Promise<T>): Promise<T> {
    const tx = await this.pool.connect();
    try {
      return await work(tx, [await tx.query(opening)].flat().at(-1)?.rows[0]);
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

  /** It waits for a cancellation that is under way, which could otherwise hit the connection's next user. */
  private async cancelledBy<T>(hungUp: AbortSignal, pid: number, work: () => Promise<T>): Promise<T> {
    let cancelling: Service | undefined;
    const cancel = (): void => {
      cancelling = repeat(
        CANCEL_AGAIN_MS,
        async () => void (await this.errands.query("select pg_cancel_backend($1)", [pid])),
        (error) => this.log.debug(`could not cancel an abandoned query: ${messageOf(error)}`),
      );
    };
    hungUp.addEventListener("abort", cancel);
    try {
      return await work();
    } finally {
      hungUp.removeEventListener("abort", cancel);
      await cancelling?.stop();
    }
  }

  async close(): Promise<void> {
    await this.pool.end();
    await this.errands.end();
  }
}
