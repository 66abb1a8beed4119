select
  measures.*,
  source.title as source_title,
  source.publisher,
  source.eu_theme,
  source.tags,
  case when latest_year is not null then coalesce((source.windows->>latest_year::text)::int, 1) end as latest_window_years
from (
  select
    source_id,
    contents_code,
    max(contents_label) as contents_label,
    first_year,
    latest_year,
    max(updated_at) as updated_at,
    count(value) filter (where year = latest_year) as kommuner_with_value,
    count(*) filter (where year = latest_year and value is null and kommune_is_active) as kommuner_with_null,
    min(value) filter (where year = latest_year) as min_value,
    max(value) filter (where year = latest_year) as max_value
  from marts.fact_kommune_indicators
  join (
    select
      source_id,
      contents_code,
      min(year) filter (where value is not null) as first_year,
      max(year) filter (where value is not null) as latest_year
    from marts.fact_kommune_indicators
    group by 1, 2
  ) as years using (source_id, contents_code)
  group by source_id, contents_code, first_year, latest_year
) as measures
left join (
  -- This gives the columns their names and types, even before any table of figures has been loaded.
  select
    null::text as source_id,
    null::text as title,
    null::text as publisher,
    null::text as eu_theme,
    null::text[] as tags,
    null::jsonb as windows
  where false
  {{unionOfEachSource}}
) as source using (source_id)
