select *, round(100 * unattributed_value / nullif(total_value, 0), 2) as unattributed_share_pct
from (
  select
    'kommune_local_chapters' as relation,
    'chapters of ' || ngo.slug as measure,
    'no_kommune_matched' as reason,
    case ngo.slug
      when 'redcross' then 'redcross-branches'
      when 'folkehjelp' then 'folkehjelp-chapters'
      else 'brreg-enheter'
    end as source_id,
    extract(year from current_date)::int as year,
    count(*) filter (where c.kommune_nr is null)::numeric as unattributed_value,
    count(*)::numeric as total_value
  from marts.dim_chapter c
  join marts.dim_ngo ngo on ngo.orgnr = c.ngo_orgnr
  where c.is_active and c.chapter_level = 'local'
  group by ngo.slug
  having bool_or(c.kommune_nr is null)
  {{unionOfEachSource}}
) as totals
