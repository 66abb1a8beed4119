-- A band is missing unless each of its ages has a figure for both sexes.
select k.kommune_nr, k.kommune_name, k.fylke_nr, k.fylke_name, year, {{bands}}
from {{population}} i
join marts.dim_kommune k using (kommune_nr)
where k.is_active and contents_code = 'Personer1' and sex in ('male', 'female')
group by 1, 2, 3, 4, 5
