// What a record comes to once it has been parsed and checked, and so what a destination is given.

import type { AttachmentInput, Edge, Member, RowInput } from "./record.ts";

/** A row of `corpus.documents`, as far as a source decides it. */
export interface Document {
  id: string;
  kind: string;
  jurisdiction: string;
  language: string;
  source: string;
  date: string | null;
  date_end: string | null;
  parent_id: string | null;
  title: string | null;
  body: string | null;
  body_search: string | null;
  tags: Record<string, unknown>;
  aliases?: string[];
}

export type Membership = Omit<Member, "date" | "date_end"> & Pick<Document, "date" | "date_end">;

export type DocumentContent = Document & { edges: Edge[]; members: Membership[]; parts: Document[] };
export type ContentsContent = { id: string; members: Membership[] };
export type AttachmentContent = AttachmentInput & { id: string };
export type RowContent = RowInput & { id: string };
export type Content = DocumentContent | ContentsContent | AttachmentContent | RowContent;
