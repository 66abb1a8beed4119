import { homedir } from "node:os";
import { redact } from "../../base/log/redact.ts";

const MAX_CHARS = 600;
const MASK = '"…"';
/** An apostrophe inside a word is none. */
const QUOTE = /["«»“”]|(?<!\p{L})'|'(?!\p{L})/gu;
/** The columns that a CSV lacks are named by the source's definition, not by the file. */
const LACKING_COLUMNS = /the header has no "[^\n]{1,300}?" column/;

/** From the first quote to the last, since a value may hold quotes of its own. One that is left open takes the rest. */
function withoutQuotations(text: string): string {
  const quotes = [...text.matchAll(QUOTE)].map(({ index }) => index);
  const [first, last] = [quotes[0], quotes.at(-1)];
  if (first === undefined || last === undefined) return text;
  const isClosed = quotes.length % 2 === 0 && text.length < MAX_CHARS;
  return text.slice(0, first) + MASK + (isClosed ? text.slice(last + 1) : "");
}

/** A name, such as a file's or a column's, without secrets, query strings, e-mail addresses and long numbers. */
export function maskName(text: string): string {
  const home = homedir();
  return redact(text)
    .slice(0, MAX_CHARS)
    .replace(/\?[^\s"]{1,600}/g, "")
    .replace(/[\w.+-]{1,64}@[a-z][\w-]{0,62}\.[a-z][\w.-]{1,200}/gi, "[e-mail]")
    .replace(/\d{9,}/g, "[number]")
    .replaceAll(home.length > 1 ? `${home}/` : "~/", "~/");
}

/** An error or a reject's reason, fit for a public bug report. What it quotes is left out. */
export function maskMessage(message: string): string {
  const text = redact(message).slice(0, MAX_CHARS);
  const lacking = LACKING_COLUMNS.exec(text);
  // What was found instead may be a row.
  if (lacking && !text.slice(0, lacking.index).includes('"'))
    return maskName(`${text.slice(0, lacking.index)}${lacking[0]}.`);
  return maskName(withoutQuotations(text));
}
