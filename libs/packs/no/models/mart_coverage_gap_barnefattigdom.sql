select *, round(personer * value_pct / 100) as barn_i_lavinntekt
from (
  select
    kommune_nr,
    kommune_name,
    fylke_name,
    year,
    max(value) filter (where contents_code = 'EUskala60') as value_pct,
    max(value) filter (where contents_code = 'Personer') as personer
  from marts.fact_kommune_indicators
  where source_id = 'ssb-08764' and kommune_is_active and year = {{latestYear}}
  group by 1, 2, 3, 4
) as figures
