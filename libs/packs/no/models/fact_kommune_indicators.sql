select figures.*, k.kommune_name, k.fylke_nr, k.fylke_name, k.is_active as kommune_is_active
from (
  -- This gives the columns their names and types, even before any table of figures has been loaded.
  select
    null::text as source_id,
    null::text as kommune_nr,
    null::int as year,
    null::text as contents_code,
    null::text as contents_label,
    null::numeric as value,
    null::text as status,
    null::timestamptz as updated_at
  where false
  {{unionOfEachSource}}
) as figures
join marts.dim_kommune k using (kommune_nr)
