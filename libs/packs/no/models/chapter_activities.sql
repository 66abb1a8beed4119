-- The names of the activities of a chapter c.
array(
  select a.name
  from marts.fact_chapter_activities f
  join marts.dim_activity a using (activity_id)
  where f.chapter_id = c.chapter_id
  order by a.name collate "C"
)
