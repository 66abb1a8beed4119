-- Noting a row in ingest.records costs four times as much as storing it. A table's first load has nothing to compare
-- with, so it notes a whole batch in one row here. Whatever next needs the source's ledger moves them over first.
create table ingest.packed_records (
  id bigint generated always as identity primary key,
  source text not null,
  copy text not null,
  scope text not null,
  version timestamptz not null,
  parser_version integer not null,
  analyser_version integer not null,
  unit_id bigint not null,
  load_id bigint not null,
  records integer not null,
  ids text not null,
  ranks text not null,
  hashes bytea not null
);
alter table ingest.packed_records
  alter column ids set storage external,
  alter column ranks set storage external,
  alter column hashes set storage external;
create index packed_records_by_source on ingest.packed_records (source, id);

comment on table ingest.packed_records is
  'Rows of ingest.records that a large table''s first load has not yet written there, a batch in each row.';
comment on column ingest.packed_records.id is 'The order of writing.';
comment on column ingest.packed_records.source is 'Source key.';
comment on column ingest.packed_records.copy is 'As in ingest.records, for every record of the batch.';
comment on column ingest.packed_records.scope is 'Likewise.';
comment on column ingest.packed_records.version is 'Likewise.';
comment on column ingest.packed_records.parser_version is 'Likewise.';
comment on column ingest.packed_records.analyser_version is 'Likewise.';
comment on column ingest.packed_records.unit_id is 'Likewise.';
comment on column ingest.packed_records.load_id is 'Likewise.';
comment on column ingest.packed_records.records is 'How many records the batch has.';
comment on column ingest.packed_records.ids is 'Their ids, one on each line.';
comment on column ingest.packed_records.ranks is 'Their ranks, one on each line.';
comment on column ingest.packed_records.hashes is 'Their SHA-256 hashes, 32 bytes each.';
