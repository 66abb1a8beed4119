select c.name as source_id, finished_at as last_run_at, case when has_succeeded then 'ok' else 'fail' end as last_status
from ingest.catalogue c,
  lateral (select * from {{runs}} as runs order by finished_at desc limit 1) as latest
where c.kind = 'source' and c.name not in (select source from ingest.hidden_sources)
