import { type Queryable, selectAll, type Tx } from "../db/pool.ts";
import type { Unit } from "../source/unit.ts";

/** What the ledger knows of a unit. */
export interface UnitHistory {
  key: string;
  mode: Unit["mode"];
  scope: string;
  version: Date;
  /** What the last refresh made of it, if it came to an end. */
  outcome: "applied" | "skipped" | null;
  appliedBytes: number | null;
  appliedSha256: string | null;
}

export function unitHistory(db: Queryable, source: string): Promise<UnitHistory[]> {
  return selectAll(
    db,
    `select u.key, u.mode, u.scope, u.version, last.state as outcome, last.bytes as "appliedBytes", last.sha256 as "appliedSha256"
     from ingest.units u
     left join lateral (
       select case when finished_at is not null then state end as state, bytes, sha256 from ingest.loads
       where unit_id = u.id and lane = 'refresh' and state <> 'superseded' order by id desc limit 1
     ) as last on true
     where u.source = $1`,
    [source],
  );
}

/** Returns ids by key. A known unit keeps its version, unless it is about to be read live once more. */
export async function recordUnits(tx: Tx, source: string, units: readonly Unit[]): Promise<Map<string, number>> {
  const rows = await selectAll<{ key: string; id: number }>(
    tx,
    `with listed as (
       select * from jsonb_to_recordset($2)
         as u (key text, "subSource" text, mode text, scope text, version timestamptz, period jsonb, detail jsonb, file jsonb)
     )
     insert into ingest.units as known (source, key, sub_source, mode, scope, version, period_start, period_end, detail)
     select $1, key, "subSource", mode, scope, version, (period->>'start')::date, (period->>'end')::date, detail from listed
     on conflict (source, key) do update set detail = excluded.detail, version = case
       when known.key in (select key from listed where file is null)
         and not exists (select from ingest.loads where unit_id = known.id and finished_at is null) then greatest(known.version, excluded.version)
       else known.version end
     returning key, id`,
    [source, JSON.stringify(units)],
  );
  return new Map(rows.map(({ key, id }) => [key, id]));
}
