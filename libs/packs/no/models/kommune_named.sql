-- The one kommune of that name: a present name before a former one, and the given fylke before others.
(
  select min(kommune_nr)
  from (
    select
      kommune_nr,
      rank() over (order by is_former, marts.name_key({{fylke}}) = any(fylke_keys) is true desc) as place
    from marts.ref_kommune_names
    where name_key = marts.name_key({{name}})
  ) as namesakes
  where place = 1
  having count(*) = 1
)
