-- The codes are those of dim_level.sql. A kommune's number starts with its fylke's.
select k.*, left(kommune_nr, 2) as fylke_nr, f.fylke_name
from ({{codes}}) k
left join marts.dim_fylke f on f.fylke_nr = left(kommune_nr, 2)
