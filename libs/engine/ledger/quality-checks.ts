import { type Queryable, selectFirst } from "../../base/db/pool.ts";

/** Anyone who can reach the server can report, so the table's growth is bounded. */
export const MAX_CHECKS_PER_HOUR = 1_000;

export interface QualityCheck {
  mode: string;
  model: string;
  jurisdiction: string | undefined;
  report: object;
  flags: string[];
  highestAlertSeverity: string | null;
}

/** Returns its id, or undefined if the hour's allowance is used up. */
export async function saveQualityCheck(db: Queryable, check: QualityCheck): Promise<number | undefined> {
  const saved = await selectFirst<{ id: number }>(
    db,
    `insert into ingest.quality_checks (mode, model, jurisdiction, report, flags, highest_alert_severity)
     select $1, $2, $3, $4, $5, $6
     where (select count(*) from ingest.quality_checks where created_at > now() - interval '1 hour') < $7
     returning id`,
    [
      check.mode,
      check.model,
      check.jurisdiction,
      JSON.stringify(check.report),
      check.flags,
      check.highestAlertSeverity,
      MAX_CHECKS_PER_HOUR,
    ],
  );
  return saved?.id;
}
