import { childElements, find, findAll, parseXml, rawTextOf, type XmlElement } from "../xml.ts";
import type { BoundedZip } from "../zip.ts";
import type { Counter } from "./counter.ts";
import { type Levels, OdtNumbering } from "./odt-numbering.ts";
import { html, integerOf, type OfficeReading } from "./reading.ts";

const AS_HTML = new Map([
  ["text:line-break", "br"],
  ["text:a", "a"],
  ["table:table", "table"],
  ["table:table-row", "tr"],
  ["table:table-cell", "td"],
]);
/** Tracked deletions, descriptions of pictures, settings, and a label that is worked out anew. */
const NO_TEXT = /^(?:text:(?:tracked-changes|number)|office:(?:binary-data|forms)|svg:(?:title|desc))$|-source$/;
const UNREAD = new Map([
  ["office:annotation", "a reviewer's comment"],
  ["draw:object", "an embedded object, such as a chart or an equation"],
  ["draw:object-ole", "an embedded object"],
  ["draw:control", "a form control"],
]);

const isParagraph = ({ name }: XmlElement): boolean => name === "text:p" || name === "text:h";
const isHidden = ({ attributes }: XmlElement): boolean =>
  attributes["text:display"] === "none" || attributes["text:is-hidden"] === "true";

/** Where in a list the reading is. */
interface Place {
  counter: Counter;
  levels: Levels | undefined;
  depth: number;
}

function firstParagraphIn(list: XmlElement): XmlElement | undefined {
  const [first] = childElements(list);
  return !first || isParagraph(first) ? first : firstParagraphIn(first);
}

/** An element that it does not know is read through, which gives a field the result that was saved with it. */
class OdtReader {
  /** The text boxes of the paragraph that is being read, which will follow it. */
  private boxes: XmlElement[] | undefined;

  constructor(
    private readonly numbering: OdtNumbering,
    private readonly reading: OfficeReading,
  ) {}

  readInside(parent: XmlElement, into: XmlElement): void {
    for (const child of parent.children) {
      if (typeof child === "string") into.children.push(child);
      else this.readElement(child, into);
    }
  }

  private readElement(element: XmlElement, into: XmlElement): void {
    const { name, attributes } = element;
    const unread = UNREAD.get(name);
    if (NO_TEXT.test(name)) return;
    if (unread) this.reading.leaveOut(unread);
    else if (name === "text:note") into.children.push(this.reading.markOf(find(element, "text:note-body") ?? element));
    else if (isHidden(element) && name !== "text:variable-set")
      this.reading.leaveOut("a passage that the file marks as hidden");
    else if (isHidden(element)) return;
    else if (name === "text:s" || name === "text:tab") into.children.push(" ");
    else if (isParagraph(element)) this.readParagraph(element, into, this.headingLabel(element));
    else if (name === "text:list") this.readList(element, into);
    else if (name === "text:numbered-paragraph") this.readNumberedParagraph(element, into);
    else if (this.boxes && name.startsWith("draw:")) this.boxes.push(element);
    else {
      if (name === "draw:image") this.reading.leaveOutPicture();
      const htmlName = AS_HTML.get(name);
      const target = htmlName
        ? html(htmlName, [], {
            href: attributes["xlink:href"] ?? "",
            colspan: attributes["table:number-columns-spanned"] ?? "",
            rowspan: attributes["table:number-rows-spanned"] ?? "",
          })
        : into;
      if (htmlName) into.children.push(target);
      if (attributes["table:number-columns-repeated"] || attributes["table:number-rows-repeated"])
        if (childElements(element).some(({ children }) => children.length > 0))
          this.reading.leaveOut("the copies of a repeated table cell or row");
      this.readInside(element, target);
    }
  }

  private headingLabel(heading: XmlElement): string | undefined {
    const { name, attributes } = heading;
    if (name !== "text:h" || attributes["text:is-list-header"] === "true") return undefined;
    const levels = this.numbering.levelsOf(heading);
    if (levels !== this.numbering.outline) return undefined;
    const depth = (integerOf(attributes["text:outline-level"]) ?? 1) - 1;
    const restarts = attributes["text:restart-numbering"] === "true";
    const restartAt = restarts ? (integerOf(attributes["text:start-value"]) ?? levels[depth]?.start) : undefined;
    return this.numbering.next(this.numbering.counterOf({}, levels), levels, depth, restartAt);
  }

  private readParagraph(paragraph: XmlElement, into: XmlElement, label: string | undefined): void {
    const rank = /^[1-6]$/.exec(paragraph.attributes["text:outline-level"] ?? "")?.[0] ?? "2";
    const shown = rawTextOf(find(paragraph, "text:number")) || label;
    const line = html(paragraph.name === "text:h" ? `h${rank}` : "p", shown ? [`${shown} `] : []);
    const [outer, boxes]: [typeof this.boxes, XmlElement[]] = [this.boxes, []];
    this.boxes = boxes;
    this.readInside(paragraph, line);
    if (line.children.length > 0) into.children.push(line);
    this.boxes = undefined;
    for (const box of boxes) this.readElement(box, into);
    this.boxes = outer;
  }

  private readNumberedParagraph(item: XmlElement, into: XmlElement): void {
    const levels = this.numbering.levelsNamed(item.attributes["text:style-name"]);
    const depth = (integerOf(item.attributes["text:level"]) ?? 1) - 1;
    this.readItems([item], into, { counter: this.numbering.counterOf(item.attributes, levels), levels, depth });
  }

  private readList(list: XmlElement, into: XmlElement, outer?: Place): void {
    const first = firstParagraphIn(list);
    const levels =
      this.numbering.levelsNamed(list.attributes["text:style-name"]) ??
      outer?.levels ??
      (first && this.numbering.levelsOf(first));
    const counter = outer?.counter ?? this.numbering.counterOf(list.attributes, levels);
    this.readItems(childElements(list), into, { counter, levels, depth: outer ? outer.depth + 1 : 0 });
  }

  /** A numbered item becomes paragraphs that start with its label. A bulleted one stays an item of a list. */
  private readItems(items: XmlElement[], into: XmlElement, place: Place): void {
    let bullets: XmlElement | undefined;
    for (const item of items) {
      const content = childElements(item).filter(
        ({ name }) => name !== "text:number" && name !== "text:soft-page-break",
      );
      const [first] = content;
      // An item that only leads to a deeper list has no mark of its own, and nor has a list's header.
      const isMarked = first !== undefined && isParagraph(first) && item.name !== "text:list-header";
      const levels = this.numbering.levelsNamed(item.attributes["text:style-override"]) ?? place.levels ?? [];
      const restartAt = integerOf(item.attributes["text:start-value"]);
      const counted = isMarked ? this.numbering.next(place.counter, levels, place.depth, restartAt) : undefined;
      const label = counted ?? (levels[place.depth] ? undefined : rawTextOf(find(item, "text:number")) || undefined);
      let target = into;
      if (isMarked && label === undefined) {
        if (!bullets) {
          bullets = html("ul");
          into.children.push(bullets);
        }
        target = html("li");
        bullets.children.push(target);
      } else bullets = undefined;
      for (const child of content) {
        if (child.name === "text:list") this.readList(child, target, place);
        else if (isParagraph(child)) this.readParagraph(child, target, child === first ? label : undefined);
        else this.readElement(child, target);
      }
    }
  }
}

/** The text of an .odt as it reads with its tracked changes accepted, as a tree of HTML elements. */
export async function odtAsHtmlTree(zip: BoundedZip, reading: OfficeReading): Promise<XmlElement> {
  const content = parseXml(await zip.read("content.xml"));
  const common = zip.has("styles.xml") ? parseXml(await zip.read("styles.xml")) : undefined;
  const styles = [find(common, "office:styles"), find(content, "office:automatic-styles")].flatMap(childElements);
  const languages = findAll(common, "office:styles/style:default-style/style:text-properties");
  reading.language =
    languages.findLast(({ attributes }) => attributes["fo:language"])?.attributes["fo:language"] ?? reading.language;

  const [reader, body] = [new OdtReader(new OdtNumbering(styles, reading), reading), html("body")];
  const text = find(content, "office:body/office:text");
  if (text) reader.readInside(text, body);
  else reading.leaveOut("all that the file holds, since it is not a text document");
  reading.addNotes(body, (note, into) => reader.readInside(note, into));
  if (/\p{L}/u.test(rawTextOf(find(common, "office:master-styles")))) reading.leaveOutPageMargin();
  return body;
}
