import { DROPPED_WITH_CONTENT, parseHtml } from "../../../../base/formats/html.ts";
import { childElements, type XmlElement } from "../../../../base/formats/xml.ts";
import { lineOf, plainLine, withoutMarkers } from "./lines.ts";

const WRAPPERS = new Set(["html", "body", "div", "txt_te", "center", "section"]);
const LEAVES = new Set(["p", "table", "ul", "ol", "dl", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"]);
const ARTICLE_OR_ANNEX = /^(?:art|anx)_[^.]{1,40}$/;
const TEXT_STYLE = /^(?:normal|norm|ti-art|title-article-norm)$/;

/** A paragraph or a whole table. What an amending act quotes in a table therefore stays inside one block. */
export interface Block {
  element: XmlElement;
  /** Its class, without the `oj-` of the current layout. */
  style: string;
  line: string;
  /** The id of the element around it. */
  divisionId: string | undefined;
  /** The publisher's own division for the article or annex that holds it: the outermost `art_N` or `anx_N`. */
  frame: XmlElement | undefined;
  /** Whether the publisher has put it among the closing words. */
  isFinal: boolean;
}

export interface Page {
  blocks: Block[];
  /** The old layout has no styles, so only its wording shows its structure. */
  isStyled: boolean;
  /** A page of the EUR-Lex site that has menus and no text, since the act has no HTML in that language. */
  isEmptySitePage: boolean;
  title: string | undefined;
}

type Place = Pick<Block, "frame" | "isFinal">;

const styleOf = ({ attributes }: XmlElement): string => attributes.class?.split(" ")[0]?.replace(/^oj-/, "") ?? "";
const isWrapper = (element: XmlElement): boolean =>
  WRAPPERS.has(element.name) ||
  (element.name === "p" && childElements(element).some(({ name }) => WRAPPERS.has(name) || name === "p"));

function* descendants(parent: XmlElement): Generator<XmlElement> {
  for (const child of childElements(parent)) {
    yield child;
    yield* descendants(child);
  }
}

function placeInside(wrapper: XmlElement, { frame, isFinal }: Place): Place {
  const id = wrapper.attributes.id ?? "";
  return {
    frame: frame ?? (ARTICLE_OR_ANNEX.test(id) ? wrapper : undefined),
    isFinal: isFinal || styleOf(wrapper) === "final" || id.startsWith("fnp_"),
  };
}

function* blocksIn(parent: XmlElement, place: Place): Generator<Block> {
  const blockOf = (element: XmlElement): Block => ({
    element,
    style: styleOf(element),
    line: lineOf(element),
    divisionId: parent.attributes.id,
    ...place,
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
    if (child) yield* isWrapper(child) ? blocksIn(child, placeInside(child, place)) : [blockOf(child)];
  }
}

const isMasthead = ({ element }: Block): boolean =>
  element.name === "table" &&
  [...descendants(element)].some((cell) => /^hd-(date|lg|ti|oj|uniq|coll)$/.test(styleOf(cell)));

/** The first run of title paragraphs. */
function printedTitle(paragraphs: XmlElement[]): string {
  const isTitle = (element: XmlElement): boolean => /^(?:doc-ti|title-doc-(?:first|last))$/.test(styleOf(element));
  const fromTitle = paragraphs.slice(Math.max(0, paragraphs.findIndex(isTitle)));
  const end = fromTitle.findIndex((element) => !isTitle(element));
  const lines = fromTitle.slice(0, end < 0 ? undefined : end).map(lineOf);
  // The raised "o" of "No" is on a line of its own in the markup.
  return lines.join(" ").replace(/\b([Nn]) o (?=\d)/g, "$1o ");
}

/** The journal's masthead and the site's banner and menus are left out. */
export function readPage(html: string): Page {
  const root = parseHtml(html, { mayBeXhtml: true });
  const all = [...descendants(root)];
  const withId = (id: string): XmlElement | undefined => all.find(({ attributes }) => attributes.id === id);
  const meta = (name: string): string | undefined =>
    all.find(({ attributes }) => attributes.name === name)?.attributes.content;
  const paragraphs = all.filter(({ name }) => name === "p");
  const isStyled = paragraphs.some((element) => TEXT_STYLE.test(styleOf(element)));
  const text = withId("TexteOnly") ?? withId("textTabContent");
  const isEmptySitePage = !text && !isStyled && meta("WT.z_docID") !== undefined;
  const blocks = isEmptySitePage ? [] : [...blocksIn(text ?? root, { frame: undefined, isFinal: false })];
  const title = meta("DC.description") ?? meta("WT.z_docTitle") ?? printedTitle(paragraphs);
  return {
    blocks: blocks.filter((block) => block.line !== "" && !isMasthead(block)),
    isStyled,
    isEmptySitePage,
    title: withoutMarkers(plainLine(title)) || undefined,
  };
}
