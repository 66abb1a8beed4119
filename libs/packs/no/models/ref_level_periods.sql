-- For fylker and for kommuner. A list of codes on one day has no dates, so the changes supply them.
with periods as (
  select
    code,
    p.valid_from as period_key,
    name,
    loaded_at as updated_at,
    coalesce(
      nullif(p.valid_from, '')::date,
      (
        -- The day on which it first took over from other codes, unless it also followed itself.
        select min(c.valid_from::date)
        from {{raw}} c
        where c.record = 'change' and c.new_code = p.code
        having min(c.valid_from) filter (where c.code <> p.code) = min(c.valid_from) and bool_and(c.code <> p.code)
      )
    ) as valid_from,
    coalesce(
      nullif(valid_to, {{openEnd}}),
      (
        -- The day of its last change, unless it came out of that one or a later one.
        select max(c.valid_from::date)
        from {{raw}} c
        where c.record = 'change' and c.code = p.code and c.valid_from > p.valid_from
        having max(c.valid_from) > coalesce(
          (
            select max(c.valid_from)
            from {{raw}} c
            where c.record = 'change' and c.new_code = p.code
          ),
          ''
        )
      )
    ) as valid_to
  from {{raw}} p
  where record = 'code'
)
select
  *,
  -- A code that came back after a break belongs to another place.
  exists (
    select
    from periods later
    where later.code = p.code
      and later.valid_from > p.valid_to
      and not exists (
        select
        from periods before
        where before.code = p.code
          and coalesce(before.valid_from < later.valid_from, true)
          and before.valid_to >= later.valid_from
      )
  ) as is_former_holder
from periods p
