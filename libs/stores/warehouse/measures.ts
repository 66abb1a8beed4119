import { literal } from "../../base/db/literal.ts";
import { type Pool, selectFirst } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import { tableNameOf } from "../../contract/table-definition.ts";
import { quoted } from "./relations.ts";

const EXAMPLES = 8;

/** Counts a raw table's rows and its dimensions' values for the meta views, if it has changed since the last time. */
export async function measureRawTable(pool: Pool, { key, cube }: Source): Promise<void> {
  const due = await selectFirst<{ version: number }>(
    pool,
    `select version
     from ingest.raw_tables
     where source = $1 and version is distinct from measured_version`,
    [key],
  );
  if (!due) return;
  const table = `raw.${tableNameOf(key)}`;
  const measures = (cube?.dimensions ?? []).map(
    ({ column }) => `${literal(column)}, (
      select jsonb_build_object(
        'cardinality', count(*),
        'examples', coalesce((array_agg(value::text order by value))[1:${EXAMPLES}], '{}')
      )
      from (select distinct ${quoted([column])} from ${table}) as found (value)
    )`,
  );
  await pool.query(
    `update ingest.raw_tables
     set measured_version = $2,
       row_count = (select count(*) from ${table}),
       dimensions = jsonb_build_object(${measures.join(", ")})
     where source = $1`,
    [key, due.version],
  );
}
