import type { XmlElement } from "../xml.ts";
import { html } from "./reading.ts";

/** An inline element that a piece of text is in, such as `strong`, or `a` with its address. */
export type Wrapper = readonly [name: string, href?: string];

/** Adds to a paragraph. Word cuts text into runs at will, so those that look alike share their elements. */
export function addInline(paragraph: XmlElement, wrappers: readonly Wrapper[], node: XmlElement | string): void {
  let parent = paragraph;
  for (const [name, href] of wrappers) {
    const last = parent.children.at(-1);
    const isAlike = typeof last === "object" && last.name === name && last.attributes.href === href;
    const wrapper = isAlike ? last : html(name, [], href ? { href } : {});
    if (!isAlike) parent.children.push(wrapper);
    parent = wrapper;
  }
  parent.children.push(node);
}

/** Paragraphs and tables, one after another. Bulleted paragraphs are gathered into nested lists. */
export class Flow {
  private lists: { depth: number; list: XmlElement }[] = [];

  constructor(private readonly container: XmlElement) {}

  add(block: XmlElement): void {
    this.lists = [];
    this.container.children.push(block);
  }

  addBullet(depth: number, content: XmlElement["children"]): void {
    while ((this.lists.at(-2)?.depth ?? -1) >= depth) this.lists.pop();
    let open = this.lists.at(-1);
    if (!open || open.depth < depth) {
      const parent = (open?.list.children.at(-1) as XmlElement | undefined) ?? this.container;
      open = { depth, list: html("ul") };
      parent.children.push(open.list);
      this.lists.push(open);
    }
    open.depth = depth;
    open.list.children.push(html("li", content));
  }
}
