import { childElements, find, findAll, rawTextOf, type XmlElement } from "../xml.ts";
import type { BoundedZip } from "../zip.ts";
import { addInline, Flow, type Wrapper } from "./flow.ts";
import { html, type OfficeReading } from "./reading.ts";
import { gatherDrawnText, UNREAD_OBJECTS } from "./word-drawings.ts";
import { WordFields } from "./word-fields.ts";
import { equationText } from "./word-math.ts";
import { WordNumbering } from "./word-numbering.ts";
import { localName, type Part, readWordParts, switchAt, valueAt, type WordParts } from "./word-parts.ts";
import { headingOf, propertiesOf, type Style, WordStyles } from "./word-styles.ts";
import { shownText, symbolOf } from "./word-symbols.ts";
import { tableOf } from "./word-tables.ts";

/** Tracked deletions, and the settings of what holds them. */
const isNoText = (name: string): boolean => name === "w:del" || name === "w:moveFrom" || name.endsWith("Pr");

const CHARACTERS = new Map([
  ["w:tab", " "],
  ["w:ptab", " "],
  ["w:noBreakHyphen", "\u2011"],
]);
const SCRIPTS = new Map([
  ["superscript", "sup"],
  ["subscript", "sub"],
]);

/** How the text being read is shown. */
interface Look {
  wrappers: Wrapper[];
  font: string;
  isHidden?: boolean;
  link?: string;
}

/** A paragraph that is being read, and the text boxes that will follow it. */
interface Draft {
  line: XmlElement;
  boxes: XmlElement[];
  hasText: boolean;
}

const newDraft = (): Draft => ({ line: html("p"), boxes: [], hasText: false });
const PLAIN: Look = { wrappers: [], font: "" };

function hasWords(element: XmlElement): boolean {
  return element.name === "w:t" ? /\p{L}/u.test(rawTextOf(element)) : childElements(element).some(hasWords);
}

/** An element that it does not know is read through, so that a new kind of wrapper loses no text. */
class WordReader {
  private readonly styles: WordStyles;
  private readonly numbering: WordNumbering;
  private readonly fields: WordFields;
  private readonly notes = new Map<string, XmlElement>();
  private part: Part;
  private draft = newDraft();
  private lastLink: string | undefined;

  constructor(
    private readonly parts: WordParts,
    private readonly reading: OfficeReading,
  ) {
    this.styles = new WordStyles(parts.styles);
    this.numbering = new WordNumbering(parts.numbering, this.styles, reading);
    this.fields = new WordFields(reading);
    this.part = parts.document;
    reading.language = this.styles.language ?? reading.language;
    for (const note of [...findAll(parts.footnotes?.root, "w:footnote"), ...findAll(parts.endnotes?.root, "w:endnote")])
      this.notes.set(`${note.name}Reference ${note.attributes["w:id"]}`, note);
  }

  read(): XmlElement {
    const body = html("body");
    for (const each of findAll(this.part.root, "w:body")) this.readContainer(each, body);
    this.fields.finish();
    this.reading.addNotes(body, (note, into) => {
      this.part = (note.name === "w:footnote" ? this.parts.footnotes : this.parts.endnotes) ?? this.part;
      this.readContainer(note, into);
      this.fields.finish();
    });
    if (this.parts.headersAndFooters.some(hasWords)) this.reading.leaveOutPageMargin();
    return body;
  }

  private readContainer(container: XmlElement, into: XmlElement): void {
    const flow = new Flow(into);
    for (const child of childElements(container)) this.readElement(child, flow, PLAIN);
    this.endParagraph(flow);
  }

  private readParagraph(paragraph: XmlElement, flow: Flow): void {
    const settings = find(paragraph, "w:pPr");
    const mark = find(settings, "w:rPr");
    const [own, style] = [propertiesOf(settings, mark), this.styles.get(valueAt(settings, "w:pStyle"))];
    const look = { ...PLAIN, isHidden: style.isHidden };
    for (const child of childElements(paragraph)) this.readElement(child, flow, look);
    // With its end deleted, a paragraph runs on into the next, and has no number of its own.
    if (find(mark, "w:del") ?? find(mark, "w:moveFrom")) return;
    const { hasText, line } = this.draft;
    const marker = hasText || !find(settings, "w:sectPr") ? this.numbering.next(own, style) : undefined;
    if (marker && "label" in marker && (hasText || !(own.isHidden ?? style.isHidden))) {
      line.children.unshift(marker.label);
      this.draft.hasText ||= marker.label !== "";
    }
    this.endParagraph(flow, style, marker && "bulletDepth" in marker ? marker.bulletDepth : undefined);
  }

  private endParagraph(flow: Flow, style?: Style, bulletDepth?: number): void {
    const { line, boxes, hasText } = this.draft;
    this.draft = newDraft();
    this.lastLink = undefined;
    const heading = style && headingOf(style);
    if (hasText && bulletDepth !== undefined && !heading) flow.addBullet(bulletDepth, line.children);
    else if (hasText) flow.add({ ...line, name: heading ?? "p" });
    for (const box of boxes) this.readElement(box, flow, PLAIN);
  }

  private lookOf(run: XmlElement, outer: Look): Look {
    const settings = find(run, "w:rPr");
    if (!settings) return outer;
    const styleId = valueAt(settings, "w:rStyle");
    const style = styleId ? this.styles.get(styleId) : undefined;
    const names = [
      (switchAt(settings, "w:b") ?? style?.name === "Strong") && "strong",
      switchAt(settings, "w:i") && "em",
      SCRIPTS.get(valueAt(settings, "w:vertAlign") ?? ""),
    ];
    const fonts = find(settings, "w:rFonts")?.attributes;
    return {
      wrappers: names.flatMap((name): Wrapper[] => (name ? [[name]] : [])),
      font: fonts?.["w:ascii"] ?? fonts?.["w:hAnsi"] ?? "",
      isHidden: switchAt(settings, "w:vanish") ?? style?.isHidden ?? outer.isHidden,
      link: outer.link,
    };
  }

  private add(node: XmlElement | string, look: Look): void {
    const text = typeof node === "string" ? node : "";
    if (node === "" || !this.fields.shows(text)) return;
    const isBlank = typeof node === "string" ? text.trim() === "" : node.name === "br";
    if (look.isHidden) {
      if (!isBlank) this.reading.leaveOut("a passage that the file marks as hidden");
      return;
    }
    const link = look.link ?? this.fields.link;
    if (link && link !== this.lastLink) this.reading.repeat(link);
    this.lastLink = link;
    addInline(this.draft.line, link ? [["a", link], ...look.wrappers] : look.wrappers, node);
    this.draft.hasText ||= !isBlank;
  }

  private addNoteMark({ name, attributes }: XmlElement, look: Look): void {
    const note = this.notes.get(`${name} ${attributes["w:id"]}`);
    if (!note) this.reading.leaveOut("a note that the file refers to and does not hold");
    else if (look.isHidden) this.reading.leaveOut("a note that the file marks as hidden");
    else this.add(this.reading.markOf(note), PLAIN);
  }

  private readFieldMark(mark: XmlElement, look: Look): void {
    const type = mark.attributes["w:fldCharType"];
    if (type === "begin") this.fields.begin(find(mark, "w:ffData"));
    else if (type === "separate") this.fields.separate();
    else this.add(this.fields.end(), look);
  }

  private readElement(element: XmlElement, flow: Flow, look: Look): void {
    const { name, attributes } = element;
    if (isNoText(name)) return;
    const readInside = (inner: Look): void => {
      for (const child of childElements(element)) this.readElement(child, flow, inner);
    };
    switch (name) {
      case "w:p":
        this.readParagraph(element, flow);
        break;
      case "w:tbl":
        this.endParagraph(flow);
        flow.add(tableOf(element, (cell, into) => this.readContainer(cell, into)));
        break;
      case "w:r":
        readInside(this.lookOf(element, look));
        break;
      case "w:t":
        this.add(shownText(rawTextOf(element), look.font, this.reading), look);
        break;
      case "w:br":
      case "w:cr":
        if (this.draft.hasText) this.add(html("br"), look);
        break;
      case "w:sym": {
        const code = Number.parseInt(attributes["w:char"] ?? "", 16);
        this.add(symbolOf(attributes["w:font"] ?? look.font, code, this.reading), look);
        break;
      }
      case "w:hyperlink": {
        const [address, anchor] = [this.part.links.get(attributes["r:id"] ?? ""), attributes["w:anchor"]];
        readInside({ ...look, link: address && anchor ? `${address}#${anchor}` : address });
        break;
      }
      case "w:fldSimple":
        this.fields.begin();
        this.fields.instruct(attributes["w:instr"] ?? "");
        if (childElements(element).length > 0) this.fields.separate();
        readInside(look);
        this.add(this.fields.end(), look);
        break;
      case "w:fldChar":
        this.readFieldMark(element, look);
        break;
      case "w:instrText":
        this.fields.instruct(rawTextOf(element));
        break;
      case "w:footnoteReference":
      case "w:endnoteReference":
        this.addNoteMark(element, look);
        break;
      case "w:drawing":
      case "w:pict":
      case "w:object":
        gatherDrawnText(element, this.draft.boxes, this.reading);
        break;
      case "m:oMath":
        this.add(equationText(element, this.reading), look);
        break;
      case "w:rt":
        this.add("(", look);
        readInside(look);
        this.add(")", look);
        break;
      case "w:commentReference":
        this.reading.leaveOut("a reviewer's comment");
        break;
      default: {
        const unread = UNREAD_OBJECTS.get(localName(name));
        if (unread) this.reading.leaveOut(unread);
        this.add(CHARACTERS.get(name) ?? "", look);
        readInside(look);
      }
    }
  }
}

/** The text of a .docx as it reads with its tracked changes accepted, as a tree of HTML elements. */
export async function wordAsHtmlTree(zip: BoundedZip, reading: OfficeReading): Promise<XmlElement> {
  return new WordReader(await readWordParts(zip), reading).read();
}
