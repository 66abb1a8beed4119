select
  c.name as source_id,
  facts->>'name' as name,
  facts->>'description' as description,
  facts->>'jurisdiction' as jurisdiction,
  facts->>'publisher' as publisher,
  facts->>'publisher_url' as publisher_url,
  facts->>'license' as license,
  facts->>'license_url' as license_url,
  facts->>'upstream_table' as upstream_table,
  facts->>'raw_table' as raw_table,
  facts->>'schedule' as schedule,
  array(select jsonb_array_elements_text(facts->'tags')) as tags,
  array(select jsonb_array_elements_text(facts->'questions')) as questions,
  (facts->>'freshness_days')::numeric as freshness_days,
  (facts->>'retires_on')::date as retires_on,
  m.last_success_at,
  {{newestVersion}} as upstream_updated_at,
  {{finishedRuns}} as run_count,
  coalesce(r.row_count, m.document_count, 0) as row_count,
  array(select jsonb_array_elements_text(facts->'downstream')) as downstream_models
from ingest.catalogue c
left join corpus.source_metadata m on m.key = c.name
left join ingest.raw_tables r on r.source = c.name
where c.kind = 'source' and c.name not in (select source from ingest.hidden_sources)
