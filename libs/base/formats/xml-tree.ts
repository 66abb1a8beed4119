import { SaxesParser } from "saxes";
import { RecordError } from "../errors/errors.ts";
import { watchedElement } from "./watched-xml.ts";
import type { XmlElement } from "./xml-element.ts";

export const MAX_XML_DEPTH = 200;
export const MAX_XML_ELEMENTS = 500_000;

/** The end of a tag that a line of prose follows. */
const BEFORE_PROSE = />(?=[^<>]{60})/g;
/** What ends text that means itself in any version of XML. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: those that XML forbids are left for the parser to refuse
const NOT_PLAIN = /[<&\]\0-\x08\x0b-\x1f\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]/g;

class TreeBuilder {
  readonly top: XmlElement = { name: "", attributes: {}, children: [] };
  private readonly open = [this.top];
  private readonly parser = new SaxesParser();
  private elements = 0;
  /** In the characters that the parser has been given. */
  private lastTagEnd = -1;
  private given = 0;

  constructor(private readonly isWatched: boolean) {
    const { parser, open } = this;
    const addText = (text: string): void => void open.at(-1)?.children.push(text);
    parser.on("text", addText);
    parser.on("cdata", addText);
    parser.on("opentag", ({ name, attributes }) => {
      if (open.length > MAX_XML_DEPTH) parser.fail(`elements are nested more than ${MAX_XML_DEPTH} deep.`);
      open.push(this.addElement(open.at(-1) as XmlElement, name, attributes));
      this.lastTagEnd = parser.position;
    });
    parser.on("closetag", () => {
      open.pop();
      this.lastTagEnd = parser.position;
    });
    parser.on("error", (error) => {
      throw new RecordError(`malformed XML at ${error.message.replace(/^(\d+):(\d+)/, "line $1, column $2")}`);
    });
  }

  private addElement(parent: XmlElement, name: string, attributes: XmlElement["attributes"]): XmlElement {
    if (++this.elements > MAX_XML_ELEMENTS) this.parser.fail(`there are more than ${MAX_XML_ELEMENTS} elements.`);
    const element: XmlElement = this.isWatched ? watchedElement(name, attributes) : { name, attributes, children: [] };
    parent.children.push(element);
    return element;
  }

  /** Takes plain text and bare line breaks into `parent`. Returns where they end, which is at a tag or just after one. */
  private takeLines(xml: string, start: number, parent: XmlElement): number {
    for (let at = start; ; ) {
      NOT_PLAIN.lastIndex = at;
      const end = NOT_PLAIN.test(xml) ? NOT_PLAIN.lastIndex - 1 : xml.length;
      if (xml[end] !== "<") return at;
      if (end > at) parent.children.push(xml.slice(at, end));
      const isBare = xml.startsWith("<br/>", end);
      if (!isBare && !xml.startsWith('<br clear="none"/>', end)) return end;
      const { attributes } = this.addElement(parent, "br", Object.create(null));
      if (!isBare) attributes.clear = "none";
      at = xml.indexOf(">", end) + 1;
    }
  }

  /** Takes lines, and whole paragraphs of lines. */
  private takeProse(xml: string, start: number, parent: XmlElement): number {
    for (let at = this.takeLines(xml, start, parent); ; ) {
      if (!xml.startsWith("<p>", at)) return at;
      const before = this.elements;
      const end = this.takeLines(xml, at + "<p>".length, this.addElement(parent, "p", Object.create(null)));
      if (!xml.startsWith("</p>", end)) {
        parent.children.pop();
        this.elements = before;
        return at;
      }
      at = this.takeLines(xml, end + "</p>".length, parent);
    }
  }

  /** The parser looks at one character at a time, so the prose that follows a tag is cut out of what it is given. */
  readAroundProse(xml: string): void {
    let at = 0;
    for (BEFORE_PROSE.lastIndex = 0; BEFORE_PROSE.test(xml); BEFORE_PROSE.lastIndex = at) {
      const end = BEFORE_PROSE.lastIndex;
      this.parser.write(xml.slice(at, end));
      this.given += end - at;
      const { open } = this;
      const isInElement = this.lastTagEnd === this.given && open.length > 1 && open.length < MAX_XML_DEPTH;
      at = isInElement ? this.takeProse(xml, end, open.at(-1) as XmlElement) : end;
    }
    this.readAll(xml.slice(at));
  }

  readAll(xml: string): void {
    this.parser.write(xml).close();
  }
}

function built(isWatched: boolean, read: (builder: TreeBuilder) => void): XmlElement {
  const builder = new TreeBuilder(isWatched);
  read(builder);
  return builder.top.children.find((child) => typeof child !== "string") as XmlElement;
}

/** The root element. */
export function treeOf(xml: string, isWatched: boolean): XmlElement {
  try {
    return built(isWatched, (builder) => builder.readAroundProse(xml));
  } catch {
    // Only a parser that has seen every character can give the true line and column.
    return built(isWatched, (builder) => builder.readAll(xml));
  }
}
