select *, round(100 * unattributed_value / nullif(total_value, 0), 2) as unattributed_share_pct
from (
  select
    'kommune_local_chapters' as relation,
    'chapters of ' || ngo.slug as measure,
    'no_kommune_matched' as reason,
    case ngo.slug
      when 'redcross' then 'redcross-branches'
      when 'folkehjelp' then 'folkehjelp-chapters'
      when 'frelsesarmeen' then 'brreg-underenheter'
      when 'kirkens-bymisjon' then 'brreg-underenheter'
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
  union all
  select 'kommune_ngo_totals', 'active_count', reason, 'brreg-enheter-alle', extract(year from current_date)::int, count, total
  from (
    select
      case
        when u.kommune_nr is null then 'no_kommune'
        when k.kommune_nr is null then 'not_a_kommune_of_today'
      end as reason,
      count(*),
      sum(count(*)) over () as total
    from marts.mart_brreg_enhet u
    left join marts.dim_kommune k on k.kommune_nr = u.kommune_nr and k.is_active and not k.is_sentinel
    where u.is_voluntary and u.is_active
    group by 1
  ) as counted
  where reason is not null
  {{unionOfEachSource}}
) as totals
