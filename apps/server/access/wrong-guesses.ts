import { hash } from "node:crypto";
import { RateLimiterMemory } from "rate-limiter-flexible";

const MAX_GUESSES = 10;
const WINDOW_SECONDS = 300;
const MAX_REMEMBERED = 10_000;

export interface Verdict {
  /** Above 0, the client has guessed too often, and must not learn whether this secret was right. */
  waitMs: number;
  /** This secret has been found wrong before, so trying it tells the client nothing new. */
  isRepeat: boolean;
}

/**
 * Counts each client's wrong secrets. Repeats of one are counted apart, so that a scraper with last month's password
 * does not lock out the operator who shares its address.
 */
export class WrongGuesses {
  private readonly counts = new RateLimiterMemory({ points: MAX_GUESSES, duration: WINDOW_SECONDS });
  private readonly knownWrong = new Set<string>();

  /** It counts before it first waits, so guesses that arrive together cannot all pass. */
  async judge(client: string, secret: string, isWrong: boolean): Promise<Verdict> {
    const digest = hash("sha256", secret);
    const isRepeat = this.knownWrong.has(digest);
    const key = isRepeat ? `${client} ${digest}` : client;
    const count = await (isWrong ? this.counts.penalty(key) : this.counts.get(key));
    const earlier = (count?.consumedPoints ?? 0) - Number(isWrong);
    if (count && earlier >= MAX_GUESSES) return { waitMs: Math.max(count.msBeforeNext, 1), isRepeat };
    if (this.knownWrong.size >= MAX_REMEMBERED) this.knownWrong.clear();
    if (isWrong) this.knownWrong.add(digest);
    return { waitMs: 0, isRepeat };
  }
}
