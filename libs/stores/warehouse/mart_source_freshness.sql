select
  *,
  case
    when last_loaded_at is null then 'never_loaded'
    when max_age_days is null then 'not_bounded'
    when age_days > max_age_days then 'overdue'
    else 'ok'
  end as freshness_status
from (
  select
    c.name as source_name,
    facts->>'raw_table' as source_table,
    (select substr(tag, 9) from jsonb_array_elements_text(facts->'tags') as tag where tag like 'cadence:%') as ingest_cadence,
    case when (facts->>'retires_on')::date <= current_date is not true then (facts->>'freshness_days')::numeric end as max_age_days,
    {{newestVersion}} as last_loaded_at,
    round(extract(epoch from now() - {{newestVersion}}) / 86400, 1) as age_days
  from ingest.catalogue c
  where c.kind = 'source' and facts->>'raw_table' is not null and c.name not in (select source from ingest.hidden_sources)
) as ages
