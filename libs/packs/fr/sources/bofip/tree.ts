import { z } from "zod";
import { messageOf } from "../../../../base/errors/message.ts";
import { parseJson, toJsonBytes } from "../../../../base/formats/json.ts";
import { slug } from "../../../../base/formats/text.ts";
import {
  attributeOf,
  childElements,
  find,
  findAll,
  parseXml,
  textAt,
  textOf,
  type XmlElement,
} from "../../../../base/formats/xml.ts";
import type { Entry, FeedItem } from "../../../../contract/feed.ts";
import type { DocumentInput } from "../../../../contract/record.ts";
import { referredId } from "./paths.ts";

const ROOT_ID = "fr.bofip_plan";
const NODE_MARK = ", node ";

const Node = z.object({
  id: z.string(),
  parent: z.string().optional(),
  label: z.string().optional(),
  children: z.array(z.object({ child_id: z.string(), label: z.string().optional() })),
});

const field = (node: XmlElement, name: string): string | undefined => attributeOf(node, name) ?? textAt(node, name);

function idOf(node: XmlElement): string {
  const nodeId = field(node, "nodeId");
  return nodeId
    ? `fr.${nodeId.toLowerCase().replace(/[\s#]+/g, "_")}`
    : `${ROOT_ID}_${slug(field(node, "id") ?? field(node, "label") ?? "")}`;
}

/** What else a node holds. It goes on to the parser, which reports it as unread. */
function otherFields(node: XmlElement): Record<string, string | undefined> {
  const inner = childElements(node).filter(({ name }) => name !== "doc");
  const fields = [...Object.entries(node.attributes), ...inner.map((child) => [child.name, textOf(child)] as const)];
  return Object.fromEntries(fields.filter(([name]) => !/^(?:id$|nodeId$|label$|xmlns|xsi:)/.test(name)));
}

function* nodeEntries(name: string, node: XmlElement, id: string, parent?: string): Generator<FeedItem> {
  const below = findAll(node, "doc");
  const label = parent ? field(node, "label") : "Plan de classement du BOFiP";
  const own = parent ? referredId(field(node, "id")) : undefined;
  const children = [
    ...(own ? [{ child_id: own, label }] : []),
    ...below.map((child) => ({ child_id: idOf(child), label: field(child, "label") })),
  ];
  const bytes = toJsonBytes({ id, parent, label, children, doc: otherFields(node) });
  yield { type: "entry", name: name + NODE_MARK + id, id, bytes };
  for (const child of below) yield* nodeEntries(name, child, idOf(child), id);
}

/** One entry per node, so that a change to the tree rewrites only the nodes concerned. */
export function treeEntries(name: string, bytes: Buffer): FeedItem[] {
  try {
    const root = parseXml(bytes);
    const tree = find(root, "navigationTree") ?? root;
    if (findAll(tree, "doc").length > 0) return [...nodeEntries(name, tree, ROOT_ID)];
    return [{ type: "unreadable", name, reason: "it has no navigationTree with doc elements" }];
  } catch (error) {
    return [{ type: "unreadable", name, reason: messageOf(error) }];
  }
}

export const isTreeNode = (entry: Entry): boolean => entry.name.includes(NODE_MARK);

export function parseTreeNode(entry: Entry): DocumentInput {
  const { id, parent, label, children } = parseJson(entry.bytes, Node);
  const tags = { type: "guidance", content_quality: "metadata_only", structure_type: "doctrine" };
  return { id, kind: "section", parent_id: parent, title: label, tags, members: children };
}
