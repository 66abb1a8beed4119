import { Blocked } from "../../base/db/polite-ddl.ts";
import { type Pool, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction, lockUntilCommit } from "../../base/db/transaction.ts";
import { UsageError } from "../../base/errors/errors.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import { slug } from "../../base/formats/text.ts";
import type { Logger } from "../../base/log/logger.ts";
import { isPrivate, type Source } from "../../contract/define-source.ts";
import { type Jurisdictions, jurisdictionOf } from "../../contract/jurisdiction.ts";
import { apiNameOf, inputsOf, layerOf, type Model } from "../../contract/model.ts";
import { tableNameOf } from "../../contract/table-definition.ts";
import type { Registry } from "../../engine/registry/registry.ts";
import { type Lineage, lineageOf } from "./lineage.ts";
import { describeFault, isInPlace, isModelFault, nameInUse, shapeOf, shapeTable, wasMade } from "./model-tables.ts";
import { syncVisibility } from "./visibility.ts";

interface Entry {
  kind: "source" | "relation";
  name: string;
  facts: object;
}

/** As `namespace:value`. A legal source declares none, so its own follow from its facts. */
export function tagsOf({ tags, table, publisher, jurisdiction }: Source, jurisdictions: Jurisdictions): string[] {
  const provider = slug(/\(([^()]+)\)$/.exec(publisher)?.[1] ?? publisher).replaceAll("_", "-");
  const implied =
    table || !jurisdictionOf(jurisdiction, jurisdictions)
      ? { provider }
      : { provider, topic: "law", geo: "national", cadence: "irregular", eu_theme: "JUST" };
  return Object.entries(tags ?? implied).map((pair) => pair.join(":"));
}

function sourceEntry(source: Source, lineage: Lineage, jurisdictions: Jurisdictions): Entry {
  const { key, name, description, jurisdiction, publisher, license, schedule, cube, questions = [] } = source;
  const facts = {
    name,
    description,
    jurisdiction,
    publisher,
    license,
    schedule,
    questions,
    publisher_url: source.publisherUrl,
    license_url: source.licenseUrl,
    freshness_days: source.freshnessDays,
    retires_on: source.retiresOn,
    upstream_table: cube?.upstream,
    raw_table: source.table && `raw.${tableNameOf(key)}`,
    tags: tagsOf(source, jurisdictions),
    downstream: lineage
      .downstreamOf(source)
      .map((model) => `marts.${model.name}`)
      .filter((name) => !lineage.sourcesOf(name).some(isPrivate)),
    dimensions:
      cube?.dimensions.map(({ code, column, meaning, format, notes }) => ({
        code,
        column_name: column,
        meaning,
        value_format: format,
        notes,
      })) ?? [],
  };
  return { kind: "source", name: key, facts };
}

function relationEntry(name: string, sources: Source[], jurisdictions: Jurisdictions, more: object): Entry {
  const facts = {
    sources: sources.map(({ key }) => key),
    tags: [...new Set(sources.flatMap((source) => tagsOf(source, jurisdictions)))].sort(),
    ...more,
  };
  return { kind: "relation", name, facts };
}

function describe(registry: Registry): { entries: Entry[]; lineage: Lineage; digest: string } {
  const lineage = lineageOf(registry);
  const { jurisdictions } = registry.knowledge;
  const entries = [
    ...registry.all.map((source) => sourceEntry(source, lineage, jurisdictions)),
    ...registry.all.flatMap((source) =>
      source.table ? relationEntry(`raw.${tableNameOf(source.key)}`, [source], jurisdictions, { layer: "raw" }) : [],
    ),
    ...lineage.models.flatMap((model) => {
      const [table, api, sources] = [`marts.${model.name}`, apiNameOf(model), lineage.subjectsOf(model)];
      const facts = { model: model.name, deprecation: model.deprecation };
      return [
        relationEntry(table, sources, jurisdictions, { ...facts, layer: layerOf(model), inputs: inputsOf(model) }),
        ...(api
          ? [relationEntry(`api_v1.${api}`, sources, jurisdictions, { ...facts, layer: "api-v1", inputs: [table] })]
          : []),
      ];
    }),
  ];
  return {
    entries,
    lineage,
    digest: shortDigest([entries, lineage.models.filter(({ isView }) => isView).map(shapeOf)]),
  };
}

const described = new WeakMap<Registry, ReturnType<typeof describe>>();

/** By view, the shape that it was last given. */
type Shapes = Record<string, string>;

/** The first release kept no shapes, so its views are known by their entries in the catalogue. */
async function wasDeclared(tx: Tx, model: Model): Promise<boolean> {
  const asView = `
    select from ingest.catalogue
    where kind = 'relation' and name = 'marts.' || $1 and not exists (select from ingest.models where name = $1)`;
  return (await wasMade(tx, model)) || (await selectFirst(tx, asView, [model.name])) !== undefined;
}

/** Replaces only the views that have changed, and notes them in `shapes`. Stops at one that is in use. */
async function shapeViews(tx: Tx, lineage: Lineage, shapes: Shapes): Promise<Blocked | undefined> {
  for (const model of lineage.models) {
    if (!model.isView || (shapes[model.name] === shapeOf(model) && (await isInPlace(tx, model)))) continue;
    const taken = shapes[model.name] || (await wasDeclared(tx, model)) ? undefined : await nameInUse(tx, model);
    if (taken) throw new UsageError(`The model "${model.name}" cannot be made: ${taken}`);
    try {
      await shapeTable(tx, model, { tries: 1 });
    } catch (error) {
      if (error instanceof Blocked) return error;
      if (isModelFault(error))
        throw new UsageError(`The model "${model.name}" cannot be made: ${describeFault(error)} Mend its definition.`);
      throw error;
    }
    shapes[model.name] = shapeOf(model);
  }
  return undefined;
}

/**
 * Brings the meta views in step with the definitions. When they already are, it costs three queries.
 * False if a view had to keep its old definition for now. The rows that it shows are new all the same.
 */
export async function syncCatalogue(pool: Pool, registry: Registry, log?: Logger): Promise<boolean> {
  const { entries, lineage, digest } = described.get(registry) ?? describe(registry);
  described.set(registry, { entries, lineage, digest });
  await syncVisibility(pool, lineage);
  const isCurrent = "select from ingest.catalogue where kind = 'digest' and name = $1";
  if (await selectFirst(pool, isCurrent, [digest])) return true;
  return inTransaction(pool, async (tx) => {
    await lockUntilCommit(tx, "moisson catalogue");
    if (await selectFirst(tx, isCurrent, [digest])) return true;
    const last = await selectFirst<{ facts: Shapes }>(
      tx,
      "delete from ingest.catalogue where kind = 'digest' returning facts",
    );
    const shapes = { ...last?.facts };
    const blocked = await shapeViews(tx, lineage, shapes);
    if (blocked) log?.warn(`${blocked.message} The view keeps its old definition until then.`);
    await tx.query(
      `insert into ingest.catalogue
       select *
       from jsonb_populate_recordset(null::ingest.catalogue, $1)
       on conflict (kind, name) do update set facts = excluded.facts`,
      [JSON.stringify([...entries, { kind: "digest", name: blocked ? "unfinished" : digest, facts: shapes }])],
    );
    await tx.query("select ingest.open_tables()");
    return !blocked;
  });
}
