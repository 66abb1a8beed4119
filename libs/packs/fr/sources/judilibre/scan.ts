import { z } from "zod";
import { DamagedFileError } from "../../../../base/errors/errors.ts";
import { toJsonBytes } from "../../../../base/formats/json.ts";
import type { FeedItem, PagesContext } from "../../../../contract/feed.ts";
import { readReply, requireAdvance, routeOf } from "../../../../feeds/api.ts";
import { ask } from "./client.ts";
import { itemOf } from "./item.ts";

const BATCH_SIZE = "200";

const Slice = z.object({ court: z.string(), start: z.string().optional(), end: z.string().optional() });
const Page = z.object({
  total: z.int(),
  next_batch: z.string().nullish(),
  results: z.array(z.looseObject({ id: z.unknown() })),
});
const Position = z.object({ query: z.string(), seen: z.int(), leastTotal: z.int() });

/** One court's decisions of one period. */
export async function* scan({ publisher, unit, resumeToken }: PagesContext): AsyncGenerator<FeedItem> {
  const { court, start, end } = Slice.parse(unit.detail);
  // Left out, the court would be cc, the date that of the last update, and the order descending.
  const firstQuery = {
    jurisdiction: court,
    date_type: "creation",
    date_start: start,
    date_end: end,
    order: "asc",
    batch_size: BATCH_SIZE,
  };
  let position = resumeToken ? Position.parse(JSON.parse(resumeToken)) : undefined;
  for (;;) {
    const url = routeOf(publisher.address, "scan", position?.query ?? firstQuery);
    const version = new Date();
    const { total, next_batch: next, results } = readReply(await ask(publisher, url), Page);
    if (next) requireAdvance(url, position?.query, next);
    // The total moves while a scan runs. What is added behind the cursor comes through the history.
    const [seen, leastTotal] = [(position?.seen ?? 0) + results.length, Math.min(total, position?.leastTotal ?? total)];
    yield { type: "count", total: leastTotal };
    for (const decision of results) {
      const item = itemOf(decision, { name: `decision ${decision.id}`, bytes: toJsonBytes(decision), version });
      // The total includes it, and a deletion alone would count as a record that never came.
      if (item.type === "deletion") yield { type: "skip", rule: "to_be_deleted" };
      yield item;
    }
    if (!next || results.length === 0) {
      if (seen >= leastTotal) return;
      throw new DamagedFileError(
        `Judilibre announces ${leastTotal} decisions for ${unit.key} and gave ${seen}. ` +
          "The next attempt reads them from the start.",
      );
    }
    position = { query: next, seen, leastTotal };
    yield { type: "page", token: JSON.stringify(position) };
  }
}
