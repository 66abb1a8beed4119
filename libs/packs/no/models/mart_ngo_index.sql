select
  ngo.orgnr,
  ngo.slug,
  ngo.name,
  coalesce(profile.brand_name, ngo.name) as brand_name,
  coalesce(profile.website_url, ngo.website) as website_url,
  count(*) filter (where c.is_active) as chapter_count,
  count(c.chapter_id) > 0 as has_supply,
  profile.primary_focus
from marts.dim_ngo ngo
left join (values {{profiles}}) as profile (slug, brand_name, website_url, primary_focus) using (slug)
left join marts.dim_chapter c on c.ngo_orgnr = ngo.orgnr
group by 1, 2, 3, 4, 5, profile.primary_focus
