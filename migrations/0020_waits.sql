create unlogged table ingest.waits (
  run_id bigint not null,
  load_id bigint not null,
  reason text not null,
  noted_at timestamptz not null default now(),
  ends_at timestamptz not null,
  primary key (run_id, load_id)
);
comment on table ingest.waits is 'Why a job has stepped back, for display only. A failed load has its reason in ingest.loads.';
comment on column ingest.waits.run_id is 'The run.';
comment on column ingest.waits.load_id is 'The load, or 0 for the run''s plan or derive.';
comment on column ingest.waits.reason is 'What it waits for.';
comment on column ingest.waits.noted_at is 'When it stepped back.';
comment on column ingest.waits.ends_at is 'When it will look again.';
