import { posix } from "node:path";
import { RecordError } from "../../errors/errors.ts";
import { childElements, find, parseXml, type XmlElement } from "../xml.ts";
import type { BoundedZip } from "../zip.ts";

/** More than Word lets anyone type. */
const MAX_ADDRESS_CHARS = 4_000;

/** A file may give these namespaces any prefix. Each has a transitional and a strict address. */
const USUAL_PREFIXES: [RegExp, string][] = [
  [/\/wordprocessingml\/(?:2006\/)?main$/, "w"],
  [/\/officeDocument\/(?:2006\/)?relationships$/, "r"],
  [/\/officeDocument\/(?:2006\/)?math$/, "m"],
  [/\/markup-compatibility\/2006$/, "mc"],
];

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);
export const valueAt = (parent: XmlElement | undefined, path: string): string | undefined =>
  find(parent, path)?.attributes["w:val"];

/** A switch such as `w:b` is on by being there, unless it says otherwise. Undefined if it is not there. */
export function switchAt(parent: XmlElement | undefined, path: string): boolean | undefined {
  const element = find(parent, path);
  return element && !/^(?:0|false|off)$/.test(element.attributes["w:val"] ?? "");
}

/** Gives the usual prefixes, and keeps one of each pair of alternatives, which say the same thing twice. */
function normalise(element: XmlElement, prefixes: Map<string, string>): void {
  for (const name in element.attributes) {
    if (!name.startsWith("xmlns")) continue;
    const usual = USUAL_PREFIXES.find(([address]) => address.test(element.attributes[name] ?? ""))?.[1];
    const prefix = name.slice("xmlns:".length);
    if (usual && usual !== prefix) prefixes.set(prefix, usual);
  }
  if (prefixes.size > 0) {
    const renamed = (name: string): string => {
      const usual = prefixes.get(name.slice(0, Math.max(name.indexOf(":"), 0)));
      return usual ? `${usual}:${localName(name)}` : name;
    };
    element.name = renamed(element.name);
    element.attributes = Object.fromEntries(
      Object.entries(element.attributes).map(([name, value]) => [name.includes(":") ? renamed(name) : name, value]),
    );
  }
  const inner = childElements(element);
  for (const child of inner) normalise(child, prefixes);
  if (!inner.some(({ name }) => name === "mc:AlternateContent")) return;
  element.children = inner.flatMap((child) => {
    if (child.name !== "mc:AlternateContent") return child;
    const fallback = childElements(find(child, "mc:Fallback"));
    return fallback.length > 0 ? fallback : childElements(find(child, "mc:Choice"));
  });
}

export interface Part {
  root: XmlElement;
  /** The addresses of its hyperlinks, by `r:id`. */
  links: ReadonlyMap<string, string>;
}

export interface WordParts {
  document: Part;
  footnotes?: Part;
  endnotes?: Part;
  styles?: XmlElement;
  numbering?: XmlElement;
  headersAndFooters: XmlElement[];
}

interface Relation {
  id: string;
  type: string;
  target: string;
}

async function treeAt(zip: BoundedZip, path: string): Promise<XmlElement | undefined> {
  if (!zip.has(path)) return undefined;
  const root = parseXml(await zip.read(path));
  normalise(root, new Map());
  return root;
}

async function relationsOf(zip: BoundedZip, path: string): Promise<Relation[]> {
  const root = await treeAt(zip, posix.join(posix.dirname(path), "_rels", `${posix.basename(path)}.rels`));
  return childElements(root).map(({ attributes: { Id = "", Type = "", Target = "" } }) => ({
    id: Id,
    type: posix.basename(Type),
    target: Target,
  }));
}

function pathsOf(zip: BoundedZip, from: string, relations: Relation[], type: string): string[] {
  const paths = relations
    .filter((relation) => relation.type === type)
    .map(({ target }) => posix.resolve("/", posix.dirname(from), target).slice(1));
  return [...new Set(paths)].filter((path) => zip.has(path));
}

function linksIn(relations: Relation[]): Map<string, string> {
  const links = relations.filter(({ type, target }) => type === "hyperlink" && target.length <= MAX_ADDRESS_CHARS);
  return new Map(links.map(({ id, target }) => [id, target]));
}

/** The parts of a .docx that bear on its text. */
export async function readWordParts(zip: BoundedZip): Promise<WordParts> {
  const [main = "word/document.xml"] = pathsOf(zip, "", await relationsOf(zip, ""), "officeDocument");
  const root = await treeAt(zip, main);
  if (!root || !find(root, "w:body")) throw new RecordError("it is a zip with no main document part of Word's");
  const relations = await relationsOf(zip, main);
  const pathOf = (type: string): string => pathsOf(zip, main, relations, type)[0] ?? `word/${type}.xml`;
  const notes = async (type: string): Promise<Part | undefined> => {
    const tree = await treeAt(zip, pathOf(type));
    return tree && { root: tree, links: linksIn(await relationsOf(zip, pathOf(type))) };
  };
  const headersAndFooters: XmlElement[] = [];
  for (const path of ["header", "footer"].flatMap((type) => pathsOf(zip, main, relations, type))) {
    const tree = await treeAt(zip, path);
    if (tree) headersAndFooters.push(tree);
  }
  return {
    document: { root, links: linksIn(relations) },
    footnotes: await notes("footnotes"),
    endnotes: await notes("endnotes"),
    styles: await treeAt(zip, pathOf("styles")),
    numbering: await treeAt(zip, pathOf("numbering")),
    headersAndFooters,
  };
}
