import { type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import type { Unit } from "../../contract/unit.ts";

export interface Cursor {
  subSource: string;
  unitKey: string;
  version: Date;
  newsAt: Date | null;
}

export interface Snapshot {
  scope: string;
  version: Date;
}

export function readCursors(db: Queryable, source: string): Promise<Cursor[]> {
  return selectAll(
    db,
    `select sub_source as "subSource", unit_key as "unitKey", version, news_at as "newsAt"
     from ingest.cursors
     where source = $1
     order by version desc`,
    [source],
  );
}

/** Belongs in the transaction of the unit's last write. A unit that was listed late does not move it back. */
export async function advanceCursor(tx: Tx, source: string, unit: Unit, hadNews: boolean): Promise<void> {
  await tx.query(
    `insert into ingest.cursors as cursor (source, sub_source, unit_key, version, news_at)
     select source, $2, key, $4, case when not $5 then null when is_misdated then now() else $4::timestamptz end
     from ingest.units
     where source = $1 and key = $3
     on conflict (source, sub_source) do update
     set unit_key = excluded.unit_key, version = excluded.version, updated_at = now(),
       news_at = greatest(cursor.news_at, excluded.news_at)
     where (excluded.version, excluded.unit_key collate "C") >= (cursor.version, cursor.unit_key collate "C")`,
    [source, unit.subSource, unit.key, unit.version, hadNews],
  );
}

/** For when versions have gone back: each cursor returns to the newest unit that still counts as applied. */
export async function rebuildCursors(tx: Tx, source: string): Promise<void> {
  await tx.query(
    `with newest as (
       select distinct on (sub_source) sub_source, key, version, is_misdated
       from ingest.units as unit
       where source = $1 and flaw is distinct from 'withdrawn'
         and exists (select from ingest.loads where unit_id = unit.id and lane = 'refresh' and state = 'applied')
       order by sub_source, version desc, key collate "C" desc
     ), emptied as (
       delete from ingest.cursors where source = $1 and sub_source not in (select sub_source from newest)
     )
     update ingest.cursors as cursor
     set unit_key = newest.key, version = newest.version, updated_at = now(),
       news_at = least(news_at, case when is_misdated then now() else newest.version end)
     from newest
     where cursor.source = $1 and cursor.sub_source = newest.sub_source`,
    [source],
  );
}

/** The last snapshots of these scopes, and of every scope that holds one of them. */
export function snapshotsOver(db: Queryable, source: string, scopes: readonly string[]): Promise<Snapshot[]> {
  const outer = [...new Set(scopes)].flatMap((scope) =>
    scope.split("/").map((_, depth, parts) => parts.slice(0, depth + 1).join("/")),
  );
  const sql = "select scope, version from ingest.snapshots where source = $1 and scope = any($2)";
  return selectAll(db, sql, [source, [...new Set(["", ...outer])]]);
}

export async function hasSnapshot(db: Queryable, source: string): Promise<boolean> {
  return (await selectFirst(db, "select from ingest.snapshots where source = $1 limit 1", [source])) !== undefined;
}

export async function recordSnapshot(tx: Tx, source: string, unit: Unit): Promise<void> {
  await tx.query(
    `insert into ingest.snapshots as last
     values ($1, $2, $3)
     on conflict (source, scope) do update
     set version = greatest(last.version, excluded.version)`,
    [source, unit.scope, unit.version],
  );
}

/** `scopeCovers`, in SQL. */
export function coversSql(outer: string, inner: string): string {
  return `(${outer} = '' or ${inner} = ${outer} or starts_with(${inner}, ${outer} || '/'))`;
}

/** The same test of a record's `scope`, as ranges of its index. `outer` is a parameter, which the planner sees. */
export const withinScopeSql = (outer: string): string => `(${outer} = '' or (scope <> ''
  and scope collate "C" >= ${outer} and scope collate "C" < ${outer} || '0' and ${coversSql(outer, "scope")}))`;
