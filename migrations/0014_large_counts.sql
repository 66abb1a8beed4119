create table ingest.large_counts (
  source text primary key,
  stamp text not null,
  counts jsonb not null,
  counted_at timestamptz not null default now()
);
comment on table ingest.large_counts is 'Held deletions and outdated records, where they are too many to count at every status.';
comment on column ingest.large_counts.source is 'Source key.';
comment on column ingest.large_counts.stamp is 'The state of the source when they were counted. They are counted again when it changes.';
comment on column ingest.large_counts.counts is 'What was counted.';
comment on column ingest.large_counts.counted_at is 'When.';
