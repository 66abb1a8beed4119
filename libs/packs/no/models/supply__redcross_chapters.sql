select *, kommune_nrs[1] as kommune_nr
from (
  select
    {{chapterId}} as chapter_id,
    {{orgnr}} as ngo_orgnr,
    branch_name as name,
    case branch_type
      when 'Nasjonalkontoret' then 'national'
      when 'Distrikt' then 'regional'
      else 'local'
    end as chapter_level,
    'redcross-' || parent_branch_id as parent_chapter_id,
    orgnr as chapter_orgnr,
    branch_type as chapter_subtype,
    municipality as place_name,
    array_remove(array[{{kommuneOfPlace}}], null) as kommune_nrs,
    website,
    is_active and is_terminated is not true and branch_type <> 'Ukjent' as is_active,
    loaded_at as updated_at
  from raw.redcross_branches i
) as chapters
