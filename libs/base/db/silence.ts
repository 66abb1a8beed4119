import pg from "pg";
import { TransientError } from "../errors/errors.ts";

// Time is counted in turns of a timer, so that a pause of this process is not taken for the server's silence.
const TURN_MS = 1_000;
const QUIET_TURNS = 4;
const TURNS_BETWEEN_INQUIRIES = 10;
const INQUIRY_TIMEOUT_MS = 5_000;
const UNREACHABLE_TURNS = 25;
const TRIES_PER_LEFTOVER = 100;
/** While a large statement travels, the server looks as if it had been sent nothing. */
const SLOWEST_UPLOAD_BYTES_PER_TURN = 256 * 1024;

/** Tells a connection's server process from any other, also after a failover has given its pid to another. */
export interface ServerProcess {
  pid: number;
  /** Null if the account has taken on a role that may not see it. */
  startedAt: string | null;
  /**
   * The key of an advisory lock that the connection holds. A pooler releases it before it gives the process to another
   * client, so the lock proves that the process is still ours.
   */
  mark: number | null;
}

export const MARK_CLASS = 0x4d4f4953;

/** What the watch needs to know of a connection, and to do with it. */
export interface Line {
  readonly serverProcess: ServerProcess;
  traffic(): { read: number; written: number; unanswered: number };
  /** `busy` means that the server waits for this process, which is inside a transaction or still reading a result. */
  state(): "idle" | "busy" | "awaiting an answer";
  ping(): void;
  cut(reason: Error): void;
}

interface Vigil {
  read: number;
  written: number;
  quietTurns: number;
  inquireAt: number;
  isSuspect: boolean;
  /** The turn since which no new connection could be made. */
  unreachableSince: number | undefined;
}

type Finding = "working" | "waiting for us" | "gone";
type Findings = Finding[] | "no answer" | "cannot tell";

const STILL_OURS = `from json_to_recordset($1) as sought (place int, pid int, "startedAt" numeric, mark oid)
  join pg_stat_activity activity
    on activity.pid = sought.pid and extract(epoch from backend_start) is not distinct from sought."startedAt"
  where sought.mark is null or exists (
    select from pg_locks
    where pid = sought.pid and locktype = 'advisory' and classid = ${MARK_CLASS} and objid = sought.mark)`;

const asJson = (processes: ServerProcess[]): string[] => [
  JSON.stringify(processes.map((process, place) => ({ ...process, place }))),
];

/**
 * Notices connections to one server that stay open and never answer, as a failover or a relay can leave them.
 * No time limit can tell those from a long statement, so it asks the server, over a new connection.
 */
export class SilenceWatch {
  private readonly vigils = new Map<Line, Vigil>();
  /** Server processes that may outlive their connection and keep its locks, with the tries made to end each. */
  private readonly leftovers = new Map<ServerProcess, number>();
  private timer: NodeJS.Timeout | undefined;
  private isInquiring = false;

  constructor(private readonly config: pg.ClientConfig) {}

  add(line: Line): void {
    this.vigils.set(line, freshVigil(line));
    this.timer ??= setInterval(() => this.turn(), TURN_MS).unref();
  }

  remove(line: Line, { mayLinger }: { mayLinger: boolean }): void {
    const isRecognisable = line.serverProcess.startedAt !== null;
    if (this.vigils.delete(line) && mayLinger && isRecognisable) this.leftovers.set(line.serverProcess, 0);
  }

  private turn(): void {
    if (this.vigils.size + this.leftovers.size === 0) {
      clearInterval(this.timer);
      this.timer = undefined;
    }
    const silent = [...this.vigils.keys()].filter((line) => this.isOverdue(line));
    if (this.isInquiring || silent.length + this.leftovers.size === 0) return;
    this.isInquiring = true;
    void this.judge(silent).finally(() => {
      this.isInquiring = false;
    });
  }

  private isOverdue(line: Line): boolean {
    const vigil = this.vigils.get(line) as Vigil;
    const state = line.state();
    if (state === "busy" || hasTraffic(line, vigil)) {
      this.vigils.set(line, freshVigil(line));
      return false;
    }
    vigil.quietTurns++;
    // A connection that only listens or holds a lock sends nothing, so without a ping it would never notice.
    if (state === "idle" && vigil.quietTurns >= QUIET_TURNS) line.ping();
    return state === "awaiting an answer" && vigil.quietTurns >= vigil.inquireAt;
  }

  private async judge(lines: Line[]): Promise<void> {
    const vigils = lines.map((line) => this.vigils.get(line) as Vigil);
    const findings = await this.inquire(lines.map(({ serverProcess }) => serverProcess));
    for (const [place, line] of lines.entries()) {
      const vigil = vigils[place] as Vigil;
      if (this.vigils.get(line) !== vigil || hasTraffic(line, vigil)) continue;
      const finding = typeof findings === "string" ? findings : (findings[place] as Finding);
      if (!isLost(vigil, finding, line.traffic().unanswered)) continue;
      this.remove(line, { mayLinger: true });
      line.cut(
        new TransientError(
          `The connection to PostgreSQL was silent for ${vigil.quietTurns} s, and the server ` +
            `${findings === "no answer" ? "takes no new one" : "is not working on it"}. ` +
            "If this recurs, check the network and any proxy on the way to DATABASE_URL.",
        ),
      );
    }
  }

  /** Asks the server, over a new connection, what each process is doing. It also ends the leftover processes. */
  private async inquire(processes: ServerProcess[]): Promise<Findings> {
    const leftovers = [...this.leftovers.keys()];
    for (const [process, tries] of this.leftovers) {
      if (tries < TRIES_PER_LEFTOVER) this.leftovers.set(process, tries + 1);
      else this.leftovers.delete(process);
    }
    const limits = { connectionTimeoutMillis: INQUIRY_TIMEOUT_MS, query_timeout: INQUIRY_TIMEOUT_MS };
    const client = new pg.Client({ ...this.config, ...limits }).on("error", () => {});
    let isConnected = false;
    try {
      await client.connect();
      isConnected = true;
      const { rows } = await client.query(`select place, wait_event_type ${STILL_OURS}`, asJson(processes));
      if (leftovers.length > 0)
        await client.query(`select pg_terminate_backend(sought.pid) ${STILL_OURS}`, asJson(leftovers));
      for (const process of leftovers) this.leftovers.delete(process);
      return processes.map((_process, place) => {
        const row = rows.find((each) => each.place === place);
        return !row ? "gone" : row.wait_event_type === "Client" ? "waiting for us" : "working";
      });
    } catch (error) {
      // A server or a pooler with no connection to spare is alive all the same.
      return isConnected || error instanceof pg.DatabaseError ? "cannot tell" : "no answer";
    } finally {
      void client.end();
      client.connection.stream.destroy();
    }
  }
}

function freshVigil(line: Line): Vigil {
  const { read, written } = line.traffic();
  return {
    read,
    written,
    quietTurns: 0,
    inquireAt: QUIET_TURNS,
    isSuspect: false,
    unreachableSince: undefined,
  };
}

function hasTraffic(line: Line, vigil: Vigil): boolean {
  const { read, written } = line.traffic();
  return read !== vigil.read || written !== vigil.written;
}

/**
 * Whether to give the connection up. That takes two bad findings in a row, since the answer may have been on its way at
 * the first, or a server that has long been unreachable.
 */
function isLost(vigil: Vigil, finding: Finding | Exclude<Findings, Finding[]>, unansweredBytes: number): boolean {
  const mayBeUploading = vigil.quietTurns < unansweredBytes / SLOWEST_UPLOAD_BYTES_PER_TURN;
  const wasSuspect = vigil.isSuspect;
  vigil.isSuspect = finding === "gone" || (finding === "waiting for us" && !mayBeUploading);
  vigil.unreachableSince = finding === "no answer" ? (vigil.unreachableSince ?? vigil.quietTurns) : undefined;
  const pause = vigil.isSuspect || finding === "no answer" ? 2 : TURNS_BETWEEN_INQUIRIES;
  vigil.inquireAt = vigil.quietTurns + pause;
  const unreachableTurns = vigil.quietTurns - (vigil.unreachableSince ?? vigil.quietTurns);
  return (wasSuspect && vigil.isSuspect) || unreachableTurns >= UNREACHABLE_TURNS;
}
