import type { Discovery } from "./discover.ts";
import type { DocumentResult, OpenDocument } from "./document.ts";
import { fateLines } from "./fate.ts";
import type { Link, Links } from "./links.ts";
import { piecesOf, type Span } from "./marks.ts";
import type { Hit, NearHit, SearchResult } from "./search.ts";
import type { Structure } from "./structure.ts";
import { lineOf, periodOf } from "./summaries.ts";

// The read layer's answers as lines, for a terminal or a language model.

const MAX_TAG_CHARS = 3_000;

const marked = (text: string, spans: readonly Span[] = []): string => piecesOf(text, spans).join("**");
const noteLines = (notes: readonly string[]): string[] => notes.map((note) => `Note: ${note}`);
const section = (heading: string, lines: string[]): string[] => (lines.length > 0 ? ["", heading, ...lines] : []);
const count = (total: number, isExact: boolean): string => `${isExact ? "" : "at least "}${total}`;

export function tagText(value: unknown): string {
  const text = [value]
    .flat()
    .map((item) => (typeof item === "object" ? JSON.stringify(item) : String(item)))
    .join("; ");
  return (text.length > MAX_TAG_CHARS ? `${text.slice(0, MAX_TAG_CHARS).toWellFormed()}…` : text).replace(/\s+/g, " ");
}

const factsOf = (hit: Hit): string =>
  [hit.id, hit.source, periodOf(hit), hit.tags.importance_level, hit.tags.solution].filter(Boolean).join(" | ");

function hitLines(hit: Hit | NearHit, number: number): string[] {
  return [
    "",
    `${number}. ${hit.title ?? "Untitled"}`,
    `   ${factsOf(hit)}`,
    ...fateLines(hit.fate).map((line) => `   ${line}`),
    ...("lacks" in hit && hit.lacks.length > 0 ? [`   Lacks: ${hit.lacks.join(", ")}`] : []),
    ...(hit.snippet ? [`   ${marked(hit.snippet, hit.highlights)}`] : []),
  ];
}

export function searchLines(result: SearchResult, offset: number): string[] {
  const { hits, near_hits, named, total, is_total_exact, next_offset, notes } = result;
  const shown = hits.length > 0 ? `, showing ${offset + 1} to ${offset + hits.length}` : "";
  const next = next_offset ? ` The next page is at offset ${next_offset}.` : "";
  return [
    ...named.flatMap((document) => [
      `The query ${named.length > 1 ? "may name" : "names"}: ${lineOf(document)}`,
      ...fateLines(document.fate).map((line) => `   ${line}`),
    ]),
    `Matches: ${count(total, is_total_exact)}${shown}.${next}`,
    ...noteLines(notes),
    ...hits.flatMap((hit, index) => hitLines(hit, offset + index + 1)),
    ...section(
      "Near matches, which have only some of the words:",
      near_hits.flatMap((hit, index) => hitLines(hit, offset + hits.length + index + 1)),
    ),
  ];
}

export function discoveryLines({ facets, notes }: Discovery): string[] {
  const lines = facets.map(({ key, distinct, values }) => {
    const more = distinct > values.length ? `, … (${distinct} values in all)` : "";
    return `${key}: ${values.map(({ value, count }) => `${value} (${count})`).join(", ")}${more}`;
  });
  return [...(lines.length > 0 ? lines : ["Nothing to count."]), ...noteLines(notes)];
}

function linkLine({ kind, id, is_loaded, title, date, reference }: Link): string {
  const state = id ? (is_loaded ? id : `${id} (not loaded)`) : "unresolved";
  return `- ${kind}: ${[reference ?? title, state, date].filter(Boolean).join(" | ")}`;
}

function linkLines(heading: string, { links, total, is_total_exact }: Links, hint: string): string[] {
  const more = total > links.length ? `, showing ${links.length}${hint}` : "";
  return section(`${heading} (${count(total, is_total_exact)}${more}):`, links.map(linkLine));
}

function openDocumentLines(document: OpenDocument, link: string | undefined): string[] {
  const { id, blocks, publisher, license, source_file, versions } = document;
  const facts = {
    id,
    link,
    kind: document.kind,
    date: periodOf(document),
    ...document.standing,
    source: [document.source, publisher, license, source_file].filter(Boolean).join(", "),
    parent_id: document.parent_id,
  };
  const text = blocks.flatMap(({ number, text, highlights }, index) => [
    ...(index > 0 && blocks[index - 1]?.number !== number - 1 ? ["[…]"] : []),
    `[${number}] ${marked(text, highlights)}`,
  ]);
  return [
    document.title ?? "Untitled",
    ...[...Object.entries(facts), ...Object.entries(document.tags)].flatMap(([key, value]) =>
      value ? `${key}: ${tagText(value)}` : [],
    ),
    ...noteLines(document.notes),
    ...section("Fate on appeal:", fateLines(document.fate)),
    ...section(`Text (${blocks.length} of ${document.block_count} blocks):`, text),
    ...section("Versions:", versions.length > 1 ? versions.map((version) => `- ${lineOf(version)}`) : []),
    ...section(
      "Other copies:",
      document.copies.map(
        (copy) =>
          `- ${copy.id} | ${copy.source} | ${copy.language}${copy.id === document.canonical_id ? " | preferred" : ""}`,
      ),
    ),
    ...linkLines("Links out", document.links_out, ""),
    ...linkLines("Links in, to any version", document.links_in, `; a search with the edge *=${id} lists them`),
  ];
}

/** `linkTo` gives a document's permanent address. */
export function documentLines(
  result: Exclude<DocumentResult, { outcome: "unknown" }>,
  reference: string,
  linkTo?: (id: string) => string,
): string[] {
  if (result.outcome === "found") return openDocumentLines(result.document, linkTo?.(result.document.id));
  return [
    result.outcome === "ambiguous"
      ? `"${reference}" is ambiguous. Open one of these by its id, or add its court, code or date:`
      : `"${reference}" had no version in force on that day. The corpus has:`,
    ...result.candidates.map((candidate) => `- ${lineOf(candidate)}`),
    ...(result.is_complete ? [] : ["There are more."]),
  ];
}

export function structureLines({ root, day, entries, next_offset }: Structure): string[] {
  const heading = root ? `${root.title} (${root.id})` : "Top level";
  return [
    `${heading}, on ${day}:${entries.length > 0 ? "" : " nothing is listed here."}`,
    ...entries.map(({ id, depth, kind, title, headings, has_children }) => {
      const state = [kind ?? "not loaded", ...(has_children ? ["has children"] : [])].join(", ");
      return `${"  ".repeat(depth - 1)}- ${[...headings, title ?? "Untitled"].join(" > ")} | ${id} | ${state}`;
    }),
    ...(next_offset ? [`The next page is at offset ${next_offset}.`] : []),
  ];
}
