import pg from "pg";
import type { Pool } from "./pool.ts";

export const READER_ROLE = "moisson_reader";
const OPEN_SCHEMAS = ["corpus", "api_v1", "marts", "raw"];
const INSUFFICIENT_PRIVILEGE = "42501";

const GRANTS = `do $$
  declare open_schema text;
  begin
    perform pg_advisory_xact_lock(hashtextextended('moisson reader', 0));
    begin
      if to_regrole('${READER_ROLE}') is null then create role ${READER_ROLE} nologin; end if;
    -- Roles belong to the server, so another database may have made it first.
    exception when duplicate_object or unique_violation then null;
    end;
    begin
      if not pg_has_role('${READER_ROLE}',
        case when current_setting('server_version_num')::int < 160000 then 'member' else 'set' end
      ) then
        grant ${READER_ROLE} to current_user;
      end if;
    exception when unique_violation then null;
    end;
    foreach open_schema in array '{${OPEN_SCHEMAS}}'::text[] loop
      continue when has_schema_privilege('${READER_ROLE}', open_schema, 'usage');
      execute format('grant usage on schema %I to ${READER_ROLE}', open_schema);
    end loop;
    perform ingest.open_tables();
  end $$`;

export const MISSING_ROLE_ADVICE =
  `The database user may not create or assume the role ${READER_ROLE}, ` +
  "so reads run as that user, in read-only transactions. " +
  `As an administrator, run: create role ${READER_ROLE}; grant ${READER_ROLE} to <the user>;`;

/**
 * Creates the read-only role and its grants. It is no migration, since a dump does not carry roles. Returns false if
 * the database user lacks the right.
 */
export async function prepareReaderRole(db: Pool | pg.Client): Promise<boolean> {
  try {
    await db.query(GRANTS);
    return true;
  } catch (error) {
    if (error instanceof pg.DatabaseError && error.code === INSUFFICIENT_PRIVILEGE) return false;
    throw error;
  }
}
