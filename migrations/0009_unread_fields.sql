create table ingest.unread_fields (
  source text not null,
  path text not null,
  parser_version integer not null,
  unit_key text not null,
  first_seen_at timestamptz not null default now(),
  primary key (source, path)
);
comment on table ingest.unread_fields is 'Fields that a publisher has sent, and that its parser neither reads nor ignores by name.';
comment on column ingest.unread_fields.source is 'Source key.';
comment on column ingest.unread_fields.path is 'The field''s place in an entry.';
comment on column ingest.unread_fields.parser_version is 'The parser that last left it unread.';
comment on column ingest.unread_fields.unit_key is 'The last unit in which it held a value.';
comment on column ingest.unread_fields.first_seen_at is 'When a load first met it.';
