import { PermanentError } from "../../../../base/errors/errors.ts";
import type { Reply } from "../../../../base/http/client.ts";
import { quoteReason } from "../../../../base/http/server-words.ts";
import { displayUrl } from "../../../../base/log/redact.ts";
import type { Publisher } from "../../../../contract/feed.ts";
import { clientCredentialsLogin, fetchWithToken } from "../../../../feeds/api.ts";

const LOCKED = 423;

/** With the API key if there is one, else with OAuth. */
export async function ask(publisher: Publisher, url: URL, alsoAccept: number[] = []): Promise<Reply<Buffer>> {
  const accept = [400, LOCKED, ...alsoAccept];
  const reply = publisher.hasCredential("api_key")
    ? await publisher.http.fetch(url, {
        accept,
        headers: { accept: "application/json", KeyId: publisher.credential("api_key") },
      })
    : await fetchWithToken(publisher, () => clientCredentialsLogin(publisher), url, { accept });
  if (reply.status === LOCKED) {
    throw new PermanentError(
      `${displayUrl(url)} has blocked this account (HTTP 423). ` +
        "Stop the source, and ask the Cour de cassation to lift the block.",
    );
  }
  if (reply.status !== 400) return reply;
  // The gateway answers a bad key with 400 too, and says so only in a header.
  const advice = reply.header("www-authenticate")
    ? ` Check the key, and that its application has accepted Judilibre's terms. ${publisher.http.credentialAdvice}`
    : "";
  throw new PermanentError(`${displayUrl(url)} refused the request (HTTP 400).${quoteReason(reply)}${advice}`);
}
