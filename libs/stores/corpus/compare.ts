import { isDeepStrictEqual } from "node:util";
import { selectAll, type Tx } from "../../base/db/pool.ts";
import type { Document, DocumentContent, Membership } from "../../contract/content.ts";
import type { Difference } from "../../contract/destination.ts";
import type { Edge } from "../../contract/record.ts";
import { withChunks } from "./chunks.ts";
import { dateOfEdge } from "./edges.ts";
import { recallMemberships } from "./memberships.ts";

export const SOURCE_COLUMNS = [
  ...["id", "kind", "jurisdiction", "language", "source", "date", "date_end"],
  ...["parent_id", "title", "body", "body_search", "tags", "aliases"],
] as (keyof Document)[];

type Content = DocumentContent | { id: string; members: Membership[] };
type StoredRow = Document & { part_of: string | null };
type StoredEdge = Edge & { asserted_by: string; date: string | null };

/** As PostgreSQL gives it back: through JSON, and with null for nothing. */
const asStored = (value: unknown): unknown =>
  value === undefined || (Array.isArray(value) && value.length === 0) ? null : JSON.parse(JSON.stringify(value));

function differingColumns(expected: Document, stored: Document): string[] {
  const isSame = (a: unknown, b: unknown): boolean => a === b || isDeepStrictEqual(asStored(a), asStored(b));
  return SOURCE_COLUMNS.filter((column) => !isSame(expected[column], stored[column]));
}

/** Derive fills in the target of an edge that has an alias, so that is no part of what the publisher says. */
function edgeKeys(edges: (Edge & { date: string | null })[]): string[] {
  const keyOf = ({
    source_id,
    target_id,
    target_alias,
    kind,
    date,
    reference,
    properties,
  }: (typeof edges)[number]): string =>
    JSON.stringify([source_id, target_alias ?? null, target_alias ? null : target_id, kind, date, reference]) +
    JSON.stringify(properties, Object.keys(properties).sort());
  return edges.map(keyOf).sort();
}

export function haveSameLinks(a: DocumentContent, b: DocumentContent): boolean {
  const linksOf = ({ aliases, edges }: DocumentContent): unknown => [
    aliases ?? [],
    edgeKeys(edges.map((edge) => ({ ...edge, date: null }))),
  ];
  return isDeepStrictEqual(linksOf(a), linksOf(b));
}

function memberKeys(members: Membership[] = []): string {
  return JSON.stringify(
    members.map((each) => [
      ...[each.child_id, each.date, each.date_end, each.enforcement_status],
      ...[each.start_pending, each.label, each.headings],
    ]),
  );
}

function groupedBy<Row>(rows: Row[], keyOf: (row: Row) => string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) groups.get(keyOf(row))?.push(row) ?? groups.set(keyOf(row), [row]);
  return groups;
}

function differingParts(content: DocumentContent, own: StoredRow, rows: StoredRow[], edges: StoredEdge[]): string[] {
  const expected = [content, ...content.parts].flatMap(withChunks).map(({ document }) => document);
  const stored = new Map(rows.map((row) => [row.id, row]));
  const isStored = (part: Document): boolean =>
    stored.has(part.id) && differingColumns(part, stored.get(part.id) as StoredRow).length === 0;
  const declared = content.edges.map((edge) => ({ ...edge, date: dateOfEdge(content, edge) }));
  return [
    ...differingColumns(content, own),
    ...(expected.length === rows.length && expected.slice(1).every(isStored) ? [] : ["parts"]),
    ...(isDeepStrictEqual(edgeKeys(declared), edgeKeys(edges)) ? [] : ["edges"]),
  ];
}

/** How the stored documents, with their parts, chunks, edges and tables of contents, differ from these. */
export async function compareDocuments(tx: Tx, contents: Content[]): Promise<Difference[]> {
  const ids = contents.map(({ id }) => id);
  const columns = `select ${SOURCE_COLUMNS.join(", ")}, part_of from corpus.documents`;
  const rows = groupedBy(
    await selectAll<StoredRow>(tx, `${columns} where id = any($1) union all ${columns} where part_of = any($1)`, [ids]),
    (row) => row.part_of ?? row.id,
  );
  const edges = groupedBy(
    await selectAll<StoredEdge>(tx, "select * from corpus.edges where asserted_by = any($1)", [ids]),
    (edge) => edge.asserted_by,
  );
  const members = await recallMemberships(tx, ids);
  return contents.flatMap((content): Difference[] => {
    const { id } = content;
    const own = rows.get(id)?.find((row) => row.id === id);
    const isMissing = "kind" in content ? !own : content.members.length > 0 && !members.has(id);
    if (isMissing) return [{ id, kind: "missing", fields: [] }];
    const fields = [
      ...("kind" in content && own ? differingParts(content, own, rows.get(id) ?? [], edges.get(id) ?? []) : []),
      ...(memberKeys(content.members) === memberKeys(members.get(id)) ? [] : ["members"]),
    ];
    return fields.length > 0 ? [{ id, kind: "different", fields }] : [];
  });
}
