select
  unit.orgnr as chapter_orgnr,
  ngo.slug || '-' || unit.orgnr as chapter_id,
  ngo.orgnr as ngo_orgnr,
  unit.name,
  {{level}} as chapter_level,
  unit.is_active,
  'sub_unit' as registration,
  (select min(chapter_id) from marts.dim_chapter where chapter_orgnr = ngo.orgnr) as parent_chapter_id,
  k.kommune_nr,
  k.kommune_name,
  unit.industry_code,
  unit.employees
from marts.mart_brreg_underenhet unit
join marts.dim_ngo ngo on ngo.orgnr = unit.overordnet_enhet
left join marts.dim_kommune k on k.kommune_nr = unit.kommune_nr
