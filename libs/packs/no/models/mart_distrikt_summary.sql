select
  district.chapter_id,
  district.name,
  district.kommune_nr,
  k.kommune_name,
  district.ngo_orgnr,
  (
    select count(*)
    from marts.dim_chapter child
    where child.parent_chapter_id = district.chapter_id and child.is_active
  ) as child_count,
  (
    select count(*)
    from marts.mart_chapter_kommune_coverage served
    where served.chapter_id = district.chapter_id
  ) as kommune_coverage_count,
  district.is_active
from marts.dim_chapter district
left join marts.dim_kommune k using (kommune_nr)
where district.chapter_level = 'regional'
