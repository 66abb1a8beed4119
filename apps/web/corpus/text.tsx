import { type Child, type FC, jsx } from "hono/jsx";
import type { Tx } from "../../../libs/base/db/pool.ts";
import { BLOCKS, DROPPED_WITH_CONTENT, INLINES, parseHtml } from "../../../libs/base/formats/html.ts";
import type { XmlElement } from "../../../libs/base/formats/xml.ts";
import type { Jurisdictions } from "../../../libs/contract/jurisdiction.ts";
import { marksIn, piecesOf, type Span } from "../../../libs/stores/corpus/read/marks.ts";
import { readTextQuery } from "../../../libs/stores/corpus/read/text-query.ts";
import { OutsideLink } from "../parts.tsx";

export const Marked: FC<{ text: string; spans: readonly Span[] }> = ({ text, spans }) => (
  <>{piecesOf(text, spans).map((piece, index) => (index % 2 === 1 ? <mark>{piece}</mark> : piece))}</>
);

const textsOf = (node: XmlElement | string): string[] =>
  typeof node === "string" ? [node] : node.children.flatMap(textsOf);

function render(node: XmlElement | string, spans: Map<string, Span[]>): Child {
  if (typeof node === "string") return spans.has(node) ? <Marked text={node} spans={spans.get(node) ?? []} /> : node;
  const { name, attributes } = node;
  if (DROPPED_WITH_CONTENT.has(name)) return null;
  if (name === "br") return <br />;
  const children = node.children.map((child) => render(child, spans));
  if (name === "a") return <OutsideLink href={attributes.href}>{children}</OutsideLink>;
  // The page has the first two levels of heading.
  if (/^h[1-6]$/.test(name)) return <h3>{children}</h3>;
  if (!BLOCKS.has(name) && !INLINES.has(name)) return children;
  const cellSpans = ["colspan", "rowspan"].flatMap((span) =>
    /^\d{1,3}$/.test(attributes[span] ?? "") ? [[span, attributes[span]]] : [],
  );
  return jsx(name, Object.fromEntries(cellSpans), children as unknown as string) as unknown as Child;
}

/**
 * A body with the words marked, and how many marks there are. It is parsed and built anew from allowed elements, since
 * a source of one's own may have stored any markup.
 */
export async function markedBody(
  tx: Tx,
  body: string,
  language: string,
  words: string[],
  jurisdictions: Jurisdictions,
): Promise<{ text: Child; marks: number }> {
  const tree = parseHtml(body);
  const [texts, spans] = [textsOf(tree), new Map<string, Span[]>()];
  for (const request of words) {
    const marks = await marksIn(tx, await readTextQuery(tx, request, language, jurisdictions), texts);
    for (const [index, text] of texts.entries()) {
      const known = spans.get(text) ?? [];
      const added = (marks[index] ?? []).filter(({ start, end }) =>
        known.every(([from, to]) => to <= start || from >= end),
      );
      if (added.length > 0)
        spans.set(
          text,
          [...known, ...added.map(({ start, end }): Span => [start, end])].sort((a, b) => a[0] - b[0]),
        );
    }
  }
  return { text: render(tree, spans), marks: texts.reduce((sum, text) => sum + (spans.get(text)?.length ?? 0), 0) };
}
