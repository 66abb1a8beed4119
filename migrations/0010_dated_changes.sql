create table ingest.dated_changes (
  due date not null,
  source text not null,
  id text collate "C" not null,
  primary key (due, source, id)
);
comment on table ingest.dated_changes is 'Documents whose status or headings change on a day that their publisher has fixed.';
comment on column ingest.dated_changes.due is 'That day, in UTC.';
comment on column ingest.dated_changes.source is 'The source that wrote the document.';
comment on column ingest.dated_changes.id is 'The document, or the one that it is a part of. It may since have been deleted.';
