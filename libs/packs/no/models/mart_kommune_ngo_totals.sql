select k.kommune_nr, k.kommune_name, coalesce(sum(summary.active_count), 0) as active_count
from marts.dim_kommune k
left join marts.mart_kommune_ngo_summary summary using (kommune_nr)
where k.is_active and not k.is_sentinel
group by k.kommune_nr, k.kommune_name
