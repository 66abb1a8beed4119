import type { z } from "zod";
import { storableJson } from "../../base/db/storable.ts";
import { RecordError } from "../../base/errors/errors.ts";
import { describeIssues } from "../../base/errors/message.ts";
import { isObject } from "../../base/formats/records/items.ts";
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
  type Member,
  type ParseContext,
  type Parsed,
} from "../../contract/record.ts";
import type { TableDefinition } from "../../contract/table-definition.ts";
import { TableRows } from "../../contract/table-rows.ts";
import { asDay, boundedDate } from "./date-bounds.ts";
import { linkDocument } from "./link-document.ts";

const rowsByTable = new WeakMap<TableDefinition, TableRows>();

function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (!result.success) throw new RecordError(describeIssues(result.error));
  return storableJson(result.data);
}

function toRow(source: Source, table: TableDefinition, parsed: Parsed): RowContent {
  if (!("row" in parsed && isObject(parsed.row) && Object.keys(parsed).length === 1))
    throw new RecordError("row: the parser of a table must return { row: { … } }, and nothing else");
  const rows = rowsByTable.get(table) ?? new TableRows(source.key, table, Boolean(source.feed.givesCells));
  rowsByTable.set(table, rows);
  return rows.contentOf(parsed.row);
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
