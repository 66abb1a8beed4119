import { Parser } from "htmlparser2";
import { decodeWebPage } from "../formats/text.ts";
import { printable, redact } from "../log/redact.ts";
import type { Reply } from "./client.ts";

/** How much of a body is looked at for a reason, a title or a challenge. */
export const OPENING_BYTES = 32 * 1024;
const MAX_QUOTE_CHARS = 200;
const PAGE_START = /^<(!doctype\s+html|html|head|body|title|meta|script|h1|div|p)[\s>]/i;
const UNSEEN = new Set(["script", "style", "svg", "template"]);
const SECRET_PARAMETER = /key|token|secret|pass|sig|auth|credential/i;

type Answer = Pick<Reply<Buffer>, "url" | "body">;

function openingOf(body: Buffer): string {
  try {
    return decodeWebPage(body.subarray(0, OPENING_BYTES)).trim();
  } catch {
    return "";
  }
}

function readMarkup(markup: string): { title: string; text: string } {
  const found = { title: "", text: "" };
  const open: string[] = [];
  new Parser({
    onopentagname: (name) => open.push(name),
    onclosetag() {
      open.pop();
      found.text += " ";
    },
    ontext(text) {
      if (open.some((name) => UNSEEN.has(name))) return;
      if (open.at(-1) === "title") found.title += text;
      else found.text += text;
    },
  }).end(markup);
  return found;
}

/** Secrets are hidden before the text is changed or cut, since neither half of one would be recognised. */
function quotable(text: string, url: URL): string {
  const secrets = [...url.searchParams].flatMap(([name, value]) =>
    value && SECRET_PARAMETER.test(name) ? [value, encodeURIComponent(value)] : [],
  );
  const safe = [url.search, ...secrets]
    .filter(Boolean)
    .reduce((rest, secret) => rest.replaceAll(secret, "[hidden]"), redact(text))
    .replace(/\s+/g, " ")
    .trim();
  return printable(safe.length > MAX_QUOTE_CHARS ? `${safe.slice(0, MAX_QUOTE_CHARS)}…` : safe).toWellFormed();
}

/** JSON may spell a secret with escapes. */
function withoutEscapedSecrets(text: string): string {
  try {
    return JSON.stringify(JSON.parse(text, (_name, value) => (typeof value === "string" ? redact(value) : value)));
  } catch {
    return text;
  }
}

/** The title of an HTML page, which may be empty. Undefined if the body is something else. */
export function pageTitleOf({ body, url }: Answer): string | undefined {
  if (!/^\s*</.test(body.toString("utf8", 0, 512))) return undefined;
  const opening = openingOf(body);
  const isPage = PAGE_START.test(opening.replace(/^(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*/s, ""));
  return isPage ? quotable(readMarkup(opening).title, url) : undefined;
}

/** Completes "it answered with …", for a page that came in place of data. */
export function describePage(answer: Answer): string | undefined {
  const title = pageTitleOf(answer);
  return title === undefined ? undefined : `an HTML page${title && ` titled "${title}"`}`;
}

/** The start of the server's own reason, as a sentence to append. Empty if it gave none that can be read. */
export function quoteReason({ body, url }: Answer): string {
  const opening = openingOf(body);
  if (opening.includes("\0")) return "";
  const page = opening.startsWith("<") ? readMarkup(opening) : undefined;
  const words = page && (page.text.includes(page.title) ? page.text : `${page.title}: ${page.text}`);
  const reason = quotable(words ?? withoutEscapedSecrets(opening), url);
  return reason && ` It says: "${reason}".`;
}
