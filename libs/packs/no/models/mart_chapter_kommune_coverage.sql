select distinct district.chapter_id, nr as kommune_nr, 'inferred' as source
from marts.dim_chapter district
join marts.dim_chapter child on child.parent_chapter_id = district.chapter_id
cross join unnest(child.kommune_nrs) as nr
where district.chapter_level = 'regional' and child.chapter_level = 'local' and child.is_active
