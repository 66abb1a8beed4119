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
    -- The address may be a volunteer's home, so it never overrules a name. It may choose between namesakes.
    coalesce(
      nullif(array_remove(array[{{kommuneOfPlace}}], null), '{}'),
      array(
        select p.kommune_nr
        from marts.mart_dim_postnummer p
        where p.postnummer = i.postal_code
          and p.kommune_nr is not null
          and (
            select bool_or(n.kommune_nr = p.kommune_nr)
            from marts.ref_kommune_names n
            where n.name_key = marts.name_key(i.municipality)
          ) is not false
      )
    ) as kommune_nrs,
    website,
    is_active and is_terminated is not true and branch_type <> 'Ukjent' as is_active,
    loaded_at as updated_at
  from raw.redcross_branches i
) as chapters
