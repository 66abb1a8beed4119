import { z } from "zod";
import { storableJson } from "../../base/db/storable.ts";
import { RecordError } from "../../base/errors/errors.ts";
import { describeIssues } from "../../base/errors/message.ts";
import type { Content, Document, Membership, RowContent } from "../../contract/content.ts";
import { onDay } from "../../contract/dated-changes.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import {
  AttachmentRecord,
  attachmentId,
  ContentsRecord,
  contentsId,
  type DocumentFields,
  DocumentRecord,
  type Edge,
  MAX_ID_CHARS,
  type Member,
  type ParseContext,
  type Parsed,
  type RowInput,
} from "../../contract/record.ts";
import { rowId } from "../../contract/row-id.ts";
import type { TableDefinition } from "../../contract/table-definition.ts";
import { asDay, boundedDate } from "./date-bounds.ts";
import { linkDocument } from "./link-document.ts";

const CELLS: Record<TableDefinition["columns"][string]["type"], z.ZodType> = {
  text: z.string(),
  integer: z.int32(),
  numeric: z.union([z.number(), z.string().regex(/^-?\d{1,100}(\.\d{1,100})?$/)]),
  boolean: z.boolean(),
  jsonb: z.json(),
  date: z.iso.date().refine((day) => day >= "0001"),
};
const rowSchemas = new WeakMap<TableDefinition, z.ZodType<RowInput>>();

function rowSchema(table: TableDefinition): z.ZodType<RowInput> {
  const known = rowSchemas.get(table);
  if (known) return known;
  const cells = Object.entries(table.columns).map(([name, { type }]) => [
    name,
    table.key.includes(name) ? CELLS[type] : CELLS[type].nullable().default(null),
  ]);
  const schema = z.strictObject({ row: z.strictObject(Object.fromEntries(cells)) }) as z.ZodType<RowInput>;
  rowSchemas.set(table, schema);
  return schema;
}

function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (!result.success) throw new RecordError(describeIssues(result.error));
  return storableJson(result.data);
}

function toRow(source: Source, table: TableDefinition, parsed: unknown): RowContent {
  const { row } = checked(rowSchema(table), parsed);
  const id = rowId(
    source.key,
    table.key.map((name) => row[name]),
  );
  if (id.length > MAX_ID_CHARS) throw new RecordError(`the row's key is over ${MAX_ID_CHARS} characters`);
  return { id, row };
}

const isEmpty = (value: unknown): boolean =>
  value === null || value === undefined || value === "" || (Array.isArray(value) && value.length === 0);

function withoutEmpties<T>(values: Record<string, T>): Record<string, T> {
  const kept: Record<string, T> = {};
  for (const key in values) if (!isEmpty(values[key])) kept[key] = values[key] as T;
  return kept;
}

function toDocument(source: Source, fields: DocumentFields, context: ParseContext): Document {
  if (!source.kinds.includes(fields.kind)) throw new RecordError(`kind: ${source.key} declares no "${fields.kind}"`);
  const facts = source.subSources.find(({ key }) => key === fields.tags.sub_source) ?? source;
  return {
    id: fields.id,
    kind: fields.kind,
    jurisdiction: fields.jurisdiction ?? facts.jurisdiction,
    language: fields.language ?? facts.language,
    source: source.key,
    date: boundedDate(fields.date, facts.dateBounds, context),
    date_end: boundedDate(fields.date_end, { ...facts.dateBounds, mode: "permissive" }, context),
    parent_id: fields.parent_id ?? null,
    title: fields.title || null,
    body: fields.body || null,
    body_search: fields.body_search || null,
    tags: withoutEmpties(fields.tags),
    aliases: fields.aliases,
  };
}

function toMemberships(source: Source, members: Member[], context: ParseContext): Membership[] {
  const bounds = { ...source.dateBounds, mode: "permissive" } as const;
  return members.map((member) => ({
    ...member,
    date: boundedDate(member.date, bounds, context),
    date_end: boundedDate(member.date_end, bounds, context),
  }));
}

/** Derive resolves an alias on the edge's `as_of`, so that must be a day. */
function requireReadableDay({ kind, target_alias: alias, properties: { as_of: day } }: Edge): void {
  if (alias && !isEmpty(day) && !asDay(String(day).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")))
    throw new RecordError(
      `edges: the as_of of "${kind} ${alias}" is "${String(day).slice(0, 40)}". Give a day as YYYY-MM-DD`,
    );
}

function distinctEdges(edges: Edge[]): Edge[] {
  const tidy = edges.map((edge) => ({ ...edge, properties: withoutEmpties(edge.properties) }));
  // Nearly always the ends differ, which is far cheaper to see.
  if (new Set(tidy.map((edge) => `${edge.source_id}${edge.target_id}`)).size === tidy.length) return tidy;
  return [...new Map(tidy.map((edge) => [JSON.stringify(edge), edge])).values()];
}

/** Checks a parser's result, and completes it with aliases and citations. It throws if the record must be set aside. */
export function contentOf(
  source: Source,
  jurisdictions: Jurisdictions,
  parsed: Parsed,
  context: ParseContext,
  today: string,
): Content | { skip: string } {
  if ("skip" in parsed) return parsed;
  if (source.table) return toRow(source, source.table, parsed);
  if ("contentsOf" in parsed) {
    const { contentsOf, members } = checked(ContentsRecord, parsed);
    return { id: contentsId(contentsOf), members: toMemberships(source, members, context) };
  }
  if ("attachment" in parsed && source.hasAttachments) {
    const attachment = checked(AttachmentRecord, parsed);
    return { id: attachmentId(attachment.attachment), ...attachment };
  }
  const record = checked(DocumentRecord, parsed);
  if (new Set([record, ...record.parts].map(({ id }) => id)).size <= record.parts.length) {
    throw new RecordError("parts: two of the record's documents have the same id");
  }
  record.edges.forEach(requireReadableDay);
  const document = {
    ...onDay(toDocument(source, record, context), today),
    edges: distinctEdges(record.edges),
    members: toMemberships(source, record.members, context),
    parts: record.parts.map((part) => onDay(toDocument(source, part, context), today)),
  };
  return linkDocument(document, jurisdictions, context);
}
