select coverage.*
from marts.mart_chapter_kommune_coverage coverage
where chapter_id in (select chapter_id from marts.supply__redcross_chapters)
