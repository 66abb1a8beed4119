select f.source_id, f.contents_code, kommune_nr, kommune_name, fylke_name, value, status, year
from marts.fact_kommune_indicators f
join marts.mart_indicator_summary s on (s.source_id, s.contents_code, s.latest_year) = (f.source_id, f.contents_code, year)
where kommune_is_active
