import { find, findAll, type XmlElement } from "../xml.ts";
import { integerOf, type OfficeReading } from "./reading.ts";
import { switchAt, valueAt } from "./word-parts.ts";
import { symbolOf } from "./word-symbols.ts";

const MAX_INSTRUCTION_CHARS = 2_000;
/** Fields that may rightly show nothing: index entries, settings, conditions, blank form fields and page numbers. */
const MAY_BE_BLANK = new Set("XE TC TA RD PRIVATE ADVANCE ADDIN SET ASK IF NEXT FORMTEXT PAGE NUMPAGES".split(" "));
const SEQUENCE_FORMATS = new Map([
  ["ROMAN", "upperRoman"],
  ["roman", "lowerRoman"],
  ["ALPHABETIC", "upperLetter"],
  ["alphabetic", "lowerLetter"],
]);

interface Field {
  instruction: string;
  /** A form field's boxes and choices. */
  form?: XmlElement;
  /** The result that Word last saved. Undefined while the instruction is still being read. */
  result?: string;
  /** It stands in another field's instruction, so its result is no part of the text. */
  isOperand: boolean;
  link?: string;
}

const wordsOf = (instruction: string): string[] =>
  (instruction.match(/"[^"]*"?|\\.|[^\s"\\]+/g) ?? []).map((word) => word.replaceAll('"', ""));

const argumentOf = (words: string[], name: string): string | undefined =>
  words.includes(name) ? words[words.indexOf(name) + 1] : undefined;

/** Follows Word's fields, which may nest and span paragraphs. A field reads as the result that was saved with it. */
export class WordFields {
  private readonly open: Field[] = [];
  private readonly sequences = new Map<string, number>();

  constructor(private readonly reading: OfficeReading) {}

  /** The address that the text being read links to. */
  get link(): string | undefined {
    return this.open.at(-1)?.link;
  }

  begin(form?: XmlElement): void {
    const outer = this.open.at(-1);
    const isOperand = outer !== undefined && (outer.isOperand || outer.result === undefined);
    this.open.push({ instruction: "", form, isOperand, link: outer?.link });
  }

  instruct(text: string): void {
    const field = this.open.at(-1);
    if (field && field.result === undefined)
      field.instruction += text.slice(0, MAX_INSTRUCTION_CHARS - field.instruction.length);
  }

  separate(): void {
    const field = this.open.at(-1);
    if (!field || field.result !== undefined) return;
    field.result = "";
    const words = wordsOf(field.instruction);
    if (words[0]?.toUpperCase() !== "HYPERLINK" || !words[1] || words[1].startsWith("\\")) return;
    field.link = [words[1], argumentOf(words, "\\l")].filter(Boolean).join("#");
  }

  /** Notes a piece of text, and says whether Word shows it. */
  shows(text: string): boolean {
    const field = this.open.at(-1);
    if (field?.result !== undefined && field.result.length < MAX_INSTRUCTION_CHARS) field.result += text;
    return !field?.isOperand;
  }

  /** Gives the text of a field that Word works out each time and saves no result for. */
  end(): string {
    const field = this.open.pop();
    if (!field || field.isOperand) return "";
    const [written = "", ...words] = wordsOf(field.instruction);
    const type = written.toUpperCase();
    if (type === "SEQ") return this.nextInSequence(words, field.result);
    if (field.result) return "";
    const text = this.resultOf(type, words, field.form);
    if (text === undefined && field.result === undefined && !MAY_BE_BLANK.has(type))
      this.reading.leaveOut(`a ${type.slice(0, 20)} field that was saved without its result`);
    return text ?? "";
  }

  finish(): void {
    if (this.open.splice(0).some(({ isOperand, result }) => isOperand || result === undefined))
      this.reading.leaveOut("what follows from a field that is never closed");
  }

  private nextInSequence(words: string[], saved: string | undefined): string {
    const name = words[0]?.toLowerCase() ?? "";
    const counted = (this.sequences.get(name) ?? 0) + (words.includes("\\c") ? 0 : 1);
    const number = integerOf(saved) ?? integerOf(argumentOf(words, "\\r")) ?? counted;
    this.sequences.set(name, number);
    if (saved || words.includes("\\h")) return "";
    return this.reading.numeral(number, SEQUENCE_FORMATS.get(argumentOf(words, "\\*") ?? "") ?? "decimal");
  }

  private resultOf(type: string, words: string[], form: XmlElement | undefined): string | undefined {
    switch (type) {
      case "FORMCHECKBOX":
        return (switchAt(form, "w:checkBox/w:checked") ?? switchAt(form, "w:checkBox/w:default")) ? "☒" : "☐";
      case "FORMDROPDOWN": {
        const choices = find(form, "w:ddList");
        const chosen = integerOf(valueAt(choices, "w:result") ?? valueAt(choices, "w:default")) ?? 0;
        return findAll(choices, "w:listEntry")[chosen]?.attributes["w:val"];
      }
      case "SYMBOL":
        return symbolOf(argumentOf(words, "\\f") ?? "", Number(words[0]), this.reading);
      case "MACROBUTTON":
      case "GOTOBUTTON":
        return words.slice(1).join(" ");
      case "AUTONUM":
        return this.nextInSequence([type, ...words], undefined) + (argumentOf(words, "\\s") ?? ".");
      default:
        return undefined;
    }
  }
}
