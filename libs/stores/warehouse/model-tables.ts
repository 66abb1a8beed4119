import pg from "pg";
import { alterPolitely, type Patience } from "../../base/db/polite-ddl.ts";
import { execute, selectFirst, type Tx } from "../../base/db/pool.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import { apiNameOf, type Model } from "../../contract/model.ts";
import { addColumn, commentOn, dropPrimaryKey, quoted, storedColumns } from "./relations.ts";

/** Bad data, a broken constraint, a dependent view, bad SQL: faults that the next attempt would meet again. */
const MODEL_FAULTS = /^(0A|21|22|23|2B|2F|38|39|3F|42|54|P0)/;

export const isModelFault = (error: unknown): error is pg.DatabaseError =>
  error instanceof pg.DatabaseError && MODEL_FAULTS.test(error.code ?? "");
export const describeFault = ({ message, detail }: pg.DatabaseError): string =>
  `${[message, detail].filter(Boolean).join(": ")}.`;

const namesOf = (model: Model): string[] => Object.keys(model.columns);
const typedNames = (model: Model): string[] =>
  Object.entries(model.columns).map(([name, { type }]) => `${quoted([name])} ${type}`);

const castColumns = (model: Model): string =>
  Object.entries(model.columns)
    .map(([name, { type }]) => `${quoted([name])}::${type}`)
    .join(", ");

/** All that `shapeTable` depends on. */
export const shapeOf = ({ columns, key, description, deprecation, isView, isPublic, sql }: Model): string =>
  shortDigest([columns, key, description, deprecation, isView && sql, ...(isPublic ? [isPublic] : [])]);

function relationsOf(model: Model, api = apiNameOf(model)): string[] {
  return [`marts.${model.name}`, ...(api ? [`api_v1.${api}`] : [])];
}

const mayLeaveItsName = (model: Model): boolean => Boolean(model.givesWay) || apiNameOf(model) === model.name;
/** Ends the comment of such a model's public view, and tells it from one that a user gave that name first. */
const originOf = (model: Model): string => (mayLeaveItsName(model) ? ` It shows marts.${model.name}.` : "");

/** The name of its public view. Empty if it has none, or leaves the name to someone else. */
async function ownApiName(tx: Tx, model: Model): Promise<string> {
  const isAnothers = `
    select from to_regclass($1) as relation
    where relation is not null and coalesce(strpos(obj_description(relation, 'pg_class'), $2), 0) = 0`;
  const isTaken =
    mayLeaveItsName(model) &&
    (await selectFirst(tx, isAnothers, [`api_v1.${apiNameOf(model) ?? model.name}`, originOf(model)]));
  return isTaken ? "" : (apiNameOf(model) ?? "");
}

function comments(model: Model, kind: string, relation: string, origin = ""): string[] {
  const notice = (sunset: string | undefined): string => (sunset ? ` Deprecated: it may be gone from ${sunset}.` : "");
  return [
    commentOn(`${kind} ${relation}`, model.description + notice(model.deprecation?.sunset) + origin),
    ...Object.entries(model.columns).map(([name, column]) =>
      commentOn(`column ${relation}.${quoted([name])}`, column.description + notice(column.sunset)),
    ),
  ];
}

/** False if someone has dropped the model's table or its public view. */
export async function isInPlace(tx: Tx, model: Model): Promise<boolean> {
  const missing = "select from unnest($1::text[]) as name where to_regclass(name) is null";
  return !(await selectFirst(tx, missing, [relationsOf(model)]));
}

/** For a model that has never been made: why it cannot be, if someone has a table or a view under its name. */
export async function nameInUse(tx: Tx, model: Model): Promise<string | undefined> {
  // One that bears the model's own comment is Moisson's, even if the ledger has lost its note of it.
  const taken = await selectFirst<{ name: string }>(
    tx,
    `select name
     from unnest($1::text[]) as name
     where to_regclass(name) is not null
       and starts_with(obj_description(to_regclass(name), 'pg_class'), $2) is not true`,
    [relationsOf(model, await ownApiName(tx, model)), model.description],
  );
  return (
    taken && `${taken.name} already exists, and is not Moisson's to replace. Rename or drop it, or rename the model.`
  );
}

/** Whether the relations under a model's name were made for it, as a table or as a view. */
export async function wasMade(tx: Tx, { name }: Model): Promise<boolean> {
  const found = await selectFirst(
    tx,
    `select from ingest.models where name = $1 and shape <> 'none'
     union all
     select from ingest.catalogue where kind = 'digest' and facts ? $1`,
    [name],
  );
  return found !== undefined;
}

/**
 * Makes the table and its public view match the model. Added columns keep both, and what users have built on them.
 * Any other change makes them anew, which PostgreSQL refuses while something else depends on them.
 * Throws `Blocked`, with nothing changed, while someone's open transaction has read them.
 */
export async function shapeTable(tx: Tx, model: Model, patience?: Patience): Promise<void> {
  const [table, kind, api] = [`marts.${model.name}`, model.isView ? "view" : "table", await ownApiName(tx, model)];
  const stored = await storedColumns(tx, table);
  const wanted = typedNames(model);
  const viewAt = "select from pg_class where oid = to_regclass($1) and relkind = 'v'";
  const storedKind = (await selectFirst(tx, viewAt, [table])) ? "view" : "table";
  const added = Object.entries(model.columns).slice(stored.length);
  const keyGains = model.isView ? [] : added.filter(([name]) => model.key.includes(name));
  const isKept =
    storedKind === kind &&
    keyGains.every(([, { implied }]) => implied !== undefined) &&
    stored.length > 0 &&
    stored.every(
      ({ name, type, keyPlace }, index) =>
        `${quoted([name])} ${type}` === wanted[index] &&
        (model.isView || (keyPlace !== null) === model.key.includes(name)),
    );
  const rekeying =
    isKept && keyGains.length > 0
      ? [...(await dropPrimaryKey(tx, table)), `alter table ${table} add primary key (${quoted(model.key)})`]
      : [];
  const statements = [
    ...(isKept ? [] : [...(api ? [`drop view if exists api_v1.${api}`] : []), `drop ${storedKind} if exists ${table}`]),
    ...(model.isView
      ? [`create or replace view ${table} as select ${castColumns(model)} from (${model.sql}) as model`]
      : isKept
        ? [...added.map(([name, { type, implied }]) => addColumn(table, name, type, implied)), ...rekeying]
        : [`create table ${table} (${wanted.join(", ")}, primary key (${quoted(model.key)}))`]),
    ...comments(model, kind, table),
    ...(api
      ? [
          `create or replace view api_v1.${api} as select ${quoted(namesOf(model))} from ${table}`,
          ...comments(model, "view", `api_v1.${api}`, originOf(model)),
        ]
      : []),
  ];
  await alterPolitely(tx, relationsOf(model, api), statements.join(";\n"), patience);
}

/** Runs the model's query into the temporary table `built`, and returns its number of rows. */
export async function buildAside(tx: Tx, model: Model, isEmpty: boolean): Promise<number> {
  const rows = await execute(
    tx,
    `create temporary table built as
     select ${castColumns(model)}
     from (${model.sql}) as model
     ${isEmpty ? "where false" : ""}`,
  );
  await tx.query(`analyze built (${quoted(model.key)})`);
  return rows;
}

/** Writes only the rows that differ, so readers are never blocked and never see the table empty. Returns how many. */
export async function publishBuilt(tx: Tx, model: Model): Promise<number> {
  const [table, names] = [`marts.${model.name}`, namesOf(model)];
  const of = (row: string, columns: readonly string[]): string =>
    `(${columns.map((name) => `${row}.${quoted([name])}`).join(", ")})`;
  const sameKey = `${of("served", model.key)} = ${of("built", model.key)}`;
  const removed = await execute(
    tx,
    `delete from ${table} served
     where not exists (
       select
       from built
       where ${sameKey} and ${of("served", names)} is not distinct from ${of("built", names)}
     )`,
  );
  const added = await execute(
    tx,
    `insert into ${table} (${quoted(names)})
     select ${quoted(names)}
     from built
     where not exists (select from ${table} served where ${sameKey})`,
  );
  if (added > 0) await tx.query(`analyze ${table} (${quoted(model.key)})`);
  return removed + added;
}
