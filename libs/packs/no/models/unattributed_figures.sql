-- For one table: the figures of places that are no kommune, beside the country's.
select
  'fact_kommune_indicators' as relation,
  measure,
  case reason when 'kommune' then 'former_holder_of_number' else reason end as reason,
  source_id,
  year,
  value as unattributed_value,
  total as total_value
from (
  select *, max(value) filter (where reason = 'nasjon') over (partition by measure, year) as total
  from (
    select {{measure}} as measure, region_kind as reason, source_id, year,
      case when count(value) = count(*) then sum(value) end as value
    from {{indicator}} i
    where {{isHeadline}}
      and contents_code in ({{counts}})
      and (
        region_kind = 'nasjon'
        -- Svalbard, say, may be given as 21 and again as 2111, and is counted once.
        or region_kind in ('unspecified_national', 'svalbard', 'jan_mayen', 'continental_shelf')
          and (length(region_code) = 4 or (region_code, year) not in (
            select distinct left(region_code, 2), year
            from {{indicator}}
            where length(region_code) = 4 and kommune_nr is null and value <> 0
          ))
        or region_kind = 'unspecified_within_fylke'
        or region_kind = 'kommune' and kommune_nr is null
      )
    group by 1, 2, 3, 4
  ) as sums
) as totals
where reason <> 'nasjon' and value <> 0
