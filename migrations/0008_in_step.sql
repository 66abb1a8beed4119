alter table ingest.units
  add origin text,
  add settles_at timestamptz,
  add is_misdated boolean not null default false,
  add flaw text check (flaw in ('withdrawn', 'unlisted', 'leftovers', 'short'));
comment on column ingest.units.origin is 'The address or path given with --from that listed it. Empty for the source''s own address.';
comment on column ingest.units.settles_at is 'Each refresh reads it again until it has been read after this time.';
comment on column ingest.units.is_misdated is 'Its stamp lay in the future, so its version is only its place in the order.';
comment on column ingest.units.flaw is
  'withdrawn: the publisher took it back. unlisted: it may have. leftovers: its earlier bytes changed records that its present ones do not. short: it gave fewer ids than it announced.';

alter table ingest.loads
  add revision jsonb,
  add failed_in_database boolean not null default false,
  add watch_from bigint;
comment on column ingest.loads.revision is 'Size, ETag and date that the server gave for the file.';
comment on column ingest.loads.failed_in_database is 'Its last failure was no fault of the file, which is therefore not fetched again.';
comment on column ingest.loads.watch_from is 'The position at which a process died on the load that this one replaces.';

alter table ingest.runs
  add warnings jsonb not null default '[]',
  add doubts jsonb not null default '[]',
  add plans_again boolean not null default false,
  add is_cancelled boolean not null default false;
comment on column ingest.runs.warnings is 'What the plan found odd in the listing, and worked round.';
comment on column ingest.runs.doubts is 'Why the plan cannot make the copy equal to the publisher''s, or cannot tell that it is.';
comment on column ingest.runs.plans_again is 'One of its loads found more to do, so it is planned once more before it ends.';
comment on column ingest.runs.is_cancelled is 'An operator ended it.';

alter table ingest.rejects
  add kind text not null default 'unreadable' check (kind in ('unreadable', 'unavailable', 'refused', 'slow', 'fatal'));
comment on column ingest.rejects.kind is
  'unreadable by the parser, unavailable from the publisher, refused by PostgreSQL, too slow to parse, or fatal to the process.';
update ingest.rejects as reject
set kind = 'unavailable'
from ingest.loads as load
where load.id = reject.load_id
  and reject.bytes is null
  and load.file is null
  and load.tally->'warnings' ? 'unavailable';

alter table ingest.hosts add noted_at timestamptz not null default now();
comment on column ingest.hosts.noted_at is 'When the turn was booked. A time in the future means that the clock has been set back.';

create table ingest.seen_ids (
  load_id bigint not null,
  shard integer not null,
  id text collate "C" not null,
  primary key (load_id, shard, id),
  foreign key (load_id, shard) references ingest.checkpoints on delete cascade
);
comment on table ingest.seen_ids is 'The ids that an open load has met, where its publisher announces how many there are.';
comment on column ingest.seen_ids.load_id is 'The load.';
comment on column ingest.seen_ids.shard is 'Shard number, from 0.';
comment on column ingest.seen_ids.id is 'The record''s id.';

create table ingest.suspects (
  source text not null,
  fingerprint text not null,
  tries integer not null default 1,
  is_fatal boolean not null default false,
  primary key (source, fingerprint)
);
comment on table ingest.suspects is 'After a process has died on a load, each record is noted here for as long as it is being parsed.';
comment on column ingest.suspects.source is 'Source key.';
comment on column ingest.suspects.fingerprint is 'Digest of the record''s id, bytes and parser version.';
comment on column ingest.suspects.tries is 'Parsings that began and never ended.';
comment on column ingest.suspects.is_fatal is 'It has been named as the cause, and is set aside unparsed from now on.';

create table ingest.verifications (
  id bigint generated always as identity primary key,
  source text not null,
  since date,
  until date,
  origin text not null default '',
  repairs boolean not null,
  tries integer not null default 0,
  requested_at timestamptz not null default now(),
  finished_at timestamptz,
  report jsonb,
  error text
);
comment on table ingest.verifications is 'Comparisons of a source''s stored rows with what its publisher offers.';
comment on column ingest.verifications.id is 'Ledger id.';
comment on column ingest.verifications.source is 'Source key.';
comment on column ingest.verifications.since is 'First day covered.';
comment on column ingest.verifications.until is 'Last day covered.';
comment on column ingest.verifications.origin is 'The address or path given with --from. Empty for the source''s own address.';
comment on column ingest.verifications.repairs is 'Whether it also mends what it finds.';
comment on column ingest.verifications.tries is 'How many times a worker has begun it.';
comment on column ingest.verifications.requested_at is 'When it was asked for.';
comment on column ingest.verifications.finished_at is 'When it ended. Null while the fleet has yet to finish it.';
comment on column ingest.verifications.report is 'The counts, and the first differences.';
comment on column ingest.verifications.error is 'Why it could not be carried out.';
create index verifications_by_source on ingest.verifications (source, id);
create index verifications_open on ingest.verifications (id) where finished_at is null;

create function ingest.day_or_null(written text) returns date language plpgsql stable strict as $$
begin
  return written::date;
exception when data_exception then
  return null;
end $$;
comment on function ingest.day_or_null is 'The day that a text names, or null if it names none.';

-- The pattern takes quadratic time on brackets that never close, and names come from outside.
create or replace function marts.name_key(name text) returns text language sql immutable parallel safe
return btrim(regexp_replace(
  lower(translate(normalize(left(name, 500)), 'ÆØÅÁÄÖ', 'æøåáäö')), '\s*\(.*\)|[\s-]+', ' ', 'g'));
