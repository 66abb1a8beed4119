import { plainTextOf } from "../../../../../base/formats/html.ts";
import { childElements, find, textOf, type XmlElement } from "../../../../../base/formats/xml.ts";

/** The tags that hold the publisher's own words about a text. */
const SEARCHED_TAGS = ["nota", "keywords", "extension_note", "widening_note", "merger_note"];

/** The text of each item of a list, such as the `MC` of `MCS_TXT`. */
export const itemsAt = (parent: XmlElement | undefined, path: string): string[] =>
  childElements(find(parent, path)).flatMap((item) => textOf(item) ?? []);

export const joinedNotes = (...notes: (string | undefined)[]): string =>
  [...new Set(notes.filter(Boolean))].join("\n\n");

/** The body's text and then the notes, for the text index. Undefined where the body alone will do. */
export function searchedText(body: string | undefined, tags: Record<string, unknown>): string | undefined {
  const notes = SEARCHED_TAGS.flatMap((name) => tags[name] || []);
  return notes.length > 0 ? [plainTextOf(body ?? ""), ...notes].join("\n").trim() : undefined;
}
