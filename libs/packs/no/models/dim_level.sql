-- For fylker and for kommuner. A code's latest period names it.
-- Its successors are followed through later changes, up to the codes in use.
with recursive latest as (
  select distinct on (code)
    code,
    name,
    valid_from,
    valid_to,
    max(updated_at) over (partition by code) as updated_at,
    coalesce(valid_from <= current_date, true) and coalesce(valid_to > current_date, true) as is_active
  from marts.ref_{{level}}_periods
  order by code, valid_from > current_date is true, valid_to desc nulls first, valid_from desc nulls last
),
changes as (
  select code, new_code, valid_from::date as day
  from {{raw}}
  where record = 'change' and new_code <> '' and valid_from::date <= current_date
),
heirs as (
  select l.code, c.new_code as heir, c.day
  from latest l
  join changes c on c.code = l.code and c.day = l.valid_to
  union
  select h.code, c.new_code, c.day
  from heirs h
  join changes c on c.code = h.heir
    and c.day > h.day
    and c.day = (select min(day) from changes where code = h.heir and day > h.day)
)
select
  code as {{level}}_nr,
  name as {{level}}_name,
  valid_from,
  valid_to,
  is_active,
  updated_at,
  code ~ '^9+$' as is_sentinel,
  array(
    select new_code
    from changes c
    where c.code = l.code and c.day = l.valid_to
    order by 1
  ) as successor_nrs,
  array(
    select distinct heir
    from heirs h
    join latest now on now.code = h.heir and now.is_active
    where h.code = l.code and not exists (select from changes where code = h.heir and day > h.day)
    order by 1
  ) as current_nrs
from latest l
