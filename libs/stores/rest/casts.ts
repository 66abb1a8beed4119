import { selectAll, type Tx } from "../../base/db/pool.ts";
import { RestError, syntaxError } from "./errors.ts";

const HINT = "Cast to a type of values, such as text, integer, float or date.";

/**
 * Throws unless PostgreSQL reads each name as a type and nothing more, which makes it safe in a statement. The reg*
 * types and aclitem look names up in the catalogue, private ones too, so they are refused, also inside an array or a
 * domain. A table's row type gets the same answer as a type that does not exist.
 */
export async function checkCasts(tx: Tx, names: readonly string[]): Promise<void> {
  if (names.length === 0) return;
  const [refused] = await selectAll<{ name: string; isOfCatalogue: boolean }>(
    tx,
    `with recursive parts (name, type) as (
       select name, to_regtype(name)::oid from unnest($1::text[]) as name
       union
       select name, part
       from parts
       join pg_type on oid = type
       cross join unnest(array[typelem, typbasetype]) as part
       where part <> 0
     )
     select name, is_of_catalogue as "isOfCatalogue"
     from parts
     left join pg_type on oid = type
     cross join coalesce(typnamespace = 'pg_catalog'::regnamespace and typname ~ '^(reg|aclitem)', false) as is_of_catalogue
     where oid is null or typtype in ('c', 'p') or is_of_catalogue`,
    [names],
  );
  if (!refused) return;
  throw refused.isOfCatalogue
    ? syntaxError(`select cannot cast to ${refused.name}, which reads the database's catalogue.`, HINT)
    : new RestError(400, "42704", `type "${refused.name}" does not exist`, HINT);
}
