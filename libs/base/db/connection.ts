import { randomInt } from "node:crypto";
import type { Socket } from "node:net";
import pg from "pg";
import { TransientError } from "../errors/errors.ts";
import { type Line, MARK_CLASS, type ServerProcess, SilenceWatch } from "./silence.ts";

const CONNECT_TIMEOUT_MS = 30_000;

/**
 * Time limits that an administrator may have set for people's queries. Moisson turns them off, since they would stop an
 * index build or take a session's locks away.
 */
export const SERVER_LIMITS = [
  "statement_timeout",
  "lock_timeout",
  "idle_session_timeout",
  "idle_in_transaction_session_timeout",
  "transaction_timeout",
];

/** With these the server drops a machine that has vanished, and its locks, in a minute instead of two hours. */
const SERVER_KEEPALIVE = { tcp_keepalives_idle: "30", tcp_keepalives_interval: "10", tcp_keepalives_count: "3" };

export interface SessionOptions {
  searchPath?: string;
  /** For a person's own statements, which the server's time limits are meant for. */
  keepsServerLimits?: boolean;
}

export function connectionConfig(connectionString: string | undefined): pg.ClientConfig {
  return {
    connectionString,
    application_name: "moisson",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 30_000,
  };
}

/** pg also reports a dropped connection as an event, which ends the process unless something listens. */
export function reportedByNextQuery(): void {}

const watches = new Map<string | undefined, SilenceWatch>();

function watchOver(url: string | undefined): SilenceWatch {
  const watch = watches.get(url) ?? new SilenceWatch(connectionConfig(url));
  watches.set(url, watch);
  return watch;
}

/** Set by a statement, since poolers refuse or drop startup options. A setting that the server lacks is left out. */
const PREPARE = `select pid, extract(epoch from backend_start)::text as "startedAt",
    case when pid <> $2 and pg_try_advisory_lock_shared(${MARK_CLASS}, $3) then $3 end as mark,
    (select count(set_config(key, value, false))
     from json_each_text($1)
     where current_setting(key, true) is not null)
  from pg_stat_get_activity(pg_backend_pid())`;

/** A connection that has Moisson's own settings, and fails if it goes silent. */
export class Connection extends pg.Client {
  // pg has these, and its types leave them out. A pooler makes up the `processID`.
  declare private readonly processID: number;
  declare private readonly readyForQuery: boolean;
  declare private readonly _ending: boolean;

  constructor(private readonly config: pg.ClientConfig & SessionOptions = {}) {
    super(config);
    this.on("error", reportedByNextQuery);
  }

  override connect(): Promise<this>;
  override connect(callback: (error: Error) => void): void;
  override connect(callback?: (error: Error) => void): Promise<this> | undefined {
    const ready = super.connect().then(() => this.prepare());
    if (!callback) return ready;
    ready.then(() => callback(undefined as never), callback);
    return undefined;
  }

  private get socket(): Socket {
    return this.connection.stream as Socket;
  }

  private async prepare(): Promise<this> {
    const { connectionString, searchPath, keepsServerLimits } = this.config;
    const settings = {
      ...SERVER_KEEPALIVE,
      ...(!keepsServerLimits && Object.fromEntries(SERVER_LIMITS.map((name) => [name, "0"]))),
      ...(searchPath && { search_path: searchPath }),
    };
    const unanswered = "PostgreSQL took the connection and did not answer. Behind PgBouncer, raise default_pool_size";
    const timer = setTimeout(() => this.socket.destroy(new TransientError(unanswered)), CONNECT_TIMEOUT_MS);
    try {
      const { rows } = await this.query(PREPARE, [JSON.stringify(settings), this.processID, randomInt(2 ** 31)]);
      const { pid, startedAt, mark } = rows[0];
      this.submitTo(watchOver(connectionString), { pid, startedAt, mark });
      return this;
    } catch (error) {
      this.socket.destroy();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private submitTo(watch: SilenceWatch, serverProcess: ServerProcess): void {
    const { socket } = this;
    let writtenAtLastAnswer = socket.bytesWritten;
    let isEndedByServer = false;
    const line: Line = {
      serverProcess,
      traffic: () => ({
        read: socket.bytesRead,
        written: socket.bytesWritten,
        unanswered: socket.bytesWritten - writtenAtLastAnswer,
      }),
      state: () => {
        if (socket.isPaused()) return "busy";
        if (!this.readyForQuery || this._ending) return "awaiting an answer";
        // A ping would keep alive a transaction that has been idle for too long.
        return this.getTransactionStatus() === "I" ? "idle" : "busy";
      },
      ping: () => void this.query("select").catch(reportedByNextQuery),
      cut: (reason) => void socket.destroy(reason),
    };
    watch.add(line);
    this.connection
      .prependListener("readyForQuery", () => {
        writtenAtLastAnswer = socket.bytesWritten;
        isEndedByServer = false;
      })
      .on("errorMessage", ({ code }: pg.DatabaseError) => {
        isEndedByServer = code?.startsWith("57P") === true;
      })
      .once("end", () => watch.remove(line, { mayLinger: !this._ending && !isEndedByServer }));
  }
}
