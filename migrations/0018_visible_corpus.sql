-- Only a login that may read the ledger is believed, so a member of moisson_reader gains nothing by changing the setting.
create view ingest.hidden_sources as
select source from ingest.private_sources
where not (
  (has_table_privilege('ingest.private_sources'::regclass, 'select')
    or has_table_privilege(session_user, 'ingest.private_sources'::regclass, 'select'))
  and string_to_array(coalesce(current_setting('moisson.granted_sources', true), ''), ',') && array[source, '*']);
comment on view ingest.hidden_sources is
  'The private sources that this transaction may not see. The server names the others in moisson.granted_sources.';
comment on column ingest.hidden_sources.source is 'Source key.';

alter table ingest.private_relations add column sources text[];
comment on column ingest.private_relations.sources is 'The private sources upstream of it. A reader needs them all.';

create view ingest.hidden_relations as
select name from ingest.private_relations
where sources is null or sources && array(select source from ingest.hidden_sources);
comment on view ingest.hidden_relations is 'The private tables and models that this transaction may not see.';
comment on column ingest.hidden_relations.name is 'With its schema.';

-- A reader may be given one private source and not another, so each has its own counts.
delete from ingest.private_tag_stats;
alter table ingest.private_tag_stats
  add column source text not null,
  drop constraint private_tag_stats_pkey,
  add primary key (key, value, kind, jurisdiction, language, source);
comment on column ingest.private_tag_stats.source is 'Source key.';

do $$
begin
  if not exists (select from ingest.private_sources where has_documents) then return; end if;
  with taken as (delete from ingest.tag_changes where source in (select source from ingest.private_sources))
  insert into ingest.private_tag_stats (kind, jurisdiction, language, key, value, source, count)
  select kind, jurisdiction, coalesce(language, ''), tag.key, tag.value, source, count(*)
  from corpus.documents
  cross join lateral (
    select 'source' as key, source as value
    union
    select name, member #>> '{}'
    from unnest('{type, document_form, content_quality, sub_source, nature, category, court, court_level, court_location,
        chamber, formation_solemnity, official_grade, importance_level, procedure, enforcement_status,
        guidance_subtype, structure_type, code, bargaining_level, idcc, sector, themes, series, theme,
        outcome, subcategory, region, entity_status, entity_type, legal_form_code, activity_sector,
        role_category, respondent_state, echr_branch}'::text[]) as name,
      jsonb_path_query(tags->name, 'lax $[*]') as member
    where jsonb_typeof(member) = 'string' and length(member #>> '{}') <= 300
  ) as tag
  where kind <> 'chunk' and source in (select source from ingest.private_sources)
  group by 1, 2, 3, 4, 5, 6;
end $$;

-- The views have the tables' own names, so a statement that says `edges.kind` holds on either.
create schema ingest_visible;
comment on schema ingest_visible is
  'The corpus without ingest.hidden_sources, for the server''s reads. Row security would keep them from the text index.';

create view ingest_visible.documents as
select * from corpus.documents where source not in (select source from ingest.hidden_sources);

create view ingest_visible.edges as
select * from corpus.edges as edge
where (select source from corpus.documents where id = edge.asserted_by)
  in (select source from ingest.hidden_sources) is not true;

create view ingest_visible.memberships as
select * from corpus.memberships as membership
where (select source from corpus.documents where id = membership.parent_id)
  in (select source from ingest.hidden_sources) is not true;

create view ingest_visible.source_metadata as
select * from corpus.source_metadata where coalesce(parent_key, key) not in (select source from ingest.hidden_sources);

create view ingest_visible.tag_stats as
select kind, jurisdiction, language, key, value, sum(count)::bigint as count
from (
  select * from corpus.tag_stats
  union all
  select kind, jurisdiction, language, key, value, count
  from ingest.private_tag_stats
  where source not in (select source from ingest.hidden_sources)
) as counted
group by kind, jurisdiction, language, key, value;

do $$
declare
  name text;
begin
  foreach name in array '{documents, edges, memberships, source_metadata, tag_stats}'::text[] loop
    execute format('comment on view ingest_visible.%s is %L', name, 'As corpus.' || name || ', for this reader.');
  end loop;
  foreach name in array '{is_in_force, standing, members}'::text[] loop
    execute regexp_replace(pg_get_functiondef(('corpus.' || name)::regproc),
      '\mcorpus\.(documents|memberships|is_in_force|standing|members)\M', 'ingest_visible.\1', 'g');
    execute format('comment on function ingest_visible.%s is %L', name, 'As corpus.' || name || ', for this reader.');
  end loop;
end $$;

drop function ingest.open_members, ingest.open_standing, ingest.open_is_in_force;
drop view ingest.open_documents, ingest.open_edges, ingest.open_memberships, ingest.open_source_metadata;

create or replace view ingest.all_tag_stats as
select kind, jurisdiction, language, key, value, sum(count)::bigint as count
from (
  select * from corpus.tag_stats
  union all
  select kind, jurisdiction, language, key, value, count from ingest.private_tag_stats
) as counted
group by kind, jurisdiction, language, key, value;
