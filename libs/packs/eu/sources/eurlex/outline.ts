import { slug } from "../../../../base/formats/text.ts";
import type { XmlElement } from "../../../../base/formats/xml.ts";
import type { Block, Page } from "./blocks.ts";
import { numberIn, type Role, rolesOf } from "./roles.ts";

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

/** Cuts an act at its headings. Every block lands in a division or in the act's own text. */
export class Outline {
  readonly divisions: Division[] = [];
  readonly own: XmlElement[] = [];
  private sections: Division[] = [];
  private current: Division | undefined;
  private readonly taken = new Set<string>();
  private hasArticles = false;
  private annexes = 0;

  constructor(pages: readonly Page[]) {
    for (const { blocks, isStyled } of pages) {
      const roles = rolesOf(blocks, isStyled);
      for (const [index, block] of blocks.entries()) this.take(block, roles[index] ?? "text");
    }
  }

  private open(role: Division["role"], key: string, { text }: Block): Division {
    this.taken.add(`${role} ${key}`);
    this.current = { role, key, heading: text, parents: role === "annex" ? [] : [...this.sections], content: [] };
    this.divisions.push(this.current);
    return this.current;
  }

  private openSection(block: Block): void {
    const level = this.sections.findIndex(({ heading }) => levelOf(heading) === levelOf(block.text));
    this.sections = this.sections.slice(0, level < 0 ? MAX_LEVELS - 1 : level);
    const given = /^(prt|tis|cpt|sct|sbs)_[\w.]{1,80}$/.exec(block.divisionId ?? "")?.[0].toLowerCase();
    const own = given ?? [this.sections.at(-1)?.key ?? [], slug(block.text).slice(0, 24) || "s"].flat().join(".");
    this.sections.push(
      this.open("section", this.taken.has(`section ${own}`) ? `${own}_${this.divisions.length}` : own, block),
    );
  }

  private take(block: Block, role: Role): void {
    const { current } = this;
    const isUnnamed = current !== undefined && current.subtitle === undefined && current.content.length === 0;
    // An annex may hold a whole agreement, whose articles are not the act's.
    const isInAnnexes = this.annexes > 0;
    const number = role === "article" && !isInAnnexes ? numberIn(block.text) : undefined;
    if (
      isUnnamed &&
      (role === "subtitle" || (role === "annex" && current.role === "annex" && block.style === "doc-ti"))
    ) {
      current.subtitle = block.text;
    } else if (number && !this.taken.has(`article ${number}`)) {
      this.hasArticles = true;
      this.open("article", number, block);
    } else if (role === "section" && !isInAnnexes) this.openSection(block);
    else if (
      role === "annex" &&
      this.hasArticles &&
      !(current?.role === "annex" && current.content.length === 0 && block.style === "doc-ti")
    )
      this.open("annex", `annex_${++this.annexes}`, block);
    else {
      if (role === "closing" && !isInAnnexes) this.current = undefined;
      ((role !== "note" && this.current?.content) || this.own).push(block.element);
    }
  }
}
