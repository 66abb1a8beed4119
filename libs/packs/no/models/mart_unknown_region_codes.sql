select source_id, region_code, count(*) as row_count
from (
  select null::text as source_id, null::text as region_code
  where false
  {{unionOfEachSource}}
) as unknown
group by 1, 2
