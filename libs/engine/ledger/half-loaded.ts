import { PLANNED_ALONE } from "../../base/db/planner.ts";
import { type Queryable, selectAll } from "../../base/db/pool.ts";

/** Those of the sources that hold part of one version and part of another: a load wrote some records and stopped. */
export async function halfLoadedSources(db: Queryable, sources: readonly string[]): Promise<string[]> {
  const rows = await selectAll<{ source: string }>(
    db,
    `select distinct load.source
     from ingest.loads as load
     where load.source = any($1)
       and load.started_at is not null
       and (
         load.state in ('pending', 'ready', 'failed')
         or load.state = 'superseded' and load.id > (
           select coalesce(max(id), 0)
           from ingest.loads
           where source = load.source and state = 'applied'
         )
       )
       and (
         exists (select from ingest.packed_records where source = load.source and load_id = load.id)
         or exists (
           select
           from ingest.records as record
           where record.source = load.source and record.state <> 'deleted' and record.load_id = load.id
           ${PLANNED_ALONE}
         )
       )`,
    [sources],
  );
  return rows.map(({ source }) => source);
}
