-- A list that is older than a merger still leads to a kommune of today. After a split it cannot.
select
  p.postnummer,
  p.poststed,
  p.category,
  k.kommune_nr,
  k.kommune_name,
  k.fylke_nr,
  k.fylke_name,
  p.kommune_nr as listed_kommune_nr,
  p.loaded_at as updated_at
from raw.bring_postnummer p
left join marts.dim_kommune listed on listed.kommune_nr = p.kommune_nr and not listed.is_sentinel
left join marts.dim_kommune k on k.kommune_nr = case
  when listed.is_active then listed.kommune_nr
  when cardinality(listed.current_nrs) = 1 then listed.current_nrs[1]
end
