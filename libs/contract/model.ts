import { z } from "zod";
import { PermanentError } from "../base/errors/errors.ts";
import { describeIssues, messageOf } from "../base/errors/message.ts";
import { Key } from "./define-source.ts";
import { codeOf, embeddable, readSql, relationsIn } from "./model-sql.ts";
import { ColumnName, Slug } from "./table-definition.ts";

const Text = z.string().trim().min(1);

const Query = z
  .union([z.string(), z.instanceof(URL)], 'must be a query, or a file given as new URL("./name.sql", import.meta.url)')
  .transform((given, context) => {
    try {
      return typeof given === "string" ? embeddable(given) : readSql(given);
    } catch (error) {
      context.addIssue({ code: "custom", message: messageOf(error) });
      return z.NEVER;
    }
  })
  .refine((sql) => !/^\S+\.sql$/.test(sql), 'a file must be given as new URL("./name.sql", import.meta.url)')
  .refine((sql) => /^[^;]+$/.test(codeOf(sql).trim()), "must be exactly one query");

const ModelColumn = z.strictObject({
  type: z.enum(["text", "integer", "bigint", "numeric", "boolean", "date", "timestamptz", "jsonb", "text[]"]),
  description: Text,
  required: z.boolean().optional(),
  values: z.array(z.string()).min(1).readonly().optional(),
  range: z
    .tuple([z.number(), z.number()])
    .refine(([low, high]) => low <= high, "must be the lowest value, then the highest")
    .readonly()
    .optional(),
  /** Another model's column, which must hold each value. It is tested once that model has rows. */
  references: z
    .string()
    .regex(/^[a-z][a-z0-9_]*\.[a-z][a-z0-9_]*$/, "must be a model and its column, such as dim_town.code")
    .optional(),
  /** For a column that has been added at the end, and to the key: its value in the rows that were built before. */
  implied: z.string().optional(),
  /** The day from which a public column may be removed or retyped. */
  sunset: z.iso.date().optional(),
});
export type Column = z.output<typeof ModelColumn>;

/** What becomes of one input's rows. Each must be in the model, or fall under a rule. */
const Account = z.strictObject({
  input: z.string().regex(/^(raw|marts)\.\w+$/, "must be a table with its schema, such as raw.notices"),
  /** Conditions on the input's row `i`, by name. */
  rules: z.record(Text, Text).optional(),
  /** The condition under which the model's row `o` stands for `i`. */
  match: Text,
});
export type Account = z.output<typeof Account>;

const Fields = z.strictObject(
  {
    name: ColumnName.refine((name) => !/^mart_(?![a-z])/.test(name), "must have a letter after mart_"),
    description: z.string("must say what the model holds").trim().min(1),
    key: z.array(ColumnName, "must list the columns that tell its rows apart").min(1).readonly(),
    columns: z.record(ColumnName, ModelColumn, {
      error: ({ code }) =>
        code === "invalid_key"
          ? "must be in snake_case"
          : 'must describe each column, as { id: { type: "text", description: "…" } }',
    }),
    /** A query with at least those columns. Its inputs are the `raw.` and `marts.` tables that it names. */
    sql: Query,
    accounts: z.array(Account).optional(),
    /** Further tests, by name: queries over `built` for the rows that are wrong. */
    checks: z.record(Text, Query).optional(),
    /** A source without whose rows it would be misleading, and so stays empty. */
    waitsFor: Key.optional(),
    /** The one source that it is about, and that answers for its failure. By default, all that lie upstream. */
    owner: Key.optional(),
    /** Its group in the catalogue. By default `dim` for `dim_…` and `ref_…`, `fact` for `fact_…`, or else `mart`. */
    layer: Slug.optional(),
    /** For a model of the corpus or the ledger. A view is always current, and is not tested. */
    isView: z.boolean().optional(),
    /** It is also served in `api_v1` under its own name, unless someone has a table or a view of that name there. */
    isPublic: z.boolean().optional(),
    /** For a pack's model: a user's own model or public view of the same name, which may be older, takes its place. */
    givesWay: z.boolean().optional(),
    /** For a public model that is to be withdrawn: since when that is known, and the day from which it may be gone. */
    deprecation: z.strictObject({ since: z.iso.date(), sunset: z.iso.date() }).optional(),
  },
  { error: ({ code }) => (code === "invalid_type" ? "Make it with defineModel({ … })" : undefined) },
);

/** A table of `marts`. One whose name starts with `mart_` is also published in `api_v1`. */
export type Model = z.output<typeof Fields>;
export type ModelDefinition = z.input<typeof Fields>;

const isOfWarehouse = (relation: string): boolean => /^(raw|marts|api_v1)\./.test(relation);

function hasTests({ columns, accounts, checks, waitsFor }: Model): boolean {
  const isTested = ({ required, values, range, references }: Column): unknown =>
    required || values || range || references;
  return Boolean(accounts || checks || waitsFor || Object.values(columns).some(isTested));
}

/** What is wrong between fields that are each well formed. */
function contradictionIn(model: Model): string | undefined {
  const { key, columns, sql, isView } = model;
  if (new Set(key).size < key.length || !key.every((name) => Object.hasOwn(columns, name)))
    return `key: must name some of its columns (${Object.keys(columns).join(", ")}), each once`;
  const misfit = relationsIn(sql).find((relation) => isOfWarehouse(relation) === Boolean(isView));
  if (misfit && isView) return `A view cannot read ${misfit}, which may not exist yet. Remove isView`;
  if (misfit) return `A change of ${misfit} rebuilds no model, so this one would go stale. Add isView: true`;
  if (isView && hasTests(model))
    return "A view is not tested. Remove its required, values, range, references, checks, accounts and waitsFor";
  return undefined;
}

export function defineModel(definition: ModelDefinition): Model {
  const checked = Fields.safeParse(definition);
  const problem = checked.success ? contradictionIn(checked.data) : describeIssues(checked.error);
  if (checked.success && !problem) return checked.data;
  throw new PermanentError(`The definition of model "${definition?.name}" is wrong. ${problem}.`);
}

export const apiNameOf = ({ name, isPublic }: Model): string | undefined =>
  /^mart_(.+)/.exec(name)?.[1] ?? (isPublic ? name : undefined);

function findInputs({ name, sql, columns, checks = {}, accounts = [] }: Model): string[] {
  const parents = Object.values(columns).flatMap(({ references }) => references?.split(".")[0] ?? []);
  const conditions = accounts.flatMap(({ input, match, rules = {} }) => [input, match, ...Object.values(rules)]);
  const tablesIn = (queries: string[]): string[] =>
    queries
      .flatMap(relationsIn)
      .filter(isOfWarehouse)
      .map((relation) => relation.replace("api_v1.", "marts.mart_"));
  // A test may compare new rows with the model's own, which does not make the model its own input.
  const ofTests = [
    ...parents.map((parent) => `marts.${parent}`),
    ...tablesIn([...Object.values(checks), ...conditions]),
  ];
  return [...new Set([...tablesIn([sql]), ...ofTests.filter((table) => table !== `marts.${name}`)])];
}

const knownInputs = new WeakMap<Model, string[]>();

/** The tables that it reads or is tested against, with their schemas. A public view stands for its model. */
export function inputsOf(model: Model): string[] {
  const inputs = knownInputs.get(model) ?? findInputs(model);
  knownInputs.set(model, inputs);
  return inputs;
}

export function layerOf({ name, layer }: Model): string {
  return layer ?? (/^(dim|ref)_/.test(name) ? "dim" : /^fact_/.test(name) ? "fact" : "mart");
}
