import { childElements, type XmlElement } from "../xml.ts";
import { Counter, type Level, labelOf, MAX_LEVELS, MAX_PATTERN_CHARS } from "./counter.ts";
import { integerOf, type OfficeReading } from "./reading.ts";

const MAX_ANCESTORS = 20;
/** The standard's, then LibreOffice's own. */
const FORMATS = new Map([
  ["", "none"],
  ["1", "decimal"],
  ["I", "upperRoman"],
  ["i", "lowerRoman"],
  ["A", "upperLetters"],
  ["a", "lowerLetters"],
  ["01", "decimalZero"],
  ["1st", "ordinal"],
  ["One", "cardinalText"],
  ["ONE", "capitalCardinalText"],
  ["First", "ordinalText"],
  ["FIRST", "capitalOrdinalText"],
  ["①", "decimalEnclosedCircle"],
]);

export type Levels = (Level | undefined)[];

function levelOf({ name, attributes }: XmlElement, depth: number): Level {
  const [written = ""] = (attributes["style:num-format"] ?? "").split(",", 1);
  const format = FORMATS.get(written) ?? written;
  const shown = Math.min(integerOf(attributes["text:display-levels"]) ?? 1, depth + 1);
  const marks = Array.from({ length: shown }, (_, index) => `%${(depth + 2 - shown + index) % MAX_LEVELS}`);
  const pattern =
    attributes["loext:num-list-format"]?.replace(/%1?(\d)%/g, "%$1") ??
    (attributes["style:num-prefix"] ?? "") + marks.join(".") + (attributes["style:num-suffix"] ?? "");
  const repeatsLetters = attributes["style:num-letter-sync"] === "true" && format.endsWith("Letters");
  return {
    format: /bullet|image/.test(name) ? "bullet" : repeatsLetters ? format.slice(0, -1) : format,
    start: integerOf(attributes["text:start-value"]) ?? 1,
    pattern: pattern.slice(0, MAX_PATTERN_CHARS),
  };
}

function levelsOf(style: XmlElement): Levels {
  const levels: Levels = [];
  for (const level of childElements(style)) {
    const depth = (integerOf(level.attributes["text:level"]) ?? 0) - 1;
    if (depth >= 0 && depth < MAX_LEVELS) levels[depth] = levelOf(level, depth);
  }
  return levels;
}

/** The numberings that an .odt defines, and how far each of its lists has counted. */
export class OdtNumbering {
  /** That of the headings. */
  outline: Levels = [];
  private readonly listStyles = new Map<string, Levels>();
  private readonly paragraphStyles = new Map<string | undefined, XmlElement>();
  private readonly lastByStyle = new Map<Levels | undefined, Counter>();
  private readonly byListId = new Map<string, Counter>();

  /** Of two styles with one name, the later holds. */
  constructor(
    styles: readonly XmlElement[],
    private readonly reading: OfficeReading,
  ) {
    for (const style of styles) {
      const { "style:name": name = "Outline", "style:family": family } = style.attributes;
      if (style.name === "text:list-style") this.listStyles.set(name, levelsOf(style));
      else if (style.name === "style:style" && family === "paragraph") this.paragraphStyles.set(name, style);
      else if (style.name === "text:outline-style") {
        this.outline = levelsOf(style);
        this.listStyles.set(name, this.outline);
      }
    }
  }

  levelsNamed(name: string | undefined): Levels | undefined {
    return name === undefined ? undefined : this.listStyles.get(name);
  }

  /** The numbering that a paragraph's style asks for. One with an empty name has no levels. */
  levelsOf({ name, attributes }: XmlElement): Levels | undefined {
    let style = this.paragraphStyles.get(attributes["text:style-name"]);
    for (let count = 0; style && count < MAX_ANCESTORS; count++) {
      const listStyle = style.attributes["style:list-style-name"];
      if (listStyle !== undefined) return this.listStyles.get(listStyle) ?? [];
      style = this.paragraphStyles.get(style.attributes["style:parent-style-name"]);
    }
    return name === "text:h" ? this.outline : undefined;
  }

  /** A list counts anew, unless it goes on from another. All headings count together. */
  counterOf(attributes: XmlElement["attributes"], levels: Levels | undefined): Counter {
    const sharedId = attributes["text:continue-list"] ?? attributes["text:list-id"];
    const goesOn = attributes["text:continue-numbering"] === "true" || levels === this.outline;
    const earlier = sharedId ? this.byListId.get(sharedId) : goesOn ? this.lastByStyle.get(levels) : undefined;
    const counter = earlier ?? new Counter();
    for (const id of [attributes["xml:id"], sharedId]) if (id) this.byListId.set(id, counter);
    this.lastByStyle.set(levels, counter);
    return counter;
  }

  /** Counts a paragraph. Undefined if its level has a bullet, or is not defined. */
  next(counter: Counter, levels: Levels, depth: number, restartAt: number | undefined): string | undefined {
    const level = levels[depth];
    if (!level) return undefined;
    const numbers = counter.next(levels, depth, restartAt);
    if (level.format === "bullet") return undefined;
    const write = (number: number, index: number): string =>
      this.reading.numeral(number, levels[index]?.format ?? "decimal");
    // A level with no number leaves no dot behind.
    return this.reading.repeat(labelOf(level.pattern, numbers, write).replace(/^\.+/, ""));
  }
}
