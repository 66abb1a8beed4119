import { hash } from "node:crypto";
import { z } from "zod";
import { RecordError } from "../../base/errors/errors.ts";
import { readDocumentFile } from "../../base/formats/document-file.ts";
import { cleanHtml, paragraphsOf, parseHtml } from "../../base/formats/html.ts";
import type { Fields } from "../../base/formats/records/items.ts";
import { slug, squeeze } from "../../base/formats/text.ts";
import { Misfit, valueOfCell } from "../../contract/cells.ts";
import type { SourceOutline } from "../../contract/completion.ts";
import type { Entry } from "../../contract/feed.ts";
import type { DocumentInput, ParseContext, Parser, Row } from "../../contract/record.ts";
import { ColumnName } from "../../contract/table-definition.ts";
import { columnNameOf, compact, FILE_FIELD, FieldMap, ROW_FIELD } from "./field-map.ts";
import { entryBytes, fieldsOf, type Mapping } from "./mapping.ts";

/** Fields are named as columns would be. With no `text`, each file is one document. */
export const Documents = z.strictObject({
  /** With none, a record is known by its place. */
  id: z.array(ColumnName).default([]),
  title: ColumnName.optional(),
  text: z.array(ColumnName).min(1).optional(),
  date: ColumnName.optional(),
  dateOrder: z.enum(["day-first", "month-first"]).optional(),
  /** The text is HTML. */
  html: z.boolean().optional(),
});
export type Documents = z.output<typeof Documents>;

/** Tags that mean something to the corpus. A field of that name gets `field_` before it. */
const RESERVED_TAGS = new Set(
  `type content_quality attachment status_changes heading_changes sub_source source kind jurisdiction language cid
   section_path structure_type enforcement_status as_published`.split(/\s+/),
);
export const tagNameOf = (field: string): string => (RESERVED_TAGS.has(field) ? `field_${field}` : field);

const MAX_PLAIN_ID_CHARS = 120;

/** Readable where it can be. A digest keeps apart those that would read alike. */
export function documentIdOf({ jurisdiction, key }: SourceOutline, parts: readonly unknown[]): string {
  const written = parts.join("/");
  const isPlain = parts.length === 1 && written.length <= MAX_PLAIN_ID_CHARS && /^[a-z0-9._-]+$/.test(written);
  const readable = slug(written.slice(0, MAX_PLAIN_ID_CHARS));
  const own = isPlain ? written : `${readable}~${hash("sha256", JSON.stringify(parts.map(String))).slice(0, 12)}`;
  return `${jurisdiction}.${key}.${own}`;
}

/** An entry is a whole file, under its name. */
export function fileParser(source: SourceOutline, mapping: string): Parser {
  return {
    version: 1,
    mapping,
    async parse({ name, bytes }): Promise<DocumentInput> {
      const { title, body } = await readDocumentFile(bytes, name);
      const stem = name.slice(name.lastIndexOf("/") + 1).replace(/\.\w{2,5}(?:\.gz)?$/, "");
      const tags = { type: "document", content_quality: body ? "native_raw" : "metadata_only", file: name };
      return { id: documentIdOf(source, [name]), kind: "record", title: title || stem, body, tags };
    },
  };
}

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === "";
const asText = (value: unknown): string =>
  Array.isArray(value)
    ? value.map(asText).join("\n")
    : typeof value === "object"
      ? JSON.stringify(value)
      : String(value);

function dayOf(cell: unknown, { dateOrder }: Documents, context: ParseContext): string | undefined {
  if (isBlank(cell)) return undefined;
  const day = valueOfCell(String(cell).replace(/[ T]\d{1,2}:\d\d.*/s, ""), { type: "date", dateOrder });
  if (!(day instanceof Misfit)) return day as string;
  context.warn("unreadable_date", `"${String(cell).slice(0, 60)}" ${day.reason}`);
  return undefined;
}

/** Each record is a document, and its other fields are its tags. */
export function documentMapping(
  source: SourceOutline,
  documents: Documents,
  isFolder: boolean,
  mapping: string,
): Mapping {
  const { id: idFields, title, text = [], date, html } = documents;
  const named = [...idFields, ...text, title ?? [], date ?? []].flat();
  const map = new FieldMap(Object.fromEntries(named.map((name) => [name, { type: "text", description: "" }])), true);
  const expected = new Set(named.map(compact));

  function split({ [FILE_FIELD]: file, [ROW_FIELD]: number, ...fields }: Fields): { row: Row; id: string | undefined } {
    const row = map.rowOf(fields);
    const parts = idFields.length > 0 ? idFields.map((name) => row[name]) : isFolder ? [file, number] : [number];
    return { row, id: parts.some(isBlank) ? undefined : documentIdOf(source, parts.map(asText)) };
  }

  function parse(entry: Entry, context: ParseContext): DocumentInput {
    const { row, id } = split(fieldsOf(entry));
    if (!id) throw new RecordError(`its id (${idFields.join(", ")}) is empty. Every record needs one`);
    if (![...text, title ?? ""].some((name) => Object.hasOwn(row, name)))
      throw new RecordError(`it has no field ${text.join(" or ")}. Check \`documents\` in the source`);
    const texts = [
      ...new Set(
        text
          .map((name) => row[name])
          .filter((value) => !isBlank(value))
          .map(asText),
      ),
    ];
    const body = texts
      .map((each) => (html ? cleanHtml(parseHtml(each)) : paragraphsOf(each)) ?? "")
      .join(html ? "<br>" : "");
    const others = Object.entries(row).filter(([name]) => name !== title && !text.includes(name));
    return {
      id,
      kind: "record",
      title: title && !isBlank(row[title]) ? squeeze(asText(row[title])) : undefined,
      date: date && dayOf(row[date], documents, context),
      body,
      tags: {
        ...Object.fromEntries(others.map(([name, value]) => [tagNameOf(name), value as string])),
        type: "document",
        content_quality: body ? "native_raw" : "metadata_only",
      },
    };
  }

  return {
    parser: { version: 1, mapping, parse },
    isExpected: (field) => expected.has(compact(columnNameOf(field))),
    hasOwnIds: idFields.length > 0,
    watch: () => ({
      notes: [],
      onLayout() {},
      finish() {},
      entryOf({ place, fields, problem, file, number }) {
        const placed = idFields.length > 0 ? fields : { ...fields, [FILE_FIELD]: file, [ROW_FIELD]: number };
        return { type: "entry", name: place, id: split(placed).id, bytes: entryBytes(placed, problem) };
      },
    }),
  };
}
