import { type CopyShape, copyInto } from "../../base/db/copy.ts";
import type { Tx } from "../../base/db/pool.ts";
import type { DocumentContent } from "../../contract/content.ts";
import type { Edge } from "../../contract/record.ts";

export const dateOfEdge = (declarer: DocumentContent, edge: Edge): string | null =>
  edge.source_id === declarer.id ? declarer.date : null;

const EDGE_SHAPE: CopyShape<{ declarer: DocumentContent; edge: Edge }> = {
  columns: ["asserted_by", "source_id", "target_id", "target_alias", "kind", "date", "reference", "properties"],
  encode(row, { declarer, edge }) {
    row.text(declarer.id).text(edge.source_id).text(edge.target_id).text(edge.target_alias);
    row.text(edge.kind).date(dateOfEdge(declarer, edge)).text(edge.reference).jsonb(edge.properties);
  },
};

export function addEdges(tx: Tx, documents: readonly DocumentContent[]): Promise<void> {
  return copyInto(
    tx,
    "corpus.edges",
    EDGE_SHAPE,
    documents.flatMap((declarer) => declarer.edges.map((edge) => ({ declarer, edge }))),
  );
}

/** What other documents declare about these stays. */
export async function removeEdges(tx: Tx, ids: string[]): Promise<void> {
  await tx.query("delete from corpus.edges where asserted_by = any($1)", [ids]);
}
