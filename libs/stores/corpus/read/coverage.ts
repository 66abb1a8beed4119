import { selectAll, type Tx } from "../../../base/db/pool.ts";

export interface Coverage {
  key: string;
  jurisdiction: string;
  name: string;
  document_count: number;
  earliest_date: string | null;
  latest_date: string | null;
  last_success_at: Date | null;
}

/** The commonest first, or those of `source` first. */
export async function heldLanguages(tx: Tx, source?: string): Promise<string[]> {
  const rows = await selectAll<{ language: string }>(
    tx,
    `select language
     from corpus.tag_stats
     where key = 'source'
     group by language
     order by bool_or(value = $1) desc, sum(count) desc, language`,
    [source],
  );
  return rows.map(({ language }) => language);
}

/** Each source that has run, as of its last derive job. */
export function readCoverage(tx: Tx): Promise<Coverage[]> {
  return selectAll(
    tx,
    `select key, jurisdiction, name, document_count, earliest_date, latest_date, last_success_at
     from corpus.source_metadata
     where parent_key is null and not 'row' = any(kinds)
     order by key`,
  );
}
