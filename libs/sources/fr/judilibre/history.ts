import { z } from "zod";
import { readReply, requireAdvance, routeOf } from "../../../feeds/api.ts";
import type { FeedItem, PagesContext, Publisher } from "../../../source/feed.ts";
import { ask } from "./client.ts";
import { decisionId } from "./mapping.ts";

// Each entry costs a request, and a page's cursor is said to last only a minute.
const PAGE_SIZE = "100";

const Transaction = z.object({ id: z.string(), action: z.enum(["created", "updated", "deleted"]), date: z.string() });
const Page = z.object({ transactions: z.array(Transaction), next_page: z.string().nullish() });

async function itemsFor(publisher: Publisher, { id, action }: z.infer<typeof Transaction>): Promise<FeedItem[]> {
  const version = new Date();
  if (action === "deleted") return [{ type: "deletion", id: decisionId(id) ?? id, version }];
  const reply = await ask(publisher, routeOf(publisher.address, "decision", { id }), [404]);
  if (reply.status !== 404)
    return [{ type: "entry", name: `decision ${id}`, id: decisionId(id), bytes: reply.body, version }];
  return [
    { type: "skip", rule: "not_found" },
    { type: "warning", code: "listed_but_not_found", detail: id },
  ];
}

/** Every change since the unit's starting time. It resumes from a time, never from the publisher's cursor. */
export async function* history({ publisher, unit, resumeToken }: PagesContext): AsyncGenerator<FeedItem> {
  let query: string | undefined;
  const firstQuery = { date: resumeToken ?? z.string().parse(unit.detail.from), page_size: PAGE_SIZE };
  for (;;) {
    const url = routeOf(publisher.address, "transactionalhistory", query ?? firstQuery);
    const { transactions, next_page: next } = readReply(await ask(publisher, url), Page);
    const last = transactions.at(-1);
    if (last && next) requireAdvance(url, query, next);
    // Only an id's last action counts.
    for (const transaction of new Map(transactions.map((each) => [each.id, each])).values())
      yield* await itemsFor(publisher, transaction);
    if (!last || !next) return;
    query = next;
    yield { type: "page", token: last.date };
  }
}
