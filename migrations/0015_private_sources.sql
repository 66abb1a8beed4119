create table ingest.private_sources (source text primary key, has_documents boolean not null);
comment on table ingest.private_sources is 'The sources that are kept from the public. One that leaves the configuration stays here.';
comment on column ingest.private_sources.source is 'Source key.';
comment on column ingest.private_sources.has_documents is 'Its records are in the corpus, and not in a table of their own.';

create table ingest.private_relations (name text primary key);
comment on table ingest.private_relations is 'The tables of private sources, and the models that are built from them.';
comment on column ingest.private_relations.name is 'With its schema.';

create table ingest.private_tag_stats (like corpus.tag_stats including all);
comment on table ingest.private_tag_stats is 'The counts of private documents, which corpus.tag_stats leaves out.';

alter table corpus.term_samples add column is_private boolean not null default false;
comment on column corpus.term_samples.is_private is 'The language has only private documents, so those were sampled.';

-- Row security would keep a search from using the text index, so the server reads through these views instead.
create view ingest.open_documents as
select * from corpus.documents where source not in (select source from ingest.private_sources);
comment on view ingest.open_documents is 'The documents of public sources.';

create view ingest.open_edges as
select * from corpus.edges as edge
where (select source from corpus.documents where id = edge.asserted_by) in (select source from ingest.private_sources) is not true;
comment on view ingest.open_edges is 'The edges that no private document declares.';

create view ingest.open_memberships as
select * from corpus.memberships as membership
where (select source from corpus.documents where id = membership.parent_id) in (select source from ingest.private_sources) is not true;
comment on view ingest.open_memberships is 'The tables of contents of all but private documents.';

create view ingest.open_source_metadata as
select * from corpus.source_metadata where coalesce(parent_key, key) not in (select source from ingest.private_sources);
comment on view ingest.open_source_metadata is 'The public sources.';

-- The same functions, on those views.
do $$
declare
  name text;
begin
  foreach name in array '{is_in_force, standing, members}'::text[] loop
    execute regexp_replace(pg_get_functiondef(('corpus.' || name)::regproc),
      '\mcorpus\.(documents|memberships|is_in_force|standing|members)\M', 'ingest.open_\1', 'g');
    execute format('comment on function ingest.open_%s is %L', name, 'As corpus.' || name || ', without the private documents.');
  end loop;
end $$;

create view ingest.all_tag_stats as
select kind, jurisdiction, language, key, value, sum(count)::bigint as count
from (select * from corpus.tag_stats union all select * from ingest.private_tag_stats) as counted
group by kind, jurisdiction, language, key, value;
comment on view ingest.all_tag_stats is 'The counts of public and private documents together.';

create function corpus.is_private(source text) returns boolean language sql stable parallel safe security definer
return exists (select from ingest.private_sources as known where known.source = is_private.source);
comment on function corpus.is_private is 'Whether a source is kept from moisson_reader.';

create or replace function ingest.open_tables() returns void language plpgsql security definer set search_path = pg_catalog as $$
declare
  wrong record;
begin
  if to_regrole('moisson_reader') is null then return; end if;
  for wrong in
    select c.oid::regclass as name, is_open
    from pg_class c
    join pg_namespace n on n.oid = relnamespace
    cross join lateral (
      select left(relname, 1) <> '_' and nspname <> 'private_marts'
        and nspname || '.' || relname collate "default" not in (select name from ingest.private_relations) as is_open
    ) as judged
    where nspname in ('corpus', 'raw', 'marts', 'api_v1', 'private_marts') and relkind in ('r', 'v', 'm', 'p') and pg_has_role(relowner, 'usage')
      and is_open <> exists (select from aclexplode(relacl) where grantee = to_regrole('moisson_reader'))
  loop
    execute format(case when wrong.is_open then 'grant select on %s to moisson_reader' else 'revoke all on %s from moisson_reader' end, wrong.name);
  end loop;
end $$;
comment on function ingest.open_tables is 'Lets moisson_reader read the open schemas'' tables, apart from the private ones and those whose name starts with _.';

do $$
declare
  shown record;
begin
  execute format('create or replace view raw.ingest_runs as select * from (%s) as runs
    where source_slug not in (select source from ingest.private_sources)', rtrim(pg_get_viewdef('raw.ingest_runs'), ';'));

  -- These columns mean what they do in the tables that they are taken from.
  for shown in
    select copy, attname, col_description(attrelid, attnum) as meaning
    from (values
      ('open_documents', 'documents'), ('open_edges', 'edges'), ('open_memberships', 'memberships'),
      ('open_source_metadata', 'source_metadata'), ('all_tag_stats', 'tag_stats')
    ) as copies (copy, original)
    join pg_attribute on attrelid = ('corpus.' || original)::regclass and attnum > 0 and not attisdropped
  loop
    execute format('comment on column ingest.%I.%I is %L', shown.copy, shown.attname, shown.meaning);
  end loop;
end $$;
comment on view raw.ingest_runs is 'Every refresh and backfill of a public source that the ledger remembers, without the text of its errors.';
