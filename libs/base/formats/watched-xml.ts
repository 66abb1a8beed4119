import { type FieldPath, watchOf } from "./field-watch.ts";
import type { XmlElement } from "./xml-element.ts";

/** Set on the elements that have been read: the names of the attributes taken, and `CONTENT` for all that is inside. */
const READ = Symbol("what has been read of an element");
const CONTENT = "";

type Marked = XmlElement & { [READ]?: string[] };

/** Not enumerable, so that a tree compares equal to another whatever has been read of it. */
function mark(element: Marked, part: string): void {
  const read = element[READ];
  if (read) read.push(part);
  else Object.defineProperty(element, READ, { value: [part] });
}

export const markContentRead = (element: XmlElement): void => mark(element, CONTENT);
export const markAttributeRead = (element: XmlElement, name: string): void => mark(element, name);

const isMarkup = (attribute: string): boolean => attribute.startsWith("xmlns") || attribute.startsWith("xsi:");

function inspect(element: Marked, path: FieldPath): void {
  if (path.isWhollyIgnored) return;
  const { attributes, children, [READ]: read } = element;
  for (const name in attributes)
    if (!read?.includes(name) && attributes[name]?.trim() && !isMarkup(name)) path.below(`@${name}`).report();
  if (read?.includes(CONTENT)) return;
  for (const child of children) {
    if (typeof child !== "string") inspect(child, path.below(child.name));
    else if (child.trim()) path.report();
  }
}

/** Gives back the tree. If the bytes are watched, what is left unread of it is reported. */
export function watchedXml(bytes: Buffer, root: XmlElement): XmlElement {
  watchOf(bytes)?.set("", (top) => inspect(root, top.below(root.name)));
  return root;
}
