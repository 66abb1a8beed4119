comment on schema ingest is 'The ledger: what each publisher offered and what became of it. The queue can be rebuilt from it.';

create table ingest.runs (
  id bigint generated always as identity primary key,
  source text not null,
  lane text not null check (lane in ('refresh', 'backfill')),
  queue_group text not null,
  since date,
  until date,
  unit_key text,
  state text not null default 'requested' check (state in ('requested', 'loading', 'deriving', 'succeeded', 'failed')),
  attempts integer not null default 0,
  not_before timestamptz,
  error text,
  ignored jsonb not null default '[]',
  requested_at timestamptz not null default now(),
  finished_at timestamptz
);
comment on table ingest.runs is 'One refresh or backfill of one source, from its request to its derive job.';
comment on column ingest.runs.id is 'Ledger id.';
comment on column ingest.runs.source is 'Source key.';
comment on column ingest.runs.lane is 'A refresh moves the cursor; a backfill does not. Neither waits for the other.';
comment on column ingest.runs.queue_group is 'Empty for the fleet''s queues, else the name of one command''s own queues.';
comment on column ingest.runs.since is 'First day that a backfill covers.';
comment on column ingest.runs.until is 'Last day that a backfill covers.';
comment on column ingest.runs.unit_key is 'The one unit that a backfill covers.';
comment on column ingest.runs.state is 'requested, loading, deriving, then succeeded or failed.';
comment on column ingest.runs.attempts is 'Failed attempts at the current plan or derive job.';
comment on column ingest.runs.not_before is 'Earliest time of the next attempt.';
comment on column ingest.runs.error is 'What went wrong and what to do.';
comment on column ingest.runs.ignored is 'Listed files that the plan left out, each with its reason.';
comment on column ingest.runs.requested_at is 'When the run was asked for.';
comment on column ingest.runs.finished_at is 'When it succeeded or failed.';
create index runs_by_source on ingest.runs (source, id);
create index runs_open on ingest.runs (queue_group, source) where finished_at is null;

create table ingest.units (
  id bigint generated always as identity primary key,
  source text not null,
  key text not null,
  sub_source text not null,
  mode text not null check (mode in ('delta', 'snapshot')),
  scope text not null,
  version timestamptz not null,
  period_start date not null,
  period_end date not null,
  detail jsonb not null,
  first_seen_at timestamptz not null default now(),
  unique (source, key)
);
comment on table ingest.units is 'One thing that a publisher offers: an archive, a version of a file, a date window of an API.';
comment on column ingest.units.id is 'Ledger id.';
comment on column ingest.units.source is 'Source key.';
comment on column ingest.units.key is 'Name within the source, such as the archive''s file name.';
comment on column ingest.units.sub_source is 'Sub-source key, or another name for units that have a cursor of their own, or empty.';
comment on column ingest.units.mode is 'A delta adds and removes records; a snapshot is the whole of its scope.';
comment on column ingest.units.scope is 'Slash-separated part of the source that the unit belongs to. Empty for all of it.';
comment on column ingest.units.version is 'How recent the content is. It orders units and decides which copy of a record wins.';
comment on column ingest.units.period_start is 'First day covered.';
comment on column ingest.units.period_end is 'Last day covered.';
comment on column ingest.units.detail is 'What the feed needs to read the unit.';
comment on column ingest.units.first_seen_at is 'When a plan first recorded it.';

create table ingest.loads (
  id bigint generated always as identity primary key,
  unit_id bigint not null references ingest.units,
  run_id bigint references ingest.runs on delete set null,
  source text not null,
  lane text not null,
  state text not null check (state in ('pending', 'ready', 'failed', 'applied', 'superseded', 'skipped')),
  file jsonb,
  sha256 text,
  bytes bigint,
  shards integer not null default 1,
  attempts integer not null default 0,
  not_before timestamptz,
  error text,
  tally jsonb,
  started_at timestamptz,
  finished_at timestamptz
);
comment on table ingest.loads is 'One reading of one unit. A backfill reads a unit again under a new row.';
comment on column ingest.loads.id is 'Ledger id. A later reading has a higher one.';
comment on column ingest.loads.unit_id is 'The unit read.';
comment on column ingest.loads.run_id is 'The run that answers for it. Null once that run is past retention.';
comment on column ingest.loads.source is 'Source key.';
comment on column ingest.loads.lane is 'refresh or backfill.';
comment on column ingest.loads.state is 'pending (download), ready (write) or failed while open; then applied, superseded or skipped.';
comment on column ingest.loads.file is 'Address and announced size or checksum. Null for a unit read page by page.';
comment on column ingest.loads.sha256 is 'Digest of the download. Checkpoints hold only for these bytes.';
comment on column ingest.loads.bytes is 'Size of the download.';
comment on column ingest.loads.shards is 'Number of diff jobs that share the unit.';
comment on column ingest.loads.attempts is 'Failed attempts since a plan last opened it.';
comment on column ingest.loads.not_before is 'Earliest time of the next attempt.';
comment on column ingest.loads.error is 'What went wrong last and what to do.';
comment on column ingest.loads.tally is 'Records by outcome, skips by rule and warnings, once applied.';
comment on column ingest.loads.started_at is 'When writing began.';
comment on column ingest.loads.finished_at is 'When it was applied, superseded or skipped. Null while open.';
create index loads_by_unit on ingest.loads (unit_id);
create index loads_by_run on ingest.loads (run_id);
create unique index loads_open on ingest.loads (source, lane, unit_id) where finished_at is null;

create table ingest.checkpoints (
  load_id bigint not null references ingest.loads on delete cascade,
  shard integer not null,
  claim uuid not null,
  unfinished_claims integer not null default 1,
  position bigint not null default 0,
  page_token text,
  tally jsonb,
  done boolean not null default false,
  primary key (load_id, shard)
);
comment on table ingest.checkpoints is 'How far each shard of an open load has been written. It commits with the rows.';
comment on column ingest.checkpoints.load_id is 'The load.';
comment on column ingest.checkpoints.shard is 'Shard number, from 0.';
comment on column ingest.checkpoints.claim is 'Token of the one job that may write. A job that takes over replaces it.';
comment on column ingest.checkpoints.unfinished_claims is 'Jobs in a row that vanished without a result, to stop a crash loop.';
comment on column ingest.checkpoints.position is 'Items of the unit already dealt with.';
comment on column ingest.checkpoints.page_token is 'Where a paged read resumes.';
comment on column ingest.checkpoints.tally is 'Records by outcome so far.';
comment on column ingest.checkpoints.done is 'Whether the shard has reached the end of the unit.';

create unlogged table ingest.progress (
  load_id bigint not null,
  stage text not null check (stage in ('download', 'diff')),
  shard integer not null,
  fraction real,
  amount bigint not null,
  started_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  primary key (load_id, stage, shard)
);
comment on table ingest.progress is 'What running jobs report, for display only.';
comment on column ingest.progress.load_id is 'The load.';
comment on column ingest.progress.stage is 'download or diff.';
comment on column ingest.progress.shard is 'Shard number, from 0.';
comment on column ingest.progress.fraction is 'From 0 to 1. Null if the size is unknown.';
comment on column ingest.progress.amount is 'Bytes downloaded or records read.';
comment on column ingest.progress.started_at is 'When this attempt at the stage first reported.';
comment on column ingest.progress.updated_at is 'Time of the report.';

create table ingest.cursors (
  source text not null,
  sub_source text not null,
  unit_key text not null,
  version timestamptz not null,
  news_at timestamptz,
  updated_at timestamptz not null default now(),
  primary key (source, sub_source)
);
comment on table ingest.cursors is 'The newest unit that a refresh has applied. It commits with that unit''s last write.';
comment on column ingest.cursors.source is 'Source key.';
comment on column ingest.cursors.sub_source is 'Sub-source key, or empty.';
comment on column ingest.cursors.unit_key is 'The unit''s name.';
comment on column ingest.cursors.version is 'The unit''s version.';
comment on column ingest.cursors.news_at is 'Version of the newest unit that was not empty. Staleness is measured from it.';
comment on column ingest.cursors.updated_at is 'When the cursor last moved.';

create table ingest.snapshots (
  source text not null,
  scope text not null,
  version timestamptz not null,
  primary key (source, scope)
);
comment on table ingest.snapshots is 'The newest snapshot applied to each scope. An older unit adds no record there.';
comment on column ingest.snapshots.source is 'Source key.';
comment on column ingest.snapshots.scope is 'The scope. Empty for the whole source.';
comment on column ingest.snapshots.version is 'The snapshot''s version.';

-- Room is left in each page so that advancing a version touches no index.
create table ingest.records (
  id text collate "C" not null,
  source text not null,
  copy text not null,
  state text not null check (state in ('shown', 'spare', 'deleted')),
  scope text not null,
  version timestamptz not null,
  rank text not null,
  hash bytea,
  fingerprint bytea,
  parser_version integer not null,
  analyser_version integer not null,
  unit_id bigint not null,
  load_id bigint not null,
  primary key (id, source, copy)
) with (fillfactor = 80);
comment on table ingest.records is 'Version, hash or tombstone of every copy of every record, so that comparing reads no body.';
comment on column ingest.records.id is 'The document''s id, or a table row''s source and key.';
comment on column ingest.records.source is 'Source key. Several sources may hold one id.';
comment on column ingest.records.copy is 'Tells apart copies that one source keeps side by side. Usually empty.';
comment on column ingest.records.state is 'shown (in the destination), spare (another copy wins) or deleted (a tombstone).';
comment on column ingest.records.scope is 'The scope whose snapshots answer for it.';
comment on column ingest.records.version is 'Version of the latest delivery or deletion.';
comment on column ingest.records.fingerprint is 'Digest of the entry''s name, bytes and parser version. A snapshot that repeats them is not parsed again.';
comment on column ingest.records.rank is 'Among deliveries in one unit, the greatest wins.';
comment on column ingest.records.hash is 'SHA-256 of the parsed record.';
comment on column ingest.records.parser_version is 'Version of the parser that last read it.';
comment on column ingest.records.analyser_version is 'Version of the analyser that indexed it.';
comment on column ingest.records.unit_id is 'The unit that last delivered or deleted it.';
comment on column ingest.records.load_id is 'The reading of that unit.';
create index records_live on ingest.records (source, parser_version, analyser_version) where state <> 'deleted';

create table ingest.spare_copies (
  id text collate "C" not null,
  source text not null,
  copy text not null,
  content jsonb not null,
  primary key (id, source, copy)
);
comment on table ingest.spare_copies is 'Content of the copies that lose to another, kept in case the winner is deleted.';
comment on column ingest.spare_copies.id is 'The record''s id.';
comment on column ingest.spare_copies.source is 'Source key.';
comment on column ingest.spare_copies.copy is 'Which of the source''s copies.';
comment on column ingest.spare_copies.content is 'The parsed record and its provenance.';

create table ingest.deletions (
  load_id bigint not null references ingest.loads on delete cascade,
  id text collate "C" not null,
  copy text not null,
  version timestamptz not null,
  held_because text,
  primary key (load_id, id, copy)
);
comment on table ingest.deletions is 'Deletions that wait for their unit to be read to the end, or for approval.';
comment on column ingest.deletions.load_id is 'The load that asks for the deletion.';
comment on column ingest.deletions.id is 'The record''s id.';
comment on column ingest.deletions.copy is 'Which of the source''s copies.';
comment on column ingest.deletions.version is 'A delivery newer than this cancels the deletion.';
comment on column ingest.deletions.held_because is 'Why it needs approval. Null while the unit is being read.';

create table ingest.rejects (
  id bigint generated always as identity primary key,
  load_id bigint not null references ingest.loads on delete cascade,
  shard integer not null,
  position bigint not null,
  source text not null,
  record_id text collate "C",
  entry jsonb not null,
  bytes bytea,
  reason text not null,
  rejected_at timestamptz not null default now(),
  unique (load_id, shard, position)
);
comment on table ingest.rejects is 'Records that could not be read. Each stays until a retry or a newer delivery replaces it.';
comment on column ingest.rejects.id is 'Ledger id.';
comment on column ingest.rejects.load_id is 'The load that met it.';
comment on column ingest.rejects.shard is 'The shard that met it.';
comment on column ingest.rejects.position is 'Its place among the unit''s items.';
comment on column ingest.rejects.source is 'Source key.';
comment on column ingest.rejects.record_id is 'The id that it would have had. Null if that cannot be told.';
comment on column ingest.rejects.entry is 'Its name in the unit, and what else a retry needs.';
comment on column ingest.rejects.bytes is 'The record as received. Null if it was over the size limit.';
comment on column ingest.rejects.reason is 'Why it could not be read.';
comment on column ingest.rejects.rejected_at is 'When it was last tried.';
create index rejects_by_source on ingest.rejects (source, record_id);

create table ingest.actions (
  id bigint generated always as identity primary key,
  source text not null,
  action text not null,
  detail jsonb not null,
  actor text not null,
  acted_at timestamptz not null default now()
);
comment on table ingest.actions is 'What operators decided: approvals, discards, skips and retries.';
comment on column ingest.actions.id is 'Ledger id.';
comment on column ingest.actions.source is 'Source key.';
comment on column ingest.actions.action is 'What was done.';
comment on column ingest.actions.detail is 'The unit or the counts concerned.';
comment on column ingest.actions.actor is 'The account and host that did it.';
comment on column ingest.actions.acted_at is 'When.';

create table ingest.pauses (
  source text primary key,
  paused_at timestamptz not null default now()
);
comment on table ingest.pauses is 'Sources for which the fleet begins no plan, download or unit.';
comment on column ingest.pauses.source is 'Source key.';
comment on column ingest.pauses.paused_at is 'Since when.';

create table ingest.tag_changes (
  source text not null,
  counts jsonb not null
);
comment on table ingest.tag_changes is 'Changes to tag counts that derive has yet to add to corpus.tag_stats.';
comment on column ingest.tag_changes.source is 'The source whose write made the change.';
comment on column ingest.tag_changes.counts is 'An array of [kind, jurisdiction, language, key, value, change].';

create table ingest.queue_groups (
  name text primary key,
  created_at timestamptz not null default now()
);
comment on table ingest.queue_groups is 'The queues that recent commands made for themselves, for Bull Board to show and a later command to remove.';
comment on column ingest.queue_groups.name is 'Prefix of the four queues.';
comment on column ingest.queue_groups.created_at is 'When the command started.';

create unlogged table ingest.workers (
  id uuid primary key,
  expires_at timestamptz not null,
  swept_at timestamptz
);
comment on table ingest.workers is 'Heartbeats of the fleet''s worker processes, so that status can tell queued work from running work.';
comment on column ingest.workers.id is 'Drawn when the process starts.';
comment on column ingest.workers.expires_at is 'The process counts as gone after this.';
comment on column ingest.workers.swept_at is 'When it last checked the queue against the ledger, for the whole fleet.';

create table ingest.hosts (
  host text primary key,
  next_request_at timestamptz not null
);
comment on table ingest.hosts is 'Request pacing that the whole fleet shares.';
comment on column ingest.hosts.host is 'A publisher''s host and port.';
comment on column ingest.hosts.next_request_at is 'No worker asks this host for anything earlier.';

create table ingest.tokens (
  name text primary key,
  token text not null,
  expires_at timestamptz not null
);
comment on table ingest.tokens is 'Login tokens that the whole fleet shares. Treat this table as secret.';
comment on column ingest.tokens.name is 'The source and a digest of its address and credentials.';
comment on column ingest.tokens.token is 'The token.';
comment on column ingest.tokens.expires_at is 'When a new login is needed.';

create table ingest.alerts (
  source text primary key,
  health text not null,
  sent_at timestamptz not null default now()
);
comment on table ingest.alerts is 'The last thing that the webhook was told about each source, so that it hears each change once.';
comment on column ingest.alerts.source is 'Source key.';
comment on column ingest.alerts.health is 'The health that was reported.';
comment on column ingest.alerts.sent_at is 'When.';

comment on table ingest.migrations is 'The migrations that have been applied.';
comment on column ingest.migrations.id is 'Order of application.';
comment on column ingest.migrations.name is 'The migration''s file name.';
comment on column ingest.migrations.run_on is 'When it was applied.';

create table ingest.deferred_indexes (
  name text primary key,
  definition text not null
);
comment on table ingest.deferred_indexes is 'Indexes of the corpus that a first load has dropped, and that derive has yet to build.';
comment on column ingest.deferred_indexes.name is 'The index.';
comment on column ingest.deferred_indexes.definition is 'The statement that builds it.';
