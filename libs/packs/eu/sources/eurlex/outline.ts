import { slug } from "../../../../base/formats/text.ts";
import type { XmlElement } from "../../../../base/formats/xml.ts";
import type { ParseContext } from "../../../../contract/record.ts";
import type { Page } from "./blocks.ts";
import { cutParagraph } from "./lines.ts";
import { type Piece, piecesOf } from "./pieces.ts";
import { markStructure } from "./roles.ts";

const MAX_LEVELS = 8;
const LEVEL_WORD = /sous_section|subsection|part|teil|tit|chap|kap|section|abschnitt/;

/** An article, a section or an annex. */
export interface Division {
  role: "article" | "section" | "annex";
  /** Unique among those of its role. */
  key: string;
  heading: string;
  subtitle?: string;
  parents: Division[];
  content: XmlElement[];
}

/** "Chapter 2" follows "Chapter 1" at the same level, in whichever language. */
const levelOf = (heading: string): string =>
  LEVEL_WORD.exec(slug(heading))?.[0] ??
  heading
    .toLowerCase()
    .replace(/\b([\divxlc]+[a-z]?)\b\.?/g, "")
    .trim();

/** The pieces of each block, joined again where the cut between them led to no heading. */
function* byBlock(pieces: readonly Piece[]): Generator<Piece[]> {
  let group: Piece[] = [];
  for (const piece of pieces) {
    const last = group.at(-1);
    if (last && last.block !== piece.block) {
      yield group;
      group = [];
    }
    if (last?.block === piece.block && last.role === "text" && piece.role === "text")
      group[group.length - 1] = { ...last, line: `${last.line} ${piece.line}`, text: last.text || piece.text };
    else group.push(piece);
  }
  if (group.length > 0) yield group;
}

/** Cuts an act at its headings. Every word lands in a division or in the act's own text. */
export class Outline {
  readonly divisions: Division[] = [];
  readonly own: XmlElement[] = [];
  private sections: Division[] = [];
  private current: Division | undefined;
  /** Whether nothing but change markers has come since the current heading. */
  private awaitsName = false;
  private readonly sectionKeys = new Set<string>();
  private annexes = 0;

  constructor(pages: readonly Page[], context: ParseContext) {
    const pieces = piecesOf(pages);
    markStructure(pieces, context);
    for (const group of byBlock(pieces)) {
      const { element } = (group[0] as Piece).block;
      const lines = group.map(({ line }) => line);
      const elements = group.length > 1 ? cutParagraph(element, lines) : [element];
      for (const [index, piece] of group.entries()) this.take(piece, elements[index] as XmlElement);
    }
  }

  private open(role: Division["role"], key: string, { text, missingHeading }: Piece): Division {
    const heading = missingHeading ?? text.replace(/(?:\.? [-–—:]|:)$/, "");
    this.current = { role, key, heading, parents: role === "annex" ? [] : [...this.sections], content: [] };
    this.divisions.push(this.current);
    this.awaitsName = true;
    return this.current;
  }

  private openSection(piece: Piece): void {
    const level = this.sections.findIndex(({ heading }) => levelOf(heading) === levelOf(piece.text));
    this.sections = this.sections.slice(0, level < 0 ? MAX_LEVELS - 1 : level);
    const given = /^(prt|tis|cpt|sct|sbs)_[\w.]{1,80}$/.exec(piece.block.divisionId ?? "")?.[0].toLowerCase();
    const own = given ?? [this.sections.at(-1)?.key ?? [], slug(piece.text).slice(0, 24) || "s"].flat().join(".");
    const key = this.sectionKeys.has(own) ? `${own}_${this.divisions.length}` : own;
    this.sectionKeys.add(key);
    this.sections.push(this.open("section", key, piece));
  }

  private keep({ role, text }: Piece, element: XmlElement): void {
    if (role === "closing") this.current = undefined;
    if (text && role !== "note") this.awaitsName = false;
    ((role !== "note" && this.current?.content) || this.own).push(element);
  }

  private take(piece: Piece, element: XmlElement): void {
    const { role, key } = piece;
    if (role === "subtitle" && this.current && this.awaitsName) {
      this.current.subtitle = piece.text;
      this.awaitsName = false;
    } else if (role === "section") this.openSection(piece);
    else if (role === "annex" || (role === "article" && key)) {
      this.open(role, role === "article" && key ? key : `annex_${++this.annexes}`, piece);
      if (piece.missingHeading) this.keep(piece, element);
    } else this.keep(piece, element);
  }
}
