(
  select max(year)
  from marts.fact_kommune_indicators
  where source_id = 'ssb-08764' and contents_code = 'EUskala60' and value is not null
)
