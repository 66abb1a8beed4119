export interface Column {
  type: "text" | "integer" | "bigint" | "numeric" | "boolean" | "date" | "timestamptz" | "jsonb" | "text[]";
  description: string;
  required?: boolean;
  values?: readonly string[];
  range?: readonly [number, number];
  /** As `dim_kommune.kommune_nr`. It is tested once that model has rows. */
  references?: string;
  /** The day from which a public column may be removed or retyped. */
  sunset?: string;
}

/** What becomes of one input's rows. Each must be in the model, or fall under a rule. */
export interface Account {
  input: string;
  /** Conditions on the input's row `i`, by name. */
  rules?: Record<string, string>;
  /** The condition under which the model's row `o` stands for `i`. */
  match: string;
}

/** A table of `marts`. One whose name starts with `mart_` is also published in `api_v1`. */
export interface Model {
  name: string;
  description: string;
  key: readonly string[];
  columns: Record<string, Column>;
  /** A query with at least those columns. Its inputs are the `raw.` and `marts.` tables that it names. */
  sql: string;
  accounts?: Account[];
  /** Further tests, by name: queries over `built` for the rows that are wrong. */
  checks?: Record<string, string>;
  /** A source without whose rows it would be misleading, and so stays empty. */
  waitsFor?: string;
  /** The one source that answers for its failure. By default, all that lie upstream. */
  owner?: string;
  /** A view is always current, and is not tested. */
  isView?: boolean;
  /** For a public model that is to be withdrawn: since when that is known, and the day from which it may be gone. */
  deprecation?: { since: string; sunset: string };
}

export const apiNameOf = ({ name }: Model): string | undefined => /^mart_(.+)/.exec(name)?.[1];

/** The relations that it reads or is tested against, with their schemas. */
export function inputsOf({ sql, columns }: Model): string[] {
  const named = sql.match(/\b(?:raw|marts)\.\w+\b(?!\()/g) ?? [];
  return [
    ...new Set([
      ...named,
      ...Object.values(columns).flatMap(({ references }) => (references ? `marts.${references.split(".")[0]}` : [])),
    ]),
  ];
}

export function layerOf(relation: string): string {
  const [schema = "", name = ""] = relation.split(".");
  if (schema !== "marts") return schema.replace("_", "-");
  return /^indicators__/.test(name)
    ? "indicator"
    : /^ref_/.test(name)
      ? "dim"
      : (/^(dim|fact|supply)_/.exec(name)?.[1] ?? "mart");
}
