select
  c.chapter_id,
  c.name,
  ngo.slug as ngo_slug,
  c.chapter_level,
  c.parent_chapter_id,
  c.kommune_nrs,
  c.website,
  c.is_active,
  {{activities}} as activities
from marts.dim_chapter c
join marts.dim_ngo ngo on ngo.orgnr = c.ngo_orgnr
