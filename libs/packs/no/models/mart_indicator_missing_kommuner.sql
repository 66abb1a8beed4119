select s.source_id, s.contents_code, k.kommune_nr, k.kommune_name
from marts.mart_indicator_summary s
cross join marts.dim_kommune k
where k.is_active
  and not k.is_sentinel
  and not exists (
    select
    from marts.fact_kommune_indicators f
    where (f.source_id, f.kommune_nr, f.year, f.contents_code) = (s.source_id, k.kommune_nr, s.latest_year, s.contents_code)
      and f.value is not null
  )
