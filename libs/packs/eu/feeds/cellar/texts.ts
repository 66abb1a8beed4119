import { decodeWebPage } from "../../../../base/formats/text.ts";
import { BotChallenge } from "../../../../base/http/challenge.ts";
import type { Reply } from "../../../../base/http/client.ts";
import type { Publisher } from "../../../../contract/feed.ts";
import { routeOf } from "../../../../feeds/api.ts";
import { fetchOne, type Refusal } from "../../../../feeds/one-record.ts";
import { CELLAR_LANGUAGES } from "./languages.ts";

const FORMATS = ["application/xhtml+xml", "text/html"];
const [SEVERAL_FILES, CHALLENGE, SERVER_ERROR] = [300, 202, 500];
const NOT_THERE = [400, 404, 406];
const MAX_FILES = 100;

/** No page at all means that it has no HTML in this language, or none yet. */
export type Text = { pages: string[] } | Refusal;

function pageIn(reply: Reply<Buffer>): Text {
  if (reply.status === CHALLENGE || reply.body.includes("aws-waf-token")) throw new BotChallenge(reply);
  if (reply.body.length === 0) return { refusal: `it is listed, and Cellar answers ${reply.status} with no text` };
  return { pages: [decodeWebPage(reply.body)] };
}

/** The list names Cellar's own host, even on a mirror, so only its paths are used. */
async function severalFiles({ http, address }: Publisher, list: Buffer): Promise<Text> {
  const paths = [...new Set(list.toString().match(/resource\/cellar\/[\w.-]{1,100}\/DOC_\d{1,4}/g))];
  if (paths.length === 0 || paths.length > MAX_FILES)
    return { refusal: `Cellar lists ${paths.length} files for it, where 1 to ${MAX_FILES} are expected` };
  const pages: string[] = [];
  for (const path of paths.sort((a, b) => a.localeCompare(b, "en", { numeric: true }))) {
    const reply = await fetchOne(() => http.fetch(routeOf(address, path), { accept: [...NOT_THERE, SERVER_ERROR] }));
    if ("refusal" in reply) return reply;
    if (reply.status >= 400) return { refusal: `Cellar answers ${reply.status} for its file ${path}` };
    if (!/html/.test(reply.header("content-type") ?? "html")) continue;
    const file = pageIn(reply);
    if ("refusal" in file) return file;
    pages.push(...file.pages);
  }
  return { pages };
}

/** By content negotiation. Recent texts are XHTML and older ones HTML, and nothing says which. */
export async function fetchText(publisher: Publisher, celex: string, language: string): Promise<Text> {
  const url = routeOf(
    publisher.address,
    `resource/celex/${encodeURIComponent(celex).replaceAll("(", "%28").replaceAll(")", "%29")}`,
  );
  let text: Text = { pages: [] };
  for (const accept of FORMATS) {
    const reply = await fetchOne(() =>
      publisher.http.fetch(url, {
        headers: { accept, "accept-language": CELLAR_LANGUAGES.get(language) ?? language },
        accept: [SEVERAL_FILES, ...NOT_THERE, SERVER_ERROR],
      }),
    );
    if ("refusal" in reply) return reply;
    if (reply.status === SEVERAL_FILES) return severalFiles(publisher, reply.body);
    if (reply.status === SERVER_ERROR) text = { refusal: "it is listed, and Cellar answers 500 for its text" };
    else if (!NOT_THERE.includes(reply.status)) return pageIn(reply);
  }
  return text;
}
