select
  e.table_name as endpoint,
  e.row_count,
  e.row_count = 0 as is_empty,
  e.inputs[1] as origin,
  e.source_ids as contributing_sources,
  runs.*
from ({{endpoints}}) as e,
  lateral (
    select
      max(finished_at) as last_run_at,
      max(finished_at) filter (where has_succeeded) as last_succeeded_at,
      -- One source's success must not hide another's failure.
      case bool_and(has_succeeded) filter (where place = 1) when true then 'ok' when false then 'fail' end as last_status,
      count(*) as runs_total,
      count(*) filter (where has_succeeded) as runs_succeeded
    from (select *, row_number() over (partition by source order by finished_at desc) as place from {{runs}} as runs) as ranked
  ) as runs
where e.schema_name = 'api_v1'
