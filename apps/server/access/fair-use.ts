import type { MiddlewareHandler } from "hono";
import { RateLimiterMemory } from "rate-limiter-flexible";
import type { Settings } from "../../../libs/base/config/settings.ts";
import { tooMany } from "./refusals.ts";

/** Limits each client's rate, and its requests at once. The operator has no such limits. */
export function fairUse({ clientRequestsPerMinute, clientConcurrency }: Settings): MiddlewareHandler {
  const rate = new RateLimiterMemory({ points: clientRequestsPerMinute, duration: 60 });
  const unanswered = new Map<string, number>();
  function count(client: string, change: number): void {
    const total = (unanswered.get(client) ?? 0) + change;
    if (total > 0) unanswered.set(client, total);
    else unanswered.delete(client);
  }
  return async (c, next) => {
    const { role, client, hungUp } = c.var.visitor;
    if (role === "operator") return next();
    const { consumedPoints, msBeforeNext } = await rate.penalty(client);
    if (consumedPoints > clientRequestsPerMinute)
      return tooMany(
        c,
        msBeforeNext,
        `A client may make ${clientRequestsPerMinute} requests a minute (MOISSON_CLIENT_REQUESTS_PER_MINUTE).`,
      );
    if ((unanswered.get(client) ?? 0) >= clientConcurrency)
      return tooMany(
        c,
        1_000,
        `A client may have ${clientConcurrency} requests under way at once (MOISSON_CLIENT_CONCURRENCY).`,
      );
    if (!hungUp.aborted) {
      count(client, 1);
      hungUp.addEventListener("abort", () => count(client, -1));
    }
    return next();
  };
}
