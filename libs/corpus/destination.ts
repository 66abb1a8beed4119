import { type CopyShape, copyInto, upsertByCopy } from "../db/copy.ts";
import { selectAll, type Tx } from "../db/pool.ts";
import type { Document, DocumentContent } from "../source/parse-entry.ts";
import type { Edge } from "../source/record.ts";
import type { Destination, Payload } from "../writer/destination.ts";
import type { Analyser } from "./analyser.ts";
import { type IndexedDocument, withChunks } from "./chunks.ts";
import { type Counted, noteTagChanges } from "./tag-stats.ts";

type DocumentPayload = Payload<DocumentContent>;
type Row = IndexedDocument & { owner: DocumentPayload; vector?: Buffer };

const SOURCE_COLUMNS = [
  "id",
  "kind",
  "jurisdiction",
  "language",
  "source",
  "date",
  "date_end",
  "parent_id",
  "title",
  "body",
  "body_search",
  "tags",
];
const COUNTED_COLUMNS = "kind, jurisdiction, language, source, tags";

const DOCUMENT_SHAPE: CopyShape<Row> = {
  columns: [...SOURCE_COLUMNS, "content_fts", "content_hash", "part_of", "source_file", "source_version"],
  encode(row, { document, owner, vector }) {
    row.text(document.id).text(document.kind).text(document.jurisdiction).text(document.language).text(document.source);
    row.date(document.date).date(document.date_end).text(document.parent_id);
    row.text(document.title).text(document.body).text(document.body_search).jsonb(document.tags);
    row
      .bytes(vector ?? null)
      .bytes(Buffer.from(owner.hash, "hex"))
      .text(document === owner.content ? null : owner.content.id);
    row.text(owner.sourceFile).timestamp(new Date(owner.sourceVersion));
  },
};

const EDGE_SHAPE: CopyShape<{ assertedBy: string; edge: Edge }> = {
  columns: ["asserted_by", "source_id", "target_id", "kind", "reference", "properties"],
  encode(row, { assertedBy, edge }) {
    row
      .text(assertedBy)
      .text(edge.source_id)
      .text(edge.target_id)
      .text(edge.kind)
      .text(edge.reference)
      .jsonb(edge.properties);
  },
};

function rowsOf(owner: DocumentPayload): Row[] {
  return [owner.content, ...owner.content.parts].flatMap(withChunks).map((indexed) => ({ ...indexed, owner }));
}

/** `corpus.documents` and `corpus.edges`. A document's edges, parts and chunks are replaced and deleted with it. */
export class CorpusDestination implements Destination<DocumentContent> {
  constructor(
    private readonly sourceKey: string,
    private readonly analyser: Analyser,
  ) {}

  analyserVersion(tx: Tx): Promise<number> {
    return this.analyser.version(tx);
  }

  /** Returns the parts that it deleted. */
  private async removeDependents(tx: Tx, ids: string[]): Promise<Counted[]> {
    await tx.query("delete from corpus.edges where asserted_by = any($1)", [ids]);
    return selectAll(tx, `delete from corpus.documents where part_of = any($1) returning ${COUNTED_COLUMNS}`, [ids]);
  }

  private async makeWayFor(tx: Tx, ids: string[]): Promise<Counted[]> {
    if (ids.length === 0) return [];
    const outgoing = await selectAll<Counted>(
      tx,
      `select ${COUNTED_COLUMNS} from corpus.documents where id = any($1)`,
      [ids],
    );
    return outgoing.concat(await this.removeDependents(tx, ids));
  }

  async write(tx: Tx, added: DocumentPayload[], replaced: DocumentPayload[]): Promise<void> {
    const [newRows, changedRows] = [added.flatMap(rowsOf), replaced.flatMap(rowsOf)];
    const rows = newRows.concat(changedRows);
    const vectors = await this.analyser.analyse(
      tx,
      rows.map(({ searchable }) => searchable),
    );
    for (const [index, row] of rows.entries()) row.vector = vectors[index];

    const outgoing = await this.makeWayFor(
      tx,
      replaced.map(({ content }) => content.id),
    );
    await copyInto(tx, "corpus.documents", DOCUMENT_SHAPE, newRows);
    await upsertByCopy(
      tx,
      { table: "corpus.documents", key: ["id"], alsoSet: "ingested_at = now()" },
      DOCUMENT_SHAPE,
      changedRows,
    );
    const edges = added
      .concat(replaced)
      .flatMap(({ content }) => content.edges.map((edge) => ({ assertedBy: content.id, edge })));
    await copyInto(tx, "corpus.edges", EDGE_SHAPE, edges);
    await noteTagChanges(
      tx,
      this.sourceKey,
      rows.map(({ document }) => document),
      outgoing,
    );
  }

  async remove(tx: Tx, ids: string[]): Promise<void> {
    const removed = await selectAll<Counted>(
      tx,
      `delete from corpus.documents where id = any($1) returning ${COUNTED_COLUMNS}`,
      [ids],
    );
    await noteTagChanges(tx, this.sourceKey, [], removed.concat(await this.removeDependents(tx, ids)));
  }

  async recall(tx: Tx, ids: string[]): Promise<DocumentPayload[]> {
    const fields = (alias: string): string =>
      `jsonb_build_object(${SOURCE_COLUMNS.map((name) => `'${name}', ${alias}.${name}`).join(", ")})`;
    const rows = await selectAll<{
      document: Document;
      parts: Document[];
      edges: Edge[];
      hash: string;
      file: string;
      version: Date;
    }>(
      tx,
      `select ${fields("d")} as document, encode(d.content_hash, 'hex') as hash, d.source_file as file, d.source_version as version,
         to_jsonb(array(select ${fields("p")} from corpus.documents p where p.part_of = d.id and p.kind <> 'chunk')) as parts,
         to_jsonb(array(select to_jsonb(e) - 'id' - 'asserted_by' from corpus.edges e where e.asserted_by = d.id order by e.id)) as edges
       from corpus.documents d where d.id = any($1)`,
      [ids],
    );
    return rows.map(({ document, hash, file, version, ...dependents }) => ({
      content: { ...document, ...dependents },
      hash,
      sourceFile: file,
      sourceVersion: version.toISOString(),
    }));
  }
}
