import { z } from "zod";
import { PermanentError, TransientError } from "../../../../base/errors/errors.ts";
import { addDays, dayOf } from "../../../../base/formats/dates.ts";
import { toJsonBytes } from "../../../../base/formats/json.ts";
import type { Reply } from "../../../../base/http/client.ts";
import { quoteReason } from "../../../../base/http/server-words.ts";
import { displayUrl } from "../../../../base/log/redact.ts";
import type { FeedItem, Login, PagesContext, Publisher } from "../../../../contract/feed.ts";
import { fetchWithToken, postJson, readReply, requireAdvance, routeOf } from "../../../../feeds/api.ts";
import { peekJson } from "../../../../feeds/saved-json.ts";
import { companyEntry } from "./entry.ts";

/** A page of large companies exhausts the server's memory, and its 500 does not always say so. */
const PAGE_SIZES = ["100", "5", "1"];
const STALE_TOKEN = [401, 403];
const HOUR_MS = 3_600_000;

async function login(publisher: Publisher): Promise<Login> {
  const account = { username: publisher.credential("username"), password: publisher.credential("password") };
  const reply = await publisher.http.fetch(routeOf(publisher.address, "sso/login"), {
    ...postJson(account),
    accept: [401],
  });
  if (reply.status === 401)
    throw new PermanentError(
      "INPI refused the login. Check MOISSON_RNE_USERNAME and MOISSON_RNE_PASSWORD: its passwords expire.",
    );
  const { token } = readReply(reply, z.object({ token: z.string().regex(/^[\x21-\x7e]+$/) }));
  const { exp } = peekJson(Buffer.from(token.split(".")[1] ?? "", "base64url"));
  return { token, expiresAt: new Date(typeof exp === "number" ? exp * 1000 : Date.now() + HOUR_MS) };
}

async function fetchPage(publisher: Publisher, day: string, searchAfter: string | undefined): Promise<Reply<Buffer>> {
  let reason = "";
  for (const pageSize of PAGE_SIZES) {
    // `from` is excluded and `to` is included.
    const url = routeOf(publisher.address, "companies/diff", {
      from: addDays(day, -1),
      to: day,
      pageSize,
      searchAfter,
    });
    const reply = await fetchWithToken(publisher, () => login(publisher), url, { accept: [429, 500] }, STALE_TOKEN);
    if (reply.status === 429) {
      // Midnight UTC is past midnight in Paris all year.
      const retryAfterMs = Date.parse(addDays(dayOf(Date.now()), 1)) - Date.now();
      await publisher.http.rest(url, retryAfterMs);
      throw new TransientError("INPI's daily quota is spent. The read goes on tomorrow from the same page.", {
        retryAfterMs,
      });
    }
    if (reply.status !== 500) return reply;
    reason = quoteReason(reply);
  }
  throw new TransientError(
    `${displayUrl(publisher.address)} answered HTTP 500 for ${day}${searchAfter ? `, after ${searchAfter}` : ""}, ` +
      `even for one company at a time.${reason} Try again later.`,
  );
}

/** The companies that changed on one day. Only an empty page ends it. */
export async function* readDiff({ publisher, unit, resumeToken }: PagesContext): AsyncGenerator<FeedItem> {
  for (let cursor = resumeToken; ; ) {
    const reply = await fetchPage(publisher, unit.period.start, cursor);
    const items = readReply(reply, z.array(z.looseObject({ company: z.looseObject({ siren: z.unknown() }) })));
    if (items.length === 0) return;
    const next = reply.header("pagination-search-after") || String(items.at(-1)?.company.siren);
    requireAdvance(reply.url, cursor, next);
    for (const item of items) yield companyEntry(`company ${item.company.siren}`, toJsonBytes(item));
    cursor = next;
    yield { type: "page", token: cursor };
  }
}
