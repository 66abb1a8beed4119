const SCHEMAS = ["corpus", "ingest", "raw", "marts", "private_marts", "api_v1"];

const COLUMNS = `
  select format('sql %s.%s.%s: %s', nspname, relname, attname, format_type(atttypid, atttypmod)) as fact
  from pg_attribute
  join pg_class on pg_class.oid = attrelid
  join pg_namespace on pg_namespace.oid = relnamespace
  where nspname = any($1) and relkind in ('r', 'p', 'v', 'm') and attnum > 0 and not attisdropped`;

// One fact for each way to call it, so that a new argument with a default is an addition.
const FUNCTIONS = `
  select format('sql function %s.%s(%s): %s', nspname, proname, call.arguments, pg_get_function_result(pg_proc.oid))
  from pg_proc
  join pg_namespace on pg_namespace.oid = pronamespace
  cross join generate_series((pronargs - pronargdefaults)::int, pronargs::int) as given
  cross join lateral (
    select string_agg(concat_ws(' ', proargnames[place], format_type(proargtypes[place - 1], null)), ', '
      order by place)
    from generate_series(1, given) as place
  ) as call (arguments)
  where nspname = any($1) and prorettype <> 'trigger'::regtype`;

export async function sqlOf(user) {
  return (await user.sql(`${COLUMNS} union all ${FUNCTIONS}`, [SCHEMAS])).map(({ fact }) => fact);
}
