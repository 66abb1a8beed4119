// The plain recipe, as a process: extract, parse each file, upsert 5,000 at a time into live indexes.
// It writes the publisher's links and extracts no citation.
import { mkdir, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { XMLParser } from "fast-xml-parser";
import { extract } from "tar";
import { columnsOf, openSession } from "../../libs/base/db/pool.ts";

const BATCH = 5_000;
const SCHEMA = `
  create schema if not exists corpus;
  create table if not exists corpus.documents (
    id text primary key, kind text not null, source text not null, date date, parent_id text,
    title text, body text, tags jsonb not null,
    content_fts tsvector generated always as
      (setweight(to_tsvector('french', coalesce(title, '')), 'A') || to_tsvector('french', coalesce(body, ''))) stored);
  create index if not exists documents_fts on corpus.documents using gin (content_fts);
  create index if not exists documents_tags on corpus.documents using gin (tags jsonb_path_ops);
  create index if not exists documents_newest on corpus.documents (kind, date desc);
  create index if not exists documents_source on corpus.documents (source);
  create index if not exists documents_parent on corpus.documents (parent_id);
  create table if not exists corpus.edges (
    id bigint generated always as identity primary key,
    source_id text not null, target_id text, kind text not null, reference text);
  create index if not exists edges_source on corpus.edges (source_id);
  create index if not exists edges_target on corpus.edges (target_id)`;

type Row = Record<"id" | "kind" | "date" | "parent" | "title" | "body" | "tags", string | undefined>;
type Link = Record<"source" | "target" | "kind" | "reference", string | undefined>;

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  stopNodes: ["*.CONTENU"],
  isArray: (name) => name === "LIEN",
});
const idOf = (id: string | undefined): string | undefined => (id ? `fr.${id.toLowerCase()}` : undefined);

function parse(xml: string): { row: Row; links: Link[] } {
  const { "?xml": _declaration, ...roots } = parser.parse(xml);
  const [name = ""] = Object.keys(roots);
  const root = roots[name];
  const specific = root.META?.META_SPEC ?? {};
  const fields = Object.assign({}, root.META?.META_COMMUN, ...Object.values(specific));
  const id = idOf(fields.ID ?? root.ID);
  const row = {
    id,
    kind: name.startsWith("TEXTE_JURI") ? "decision" : name === "SECTION_TA" ? "section" : "legislation",
    date: fields.DATE_DEC || fields.DATE_DEBUT || undefined,
    parent: idOf(root.CONTEXTE?.TEXTE?.cid),
    title: fields.TITRE ?? root.TITRE_TA ?? `Article ${fields.NUM}`,
    body: (root.TEXTE ?? root).BLOC_TEXTUEL?.CONTENU,
    tags: JSON.stringify({ ...fields, LIENS: undefined }),
  };
  const links: Record<string, string>[] = (root.LIENS ?? fields.LIENS)?.LIEN ?? [];
  return {
    row,
    links: links.map((link) => ({
      source: id,
      target: idOf(link.id),
      kind: link.typelien ?? "",
      reference: link["#text"],
    })),
  };
}

const [source, archive = ""] = process.argv.slice(2);
const folder = join(process.env.MOISSON_DATA_DIR ?? "", "extracted");
const db = await openSession(process.env.DATABASE_URL ?? "");
await db.query(SCHEMA);
await mkdir(folder);
await extract({ file: archive, cwd: folder, sync: true });
const files = (await readdir(folder, { recursive: true })).filter(
  (name) => name.endsWith(".xml") && !name.includes("/struct/"),
);
for (let start = 0; start < files.length; start += BATCH) {
  const texts = await Promise.all(
    files.slice(start, start + BATCH).map((name) => readFile(join(folder, name), "utf8")),
  );
  const parsed = [...new Map(texts.map(parse).map((each) => [each.row.id, each])).values()];
  const rows = parsed.map(({ row }) => row);
  await db.query("begin");
  await db.query(
    `insert into corpus.documents (id, kind, date, parent_id, title, body, tags, source)
     select *, $8
     from unnest($1::text[], $2::text[], $3::date[], $4::text[], $5::text[], $6::text[], $7::jsonb[])
     on conflict (id) do update
     set date = excluded.date, title = excluded.title, body = excluded.body, tags = excluded.tags`,
    [...columnsOf(rows, "id", "kind", "date", "parent", "title", "body", "tags"), source],
  );
  await db.query("delete from corpus.edges where source_id = any($1)", columnsOf(rows, "id"));
  await db.query(
    `insert into corpus.edges (source_id, target_id, kind, reference)
     select *
     from unnest($1::text[], $2::text[], $3::text[], $4::text[])`,
    columnsOf(
      parsed.flatMap(({ links }) => links),
      "source",
      "target",
      "kind",
      "reference",
    ),
  );
  await db.query("commit");
}
await db.end();
