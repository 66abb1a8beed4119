import { find, findAll, type XmlElement } from "../xml.ts";
import { Counter, type Level, labelOf, MAX_LEVELS, MAX_PATTERN_CHARS } from "./counter.ts";
import { integerOf, type OfficeReading } from "./reading.ts";
import { switchAt, valueAt } from "./word-parts.ts";
import type { Properties, Style, WordStyles } from "./word-styles.ts";

interface WordLevel extends Level {
  styleId?: string;
  language?: string;
  /** Its label writes every level in figures: "1.2" below "Article I". */
  isLegal?: boolean;
  gap: string;
}

/** A `w:abstractNum`. All the lists that share one count on from each other. */
interface Definition {
  levels: (WordLevel | undefined)[];
  counter: Counter;
  /** The list style that holds its levels, if it has none of its own. */
  styleLink?: string;
}

/** A `w:num`. */
interface List extends Definition {
  /** By level, the number at which this list's first paragraph restarts the count. */
  restarts: Map<number, number>;
}

export type Marker = { label: string } | { bulletDepth: number };

function depthOf({ attributes }: XmlElement): number {
  return Math.min(integerOf(attributes["w:ilvl"]) ?? 0, MAX_LEVELS);
}

function levelOf(level: XmlElement): WordLevel {
  return {
    format: valueAt(level, "w:numFmt") ?? "decimal",
    start: integerOf(valueAt(level, "w:start")) ?? 0,
    pattern: (valueAt(level, "w:lvlText") ?? "").slice(0, MAX_PATTERN_CHARS),
    restartsAbove: integerOf(valueAt(level, "w:lvlRestart")),
    styleId: valueAt(level, "w:pStyle"),
    language: valueAt(level, "w:rPr/w:lang"),
    isLegal: switchAt(level, "w:isLgl"),
    gap: valueAt(level, "w:suff") === "nothing" ? "" : " ",
  };
}

function definitionOf(element: XmlElement): Definition {
  const levels: Definition["levels"] = [];
  for (const level of findAll(element, "w:lvl")) levels[depthOf(level)] ??= levelOf(level);
  return { levels, counter: new Counter(), styleLink: valueAt(element, "w:numStyleLink") };
}

function listOf(element: XmlElement, definition: Definition): List {
  const list: List = { levels: [...definition.levels], counter: definition.counter, restarts: new Map() };
  for (const override of findAll(element, "w:lvlOverride")) {
    const [depth, replacement] = [depthOf(override), find(override, "w:lvl")];
    const level = replacement ? levelOf(replacement) : list.levels[depth];
    const start = integerOf(valueAt(override, "w:startOverride"));
    list.levels[depth] = level && { ...level, start: start ?? level.start };
    if (start !== undefined) list.restarts.set(depth, start);
  }
  return list;
}

/** Word's automatic numbers are in no paragraph's text: they are counted as the paragraphs are read, in order. */
export class WordNumbering {
  private readonly lists = new Map<string | undefined, List>();

  constructor(
    root: XmlElement | undefined,
    styles: WordStyles,
    private readonly reading: OfficeReading,
  ) {
    const definitions = new Map(
      findAll(root, "w:abstractNum").map((each) => [each.attributes["w:abstractNumId"], definitionOf(each)]),
    );
    const elements = findAll(root, "w:num");
    const byList = new Map(
      elements.map((each) => [each.attributes["w:numId"], definitions.get(valueAt(each, "w:abstractNumId"))]),
    );
    for (const element of elements) {
      const own = byList.get(element.attributes["w:numId"]);
      const definition = (own?.styleLink && byList.get(styles.get(own.styleLink).numberingId)) || own;
      if (definition) this.lists.set(element.attributes["w:numId"], listOf(element, definition));
    }
  }

  /** Counts a paragraph, and gives what Word shows before it. */
  next(own: Properties, style: Style): Marker | undefined {
    const id = own.numberingId ?? style.numberingId;
    if (id === undefined || id === "0") return undefined;
    const list = this.lists.get(id);
    const linked = style.line.map((styleId) => list?.levels.findIndex((level) => level?.styleId === styleId) ?? -1);
    const [ofStyle = -1] = linked;
    const depth = own.depth ?? (ofStyle >= 0 ? ofStyle : (style.depth ?? linked.find((index) => index >= 0) ?? 0));
    const level = list?.levels[depth];
    if (!list || !level) {
      this.reading.leaveOut("a paragraph's number, which the file does not define");
      return undefined;
    }
    const numbers = list.counter.next(list.levels, depth, list.restarts.get(depth));
    list.restarts.delete(depth);
    if (level.format === "bullet") return { bulletDepth: depth };

    const label = labelOf(level.pattern, numbers, (number, index) => {
      const format = list.levels[index]?.format ?? "decimal";
      const shown = level.isLegal && format !== "decimalZero" && format !== "none" ? "decimal" : format;
      return this.reading.numeral(number, shown, level.language ?? own.language ?? style.language);
    });
    return { label: label && this.reading.repeat(label + level.gap) };
  }
}
