-- A name in several languages has " - " between them, and a namesake has its fylke in brackets.
select
  marts.name_key(part) as name_key,
  now.kommune_nr,
  bool_and(not k.is_active) as is_former,
  array(
    select marts.name_key(unnest(string_to_array(now.fylke_name, ' - ') || substring(now.kommune_name from '\((.*)\)')))
  ) as fylke_keys
from marts.dim_kommune k
join marts.dim_kommune now on now.kommune_nr = case
    when k.is_active then k.kommune_nr
    when cardinality(k.current_nrs) = 1 then k.current_nrs[1]
  end,
  unnest(string_to_array(k.kommune_name, ' - ') || k.kommune_name) as part
where not now.is_sentinel
group by 1, now.kommune_nr, now.fylke_name, now.kommune_name
