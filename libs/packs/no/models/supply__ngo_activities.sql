-- For each NGO whose source lists its chapters' activities.
select
  chapter_id,
  '{{ngo}}-' || btrim(
    regexp_replace(lower(translate(activity_name, 'ÆØÅ', 'æøå')), '[^a-z0-9æøå]+', '-', 'g'),
    '-'
  ) as activity_id,
  min(activity_name) as activity_name,
  {{orgnr}} as ngo_orgnr,
  max(loaded_at) as updated_at
from (
  select {{chapterId}} as chapter_id, btrim(regexp_replace(activity, '\s+', ' ', 'g')) as activity_name, loaded_at
  from {{raw}} i,
    jsonb_array_elements_text(activities) as activity
) as listed
group by 1, 2
