import { z } from "zod";
import { HeadingChanges, StatusChanges } from "./dated-changes.ts";
import type { Entry } from "./feed.ts";

// Ids are B-tree keys, which PostgreSQL caps at 2,704 bytes.
export const MAX_ID_CHARS = 400;

export const DOCUMENT_KINDS = ["legislation", "decision", "record", "notice", "section"] as const;

const DocumentId = z
  .string()
  .min(1, { error: "is empty. Every record needs one", abort: true })
  .max(MAX_ID_CHARS)
  .regex(/^[^\s#\p{Lu}\p{Cc}\p{Cs}]+$/u, "must be in lower case, without spaces or #, such as fr.example_12");

const MAX_ATTACHMENT_NAME_CHARS = 300;
const CONTENTS_SUFFIX = "#contents";
const ATTACHMENT_PREFIX = "#attachment ";

/** The ledger's id for a table of contents that comes in a file of its own. */
export const contentsId = (documentId: string): string => documentId + CONTENTS_SUFFIX;
/** The document whose children a record lists: itself, unless it is such a file. */
export const contentsOwner = (recordId: string): string =>
  recordId.endsWith(CONTENTS_SUFFIX) ? recordId.slice(0, -CONTENTS_SUFFIX.length) : recordId;

/** The ledger's id for an attachment. */
export const attachmentId = (name: string): string => ATTACHMENT_PREFIX + name;
export const attachmentName = (recordId: string): string | undefined =>
  recordId.startsWith(ATTACHMENT_PREFIX) ? recordId.slice(ATTACHMENT_PREFIX.length) : undefined;

const Scalar = z.union([z.string(), z.number(), z.boolean()]);
const AttachmentName = z.string().min(1).max(MAX_ATTACHMENT_NAME_CHARS);
const Tags = z
  .object({
    type: z.string(),
    content_quality: z.string(),
    attachment: AttachmentName.optional(),
    status_changes: StatusChanges.optional(),
    heading_changes: HeadingChanges.optional(),
  })
  .catchall(z.json().optional());

export const Edge = z.strictObject({
  source_id: DocumentId.nullable(),
  target_id: DocumentId.nullable(),
  /** For a target that is known only by one of its `aliases`. Derive finds it, whichever is loaded first. */
  target_alias: DocumentId.optional(),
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
  aliases: z.array(DocumentId).optional(),
});
export type DocumentFields = z.output<typeof DocumentFields>;

/** One entry of a table of contents. Its place in the array is its place in the reading order. */
const Member = z.strictObject({
  child_id: DocumentId,
  date: z.string().optional(),
  date_end: z.string().optional(),
  enforcement_status: z.string().optional(),
  start_pending: z.boolean().default(false),
  label: z.string().optional(),
  headings: z.array(z.string()).default([]),
});
export type Member = z.output<typeof Member>;
export type MemberInput = z.input<typeof Member>;

/** A table of contents that comes apart from its document, and is replaced and deleted apart from it. */
export const ContentsRecord = z.strictObject({ contentsOf: DocumentId, members: z.array(Member) });
export type ContentsInput = z.input<typeof ContentsRecord>;

/** The body of whichever document has this name in its `attachment` tag. */
export const AttachmentRecord = z.strictObject({ attachment: AttachmentName, body: z.string().nullable() });
export type AttachmentInput = z.input<typeof AttachmentRecord>;

export const DocumentRecord = DocumentFields.extend({
  members: z.array(Member).default([]),
  edges: z.array(Edge).default([]),
  /** Documents that come and go with this one, such as a company's officers. */
  parts: z.array(DocumentFields).default([]),
});
export type DocumentInput = z.input<typeof DocumentRecord>;

/** Checked against the table's columns afterwards. One that is left out is null. */
export type Row = Record<string, unknown>;
export type RowInput = { row: Row };

export interface ParseContext {
  /** Counted per code and reported with one example. The record still loads. */
  warn(code: string, detail: string): void;
}

export type Parsed = DocumentInput | ContentsInput | AttachmentInput | RowInput | { skip: string };

/**
 * By reason, the paths that a parser leaves unread on purpose. A path may start anywhere: `PRICE` and `ITEM/PRICE` both
 * name `LIST/ITEM/PRICE`. `ITEM/@unit` is an attribute, and `ITEM/*` is an item with all that it holds.
 */
export type IgnoredFields = Readonly<Record<string, readonly string[]>>;

export interface Parser {
  /** Raise it whenever the same bytes would give another record: `status` then asks for a backfill. */
  version: number;
  /** If given, even empty, any other field that holds a value and is not read raises an `unread_field` warning. */
  ignores?: IgnoredFields;
  /** A digest of the options that a declared parser was made from. A change has its entries parsed again. */
  mapping?: string;
  /** Throwing sets the entry aside as a reject. */
  parse(entry: Entry, context: ParseContext): Parsed | Promise<Parsed>;
}
