import { type Queryable, selectAll, type Tx } from "../../base/db/pool.ts";
import type { Revision } from "../../base/http/revision.ts";
import type { Unit, UnitFile } from "../../contract/unit.ts";
import { coversSql } from "./cursors.ts";

/** See the comment on the column `ingest.units.flaw`. */
export type Flaw = "withdrawn" | "unlisted" | "leftovers" | "short";

/** Stands for the source's own address, whatever that is set to, as opposed to one given with `--from`. */
export const USUAL_ORIGIN = "";

/** The last file that was fetched for a unit, in either lane. */
export interface Fetch {
  loadId: number;
  file: UnitFile;
  bytes: number | null;
  sha256: string | null;
  revision: Revision | null;
}

/** What the ledger knows of a unit. */
export interface UnitHistory extends Omit<Unit, "file" | "settlesAt"> {
  id: number;
  origin: string | null;
  flaw: Flaw | null;
  isMisdated: boolean;
  firstSeenAt: Date;
  settlesAt: Date | null;
  /** What the last refresh made of it, if it came to an end. */
  outcome: "applied" | "skipped" | null;
  /** When a load last began to write it. */
  readAt: Date | null;
  isOpen: boolean;
  hasFile: boolean;
  fetched: Fetch | null;
}

export interface PlacedUnit extends Unit {
  isMisdated?: boolean;
}

export function unitHistory(db: Queryable, source: string): Promise<UnitHistory[]> {
  return selectAll(
    db,
    `select unit.id, key, mode, scope, sub_source as "subSource", version, detail, origin, flaw,
       jsonb_build_object('start', period_start, 'end', period_end) as period,
       first_seen_at as "firstSeenAt", settles_at as "settlesAt", is_misdated as "isMisdated", loads.*
     from ingest.units as unit
     cross join lateral (
       select max(started_at) as "readAt",
         coalesce(bool_or(finished_at is null), false) as "isOpen",
         coalesce(bool_or(file is not null), false) as "hasFile",
         (array_agg(case when finished_at is not null then state end order by id desc)
           filter (where lane = 'refresh' and state <> 'superseded'))[1] as outcome,
         (array_agg(
             jsonb_build_object('loadId', id, 'file', file, 'bytes', bytes, 'sha256', sha256, 'revision', revision)
             order by id desc
           ) filter (where file is not null and (started_at is not null or state = 'skipped')))[1] as fetched
       from ingest.loads
       where unit_id = unit.id
     ) as loads
     where unit.source = $1`,
    [source],
  );
}

/** Returns ids by key. Each unit gets the version that the plan has given it. */
export async function recordUnits(
  tx: Tx,
  source: string,
  origin: string,
  units: readonly PlacedUnit[],
): Promise<Map<string, number>> {
  const rows = await selectAll<{ key: string; id: number }>(
    tx,
    `insert into ingest.units as known
       (source, origin, key, sub_source, mode, scope, version, period_start, period_end, detail,
        settles_at, is_misdated)
     select $1, $2, key, "subSource", mode, scope, version, (period->>'start')::date, (period->>'end')::date, detail,
       "settlesAt", coalesce("isMisdated", false)
     from jsonb_to_recordset($3) as listed (key text, "subSource" text, mode text, scope text, version timestamptz,
       period jsonb, detail jsonb, "settlesAt" timestamptz, "isMisdated" boolean)
     on conflict (source, key) do update
     set origin = excluded.origin, version = excluded.version, detail = excluded.detail,
       settles_at = excluded.settles_at, is_misdated = excluded.is_misdated, flaw = nullif(known.flaw, 'withdrawn')
     returning key, id`,
    [source, origin, JSON.stringify(units)],
  );
  return new Map(rows.map(({ key, id }) => [key, id]));
}

/** Notes how the listing and the server now describe files that are known to be the same, to save asking again. */
export async function confirmFetches(tx: Tx, fetches: readonly Fetch[]): Promise<void> {
  if (fetches.length === 0) return;
  await tx.query(
    `update ingest.loads
     set file = confirmed.file, revision = confirmed.revision
     from jsonb_to_recordset($1) as confirmed ("loadId" bigint, file jsonb, revision jsonb)
     where id = confirmed."loadId" and finished_at is not null`,
    [JSON.stringify(fetches)],
  );
}

export async function markFlaw(tx: Tx, unitId: number, flaw: Flaw, isPresent: boolean): Promise<void> {
  await tx.query(
    `update ingest.units
     set flaw = case when $3 then $2 end
     where id = $1 and ($3 or flaw = $2)`,
    [unitId, flaw, isPresent],
  );
}

/** Flags the units that may have been withdrawn, and clears those that are listed again. */
export async function markUnlisted(tx: Tx, source: string, ids: number[], listedKeys: string[]): Promise<void> {
  await tx.query(
    `update ingest.units
     set flaw = case when id = any($2) then 'unlisted' end
     where source = $1 and ((id = any($2) and flaw is null) or (flaw = 'unlisted' and key = any($3)))`,
    [source, ids, listedKeys],
  );
}

export interface Gap {
  key: string;
  cause: "skipped" | "short" | "unlisted" | "leftovers";
}

/** The units that leave the copy in doubt, unless a snapshot has made up for them. */
export function unitsWithGaps(db: Queryable, source: string): Promise<Gap[]> {
  return selectAll(
    db,
    `select key, case when last.state = 'skipped' then 'skipped' else flaw end as cause
     from ingest.units as unit
     cross join lateral (
       select state
       from ingest.loads
       where unit_id = unit.id and state <> 'superseded' and (lane = 'refresh' or state = 'applied')
       order by id desc
       limit 1
     ) as last
     where source = $1
       and (flaw in ('short', 'unlisted', 'leftovers')
         or (last.state = 'skipped' and flaw is distinct from 'withdrawn'))
       and not exists (
         select from ingest.snapshots as later
         where later.source = $1 and later.version > unit.version and ${coversSql("later.scope", "unit.scope")})
     order by version`,
    [source],
  );
}
