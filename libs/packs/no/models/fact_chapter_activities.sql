select chapter_id, activity_id, a.ngo_orgnr, kommune_nr, is_active, a.updated_at
from (
  select * from marts.supply__redcross_activities
  union all
  select * from marts.supply__folkehjelp_activities
) a
join marts.dim_chapter using (chapter_id)
