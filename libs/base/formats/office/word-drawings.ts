import { childElements, rawTextOf, type XmlElement } from "../xml.ts";
import { html, type OfficeReading } from "./reading.ts";
import { localName } from "./word-parts.ts";

/** By local name, what points to another part of the file, which is not read. */
export const UNREAD_OBJECTS: ReadonlyMap<string, string> = new Map([
  ["chart", "a chart"],
  ["relIds", "a diagram"],
  ["OLEObject", "an embedded object"],
  ["objectEmbed", "an embedded object"],
  ["objectLink", "a linked object"],
  ["control", "a form control"],
  ["contentPart", "handwriting"],
  ["altChunk", "an inserted file"],
  ["subDoc", "a subdocument"],
]);

const paragraphOf = (text: string): XmlElement => html("w:p", [html("w:t", [text])]);

/** Adds the drawing's text boxes and lettering to `found`, as elements that hold Word's paragraphs. */
export function gatherDrawnText(drawing: XmlElement, found: XmlElement[], reading: OfficeReading): void {
  for (const child of childElements(drawing)) {
    const name = localName(child.name);
    const unread = UNREAD_OBJECTS.get(name);
    if (unread) reading.leaveOut(unread);
    else if (name === "blip" || name === "imagedata") reading.leaveOutPicture();
    else if (name === "txbxContent") found.push(child);
    else if (name === "textpath") found.push(paragraphOf(child.attributes.string ?? ""));
    else if (name === "p") found.push(paragraphOf(rawTextOf(child)));
    else gatherDrawnText(child, found, reading);
  }
}
