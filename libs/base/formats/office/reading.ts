import { RecordError } from "../../errors/errors.ts";
import type { XmlElement } from "../xml.ts";
import { numeral } from "./numerals.ts";

/** A file defines a label once and may use it on every paragraph, so its own size does not bound their sum. */
export const MAX_REPEATED_CHARS = 8 * 2 ** 20;

export interface OfficeOptions {
  /** Told once of each kind of thing that the file holds and the HTML lacks. */
  warn?: (code: string, detail: string) => void;
  /** For numbers in words, where the file names no language. English, unless given. */
  language?: string;
}

export const html = (name: string, children: XmlElement["children"] = [], attributes = {}): XmlElement => ({
  name,
  attributes,
  children,
});

export function integerOf(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** What the reading of one office file keeps, whatever its format: its notes, and what it had to leave out. */
export class OfficeReading {
  language: string;
  private readonly warned = new Set<string>();
  private readonly notes = new Map<XmlElement, number>();
  private repeatedChars = 0;

  constructor(private readonly options: OfficeOptions) {
    this.language = options.language ?? "en";
  }

  private warnOnce(code: string, detail: string): void {
    if (this.warned.has(code)) return;
    this.warned.add(code);
    this.options.warn?.(code, detail);
  }

  leaveOut(what: string): void {
    this.warnOnce("text_left_out", `the text lacks ${what}`);
  }

  // Logos and running titles are in most files. Their own codes keep them from hiding a real loss.
  leaveOutPicture(): void {
    this.warnOnce("picture_left_out", "the file has a picture, and any words in it are not read");
  }

  leaveOutPageMargin(): void {
    this.warnOnce("page_header_left_out", "the text lacks the file's page headers and footers");
  }

  numeral(number: number, format: string, language: string = this.language): string {
    const written = numeral(number, format, language);
    if (written !== undefined) return written;
    const asked = `"${format.slice(0, 40)}" in "${language.slice(0, 10)}"`;
    this.warnOnce("unknown_number_format", `${number} is written in figures, where the file asks for ${asked}`);
    return String(number);
  }

  /** Counts text that comes from a definition elsewhere in the file, and gives it back. */
  repeat(text: string): string {
    this.repeatedChars += text.length;
    if (this.repeatedChars > MAX_REPEATED_CHARS)
      throw new RecordError(`its automatic numbers and links come to more than ${MAX_REPEATED_CHARS} characters`);
    return text;
  }

  /** The mark that stands for a footnote or an endnote in the text. */
  markOf(note: XmlElement): XmlElement {
    if (!this.notes.has(note)) this.notes.set(note, this.notes.size + 1);
    return html("sup", [`[${this.notes.get(note)}]`]);
  }

  /** Puts the notes after the text, in the order of their marks. */
  addNotes(body: XmlElement, read: (note: XmlElement, into: XmlElement) => void): void {
    const list = html("ol");
    for (const note of this.notes.keys()) {
      const item = html("li");
      read(note, item);
      list.children.push(item);
    }
    if (list.children.length > 0) body.children.push(list);
  }
}
