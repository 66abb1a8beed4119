create schema raw;
comment on schema raw is 'Tables of figures, with the publishers'' own values.';
create schema marts;
comment on schema marts is 'Tested models, built from raw.';
create schema api_v1;
comment on schema api_v1 is 'The public marts, under names and types that are kept.';
create schema private_marts;
comment on schema private_marts is 'For models of your own that the read-only role must not see.';

create table raw.sitemap_log (
  source_slug text not null,
  url text not null,
  lastmod text,
  first_seen_at timestamptz not null default now(),
  last_seen_at timestamptz not null default now(),
  primary key (source_slug, url)
);
comment on table raw.sitemap_log is 'Each address that a scraped source''s sitemap has listed.';
comment on column raw.sitemap_log.source_slug is 'Source key.';
comment on column raw.sitemap_log.url is 'The page.';
comment on column raw.sitemap_log.lastmod is 'Its last change, as the sitemap last gave it.';
comment on column raw.sitemap_log.first_seen_at is 'When it was first listed.';
comment on column raw.sitemap_log.last_seen_at is 'When it was last listed.';

create view raw.ingest_runs as
select r.id as run_id, r.source as source_slug, r.requested_at as started_at, r.finished_at,
  case r.state when 'succeeded' then 0 when 'failed' then 1 end as exit_code,
  coalesce(l.rows_parsed, 0)::bigint as rows_parsed, coalesce(l.warnings, 0)::bigint as warnings_count,
  (coalesce(l.rejects, 0) + (r.state = 'failed')::int)::bigint as errors_count, l.upstream_updated_at
from ingest.runs r left join lateral (
  select sum((tally->>'read')::bigint - (tally->>'rejected')::bigint) as rows_parsed, sum((tally->>'rejected')::bigint) as rejects,
    sum((select sum((value->>'count')::bigint) from jsonb_each(tally->'warnings'))) as warnings, max(u.version) as upstream_updated_at
  from ingest.loads join ingest.units u on u.id = unit_id where run_id = r.id and state = 'applied'
) l on true;
comment on view raw.ingest_runs is 'Every refresh and backfill that the ledger remembers, without the text of its errors.';
comment on column raw.ingest_runs.run_id is 'The run.';
comment on column raw.ingest_runs.source_slug is 'Source key.';
comment on column raw.ingest_runs.started_at is 'When it was asked for.';
comment on column raw.ingest_runs.finished_at is 'When it ended. Null while it runs.';
comment on column raw.ingest_runs.exit_code is '0 if it loaded all that was due, 1 if not. Null while it runs.';
comment on column raw.ingest_runs.rows_parsed is 'Records read and not rejected.';
comment on column raw.ingest_runs.warnings_count is 'Warnings about records that still loaded.';
comment on column raw.ingest_runs.errors_count is 'Rejected records, plus one if the run failed.';
comment on column raw.ingest_runs.upstream_updated_at is 'Version of the newest unit loaded: the publisher''s stamp, or the time of the fetch.';

create table ingest.raw_tables (
  source text primary key,
  version bigint not null default 0,
  measured_version bigint,
  row_count bigint,
  dimensions jsonb not null default '{}'
);
comment on table ingest.raw_tables is 'The raw tables that exist, and how often each has changed.';
comment on column ingest.raw_tables.source is 'Source key.';
comment on column ingest.raw_tables.version is 'Rises with each write. Models that were built from a lower one are due.';
comment on column ingest.raw_tables.measured_version is 'The version that row_count and dimensions describe.';
comment on column ingest.raw_tables.row_count is 'Rows in the table.';
comment on column ingest.raw_tables.dimensions is 'For each key column, its number of values and a few of them.';

create table ingest.models (
  name text primary key,
  shape text not null,
  version bigint not null default 0,
  signature text,
  built_at timestamptz,
  row_count bigint,
  left_out jsonb not null default '{}',
  failure text,
  waits_for text,
  answerable text[] not null default '{}'
);
comment on table ingest.models is 'The models that exist, and how their last build went.';
comment on column ingest.models.name is 'The table in marts.';
comment on column ingest.models.shape is 'Digest of its columns, key and comments.';
comment on column ingest.models.version is 'Rises with each build that changes a row.';
comment on column ingest.models.signature is 'Digest of the definition and the inputs'' versions at the last attempt.';
comment on column ingest.models.built_at is 'When a build last passed its tests.';
comment on column ingest.models.row_count is 'Rows being served.';
comment on column ingest.models.left_out is 'Rows of its inputs that it lacks, by named rule.';
comment on column ingest.models.failure is 'The tests that the last attempt failed, with some of their rows.';
comment on column ingest.models.waits_for is 'A source without which it stays empty.';
comment on column ingest.models.answerable is 'The sources whose status shows its failure.';

create table ingest.catalogue (
  kind text not null check (kind in ('source', 'relation', 'digest')),
  name text not null,
  facts jsonb not null,
  primary key (kind, name)
);
comment on table ingest.catalogue is 'What the definitions declare, for the meta views.';
comment on column ingest.catalogue.kind is 'A source, a relation, or the digest of them all.';
comment on column ingest.catalogue.name is 'A source''s key, or a relation''s schema and name.';
comment on column ingest.catalogue.facts is 'Its declared facts, tags and lineage.';

create function marts.region_kind(code text) returns text language sql immutable parallel safe
return case
  when code = '0' then 'nasjon'
  when code in ('99', '9999') then 'unspecified_national'
  when code ~ '^21([0-9]{2})?$' then 'svalbard'
  when code ~ '^22([0-9]{2})?$' then 'jan_mayen'
  when code ~ '^23([0-9]{2})?$' then 'continental_shelf'
  when code ~ '^(25|26|88)([0-9]{2})?$' then 'unknown'
  when code ~ '^[0-9]{2}$' then 'fylke'
  when code ~ '^[0-9]{2}99$' then 'unspecified_within_fylke'
  when code ~ '^[0-9]{4}u?$' then 'kommune'
  when code ~ '^[0-9]{6}$' then 'bydel'
  else 'unknown'
end;
comment on function marts.region_kind is 'The level of a Norwegian region code.';

create function marts.name_key(name text) returns text language sql immutable parallel safe
return btrim(regexp_replace(lower(translate(normalize(name), 'ÆØÅÁÄÖ', 'æøåáäö')), '\s*\(.*\)|[\s-]+', ' ', 'g'));
comment on function marts.name_key is 'A place''s name without case, hyphens or what follows it in brackets.';

create function ingest.open_tables() returns void language plpgsql security definer set search_path = pg_catalog as $$
declare
  wrong record;
begin
  if to_regrole('moisson_reader') is null then return; end if;
  for wrong in
    select c.oid::regclass as name, left(relname, 1) <> '_' and nspname <> 'private_marts' as is_open
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where nspname in ('corpus', 'raw', 'marts', 'api_v1', 'private_marts') and relkind in ('r', 'v', 'm', 'p') and pg_has_role(relowner, 'usage')
      and (left(relname, 1) <> '_' and nspname <> 'private_marts')
        <> exists (select from aclexplode(relacl) where grantee = to_regrole('moisson_reader'))
  loop
    execute format(case when wrong.is_open then 'grant select on %s to moisson_reader' else 'revoke all on %s from moisson_reader' end, wrong.name);
  end loop;
end $$;
comment on function ingest.open_tables is 'Lets moisson_reader read the open schemas'' tables, apart from those whose name starts with _.';

create function ingest.open_new_tables() returns event_trigger language plpgsql security definer set search_path = pg_catalog as $$
begin
  if exists (select from pg_event_trigger_ddl_commands() where schema_name in ('corpus', 'raw', 'marts', 'api_v1', 'private_marts')) then
    perform ingest.open_tables();
  end if;
end $$;
comment on function ingest.open_new_tables is 'Default privileges cannot tell tables apart by name, so this opens each as it is made.';

-- Without the right to make this trigger, a new table stays closed until the next publication.
do $$ begin
  create event trigger moisson_open_new_tables on ddl_command_end
    when tag in ('CREATE TABLE', 'CREATE TABLE AS', 'SELECT INTO', 'CREATE VIEW', 'CREATE MATERIALIZED VIEW', 'ALTER TABLE', 'ALTER VIEW', 'ALTER MATERIALIZED VIEW')
    execute function ingest.open_new_tables();
exception when insufficient_privilege then null;
end $$;
