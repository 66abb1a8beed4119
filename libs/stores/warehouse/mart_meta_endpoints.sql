-- It starts from PostgreSQL's own list, so that tables which users have added are shown too.
select
  endpoint,
  nspname::text as schema_name,
  relname::text as table_name,
  obj_description(t.oid, 'pg_class') as description,
  layer,
  array(select jsonb_array_elements_text(facts->'tags')) || ('layer:' || layer) as tags,
  array(select jsonb_array_elements_text(facts->'sources')) as source_ids,
  array(select jsonb_array_elements_text(facts->'inputs')) as inputs,
  coalesce(m.row_count, r.row_count) as row_count,
  m.left_out as rows_left_out,
  m.built_at,
  (facts->'deprecation'->>'since')::date as deprecated_on,
  (facts->'deprecation'->>'sunset')::date as sunset_on
from pg_class t
join pg_namespace n on n.oid = relnamespace
cross join lateral (select nspname || '.' || relname collate "default" as endpoint) as named
left join ingest.catalogue c on c.kind = 'relation' and c.name = endpoint
cross join lateral (
  select coalesce(facts->>'layer', case nspname when 'marts' then 'mart' else replace(nspname, '_', '-') end) as layer
) as layered
left join ingest.models m on m.name = facts->>'model'
left join ingest.raw_tables r on nspname = 'raw' and r.source = facts->'sources'->>0
where nspname in ('api_v1', 'marts', 'raw') and relkind in ('r', 'v', 'm', 'p') and left(relname, 1) <> '_'
  and endpoint not in (select name from ingest.hidden_relations)
