import { type Queryable, selectOne } from "../../base/db/pool.ts";
import { dayOf } from "../../base/formats/dates.ts";
import { MAX_STAMP_LEAD_MS } from "../../contract/unit.ts";

/** A smaller difference between two clocks may be only the time that the query took. */
const NEGLIGIBLE_SKEW_MS = 1_000;

/** The database's time, which every worker shares, as seen from one job. */
export class LedgerClock {
  private readonly startedAt = Date.now();

  private constructor(readonly skewMs: number) {}

  static async read(db: Queryable): Promise<LedgerClock> {
    const askedAt = Date.now();
    const { time } = await selectOne<{ time: Date }>(db, "select clock_timestamp() as time");
    const isWithinCall =
      time.getTime() > askedAt - NEGLIGIBLE_SKEW_MS && time.getTime() < Date.now() + NEGLIGIBLE_SKEW_MS;
    return new LedgerClock(isWithinCall ? 0 : time.getTime() - Date.now());
  }

  now(): Date {
    return new Date(Date.now() + this.skewMs);
  }

  today(): string {
    return dayOf(this.now().getTime());
  }

  /**
   * Whether a feed took this time from the worker's clock during this job. `leadMs` allows for a time that the feed got
   * by adding to such a reading, as it may to keep its units in order.
   */
  isReading(time: Date, leadMs = 0): boolean {
    return time.getTime() >= this.startedAt && time.getTime() <= Date.now() + leadMs;
  }

  /** A reading of the worker's clock as the database's would have given it. */
  corrected(reading: Date): Date {
    return new Date(reading.getTime() + this.skewMs);
  }

  isFarAhead(stamp: Date): boolean {
    return stamp.getTime() > Date.now() + this.skewMs + MAX_STAMP_LEAD_MS;
  }

  /** A record's own time, unless it is one that would outrank every later correction. */
  trusted(time: Date | undefined): Date | undefined {
    if (time && this.isReading(time)) return this.corrected(time);
    return time && !this.isFarAhead(time) && !Number.isNaN(time.getTime()) ? time : undefined;
  }
}

export const ledgerDay = async (db: Queryable): Promise<string> => (await LedgerClock.read(db)).today();
