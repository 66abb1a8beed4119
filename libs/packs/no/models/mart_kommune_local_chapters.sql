select
  k.kommune_nr,
  k.kommune_name,
  c.chapter_id,
  c.name as chapter_name,
  c.ngo_orgnr,
  ngo.name as ngo_name,
  c.website,
  {{activities}} as activities,
  array(
    select distinct labelled.service_category_code collate "C"
    from marts.fact_chapter_activities f
    join marts.ref_activity_services labelled using (activity_id)
    where f.chapter_id = c.chapter_id
    order by 1
  ) as service_categories,
  ngo.slug as ngo_slug
from marts.dim_chapter c
join marts.dim_ngo ngo on ngo.orgnr = c.ngo_orgnr
join marts.dim_kommune k on k.kommune_nr = any(c.kommune_nrs)
where c.is_active and c.chapter_level = 'local'
