import { type CopyShape, copyInto, upsertByCopy } from "../../base/db/copy.ts";
import { readInPages } from "../../base/db/cursor.ts";
import { type Queryable, selectAll, type Tx } from "../../base/db/pool.ts";
import type { ContentsContent, Document, DocumentContent } from "../../contract/content.ts";
import { type CheckableDestination, type Difference, IDS_PER_PAGE, type Payload } from "../../contract/destination.ts";
import { contentsOwner, type Edge } from "../../contract/record.ts";
import type { Analyser } from "./analyser.ts";
import { type IndexedDocument, withChunks } from "./chunks.ts";
import { compareDocuments, SOURCE_COLUMNS } from "./compare.ts";
import { noteDatedChanges } from "./dated-changes.ts";
import { addEdges, removeEdges } from "./edges.ts";
import { journalDocuments } from "./journal.ts";
import { changedAliases, type Linked, noteLinkChanges } from "./link-changes.ts";
import { addMemberships, recallMemberships, removeMemberships } from "./memberships.ts";
import { type Counted, noteTagChanges } from "./tag-stats.ts";
import { tellingTermsOf } from "./telling-terms.ts";

export type CorpusContent = DocumentContent | ContentsContent;
type Row = IndexedDocument & { owner: Payload<DocumentContent>; vector?: Buffer; telling?: Int32Array };
type Outgoing = Counted & Linked;

const OUTGOING_COLUMNS = "id, kind, jurisdiction, language, source, date, date_end, tags, aliases";

const DOCUMENT_SHAPE: CopyShape<Row> = {
  columns: [
    ...SOURCE_COLUMNS,
    "content_fts",
    "telling_terms",
    "content_hash",
    "part_of",
    "source_file",
    "source_version",
  ],
  encode(row, { document, owner, vector, telling }) {
    row.text(document.id).text(document.kind).text(document.jurisdiction).text(document.language).text(document.source);
    row.date(document.date).date(document.date_end).text(document.parent_id);
    row
      .text(document.title)
      .text(document.body)
      .text(document.body_search)
      .jsonb(document.tags)
      .textArray(document.aliases);
    row
      .bytes(vector ?? null)
      .integerArray(telling)
      .bytes(Buffer.from(owner.hash, "hex"))
      .text(document === owner.content ? null : owner.content.id);
    row.text(owner.sourceFile).timestamp(new Date(owner.sourceVersion));
  },
};

const VECTOR_SHAPE: CopyShape<Row> = {
  columns: ["id", "vector", "telling"],
  encode: (row, { document, vector, telling }) =>
    void row
      .text(document.id)
      .bytes(vector ?? null)
      .integerArray(telling),
};

export const isDocument = (payload: Payload): payload is Payload<DocumentContent> => "kind" in payload.content;

function rowsOf(payloads: Payload<CorpusContent>[]): Row[] {
  return payloads
    .filter(isDocument)
    .flatMap((owner) =>
      [owner.content, ...owner.content.parts].flatMap(withChunks).map((indexed) => ({ ...indexed, owner })),
    );
}

/** The `corpus` schema. A document's edges, memberships, parts and chunks are replaced and deleted with it. */
export class CorpusDestination implements CheckableDestination<CorpusContent> {
  constructor(
    private readonly sourceKey: string,
    private readonly analyser: Analyser,
    /** Of the jurisdictions that read its citations. */
    private readonly revision: number,
  ) {}

  async analyserVersion(db: Queryable): Promise<number> {
    return (await this.analyser.version(db)) + this.revision;
  }

  private async analyse(tx: Tx, rows: Row[]): Promise<void> {
    const vectors = await this.analyser.analyse(
      tx,
      rows.map(({ searchable }) => searchable),
    );
    for (const [index, row] of rows.entries()) {
      row.vector = vectors[index];
      // A section is never a hit.
      if (row.vector && row.document.kind !== "section") row.telling = tellingTermsOf(row.vector, row.document.kind);
    }
  }

  /** Writes nothing but the terms of stored documents, and of those only the ones that differ. */
  async rebuildTerms(tx: Tx, payloads: Payload<CorpusContent>[]): Promise<void> {
    const rows = rowsOf(payloads);
    if (rows.length === 0) return;
    await this.analyse(tx, rows);
    await tx.query(`set local client_min_messages = warning;
      create temporary table if not exists rebuilt (id text collate "C", vector tsvector, telling integer[])
      on commit delete rows`);
    await copyInto(tx, "rebuilt", VECTOR_SHAPE, rows);
    await tx.query(
      `update corpus.documents as stored
       set content_fts = rebuilt.vector, telling_terms = rebuilt.telling
       from rebuilt
       where stored.id = rebuilt.id and stored.id = any($1)
         and (stored.content_fts, stored.telling_terms) is distinct from (rebuilt.vector, rebuilt.telling)`,
      [rows.map(({ document }) => document.id)],
    );
  }

  /** Returns the parts that it deleted. */
  private async removeDependents(tx: Tx, ids: string[]): Promise<Outgoing[]> {
    await removeEdges(tx, ids);
    await removeMemberships(tx, ids);
    return selectAll(tx, `delete from corpus.documents where part_of = any($1) returning ${OUTGOING_COLUMNS}`, [ids]);
  }

  private async makeWayFor(tx: Tx, ids: string[]): Promise<Outgoing[]> {
    if (ids.length === 0) return [];
    const outgoing = await selectAll<Outgoing>(
      tx,
      `select ${OUTGOING_COLUMNS} from corpus.documents where id = any($1)`,
      [ids],
    );
    return outgoing.concat(await this.removeDependents(tx, ids));
  }

  async write(tx: Tx, added: Payload<CorpusContent>[], replaced: Payload<CorpusContent>[]): Promise<void> {
    const [newRows, changedRows] = [rowsOf(added), rowsOf(replaced)];
    const rows = newRows.concat(changedRows);
    await this.analyse(tx, rows);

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
    const payloads = added.concat(replaced);
    const documents = payloads.filter(isDocument).map(({ content }) => content);
    await addEdges(tx, documents);
    await noteDatedChanges(tx, documents);
    await addMemberships(
      tx,
      payloads.map(({ content }) => content),
    );

    const incoming = rows.map(({ document }) => document);
    const declarers = documents.filter(({ edges }) => edges.some((edge) => edge.target_alias)).map(({ id }) => id);
    await journalDocuments(tx, [...incoming, ...outgoing]);
    await noteTagChanges(tx, this.sourceKey, incoming, outgoing);
    await noteLinkChanges(tx, { aliases: changedAliases(incoming, outgoing), declarers });
  }

  async remove(tx: Tx, ids: string[]): Promise<void> {
    const removed = await selectAll<Outgoing>(
      tx,
      `delete from corpus.documents where id = any($1) returning ${OUTGOING_COLUMNS}`,
      [ids],
    );
    const outgoing = removed.concat(await this.removeDependents(tx, ids));
    await journalDocuments(tx, outgoing);
    await noteTagChanges(tx, this.sourceKey, [], outgoing);
    await noteLinkChanges(tx, { aliases: changedAliases([], outgoing), declarers: [] });
  }

  compare(tx: Tx, payloads: Payload<CorpusContent>[]): Promise<Difference[]> {
    return compareDocuments(
      tx,
      payloads.map(({ content }) => content),
    );
  }

  async *storedIds(tx: Tx): AsyncGenerator<string[]> {
    const sql = "select coalesce(part_of, id) as id from corpus.documents where source = $1";
    for await (const page of readInPages<{ id: string }>(tx, sql, [this.sourceKey], IDS_PER_PAGE))
      yield page.map(({ id }) => id);
  }

  async recall(tx: Tx, ids: string[]): Promise<Payload<CorpusContent>[]> {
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
      `select ${fields("stored")} as document,
         encode(stored.content_hash, 'hex') as hash, stored.source_file as file, stored.source_version as version,
         to_jsonb(array(
           select ${fields("part")}
           from corpus.documents as part
           where part.part_of = stored.id and part.kind <> 'chunk')) as parts,
         to_jsonb(array(
           select to_jsonb(edge) - 'id' - 'asserted_by' - 'date'
           from corpus.edges as edge
           where edge.asserted_by = stored.id
           order by edge.id)) as edges
       from corpus.documents as stored
       where stored.id = any($1)`,
      [ids],
    );
    const members = await recallMemberships(tx, ids);
    const documents = rows.map(({ document, hash, file, version, ...dependents }) => ({
      content: { ...document, ...dependents, members: members.get(document.id) ?? [] },
      hash,
      sourceFile: file,
      sourceVersion: version.toISOString(),
    }));
    // A list on its own has no row, and so no provenance. The ledger has its hash.
    const lists = ids
      .filter((id) => contentsOwner(id) !== id)
      .map((id) => ({ content: { id, members: members.get(id) ?? [] }, hash: "", sourceFile: "", sourceVersion: "" }));
    return [...documents, ...lists];
  }
}
