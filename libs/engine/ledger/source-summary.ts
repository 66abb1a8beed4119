type Summary = "newestVersion" | "finishedRuns" | "runs";

/** Subqueries for a view that describes sources. `source` is the SQL for a source's key in that view. */
export const sourceSummarySql = (source: string): Record<Summary, string> => ({
  newestVersion: `(select max(version) from ingest.cursors where source = ${source})`,
  finishedRuns: `(select count(*) from ingest.runs where source = ${source} and finished_at is not null)`,
  runs: `(
    select source, finished_at, state = 'succeeded' as has_succeeded
    from ingest.runs
    where source = ${source} and state in ('succeeded', 'failed')
  )`,
});
