import { z } from "zod";
import type { Entry } from "./feed.ts";

// Ids are B-tree keys, which PostgreSQL caps at 2,704 bytes.
export const MAX_ID_CHARS = 400;

export const DOCUMENT_KINDS = ["legislation", "decision", "record", "notice", "section"] as const;

const DocumentId = z
  .string()
  .max(MAX_ID_CHARS)
  .regex(/^[^\s\p{Lu}\p{Cc}\p{Cs}]+$/u, "must be in lower case, without spaces, such as fr.example_12");

const Scalar = z.union([z.string(), z.number(), z.boolean()]);
const Tags = z.object({ type: z.string(), content_quality: z.string() }).catchall(z.json().optional());

export const Edge = z.strictObject({
  source_id: DocumentId.nullable(),
  target_id: DocumentId.nullable(),
  kind: z.string().regex(/^[a-z][a-z0-9_]{0,62}$/),
  reference: z.string().nullable().default(null),
  properties: z.record(z.string(), Scalar.optional()).default({}),
});
export type Edge = z.output<typeof Edge>;
export type EdgeInput = z.input<typeof Edge>;

/** The columns that a source fills. Dates are checked against the source's bounds afterwards. */
export const DocumentFields = z.strictObject({
  id: DocumentId,
  kind: z.enum(DOCUMENT_KINDS),
  /** The source's own, unless given. */
  jurisdiction: z.string().max(40).optional(),
  language: z.string().max(3).optional(),
  date: z.string().nullish(),
  date_end: z.string().nullish(),
  parent_id: DocumentId.nullish(),
  title: z.string().nullish(),
  body: z.string().nullish(),
  body_search: z.string().nullish(),
  tags: Tags,
});
export type DocumentFields = z.output<typeof DocumentFields>;

export const DocumentRecord = DocumentFields.extend({
  edges: z.array(Edge).default([]),
  /** Documents that come and go with this one, such as a company's officers. */
  parts: z.array(DocumentFields).default([]),
});
export type DocumentInput = z.input<typeof DocumentRecord>;

export type RowInput = { row: Record<string, string | number | boolean | null> };

export interface ParseContext {
  /** Counted per code and reported with one example. The record still loads. */
  warn(code: string, detail: string): void;
}

export interface Parser {
  /** Raise it whenever the same bytes would give another record: `status` then asks for a backfill. */
  version: number;
  /** Throwing sets the entry aside as a reject. */
  parse(entry: Entry, context: ParseContext): DocumentInput | RowInput | { skip: string };
}
