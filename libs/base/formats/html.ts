import { Parser } from "htmlparser2";
import { repairControls, squeeze } from "./text.ts";
import { markContentRead } from "./watched-xml.ts";
import { MAX_XML_DEPTH, type XmlElement } from "./xml.ts";

const names = (list: string): Set<string> => new Set(list.split(" "));
export const BLOCKS = names(
  "p h1 h2 h3 h4 h5 h6 ul ol li dl dt dd table caption thead tbody tfoot tr th td blockquote",
);
export const INLINES = names("em strong i b u sub sup a");
/** Their tags go, but they still part the text before from the text after. */
const BREAKING = names("div center section article pre hr address");
export const DROPPED_WITH_CONTENT = names("script style head title iframe object embed template svg noscript");

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const UNESCAPES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00a0" };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (char) => ESCAPES[char] ?? char);
}

export function unescapeOnce(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(amp|lt|gt|quot|apos|nbsp);/g, (whole, name: string) => UNESCAPES[name] ?? whole);
}

const NEEDS_CLEANING = /[&<>\x80-\x9f\t\r\n\u2028\u2029]/;

/** Runs of spaces are left for `cleanHtml`, which meets them across elements too. */
function cleanText(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text;
  // The parser has decoded once. What still looks like an entity was escaped twice by the publisher.
  return escapeHtml(repairControls(unescapeOnce(text)).replace(/[\t\r\n\u2028\u2029]/g, " "));
}

function keptAttributes(name: string, attributes: Record<string, string>): string {
  if (name === "a") return ` href="${escapeHtml(attributes.href?.trim() ?? "").replaceAll('"', "&quot;")}"`;
  if (name !== "td" && name !== "th") return "";
  const spans = ["colspan", "rowspan"].filter((span) => /^\d{1,3}$/.test(attributes[span] ?? ""));
  return spans.map((span) => ` ${span}="${attributes[span]}"`).join("");
}

const isBlank = (code: number): boolean => code === 32 || code === 10 || code === 9;
const isBreak = (node: XmlElement | string | undefined): boolean =>
  typeof node === "object" && node.name === "br" && node.children.length === 0;

function cleanChildren({ children }: XmlElement): string {
  let html = "";
  for (let place = 0; place < children.length; place++) {
    const child = children[place] as XmlElement | string;
    if (typeof child !== "string") html += isBreak(child) ? "<br>" : cleanElement(child);
    else {
      // White space beside a break goes in the end. Without it, most lines of a ruling need no cleaning and no copy.
      let [start, end] = [0, child.length];
      if (place > 0 && isBreak(children[place - 1])) while (start < end && isBlank(child.charCodeAt(start))) start++;
      if (isBreak(children[place + 1])) while (end > start && isBlank(child.charCodeAt(end - 1))) end--;
      if (end > start) html += cleanText(child.slice(start, end));
    }
  }
  return html;
}

function cleanElement(node: XmlElement): string {
  const name = node.name.toLowerCase();
  if (DROPPED_WITH_CONTENT.has(name)) return "";
  const inner = cleanChildren(node);
  if (name === "br") return `<br>${inner}`;
  if (BREAKING.has(name)) return `<br>${inner}<br>`;
  const isKept = BLOCKS.has(name) || INLINES.has(name);
  if (!isKept || (name === "a" && !/^\s*https?:\/\//i.test(node.attributes.href ?? ""))) return inner;
  if (name === "p" && inner.trim() === "") return " ";
  return `<${name}${keptAttributes(name, node.attributes)}>${BLOCKS.has(name) ? inner.trim() : inner}</${name}>`;
}

/** The element's content as allow-listed HTML, or undefined if it holds no text. */
export function cleanHtml(element: XmlElement | undefined): string | undefined {
  if (element) markContentRead(element);
  const joined = (element ? cleanChildren(element) : "")
    .replace(/ {2,}/g, " ")
    .replace(/ <br> ?|<br> /g, "<br>")
    .replace(/(?:<br>){3,}/g, "<br><br>")
    .replace(/^(?: |<br>)+/, "");
  // Sought in the last characters only: a pattern anchored at the end is tried at every space.
  const html = joined.slice(0, joined.length - (/(?: |<br>){1,4}$/.exec(joined.slice(-16))?.[0].length ?? 0));
  return /(?:^|>)\s*[^<\s]/.test(html) ? html : undefined;
}

/** The text of HTML that `cleanHtml` made. */
export function plainTextOf(cleanedHtml: string): string {
  // Most of a ruling's tags are bare breaks, which need no callback.
  const text = cleanedHtml.replaceAll("<br>", "\n");
  if (!text.includes("<")) return unescapeOnce(text);
  return unescapeOnce(
    text.replace(/<\/?(\w+)(?:[^\w<>][^<>]*)?>/g, (_tag, name: string) => (INLINES.has(name) ? "" : "\n")),
  );
}

/** Forgiving HTML as the same tree that XML gives, for `cleanHtml`. Levels past the depth limit are flattened. */
export function parseHtml(html: string, { mayBeXhtml = false } = {}): XmlElement {
  const root: XmlElement = { name: "body", attributes: {}, children: [] };
  const open = [root];
  const parser = new Parser(
    {
      ontext: (text) => open.at(-1)?.children.push(text),
      onopentag(name, attributes) {
        const parent = open.at(-1) ?? root;
        const element: XmlElement = open.length > MAX_XML_DEPTH ? parent : { name, attributes, children: [] };
        if (element !== parent) parent.children.push(element);
        open.push(element);
      },
      onclosetag: () => open.pop(),
    },
    { recognizeSelfClosing: mayBeXhtml },
  );
  parser.end(html);
  return root;
}

/** Plain text as HTML, a paragraph per line. Undefined if it is blank. */
export function paragraphsOf(text: string): string | undefined {
  const lines = repairControls(text)
    .split(/[\r\n]+/)
    .map(squeeze)
    .filter(Boolean);
  return lines.map((line) => `<p>${escapeHtml(line)}</p>`).join("") || undefined;
}
