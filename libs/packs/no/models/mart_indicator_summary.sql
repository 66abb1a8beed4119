select
  source_id,
  contents_code,
  max(contents_label) as contents_label,
  first_year,
  latest_year,
  max(updated_at) as updated_at,
  count(value) filter (where year = latest_year) as kommuner_with_value,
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
