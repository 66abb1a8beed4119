import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { FeedItem, PagesContext, Publisher } from "../../../../contract/feed.ts";
import { readReply, requireAdvance, routeOf } from "../../../../feeds/api.ts";
import { fetchOne } from "../../../../feeds/one-record.ts";
import { peekJson } from "../../../../feeds/saved-json.ts";
import { NOT_SUBSCRIBED } from "../../feeds/piste.ts";
import { ask } from "./client.ts";
import { decisionId } from "./decision.ts";
import { itemOf } from "./item.ts";

// Each entry costs a request, and a page's cursor is said to last only a minute.
const PAGE_SIZE = "100";

const Transaction = z.object({ id: z.string(), action: z.enum(["created", "updated", "deleted"]), date: z.string() });
const Page = z.object({ transactions: z.array(Transaction), next_page: z.string().nullish() });

const nameOf = (id: string): string => `decision ${id}`;

/** The API answers 404 for any failure of its search engine, so only the history can say that a decision is gone. */
async function fetchDecision(publisher: Publisher, id: string): Promise<FeedItem> {
  const named = { name: nameOf(id), id: decisionId(id), version: new Date() };
  const reply = await fetchOne(
    () => ask(publisher, routeOf(publisher.address, "decision", { id }), [404]),
    NOT_SUBSCRIBED,
  );
  if ("refusal" in reply) return { type: "unavailable", ...named, reason: reply.refusal };
  return reply.status === 404
    ? { type: "unavailable", ...named, reason: "it is listed, and Judilibre answers 404 for it" }
    : itemOf(peekJson(reply.body), { ...named, bytes: reply.body });
}

async function itemFor(publisher: Publisher, { id, action }: z.infer<typeof Transaction>): Promise<FeedItem> {
  if (action !== "deleted") return fetchDecision(publisher, id);
  // It must be later than a fetch of the same id that was begun in this very millisecond.
  await sleep(1);
  return { type: "deletion", id: decisionId(id) ?? id, version: new Date() };
}

/**
 * The decisions that could not be fetched earlier, then every change since the unit's starting time. It resumes from a
 * time, never from the publisher's cursor.
 */
export async function* history({ publisher, unit, resumeToken, missing = [] }: PagesContext): AsyncGenerator<FeedItem> {
  const from = z.string().parse(unit.detail.from);
  if (!resumeToken && missing.length > 0) {
    for (const name of new Set(missing.map((record) => record.name)))
      yield await fetchDecision(publisher, name.replace(nameOf(""), ""));
    yield { type: "page", token: from };
  }
  let query: string | undefined;
  const firstQuery = { date: resumeToken ?? from, page_size: PAGE_SIZE };
  for (;;) {
    const url = routeOf(publisher.address, "transactionalhistory", query ?? firstQuery);
    const { transactions, next_page: next } = readReply(await ask(publisher, url), Page);
    const last = transactions.at(-1);
    if (last && next) requireAdvance(url, query, next);
    // Only an id's last action counts.
    for (const transaction of new Map(transactions.map((each) => [each.id, each])).values())
      yield await itemFor(publisher, transaction);
    if (!last || !next) return;
    query = next;
    yield { type: "page", token: last.date };
  }
}
