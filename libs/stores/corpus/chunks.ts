import type { Document } from "../../contract/content.ts";
import { searchedTextOf } from "../../contract/searched-text.ts";
import type { SearchableText } from "./analyser.ts";

/** About 14,000 words of prose. A tsvector counts positions up to 16,383 and may not pass 1 MB. */
export const CHUNK_CHARS = 80_000;
/** Lets a phrase that straddles a cut be found. */
const OVERLAP_CHARS = 300;
const MAX_HEADING_CHARS = 20_000;

export interface IndexedDocument {
  document: Document;
  searchable: SearchableText;
}

function spaceBefore(text: string, index: number): number {
  const start = index - OVERLAP_CHARS;
  const offset = text.slice(start, index).search(/\s\S*$/);
  return offset < 0 ? index : start + offset;
}

function slicesOf(text: string): string[] {
  const slices: string[] = [];
  let start = 0;
  while (text.length - start > CHUNK_CHARS) {
    const end = spaceBefore(text, start + CHUNK_CHARS);
    slices.push(text.slice(start, end).toWellFormed());
    start = spaceBefore(text, end - OVERLAP_CHARS);
  }
  return [...slices, text.slice(start).toWellFormed()];
}

/** The texts among these tags, a line each. */
function heading(...tags: unknown[]): string {
  const texts = tags.flat().filter((text) => typeof text === "string");
  return texts.join("\n").slice(0, MAX_HEADING_CHARS).toWellFormed();
}

/** The document, whose own row indexes the start of its text, and a `chunk` row for each further slice. */
export function withChunks(document: Document): IndexedDocument[] {
  const { id, language, title, tags } = document;
  const [opening = "", ...rest] = slicesOf(searchedTextOf(document));
  // A source that gives `body_search` has said what is to be searched.
  const note = document.body_search ? "" : heading(tags.nota);
  const searchable = {
    language,
    title: heading(title),
    summary: heading(tags.summary, tags.headnote_classification),
    headings: heading(tags.section_path),
    text: note ? `${opening}\n${note}` : opening,
  };
  const chunks = rest.map((text, index) => ({
    document: {
      ...document,
      id: `${id}:chunk:${index + 1}`,
      kind: "chunk",
      parent_id: id,
      date_end: null,
      aliases: undefined,
      body: null,
      body_search: text,
      tags: { type: tags.type, content_quality: tags.content_quality },
    },
    searchable: { language, title: "", summary: "", headings: "", text },
  }));
  return [{ document, searchable }, ...chunks];
}
