-- Null in every stored row, so nothing is rewritten. The reindex that follows the second analyser fills it.
alter table corpus.documents add column telling_terms integer[];
alter table corpus.documents alter telling_terms set storage main, alter telling_terms set statistics 0;
comment on column corpus.documents.telling_terms is
  'For the search''s own use: a hash of each term that the text dwells on, with how much. Its form may change.';

create table ingest.late_indexes (name text primary key, definition text not null);
comment on table ingest.late_indexes is 'Indexes that an upgrade has asked for, and that derive has yet to build.';
comment on column ingest.late_indexes.name is 'The index.';
comment on column ingest.late_indexes.definition is 'The statement that builds it.';

-- Building the index reads the whole table, which derive can do while readers go on.
do $$
declare
  definition text := 'create index documents_telling_terms on corpus.documents
    using gin (telling_terms, corpus.shelf(kind, tags)) where telling_terms is not null';
begin
  if exists (select from corpus.documents) then
    insert into ingest.late_indexes values ('documents_telling_terms', definition);
  else
    execute definition;
  end if;
end $$;
