select
  k.kommune_nr,
  k.kommune_name,
  coalesce(unit.icnpo_nummer, 'unknown') as icnpo_nummer,
  category.icnpo_kategori,
  count(*) as active_count
from marts.mart_brreg_enhet unit
join marts.dim_kommune k using (kommune_nr)
left join marts.mart_ref_brreg_icnpo category using (icnpo_nummer)
where unit.is_voluntary and unit.is_active and k.is_active and not k.is_sentinel
group by k.kommune_nr, k.kommune_name, unit.icnpo_nummer, category.icnpo_kategori
