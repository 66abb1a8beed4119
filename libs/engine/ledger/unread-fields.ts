import { type Queryable, selectAll, type Tx } from "../../base/db/pool.ts";
import type { Unit } from "../../contract/unit.ts";
import { MAX_UNREAD_PATHS } from "./tally.ts";

export interface UnreadField {
  path: string;
  /** The last unit that had it. */
  unit: string;
  firstSeenAt: Date;
}

/** Keeps the paths that a unit has shown. A snapshot of the whole source also ends those that it no longer has. */
export async function noteUnreadFields(
  tx: Tx,
  source: string,
  unit: Unit,
  parserVersion: number,
  paths: readonly string[],
): Promise<void> {
  const isWhole = unit.mode === "snapshot" && unit.scope === "";
  if (!isWhole && paths.length === 0) return;
  await tx.query(
    `delete from ingest.unread_fields
     where source = $1 and path <> all($2) and ($3 or parser_version < $4)`,
    [source, paths, isWhole, parserVersion],
  );
  await tx.query(
    `insert into ingest.unread_fields (source, path, parser_version, unit_key)
     select $1, unnest($2::text[]), $3, $4
     on conflict (source, path) do update set parser_version = $3, unit_key = $4`,
    [source, paths, parserVersion, unit.key],
  );
}

/** Newest first. What an older parser met is left out, since this one may read it. */
export function unreadFieldsOf(db: Queryable, source: string, parserVersion: number): Promise<UnreadField[]> {
  return selectAll(
    db,
    `select path, unit_key as unit, first_seen_at as "firstSeenAt"
     from ingest.unread_fields
     where source = $1 and parser_version >= $2
     order by first_seen_at desc, path collate "C"
     limit $3`,
    [source, parserVersion, MAX_UNREAD_PATHS],
  );
}
