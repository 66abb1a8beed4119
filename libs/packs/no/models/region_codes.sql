-- "offset 0" has each code's kind worked out once, and not once for each row.
with codes as (select distinct region_code as code from {{raw}})
select code, marts.region_kind(code) as kind, code || 'a' in (select code from codes) as is_replaced
from codes
offset 0
