/** Subqueries for a view that describes sources. `source` is the SQL for a source's key in that view. */
export const sourceSummarySql = (source: string): Record<"newestVersion" | "finishedRuns", string> => ({
  newestVersion: `(select max(version) from ingest.cursors where source = ${source})`,
  finishedRuns: `(select count(*) from ingest.runs where source = ${source} and finished_at is not null)`,
});
