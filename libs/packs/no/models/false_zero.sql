-- SSB files the earlier holder of a reused number under the suffix u, and the bare number is the latest holder's.
(
  i.value = 0
  and i.status is null
  and left(i.region_code, 4) in (select code from marts.ref_kommune_periods)
  and case
    when length(i.region_code) = 4 then
      not exists (
        select
        from marts.ref_kommune_periods p
        where p.code = i.region_code and not p.is_former_holder and {{coversTheTime}}
      )
      -- A number may also pass on without a break. Only the figures then say whose it was.
      or (i.region_code, i.{{time}}) in (
        select left(region_code, 4), {{time}}
        from {{raw}}
        where region_code like '____u%' and value <> 0
        except
        select region_code, {{time}}
        from {{raw}}
        where value <> 0 and region_code in (select left(region_code, 4) from {{raw}} where region_code like '____u%')
      )
    when i.region_code like '____u%' then
      not exists (
        select
        from marts.ref_kommune_periods p
        where p.code = left(i.region_code, 4) and p.is_former_holder and {{coversTheTime}}
      )
      and (i.region_code, i.{{time}}) not in (
        select distinct region_code, {{time}}
        from {{raw}}
        where region_code like '____u%' and value <> 0
      )
  end
)
