import { find, findAll, type XmlElement } from "../xml.ts";
import { integerOf } from "./reading.ts";
import { switchAt, valueAt } from "./word-parts.ts";

/** Also ends a circle of styles that are based on each other. */
const MAX_ANCESTORS = 20;

/** What a paragraph, a run or a style says that bears on the text. */
export interface Properties {
  numberingId?: string;
  depth?: number;
  language?: string;
  isHidden?: boolean;
}

export interface Style extends Properties {
  name?: string;
  /** Its id, then those of the styles that it is based on. */
  line: string[];
}

export function propertiesOf(paragraph: XmlElement | undefined, run: XmlElement | undefined): Properties {
  return {
    numberingId: valueAt(paragraph, "w:numPr/w:numId"),
    depth: integerOf(valueAt(paragraph, "w:numPr/w:ilvl")),
    language: valueAt(run, "w:lang"),
    isHidden: switchAt(run, "w:vanish"),
  };
}

export class WordStyles {
  readonly language: string | undefined;
  private readonly defaultId: string | undefined;
  private readonly declared = new Map<string, Properties & { name?: string; basedOn?: string }>();
  private readonly resolved = new Map<string, Style>();

  constructor(root: XmlElement | undefined) {
    this.language = valueAt(root, "w:docDefaults/w:rPrDefault/w:rPr/w:lang");
    for (const style of findAll(root, "w:style")) {
      const { "w:styleId": id = "", "w:type": type, "w:default": isDefault = "" } = style.attributes;
      if (type === "paragraph" && /^(?:1|true|on)$/.test(isDefault)) this.defaultId = id;
      this.declared.set(id, {
        ...propertiesOf(find(style, "w:pPr"), find(style, "w:rPr")),
        name: valueAt(style, "w:name"),
        basedOn: valueAt(style, "w:basedOn"),
      });
    }
  }

  /** A style with all that it inherits. With no id, the one that paragraphs have by default. */
  get(id: string = this.defaultId ?? ""): Style {
    const known = this.resolved.get(id);
    if (known) return known;
    const style: Style = { name: this.declared.get(id)?.name, line: [] };
    for (let next: string | undefined = id; next !== undefined && style.line.length < MAX_ANCESTORS; ) {
      const own = this.declared.get(next);
      style.line.push(next);
      style.numberingId ??= own?.numberingId;
      style.depth ??= own?.depth;
      style.language ??= own?.language;
      style.isHidden ??= own?.isHidden;
      next = own?.basedOn;
    }
    this.resolved.set(id, style);
    return style;
  }
}

/** `h1` to `h6` for Word's own heading styles, whose names are English in every language. */
export function headingOf({ name = "", line: [id = ""] }: Style): string | undefined {
  const match = /^heading ?([1-6])?$/i.exec(name) ?? /^Heading([1-6])?$/.exec(id);
  return match ? `h${match[1] ?? 1}` : undefined;
}
