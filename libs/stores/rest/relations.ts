import { closest } from "fastest-levenshtein";
import { selectAll, type Tx } from "../../base/db/pool.ts";
import { RestError } from "./errors.ts";

export const PROFILES = ["api_v1", "marts", "raw"] as const;
export type Profile = (typeof PROFILES)[number];

export interface OpenColumn {
  name: string;
  type: string;
  description: string | null;
}

export interface OpenRelation {
  schema: Profile;
  name: string;
  description: string | null;
  columns: OpenColumn[];
  /** The columns of the primary key. A public view has that of the model behind it. */
  key: string[];
  /** The visitor was granted it, and the read-only role was not. */
  isPrivate: boolean;
  deprecatedOn: string | null;
  sunsetOn: string | null;
}

/**
 * What the catalogue lists, and the current role may read or is among the `granted` private tables. Nothing else is ever
 * named in a statement.
 */
export function openRelations(tx: Tx, schema: Profile, granted: string[], name?: string): Promise<OpenRelation[]> {
  return selectAll(
    tx,
    `select schema_name as schema, table_name as name, description, endpoint = any($3) as "isPrivate",
       deprecated_on as "deprecatedOn", sunset_on as "sunsetOn",
       to_json(array(
         select json_build_object(
           'name', attname, 'type', format_type(atttypid, null), 'description', col_description(attrelid, attnum))
         from pg_attribute
         where attrelid = own and attnum > 0 and not attisdropped
         order by attnum
       )) as columns,
       array(
         select attname::text
         from pg_index, unnest(indkey::int2[]) with ordinality as part (number, place), pg_attribute
         where indrelid = coalesce(model, own) and indisprimary and (attrelid, attnum) = (indrelid, number)
         order by place
       ) as key
     from api_v1.meta_endpoints, to_regclass(format('%I.%I', schema_name, table_name)) as own,
       to_regclass(case when schema_name = 'api_v1' then inputs[1] end) as model
     where schema_name = $1 and table_name = coalesce($2, table_name)
       and (endpoint = any($3) or has_table_privilege(own, 'select'))
     order by table_name`,
    [schema, name, granted],
  );
}

export async function openRelation(tx: Tx, schema: Profile, granted: string[], name: string): Promise<OpenRelation> {
  const [relation] = name.includes("\0") ? [] : await openRelations(tx, schema, granted, name);
  if (relation) return relation;
  const names = (await openRelations(tx, schema, granted)).map((known) => known.name);
  const nearest = names.length > 0 ? `The nearest is ${closest(name.slice(0, 100), names)}. ` : "";
  throw new RestError(
    404,
    "PGRST205",
    `There is no open table ${schema}.${name}.`,
    `${nearest}/api/ lists them, and Accept-Profile chooses between ${PROFILES.join(", ")}. ` +
      "A table appears with its first load.",
  );
}
