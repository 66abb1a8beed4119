select
  c.chapter_id,
  c.name,
  ngo.slug as ngo_slug,
  c.chapter_level,
  c.parent_chapter_id,
  c.kommune_nrs,
  c.website,
  c.is_active,
  array(
    select a.name
    from marts.fact_chapter_activities f
    join marts.dim_activity a using (activity_id)
    where f.chapter_id = c.chapter_id
    order by a.name collate "C"
  ) as activities
from marts.dim_chapter c
join marts.dim_ngo ngo on ngo.orgnr = c.ngo_orgnr
