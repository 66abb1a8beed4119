select
  ngo.orgnr,
  count(*) filter (where c.is_active) as chapter_count,
  count(*) filter (where c.is_active and c.chapter_level = 'national') as national_count,
  count(*) filter (where c.is_active and c.chapter_level = 'regional') as regional_count,
  count(*) filter (where c.is_active and c.chapter_level = 'local') as local_count,
  (
    select count(distinct f.activity_id)
    from marts.fact_chapter_activities f
    where f.ngo_orgnr = ngo.orgnr and f.is_active
  ) as activity_count,
  (
    select count(distinct nr)
    from marts.dim_chapter own, unnest(own.kommune_nrs) as nr
    where own.ngo_orgnr = ngo.orgnr and own.is_active
  ) as kommune_count,
  count(*) filter (where c.is_active and c.chapter_level = 'local' and c.kommune_nr is null) as unplaced_count,
  count(*) filter (where not c.is_active) as inactive_count
from marts.dim_ngo ngo
left join marts.dim_chapter c on c.ngo_orgnr = ngo.orgnr
group by ngo.orgnr
