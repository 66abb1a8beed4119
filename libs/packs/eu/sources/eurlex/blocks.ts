import { DROPPED_WITH_CONTENT, parseHtml } from "../../../../base/formats/html.ts";
import { squeeze } from "../../../../base/formats/text.ts";
import { childElements, rawTextOf, type XmlElement } from "../../../../base/formats/xml.ts";

const WRAPPERS = new Set(["html", "body", "div", "txt_te", "center", "section"]);
const LEAVES = new Set(["p", "table", "ul", "ol", "dl", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"]);

/**
 * A paragraph or a whole table. An article that an amending act quotes lies in a table, and so stays inside one block.
 */
export interface Block {
  element: XmlElement;
  /** Its class, without the `oj-` of the current layout. */
  style: string;
  text: string;
  /** The id of the division around it, and the styles of all those above. */
  divisionId: string | undefined;
  within: string[];
}

export interface Page {
  blocks: Block[];
  /** The old layout has no styles, so only its wording shows its structure. */
  isStyled: boolean;
  title: string | undefined;
}

const styleOf = ({ attributes }: XmlElement): string => attributes.class?.split(" ")[0]?.replace(/^oj-/, "") ?? "";
const lineOf = (element: XmlElement): string => squeeze(rawTextOf(element).replaceAll("\u00a0", " ")).normalize();
const isWrapper = (element: XmlElement): boolean =>
  WRAPPERS.has(element.name) ||
  (element.name === "p" && childElements(element).some(({ name }) => WRAPPERS.has(name) || name === "p"));

function* descendants(parent: XmlElement): Generator<XmlElement> {
  for (const child of childElements(parent)) {
    yield child;
    yield* descendants(child);
  }
}

function* blocksIn(parent: XmlElement, within: string[]): Generator<Block> {
  const blockOf = (element: XmlElement): Block => ({
    element,
    style: styleOf(element),
    text: lineOf(element),
    divisionId: parent.attributes.id,
    within,
  });
  let loose: XmlElement["children"] = [];
  for (const child of [...parent.children, undefined]) {
    if (typeof child === "object" && DROPPED_WITH_CONTENT.has(child.name)) continue;
    if (typeof child === "string" || (child && !isWrapper(child) && !LEAVES.has(child.name))) {
      loose.push(child);
      continue;
    }
    yield blockOf({ name: "p", attributes: {}, children: loose });
    loose = [];
    if (child) yield* isWrapper(child) ? blocksIn(child, [...within, styleOf(child)]) : [blockOf(child)];
  }
}

/** The journal's masthead and the site's banner are left out. */
export function readPage(html: string): Page {
  const root = parseHtml(html, { mayBeXhtml: true });
  const all = [...descendants(root)];
  const oldText = all.find(({ attributes }) => attributes.id === "TexteOnly");
  const isMasthead = ({ element }: Block): boolean =>
    element.name === "table" &&
    [...descendants(element)].some((cell) => /^hd-(date|lg|ti|oj|uniq|coll)$/.test(styleOf(cell)));
  const blocks = [...blocksIn(oldText ?? root, [])].filter((block) => block.text !== "" && !isMasthead(block));

  const paragraphs = all.filter(({ name }) => name === "p");
  const isTitle = (element: XmlElement): boolean => /^(doc-ti|title-doc-first)$/.test(styleOf(element));
  const fromTitle = paragraphs.slice(Math.max(0, paragraphs.findIndex(isTitle)));
  const end = fromTitle.findIndex((element) => !isTitle(element));
  const described = all.find(({ attributes }) => attributes.name === "DC.description")?.attributes.content;
  return {
    blocks,
    isStyled: paragraphs.some((element) => /^(normal|norm|ti-art|title-article-norm)$/.test(styleOf(element))),
    title:
      squeeze(
        described ??
          fromTitle
            .slice(0, end < 0 ? undefined : end)
            .map(lineOf)
            .join(" "),
      ) || undefined,
  };
}
