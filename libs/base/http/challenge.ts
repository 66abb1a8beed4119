import { TransientError } from "../errors/errors.ts";
import { displayUrl } from "../log/redact.ts";
import type { Head } from "./client.ts";
import { pageTitleOf } from "./server-words.ts";

const AWS_STATUSES = [202, 405];

/**
 * The server answered with a page that only a browser can pass. Such challenges come and go, so the job is tried again
 * later: asking again at once would only look more like a robot.
 */
export class BotChallenge extends TransientError {
  constructor({ url, status }: Head) {
    super(
      `${displayUrl(url)} answers with a bot challenge (HTTP ${status}), which only a browser can pass. ` +
        "Try again later. If it lasts, ask the publisher for access, " +
        "and set MOISSON_USER_AGENT to a name that it accepts.",
    );
  }
}

/** Throws if the headers, or the start of the body, are those of Cloudflare's or AWS's challenge. */
export function refuseChallenge(reply: Head, body?: Buffer): void {
  const { header, status, url } = reply;
  const isAnnounced = /challenge|captcha/i.test(`${header("cf-mitigated")} ${header("x-amzn-waf-action")}`);
  // An ordinary page may load AWS's script too.
  const isAws = body && AWS_STATUSES.includes(status) && /aws-?waf/i.test(body.toString("latin1"));
  const isCloudflare = body && /^Just a moment(\.{3}|…)?$/i.test(pageTitleOf({ url, body }) ?? "");
  if (isAnnounced || isAws || isCloudflare) throw new BotChallenge(reply);
}
