select *, kommune_nrs[1] as kommune_nr
from (
  select
    ngo.slug || '-' || i.orgnr as chapter_id,
    ngo_orgnr,
    i.name,
    {{levelOfUnit}} as chapter_level,
    null as parent_chapter_id,
    i.orgnr as chapter_orgnr,
    legal_form as chapter_subtype,
    null as place_name,
    coalesce(
      nullif(array(select kommune_nr from marts.dim_kommune k where k.kommune_nr = i.kommune_nr), '{}'),
      array(
        select p.kommune_nr
        from marts.mart_dim_postnummer p
        where p.postnummer = i.postal_code and p.kommune_nr is not null
      )
    ) as kommune_nrs,
    i.website,
    deleted_on is null and is_bankrupt is not true and is_winding_up is not true as is_active,
    loaded_at as updated_at
  from raw.brreg_enheter i
  join marts.dim_ngo ngo on ngo.orgnr = i.ngo_orgnr
  where not {{hasOwnSource}}
  union all
  select
    ngo.slug || '-' || i.orgnr,
    ngo.orgnr,
    i.name,
    {{levelOfSubUnit}},
    null,
    i.orgnr,
    'sub_unit',
    null,
    array(select kommune_nr from marts.dim_kommune k where k.kommune_nr = i.kommune_nr),
    null,
    i.is_active,
    stored.loaded_at
  from marts.mart_brreg_underenhet i
  join raw.brreg_underenheter stored using (orgnr)
  join marts.dim_ngo ngo on ngo.orgnr = i.overordnet_enhet
  -- These have no local associations. Another NGO's sub-units are its offices.
  where ngo.slug in ('frelsesarmeen', 'kirkens-bymisjon')
) as chapters
