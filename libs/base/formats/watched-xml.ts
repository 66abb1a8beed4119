import type { FieldPath, FieldWatch } from "./field-watch.ts";
import type { XmlElement } from "./xml-element.ts";

/** Only on a watched tree's elements: the names of the attributes taken, and `CONTENT` for all that is inside. */
const READ = Symbol("what has been read of an element");
const CONTENT = "";

type Marked = XmlElement & { [READ]?: string[] | null };

export const watchedElement = (name: string, attributes: XmlElement["attributes"]): Marked => ({
  name,
  attributes,
  children: [],
  [READ]: null,
});

function mark(element: Marked, part: string): void {
  const read = element[READ];
  if (read) read.push(part);
  else if (read === null) element[READ] = [part];
}

export const markContentRead = (element: XmlElement): void => mark(element, CONTENT);
export const markAttributeRead = (element: XmlElement, name: string): void => mark(element, name);

const isMarkup = (attribute: string): boolean => attribute.startsWith("xmlns") || attribute.startsWith("xsi:");

function inspect(element: Marked, path: FieldPath): void {
  if (path.isWhollyIgnored) return;
  const { attributes, children, [READ]: read } = element;
  for (const name in attributes)
    if (!read?.includes(name) && attributes[name]?.trim() && !isMarkup(name)) path.attribute(name).report();
  if (read?.includes(CONTENT)) return;
  for (const child of children) {
    if (typeof child !== "string") inspect(child, path.below(child.name));
    else if (child.trim()) path.report();
  }
}

/** Has what is left unread of a tree of `watchedElement`s reported. */
export function watchTree(watch: FieldWatch, root: XmlElement): void {
  watch.set("", (top) => inspect(root, top.below(root.name)));
}
