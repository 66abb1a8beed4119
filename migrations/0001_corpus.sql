create schema corpus;
comment on schema corpus is 'Legal documents and the links between them.';

create table corpus.documents (
  id text collate "C" primary key,
  kind text not null check (kind in ('legislation', 'decision', 'record', 'notice', 'section', 'chunk')),
  jurisdiction text not null,
  language text,
  source text not null,
  date date,
  date_end date,
  parent_id text collate "C",
  title text,
  body text,
  body_search text,
  tags jsonb not null default '{}',
  aliases text[] collate "C",
  content_fts tsvector,
  content_hash bytea,
  part_of text collate "C",
  canonical_id text collate "C",
  source_file text,
  source_version timestamptz,
  ingested_at timestamptz not null default now()
);
comment on table corpus.documents is 'One row per document, or per version of a document that has versions.';
comment on column corpus.documents.id is 'The jurisdiction, a dot and the publisher''s identifier, in lower case.';
comment on column corpus.documents.kind is 'Shape of the row: legislation, decision, record, notice, section or chunk.';
comment on column corpus.documents.jurisdiction is 'A territory, such as fr or eu.';
comment on column corpus.documents.language is 'ISO 639-1 code of the text.';
comment on column corpus.documents.source is 'Key of the source that supplied this content.';
comment on column corpus.documents.date is 'Day of the decision, publication or entry into force. Null if unknown or impossible.';
comment on column corpus.documents.date_end is 'First day on which the document no longer applies. Null if open-ended.';
comment on column corpus.documents.parent_id is 'The document above this one. It need not be in the corpus.';
comment on column corpus.documents.title is 'Title, as plain text.';
comment on column corpus.documents.body is 'The text as allow-listed HTML. Null if the publisher gives none.';
comment on column corpus.documents.body_search is 'Plain text that is indexed instead of body, where the two differ.';
comment on column corpus.documents.tags is 'All other metadata. Always has type and content_quality.';
comment on column corpus.documents.aliases is 'Other keys that citations know it by, such as fr.code_travail.l1234-5.';
comment on column corpus.documents.content_fts is 'Search terms of the title (A), summary (B) and text (D). Match with corpus.query.';
comment on column corpus.documents.content_hash is 'SHA-256 of the parsed record, edges included. An attachment''s text is not.';
comment on column corpus.documents.part_of is 'The document that this row is written and deleted with, as for a chunk.';
comment on column corpus.documents.canonical_id is 'For a decision that a preferred source also has, that copy''s id. Derive sets it.';
comment on column corpus.documents.source_file is 'Provenance: the archive or other unit that last changed this row.';
comment on column corpus.documents.source_version is 'Provenance: the version of that unit.';
comment on column corpus.documents.ingested_at is 'Provenance: when this row was last written.';

-- Sampling these would take longer than a small load, and no plan is the better for it.
alter table corpus.documents alter content_fts set statistics 0, alter body set statistics 0, alter body_search set statistics 0;
-- A vector hardly shrinks, and ranking reads a thousand at a time.
alter table corpus.documents alter content_fts set storage external;
do $$ begin
  alter table corpus.documents alter body set compression lz4, alter body_search set compression lz4, alter tags set compression lz4;
exception when feature_not_supported then null;
end $$;

create function corpus.shelf(kind text, tags jsonb) returns text[] language sql immutable parallel safe
return array[case
  when kind = 'decision' and tags->>'importance_level' in ('highest_importance', 'high_importance') then 'leading_decision'
  when kind = 'legislation' and tags->>'enforcement_status' in ('in_force', 'deferred_repeal') then 'leading_legislation'
  else kind
end];
comment on function corpus.shelf is 'A row''s kind, with leading rows apart. The text index holds it, so that no kind slows or crowds out another.';

create index documents_content_fts on corpus.documents using gin (content_fts, corpus.shelf(kind, tags));
create index documents_tags on corpus.documents using gin (tags jsonb_path_ops);
create index documents_newest on corpus.documents (kind, jurisdiction, date desc nulls last, id);
create index documents_source on corpus.documents (source, date);
create index documents_aliases on corpus.documents using gin (aliases) with (fastupdate = off) where aliases is not null;
create index documents_parent on corpus.documents (parent_id) where parent_id is not null;
create index documents_versions on corpus.documents ((tags->>'cid')) where tags ? 'cid';
create index documents_roots on corpus.documents ((tags->>'nature' is distinct from 'code'), left(title, 200), id)
  where parent_id is null and tags ? 'structure_type';
create index documents_part_of on corpus.documents (part_of) where part_of is not null;

create table corpus.edges (
  id bigint generated always as identity (cache 100) primary key,
  asserted_by text collate "C" not null,
  source_id text collate "C",
  target_id text collate "C",
  target_alias text collate "C",
  kind text not null,
  date date,
  reference text,
  properties jsonb not null default '{}'
);
comment on table corpus.edges is 'Links, read as "source does this to target". Either end may be absent from the corpus.';
comment on column corpus.edges.id is 'Synthetic. It changes when the declaring document is rewritten.';
comment on column corpus.edges.asserted_by is 'The document that declares the link. The row is replaced and deleted with it.';
comment on column corpus.edges.source_id is 'The document that acts. Null if the publisher names it only in words.';
comment on column corpus.edges.target_id is 'The document acted on. Null if the publisher names it only in words.';
comment on column corpus.edges.target_alias is 'An alias of the target. Derive keeps target_id pointing at the document that has it.';
comment on column corpus.edges.kind is 'What the source does, such as cites or amends. The vocabulary is open.';
comment on column corpus.edges.date is 'The source''s date, if it is the source that declares the link. An alias is resolved on that day, unless properties has as_of.';
comment on column corpus.edges.reference is 'The other end in words: the publisher''s, or a citation in its usual spelling.';
comment on column corpus.edges.properties is 'Where the link comes from (extraction), and the publisher''s own type for it.';

create index edges_asserted_by on corpus.edges (asserted_by);
create index edges_source on corpus.edges (source_id) where source_id is not null;
create index edges_target on corpus.edges (target_id, date desc nulls last) where target_id is not null;

create index edges_target_alias on corpus.edges (target_alias, (target_id is null), date desc nulls last) where target_alias is not null;

create view corpus.relations as
select distinct source_id, target_id, kind from corpus.edges where source_id is not null and target_id is not null;
comment on view corpus.relations is 'Each link with two known ends, once, for as long as either end declares it.';
comment on column corpus.relations.source_id is 'The document that acts.';
comment on column corpus.relations.target_id is 'The document acted on.';
comment on column corpus.relations.kind is 'What the source does to the target.';

create table corpus.tag_stats (
  kind text not null,
  jurisdiction text not null,
  language text not null,
  key text not null,
  value text not null,
  count bigint not null,
  primary key (key, value, kind, jurisdiction, language)
);
comment on table corpus.tag_stats is 'Documents per tag value, as of the last derive job. Free text and identifiers are left out.';
comment on column corpus.tag_stats.kind is 'Kind of the documents counted. Chunks are never counted.';
comment on column corpus.tag_stats.jurisdiction is 'Their jurisdiction.';
comment on column corpus.tag_stats.language is 'Their language.';
comment on column corpus.tag_stats.key is 'A tag''s name, or "source".';
comment on column corpus.tag_stats.value is 'The tag''s value. Each member of an array counts on its own.';
comment on column corpus.tag_stats.count is 'Number of documents.';

create table corpus.source_metadata (
  key text primary key,
  parent_key text,
  jurisdiction text not null,
  name text not null,
  description text not null,
  kinds text[] not null,
  publisher text not null,
  publisher_url text not null,
  license text not null,
  license_url text not null,
  language text not null,
  date_bounds jsonb not null,
  document_count bigint not null default 0,
  earliest_date date,
  latest_date date,
  last_success_at timestamptz
);
comment on table corpus.source_metadata is 'Each source that has run, and its sub-sources: who publishes it and how much is loaded.';
comment on column corpus.source_metadata.key is 'The source''s or sub-source''s key.';
comment on column corpus.source_metadata.parent_key is 'For a sub-source, its source.';
comment on column corpus.source_metadata.jurisdiction is 'A territory, such as fr or eu.';
comment on column corpus.source_metadata.name is 'Display name.';
comment on column corpus.source_metadata.description is 'What the source holds.';
comment on column corpus.source_metadata.kinds is 'Kinds of record that it yields.';
comment on column corpus.source_metadata.publisher is 'Who to credit.';
comment on column corpus.source_metadata.publisher_url is 'The publisher''s site.';
comment on column corpus.source_metadata.license is 'Terms of reuse.';
comment on column corpus.source_metadata.license_url is 'Text of those terms.';
comment on column corpus.source_metadata.language is 'ISO 639-1 code.';
comment on column corpus.source_metadata.date_bounds is 'The earliest plausible date, and whether future dates are allowed.';
comment on column corpus.source_metadata.document_count is 'Documents stored, chunks aside, as of the last derive job.';
comment on column corpus.source_metadata.earliest_date is 'Date of the oldest document.';
comment on column corpus.source_metadata.latest_date is 'Date of the newest document.';
comment on column corpus.source_metadata.last_success_at is 'End of the last refresh that succeeded, whether or not it found news.';
