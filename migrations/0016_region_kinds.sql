create or replace function marts.region_kind(code text) returns text language sql immutable parallel safe
return case
  when code in ('0', 'EAK') then 'nasjon'
  when code in ('99', '9999') then 'unspecified_national'
  when code ~ '^21([0-9]{2})?$' then 'svalbard'
  when code ~ '^22([0-9]{2})?$' then 'jan_mayen'
  when code ~ '^23([0-9]{2})?$' then 'continental_shelf'
  when code ~ '^(25|26|88)([0-9]{2})?$' then 'unknown'
  when code ~ '^[0-9]{2}$' then 'fylke'
  when code ~ '^[0-9]{2}99$' then 'unspecified_within_fylke'
  when code ~ '^[0-9]{4}(u|ut)?$' then 'kommune'
  when code ~ '^[0-9]{4}00a{0,2}$' then 'city_total'
  when code ~ '^[0-9]{4}99a{0,2}$' then 'unspecified_within_kommune'
  when code ~ '^[0-9]{6}a{0,2}$' then 'bydel'
  when code ~ '^([0-9]{8}|[0-9]{10})$' then 'sub_area'
  when code ~ '^(EAKUO|EK[AG][0-9]{2})$' then 'kommune_group'
  else 'unknown'
end;
