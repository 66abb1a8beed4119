import { SaxesParser } from "saxes";
import { RecordError } from "../errors/errors.ts";
import { watchOf } from "./field-watch.ts";
import { isHtmlPage } from "./html-page.ts";
import { decodeText, markedEncoding, repairControls, squeeze } from "./text.ts";
import { markAttributeRead, markContentRead, watchTree } from "./watched-xml.ts";
import type { XmlElement } from "./xml-element.ts";
import { MAX_XML_DEPTH, treeOf } from "./xml-tree.ts";

export { MAX_XML_DEPTH, MAX_XML_ELEMENTS } from "./xml-tree.ts";
export type { XmlElement };

/** By its byte-order mark, or else its declaration. */
export function encodingOfXml(bytes: Buffer): string {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)["']/.exec(bytes.toString("latin1", 0, 200))?.[1];
  // A declaration that could be read as ASCII is not UTF-16, whatever it says.
  return markedEncoding(bytes) ?? (declared && !/^utf-?16/i.test(declared) ? declared : "utf-8");
}

export const decodeXml = (bytes: Buffer): string => decodeText(bytes, encodingOfXml(bytes)).trim();

/** Refuses what is not well formed. Entities declared in a DOCTYPE are never expanded or fetched. */
export function parseXml(bytes: Buffer): XmlElement {
  try {
    const watch = watchOf(bytes);
    const root = treeOf(decodeXml(bytes), watch !== undefined);
    if (watch) watchTree(watch, root);
    return root;
  } catch (cause) {
    throw isHtmlPage(bytes) ? new RecordError("it is an HTML page, not XML", { cause }) : cause;
  }
}

/** For XML that another parser will read. What is merely malformed is left to that parser. */
export function checkXmlDepth(xml: string): void {
  let depth = 0;
  const parser = new SaxesParser();
  parser.on("opentag", () => {
    if (++depth > MAX_XML_DEPTH) throw new RecordError(`its elements are nested more than ${MAX_XML_DEPTH} deep`);
  });
  parser.on("closetag", () => void depth--);
  parser.on("error", () => {});
  parser.write(xml).close();
}

export function childElements(parent: XmlElement | undefined): XmlElement[] {
  return parent?.children.filter((child) => typeof child !== "string") ?? [];
}

/** Paths come from the code and never from a file, so this cache stays small. */
const PATHS = new Map<string, string[]>();

/** All elements at a path of child names, such as `links/link`. Names recur at other depths with other meanings. */
export function findAll(parent: XmlElement | undefined, path: string): XmlElement[] {
  let level = parent ? [parent] : [];
  if (!PATHS.has(path)) PATHS.set(path, path.split("/"));
  for (const name of PATHS.get(path) ?? []) {
    const next: XmlElement[] = [];
    for (const { children } of level) {
      for (const child of children) if (typeof child !== "string" && child.name === name) next.push(child);
    }
    level = next;
  }
  return level;
}

export function find(parent: XmlElement | undefined, path: string): XmlElement | undefined {
  return findAll(parent, path)[0];
}

/** HTML's elements that part the text before them from the text after. */
const PARTING = /^(?:br|p|div|t[dhr]|caption|li|d[td]|h[1-6]|blockquote|center|hr)$/;

function textInside({ children }: XmlElement): string {
  const pieces = children.map((child) => {
    if (typeof child === "string") return child;
    return PARTING.test(child.name) ? ` ${textInside(child)} ` : textInside(child);
  });
  return pieces.join("");
}

export function rawTextOf(element: XmlElement | undefined): string {
  if (!element) return "";
  markContentRead(element);
  return textInside(element);
}

/** The element's text on one line, or undefined if it is missing or blank. */
export function textOf(element: XmlElement | undefined): string | undefined {
  return squeeze(repairControls(rawTextOf(element))) || undefined;
}

export function textAt(parent: XmlElement | undefined, path: string): string | undefined {
  return textOf(find(parent, path));
}

export function attributeOf(element: XmlElement | undefined, name: string): string | undefined {
  if (element) markAttributeRead(element, name);
  return squeeze(element?.attributes[name] ?? "") || undefined;
}
