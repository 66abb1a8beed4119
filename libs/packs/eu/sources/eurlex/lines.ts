import { rawTextOf, type XmlElement } from "../../../../base/formats/xml.ts";

const ZERO_WIDTH = /[\u00ad\u180e\u200b-\u200f\u2060]/g;
const CHANGE_MARKER = /[►▼] ?(?:B|[A-Z]\d{1,3})?|◄(?: (?=[,.)]))?|—{3,20}/g;

/** One line, in which every kind of space is a plain one. */
export const plainLine = (text: string): string =>
  text
    .replace(/(?<=\p{L})[\u180e\u200b\u2060](?=\d)/gu, " ")
    .replace(ZERO_WIDTH, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize();

export const lineOf = (element: XmlElement): string => plainLine(rawTextOf(element));

/** A consolidated text shows which act changed a passage: "►M1 … ◄" around it, or "▼M1" above it. */
export function withoutMarkers(line: string): string {
  if (!/[►▼◄]/.test(line)) return line;
  return plainLine(line.replace(CHANGE_MARKER, "")).replace(/ (?=[,.)])/g, "");
}

/** A marker followed by a rule stands for a passage that was deleted. */
export const marksDeletion = (line: string): boolean => /[►▼] ?[A-Z]\d{1,3} ?—{3}/.test(line);

const isVisible = (char: string): boolean => char.replace(ZERO_WIDTH, "").trim() !== "";

/** Cuts a paragraph into the given stretches of its line, and keeps the markup of each. */
export function cutParagraph(paragraph: XmlElement, lines: readonly string[]): XmlElement[] {
  const lengths = lines.map((line) => [...line].filter(isVisible).length);
  let [stretch, taken] = [0, 0];

  function cut(element: XmlElement): Map<number, XmlElement> {
    const copies = new Map<number, XmlElement>();
    const add = (index: number, child: XmlElement | string): void => {
      if (!copies.has(index)) copies.set(index, { ...element, children: [] });
      copies.get(index)?.children.push(child);
    };
    if (element.children.length === 0) add(stretch, "");
    for (const child of element.children) {
      if (typeof child !== "string") {
        for (const [index, copy] of cut(child)) add(index, copy);
        continue;
      }
      let text = "";
      for (const char of child.normalize()) {
        if (isVisible(char) && taken++ === lengths[stretch] && stretch < lines.length - 1) {
          add(stretch, text);
          [stretch, taken, text] = [stretch + 1, 1, ""];
        }
        text += char;
      }
      add(stretch, text);
    }
    return copies;
  }

  const copies = cut(paragraph);
  return lines.map((_, index) => copies.get(index) ?? { ...paragraph, children: [] });
}
