select
  a.activity_id,
  a.ngo_orgnr,
  a.name as canonical_name,
  labelled.service_category_code,
  category.label_no as service_category_label_no,
  offered.chapter_count > 0 as is_active,
  offered.chapter_count,
  category.label_en as service_category_label_en,
  ngo.slug as ngo_slug
from marts.dim_activity a
join marts.dim_ngo ngo on ngo.orgnr = a.ngo_orgnr
left join marts.ref_activity_services labelled using (activity_id)
left join marts.mart_ref_atlas_service_category category on category.code = labelled.service_category_code
cross join lateral (
  select count(*) as chapter_count
  from marts.fact_chapter_activities f
  where f.activity_id = a.activity_id and f.is_active
) as offered
