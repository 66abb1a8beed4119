select *, kommune_nrs[1] as kommune_nr
from (
  select
    {{chapterId}} as chapter_id,
    {{orgnr}} as ngo_orgnr,
    name,
    'local' as chapter_level,
    null as parent_chapter_id,
    null as chapter_orgnr,
    null as chapter_subtype,
    place_name,
    -- The whole name is tried before its parts: "Evje og Hornnes" is one kommune, and "Asker og Bærum" is two.
    coalesce(
      nullif(array_remove(array[{{kommuneOfPlace}}], null), '{}'),
      array(
        select distinct nr
        from regexp_split_to_table(place_name, ' og |[,/&]') as part,
          lateral {{kommuneOfPart}} as found (nr)
        order by 1
      )
    ) as kommune_nrs,
    url as website,
    is_active,
    loaded_at as updated_at
  from raw.folkehjelp_chapters i,
    regexp_replace(name, '^Norsk Folkehjelp\s*', '', 'i') as place_name
) as chapters
