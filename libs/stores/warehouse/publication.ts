import { Blocked } from "../../base/db/polite-ddl.ts";
import { openSession, type Pool, type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { today } from "../../base/formats/dates.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import type { Source } from "../../contract/define-source.ts";
import { apiNameOf, inputsOf, type Model } from "../../contract/model.ts";
import { codeOf } from "../../contract/model-sql.ts";
import { tableNameOf } from "../../contract/table-definition.ts";
import { halfLoadedSources } from "../../engine/ledger/half-loaded.ts";
import type { Registry } from "../../engine/registry/registry.ts";
import { countLeftOut, runDataTests } from "./data-tests.ts";
import { isCodeList, Lineage, lineageOf } from "./lineage.ts";
import {
  buildAside,
  describeFault,
  isInPlace,
  isModelFault,
  nameInUse,
  publishBuilt,
  shapeOf,
  shapeTable,
  wasMade,
} from "./model-tables.ts";
import { RawTable } from "./raw-table.ts";

/** A model that reads the clock is rebuilt once a day, whether or not its inputs change. */
const CLOCK = /\b(current_date|current_timestamp|localtimestamp|now\s*\()/;
const MAX_FAILURE_CHARS = 3_000;

interface ModelState {
  name: string;
  version: number;
  signature: string | null;
  isDropped: boolean;
}

/** One pass over the models, in one snapshot and one transaction, so readers see all of its changes or none. */
class Publication {
  /** By relation. A model that fails keeps its version, and so its last good rows feed those after it. */
  private readonly versions = new Map<string, number>();
  /** Raw tables that hold part of one version and part of another. */
  private readonly halfLoaded = new Set<string>();
  readonly rebuilt: string[] = [];

  constructor(
    private readonly tx: Tx,
    private readonly lineage: Lineage,
  ) {}

  async run(): Promise<void> {
    const { tx } = this;
    const raws = await selectAll<{ source: string; version: number }>(
      tx,
      "select source, version from ingest.raw_tables",
    );
    for (const { source, version } of raws) this.versions.set(`raw.${tableNameOf(source)}`, version);
    const loaded = raws.map(({ source }) => source);
    for (const source of await halfLoadedSources(tx, loaded)) this.halfLoaded.add(`raw.${tableNameOf(source)}`);
    const tables = this.lineage.models.filter(({ isView }) => !isView);
    const states = await selectAll<ModelState>(
      tx,
      `select name, version, signature,
         to_regclass('marts.' || name) is null
           or $1::jsonb ? name and to_regclass('api_v1.' || quote_ident($1->>name)) is null as "isDropped"
       from ingest.models`,
      [JSON.stringify(Object.fromEntries(tables.map((model) => [model.name, apiNameOf(model)])))],
    );
    const stateOf = new Map(states.map((state) => [state.name, state]));
    for (const model of tables) await this.update(model, stateOf.get(model.name));
    // A model that is no longer defined keeps its table, but must not leave its sources stuck.
    await tx.query(
      `update ingest.models
       set failure = null, waits_for = null, signature = null
       where name <> all($1) and (failure is not null or waits_for is not null)`,
      [tables.map(({ name }) => name)],
    );
    await tx.query("select ingest.open_tables()");
  }

  private async update(model: Model, known: ModelState | undefined): Promise<void> {
    const { tx, versions } = this;
    versions.set(`marts.${model.name}`, known?.version ?? 0);
    if (!known) await this.create(model);
    const inputs = inputsOf(model);
    const day = CLOCK.test(codeOf(model.sql)) && today();
    const signature = shortDigest([model, inputs.map((input) => versions.get(input)), day]);
    const isCurrent = signature === known?.signature && !known.isDropped;
    if (isCurrent || inputs.some((input) => this.halfLoaded.has(input))) return;

    const taken = await this.obstacleTo(model);
    const { failures, isBlocked } = taken
      ? { failures: [taken], isBlocked: true }
      : await this.attempt(() => this.rebuild(model, known));
    const failure = failures.join(" ").slice(0, MAX_FAILURE_CHARS).toWellFormed() || null;
    await tx.query(
      `update ingest.models
       set signature = $2, failure = $3, answerable = $4
       where name = $1`,
      // Without a signature, the next publication tries again.
      [model.name, isBlocked ? null : signature, failure, this.answerableFor(model)],
    );
  }

  private async obstacleTo(model: Model): Promise<string | undefined> {
    return (await wasMade(this.tx, model)) ? undefined : nameInUse(this.tx, model);
  }

  /** A new model exists, empty, even if its first build fails, so that those after it can be built. */
  private async create(model: Model): Promise<void> {
    const taken = await this.obstacleTo(model);
    const { failures } = await this.attempt(async () => (taken ? [taken] : shapeTable(this.tx, model).then(() => [])));
    const shape = failures.length > 0 ? "none" : shapeOf(model);
    await this.tx.query("insert into ingest.models (name, shape, row_count) values ($1, $2, 0)", [model.name, shape]);
  }

  /** Undoes work that fails by its model's fault, so that the other models go on. */
  private async attempt(work: () => Promise<string[]>): Promise<{ failures: string[]; isBlocked: boolean }> {
    await this.tx.query("savepoint model");
    let isBlocked = false;
    const failures = await work().catch((error) => {
      isBlocked = error instanceof Blocked;
      if (isBlocked) return [error.message];
      if (isModelFault(error)) return [describeFault(error)];
      throw error;
    });
    if (failures.length > 0) await this.tx.query("rollback to savepoint model");
    await this.tx.query("release savepoint model");
    return { failures, isBlocked };
  }

  /** The sources whose status shows its failure. One that reads no source would otherwise fail unseen. */
  private answerableFor(model: Model): string[] {
    if (model.owner) return [model.owner];
    const subjects = this.lineage.subjectsOf(model);
    return (subjects.length > 0 ? subjects : this.lineage.sources.filter(({ table }) => table)).map(({ key }) => key);
  }

  /** Returns the tests that failed. If there are none, the model has been published. */
  private async rebuild(model: Model, known: ModelState | undefined): Promise<string[]> {
    const { tx } = this;
    const isWaiting =
      model.waitsFor !== undefined &&
      !(await selectFirst(tx, `select from raw.${tableNameOf(model.waitsFor)} limit 1`));
    const rows = await buildAside(tx, model, isWaiting);
    const failures = isWaiting ? [] : await runDataTests(tx, model, rows === 0);
    if (failures.length > 0) return failures;
    const hasItsShape = "select from ingest.models where name = $1 and shape = $2";
    const isShaped = (await selectFirst(tx, hasItsShape, [model.name, shapeOf(model)])) && (await isInPlace(tx, model));
    if (!isShaped) await shapeTable(tx, model);
    const leftOut = isWaiting ? {} : await countLeftOut(tx, model);
    const hasChanged = (await publishBuilt(tx, model)) > 0 || !isShaped;
    const version = (known?.version ?? 0) + Number(hasChanged);
    await tx.query(
      `update ingest.models
       set shape = $2, version = $3, built_at = now(), row_count = $4, left_out = $5, waits_for = $6
       where name = $1`,
      [model.name, shapeOf(model), version, rows, JSON.stringify(leftOut), isWaiting ? model.waitsFor : null],
    );
    await tx.query("drop table built");
    this.versions.set(`marts.${model.name}`, version);
    this.rebuilt.push(model.name);
    return [];
  }
}

/**
 * A table of figures gets its models once it has run, or once another model reads it.
 * Every raw table that a model reads is made, if need be empty, and has the columns that its key has gained.
 */
async function lineageInUse(pool: Pool, registry: Registry): Promise<Lineage> {
  const existing = new Set(
    (await selectAll<{ source: string }>(pool, "select source from ingest.raw_tables")).map(({ source }) => source),
  );
  const lineageWith = (others: Source[]): Lineage => {
    const isInUse = (source: Source): boolean => !source.cube || existing.has(source.key) || others.includes(source);
    return new Lineage(registry.all.filter(isInUse), registry.knowledge.models);
  };
  const narrow = lineageWith([]);
  const alsoRead = narrow.missing.flatMap(({ input }) => lineageOf(registry).sourcesOf(input));
  const lineage = alsoRead.length > 0 ? lineageWith(alsoRead) : narrow;
  const needed = new Set(lineage.models.flatMap(({ name }) => lineage.sourcesOf(`marts.${name}`)));
  for (const source of needed) {
    const { table, key } = source;
    const mayHaveGrown = Object.values(table?.columns ?? {}).some(({ implied }) => implied !== undefined);
    if (table && (!existing.has(key) || mayHaveGrown)) await new RawTable(source, table).prepare(pool);
  }
  return lineage;
}

/** Rebuilds, tests and publishes what lies downstream of a change. Returns the models that it rebuilt. */
export async function publishModels(pool: Pool, databaseUrl: string, registry: Registry): Promise<string[]> {
  // The turn is taken outside the transaction, whose snapshot must come after the last publication.
  const turn = await openSession(databaseUrl);
  try {
    await turn.query("select pg_advisory_lock(hashtextextended('moisson publication', 0))");
    const lineage = await lineageInUse(pool, registry);
    return await inTransaction(pool, async (tx) => {
      await tx.query(
        `set transaction isolation level repeatable read;
         set local work_mem = '64MB';
         set local client_min_messages = warning`,
      );
      const publication = new Publication(tx, lineage);
      await publication.run();
      return publication.rebuilt;
    });
  } finally {
    await turn.end();
  }
}

/** What keeps a source's figures from being served: failed tests, and sources that its models wait for. */
export async function modelTrouble(db: Queryable, source: Source): Promise<{ failures: string[]; waits: string[] }> {
  const models = source.table
    ? await selectAll<{
        name: string;
        failure: string | null;
        is_blocked: boolean;
        is_made: boolean;
        waits_for: string | null;
      }>(
        db,
        `select name, failure, signature is null as is_blocked, shape <> 'none' as is_made, waits_for
         from ingest.models
         where $1 = any(answerable)
         order by name`,
        [source.key],
      )
    : [];
  const failures = models.flatMap(({ name, failure, is_blocked: isBlocked, is_made: isMade }) => {
    if (!failure) return [];
    if (isBlocked && !isMade) return `The model "${name}" has not been made. ${failure}`;
    const kept = `marts.${name} keeps serving its last good rows`;
    const remedy = "It is built again when its inputs change: refresh the code lists, or mend the definition.";
    return isBlocked
      ? `${kept} until a refresh can change its columns. ${failure}`
      : `${kept}, as its new ones did not pass. ${failure} ${remedy}`;
  });
  const waits = models.flatMap(({ name, waits_for: awaited }) => {
    if (!awaited || (isCodeList(source) && !source.cube)) return [];
    const zeros = source.cube ? ", and false zeros stay in," : "";
    return `marts.${name} stays empty${zeros} until \`moisson sync ${awaited}\` has run.`;
  });
  return { failures, waits };
}
