select
  ngo.orgnr,
  ngo.slug,
  ngo.name,
  coalesce(profile.brand_name, ngo.name) as brand_name,
  coalesce(profile.website_url, ngo.website) as website_url,
  chapters.active as chapter_count,
  chapters.loaded > 0 as has_supply,
  profile.primary_focus,
  case when profile.shape in ('own_api', 'own_site') then 'A' else 'B' end as tier,
  coalesce(profile.shape, 'register_names') as chapter_data_shape,
  true as has_chapters,
  voluntary.icnpo_categories->0->>'nummer' as icnpo_code_1,
  voluntary.icnpo_categories->1->>'nummer' as icnpo_code_2,
  voluntary.icnpo_categories->2->>'nummer' as icnpo_code_3
from marts.dim_ngo ngo
left join (values {{profiles}}) as profile (slug, brand_name, website_url, primary_focus, shape) using (slug)
left join raw.brreg_frivillige voluntary using (orgnr)
cross join lateral (
  select count(*) as loaded, count(*) filter (where is_active) as active
  from marts.dim_chapter
  where ngo_orgnr = ngo.orgnr
) as chapters
