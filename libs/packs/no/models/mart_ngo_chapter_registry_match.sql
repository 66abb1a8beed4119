-- The words of a name are spaced as the parser spaces them, so that both find the same start.
select
  unit.orgnr as chapter_orgnr,
  chapter.chapter_id,
  unit.ngo_orgnr,
  unit.name,
  {{level}} as chapter_level,
  deleted_on is null and is_bankrupt is not true and is_winding_up is not true as is_active,
  case when matched.method in ('own_number', 'name_prefix') then 'high' else 'medium' end as confidence,
  matched.method as match_method,
  'legal_entity' as registration,
  chapter.parent_chapter_id
from raw.brreg_enheter unit
join (values {{namings}}) as naming (orgnr, prefix, suffix) on naming.orgnr = unit.ngo_orgnr
cross join lateral (select ' ' || trim(regexp_replace(lower(unit.name), '[\s,.()/-]+', ' ', 'g')) || ' ' as words) as spaced
cross join lateral (
  select case
    when unit.orgnr = unit.ngo_orgnr then 'own_number'
    when starts_with(words, ' ' || naming.prefix || ' ') then 'name_prefix'
    when words like '% ' || naming.suffix || ' ' then 'name_suffix'
    else 'name_word'
  end as method
) as matched
left join (
  select distinct on (chapter_orgnr) chapter_orgnr, chapter_id, parent_chapter_id
  from marts.dim_chapter
  order by chapter_orgnr, chapter_id
) as chapter on chapter.chapter_orgnr = unit.orgnr
