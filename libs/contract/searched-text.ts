import { plainTextOf } from "../base/formats/html.ts";
import type { Document } from "./content.ts";

/** Citations and terms are read from the same text, at different stages of a load. */
const plainTexts = new WeakMap<Document, string>();

/** What a search looks in. */
export function searchedTextOf(document: Document): string {
  const text = document.body_search ?? plainTexts.get(document) ?? plainTextOf(document.body ?? "");
  if (document.kind === "decision") plainTexts.set(document, text);
  return text;
}
