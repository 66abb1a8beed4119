import { setTimeout as sleep } from "node:timers/promises";
import { type Pool, selectFirst } from "../../base/db/pool.ts";
import { Postponed } from "../../base/errors/errors.ts";
import { MAX_INLINE_WAIT_MS, type Pacer } from "../../base/http/client.ts";

// A job that is postponed starts again and repeats its requests, so once it has begun it waits longer for a turn.
const MAX_MID_JOB_WAIT_MS = 10_000;
/** A turn that was booked before the clock was set back does not count. */
const BOOKED = "(case when known.noted_at > clock_timestamp() then '-infinity' else known.next_request_at end)";
const WAIT_MS = "(extract(epoch from next_request_at - clock_timestamp()) * 1000)::float8";

/** One job's view of the turns that the whole fleet takes at each host. */
export class FleetPacer implements Pacer {
  private hasAsked = false;

  constructor(
    private readonly pool: Pool,
    private readonly gapMs: number,
    private readonly signal: AbortSignal,
  ) {}

  async waitTurn(host: string): Promise<void> {
    const patienceMs = this.hasAsked ? MAX_MID_JOB_WAIT_MS : MAX_INLINE_WAIT_MS;
    // Books the next turn only if it is near, so that a job which leaves wastes none.
    const booked = await selectFirst<{ waitMs: number }>(
      this.pool,
      `insert into ingest.hosts as known
       values ($1, clock_timestamp() + $2 * interval '1 ms')
       on conflict (host) do update
       set next_request_at = greatest(${BOOKED}, clock_timestamp()) + $2 * interval '1 ms', noted_at = clock_timestamp()
       where ${BOOKED} <= clock_timestamp() + $3 * interval '1 ms'
       returning ${WAIT_MS} - $2 as "waitMs"`,
      [host, this.gapMs, patienceMs],
    );
    if (!booked) {
      const next = await selectFirst<{ waitMs: number }>(
        this.pool,
        `select ${WAIT_MS} as "waitMs" from ingest.hosts where host = $1`,
        [host],
      );
      throw new Postponed(`waiting for a turn at ${host}`, next?.waitMs ?? 0);
    }
    this.hasAsked = true;
    if (booked.waitMs > 0) await sleep(booked.waitMs, undefined, { signal: this.signal });
  }

  async rest(host: string, durationMs: number): Promise<void> {
    await this.pool.query(
      `insert into ingest.hosts as known
       values ($1, clock_timestamp() + $2 * interval '1 ms')
       on conflict (host) do update
       set next_request_at = greatest(${BOOKED}, excluded.next_request_at), noted_at = clock_timestamp()`,
      [host, durationMs],
    );
  }
}
