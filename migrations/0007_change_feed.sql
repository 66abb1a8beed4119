create table ingest.journal (
  source text,
  ids text[] not null,
  mark bigint
);
comment on table ingest.journal is 'The documents that each write touched, for the change feed.';
comment on column ingest.journal.source is 'The source that they had before or after the write. Null if only their links changed.';
comment on column ingest.journal.ids is 'The documents.';
comment on column ingest.journal.mark is 'The first mark set after the write committed. Null until then.';
create index journal_by_mark on ingest.journal (mark);

create table ingest.journal_marks (
  id bigint generated always as identity primary key,
  nonce text not null default left(gen_random_uuid()::text, 8),
  set_at timestamptz not null default now()
);
comment on table ingest.journal_marks is 'Points in the order of commits. A token of the change feed names one.';
comment on column ingest.journal_marks.id is 'Rises with each mark.';
comment on column ingest.journal_marks.nonce is 'Tells this mark from one with the same id in another database, or from before a restore.';
comment on column ingest.journal_marks.set_at is 'When it was set, or last given out as a token.';
