import { find, type XmlElement } from "./xml.ts";

const AS_HTML = new Map(
  Object.entries({
    "text:p": "p",
    "text:list": "ul",
    "text:list-item": "li",
    "text:line-break": "br",
    "text:a": "a",
    "table:table": "table",
    "table:table-row": "tr",
    "table:table-cell": "td",
  }),
);
const SPACES = new Set(["text:s", "text:tab"]);
/** Struck-out passages, comments and pictures are no part of the text. */
const LEFT_OUT = new Set([
  "text:tracked-changes",
  "office:annotation",
  "office:binary-data",
  "svg:title",
  "svg:desc",
  "office:forms",
]);

function asHtml(node: XmlElement | string): XmlElement | string {
  if (typeof node === "string") return node;
  if (LEFT_OUT.has(node.name)) return "";
  if (SPACES.has(node.name)) return " ";
  const { attributes } = node;
  const level = /^[1-6]$/.exec(attributes["text:outline-level"] ?? "")?.[0] ?? "2";
  return {
    // A span is dropped by the cleaner, which keeps its text.
    name: node.name === "text:h" ? `h${level}` : (AS_HTML.get(node.name) ?? "span"),
    attributes: {
      href: attributes["xlink:href"] ?? "",
      colspan: attributes["table:number-columns-spanned"] ?? "",
      rowspan: attributes["table:number-rows-spanned"] ?? "",
    },
    children: node.children.map(asHtml),
  };
}

/** The text of an OpenDocument `content.xml`, as a tree of HTML elements. */
export function odtAsHtml(content: XmlElement): XmlElement {
  return {
    name: "body",
    attributes: {},
    children: find(content, "office:body/office:text")?.children.map(asHtml) ?? [],
  };
}
