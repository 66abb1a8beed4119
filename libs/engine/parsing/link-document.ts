import type { DocumentContent } from "../../contract/content.ts";
import type { Source } from "../../contract/define-source.ts";
import {
  type Citation,
  type CitationReader,
  citationReaderOf,
  type Jurisdictions,
  jurisdictionOf,
  revisionOf,
} from "../../contract/jurisdiction.ts";
import type { Edge, ParseContext } from "../../contract/record.ts";
import { searchedTextOf } from "../../contract/searched-text.ts";

const FROM_TEXT = "text_extracted";
/** An edge with an alias names its declarer's language, unless it is this one. Stored edges rely on its value. */
export const UNMARKED_LANGUAGE = "fr";
/** The longest real decisions have a few hundred. */
const MAX_CITATIONS = 5_000;

/** Rises whenever the same bytes would give another record: by a mapping, or a jurisdiction's citations. */
export function readingVersionOf(source: Source, jurisdictions: Jurisdictions): number {
  return source.parser.version + revisionOf(source.jurisdiction, jurisdictions);
}

function citing(id: string, { reference, alias, asOf, isFormer }: Citation): Edge {
  const properties = { extraction: FROM_TEXT, ...(asOf && { as_of: asOf }), ...(isFormer && { former: true }) };
  return { source_id: id, target_id: null, target_alias: alias, kind: "cites", reference, properties };
}

/** A publisher's link that names one thing, in words only, can be resolved like a citation. */
function withAlias(edge: Edge, document: DocumentContent, citationsIn: CitationReader): Edge {
  if (edge.target_id || edge.target_alias || edge.source_id !== document.id || !edge.reference) return edge;
  const [only, another] = citationsIn(edge.reference, document);
  if (!only?.alias || another) return edge;
  const properties = {
    ...edge.properties,
    ...(only.asOf && { as_of: only.asOf }),
    ...(only.isFormer && { former: true }),
  };
  return { ...edge, target_alias: only.alias, properties };
}

function withLanguage(edge: Edge, language: string): Edge {
  const isPlain = language === UNMARKED_LANGUAGE || !edge.target_alias;
  return isPlain ? edge : { ...edge, properties: { ...edge.properties, language } };
}

/** Adds the aliases that the document answers to, and an edge for each thing that a decision or guidance cites. */
export function linkDocument(
  document: DocumentContent,
  jurisdictions: Jurisdictions,
  context?: ParseContext,
): DocumentContent {
  const jurisdiction = jurisdictionOf(document.jurisdiction, jurisdictions);
  if (!jurisdiction) return document;
  const known = [...new Set([...(document.aliases ?? []), ...jurisdiction.aliasesOf(document)])];
  const aliases = known.length > 0 ? known : undefined;
  const linked = { ...document, aliases };
  if (document.kind !== "decision" && document.tags.type !== "guidance") return linked;

  const citationsIn = citationReaderOf(jurisdiction, document.language, jurisdictions);
  const text = searchedTextOf(linked);
  // Guidance is often named after the article that it explains. A decision's title names only itself.
  const citations = citationsIn(document.kind === "decision" ? text : `${text}\n\n${document.title ?? ""}`, document);
  if (citations.length > MAX_CITATIONS)
    context?.warn("too_many_citations", `only the first ${MAX_CITATIONS} of ${citations.length} become edges`);
  linked.edges = document.edges
    .filter(({ properties }) => properties.extraction !== FROM_TEXT)
    .map((edge) => withAlias(edge, document, citationsIn))
    .concat(citations.slice(0, MAX_CITATIONS).map((citation) => citing(document.id, citation)))
    .map((edge) => withLanguage(edge, document.language));
  return linked;
}
