select activity_id, min(activity_name) as name, ngo_orgnr
from (
  select * from marts.supply__redcross_activities
  union all
  select * from marts.supply__folkehjelp_activities
) as listed
group by activity_id, ngo_orgnr
