import { find, type XmlElement } from "./xml.ts";

/** How one office format's elements read as HTML. The others give their text only. */
export interface Markup {
  bodyPath: string;
  asHtml: Record<string, string>;
  spaces: string[];
  /** Struck-out passages, comments, field codes and pictures are no part of the text. */
  leftOut: string[];
}

export const OPEN_DOCUMENT: Markup = {
  bodyPath: "office:body/office:text",
  asHtml: {
    "text:p": "p",
    "text:list": "ul",
    "text:list-item": "li",
    "text:line-break": "br",
    "text:a": "a",
    "table:table": "table",
    "table:table-row": "tr",
    "table:table-cell": "td",
  },
  spaces: ["text:s", "text:tab"],
  leftOut: ["text:tracked-changes", "office:annotation", "office:binary-data", "svg:title", "svg:desc", "office:forms"],
};

export const WORD: Markup = {
  bodyPath: "w:body",
  asHtml: { "w:p": "p", "w:br": "br", "w:tbl": "table", "w:tr": "tr", "w:tc": "td" },
  spaces: ["w:tab"],
  leftOut: ["w:pPr", "w:rPr", "w:del", "w:moveFrom", "w:instrText", "mc:Choice", "w:drawing"],
};

function convert(node: XmlElement | string, markup: Markup): XmlElement | string {
  if (typeof node === "string") return node;
  const { name, attributes } = node;
  if (markup.leftOut.includes(name)) return "";
  if (markup.spaces.includes(name)) return " ";
  const level = /^[1-6]$/.exec(attributes["text:outline-level"] ?? "")?.[0] ?? "2";
  return {
    // The cleaner drops a span and keeps its text.
    name: name === "text:h" ? `h${level}` : Object.hasOwn(markup.asHtml, name) ? String(markup.asHtml[name]) : "span",
    attributes: {
      href: attributes["xlink:href"] ?? "",
      colspan: attributes["table:number-columns-spanned"] ?? "",
      rowspan: attributes["table:number-rows-spanned"] ?? "",
    },
    children: node.children.map((child) => convert(child, markup)),
  };
}

/** The text of an office file's main part, as a tree of HTML elements. */
export function asHtmlTree(root: XmlElement, markup: Markup): XmlElement {
  return {
    name: "body",
    attributes: {},
    children: find(root, markup.bodyPath)?.children.map((child) => convert(child, markup)) ?? [],
  };
}
