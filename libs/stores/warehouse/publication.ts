import pg from "pg";
import { Blocked } from "../../base/db/polite-ddl.ts";
import { openSession, type Pool, type Queryable, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";
import { today } from "../../base/formats/dates.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import type { Source } from "../../contract/define-source.ts";
import { inputsOf, type Model } from "../../contract/model.ts";
import { countLeftOut, runDataTests } from "./data-tests.ts";
import { Lineage } from "./lineage.ts";
import { buildAside, publishBuilt, shapeOf, shapeTable } from "./model-tables.ts";
import { RawTable } from "./raw-table.ts";
import { tableNameOf } from "./relations.ts";

/** Bad data, a broken constraint, a dependent view, bad SQL: faults of one model, which the next attempt would meet again. */
const MODEL_FAULTS = /^(21|22|23|2B|42|54)/;
const MAX_FAILURE_CHARS = 3_000;

interface ModelState {
  name: string;
  shape: string;
  version: number;
  signature: string | null;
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
    const raws = await selectAll<{ source: string; version: number; isHalfLoaded: boolean }>(
      this.tx,
      `select source, version, exists (
         select from ingest.loads l where l.source = t.source and l.started_at is not null
           and (l.state in ('pending', 'ready', 'failed')
             or l.state = 'superseded' and l.id > (select coalesce(max(id), 0) from ingest.loads where source = t.source and state = 'applied'))
           and exists (select from ingest.records r where r.source = l.source and r.state <> 'deleted' and r.load_id = l.id offset 0)
       ) as "isHalfLoaded" from ingest.raw_tables t`,
    );
    for (const { source, version, isHalfLoaded } of raws) {
      this.versions.set(`raw.${tableNameOf(source)}`, version);
      if (isHalfLoaded) this.halfLoaded.add(`raw.${tableNameOf(source)}`);
    }
    const states = await selectAll<ModelState>(this.tx, "select name, shape, version, signature from ingest.models");
    for (const model of this.lineage.models)
      if (!model.isView)
        await this.update(
          model,
          states.find(({ name }) => name === model.name),
        );
    await this.tx.query("select ingest.open_tables()");
  }

  private async update(model: Model, known: ModelState | undefined): Promise<void> {
    const { tx, versions } = this;
    const relation = `marts.${model.name}`;
    if (!known) {
      await shapeTable(tx, model);
      await tx.query("insert into ingest.models (name, shape, row_count) values ($1, $2, 0)", [
        model.name,
        shapeOf(model),
      ]);
    }
    versions.set(relation, known?.version ?? 0);
    const inputs = inputsOf(model);
    const signature = shortDigest([
      model,
      inputs.map((input) => versions.get(input)),
      model.sql.includes("current_date") && today(),
    ]);
    if (signature === known?.signature || inputs.some((input) => this.halfLoaded.has(input))) return;

    await tx.query("savepoint model");
    let isBlocked = false;
    const failures = await this.rebuild(model, known).catch((error) => {
      isBlocked = error instanceof Blocked;
      if (isBlocked) return [error.message];
      if (error instanceof pg.DatabaseError && MODEL_FAULTS.test(error.code ?? ""))
        return [`${[error.message, error.detail].filter(Boolean).join(": ")}.`];
      throw error;
    });
    await tx.query(
      failures.length > 0
        ? "rollback to savepoint model; release savepoint model"
        : "drop table built; release savepoint model",
    );
    const answerable = model.owner ? [model.owner] : this.lineage.subjectsOf(model).map(({ key }) => key);
    await tx.query("update ingest.models set signature = $2, failure = $3, answerable = $4 where name = $1", [
      // Without a signature, the next publication tries again.
      ...[model.name, isBlocked ? null : signature],
      ...[failures.join(" ").slice(0, MAX_FAILURE_CHARS).toWellFormed() || null, answerable],
    ]);
  }

  /** Returns the tests that failed. If there are none, the model has been published. */
  private async rebuild(model: Model, known: ModelState | undefined): Promise<string[]> {
    const { tx } = this;
    const isWaiting =
      model.waitsFor !== undefined &&
      !(await selectFirst(tx, `select from raw.${tableNameOf(model.waitsFor)} limit 1`));
    const rows = await buildAside(tx, model, isWaiting);
    const failures = isWaiting ? [] : await runDataTests(tx, model);
    if (failures.length > 0) return failures;
    if (known && known.shape !== shapeOf(model)) await shapeTable(tx, model);
    const leftOut = isWaiting ? {} : await countLeftOut(tx, model);
    const version = (known?.version ?? 0) + Math.sign(await publishBuilt(tx, model));
    await tx.query(
      "update ingest.models set shape = $2, version = $3, built_at = now(), row_count = $4, left_out = $5, waits_for = $6 where name = $1",
      [model.name, shapeOf(model), version, rows, JSON.stringify(leftOut), isWaiting ? model.waitsFor : null],
    );
    this.versions.set(`marts.${model.name}`, version);
    this.rebuilt.push(model.name);
    return [];
  }
}

/** A table of figures gets its models once it has run. The other tables are read by hand-written models, so they always exist. */
async function lineageInUse(pool: Pool, sources: readonly Source[]): Promise<Lineage> {
  const existing = new Set(
    (await selectAll<{ source: string }>(pool, "select source from ingest.raw_tables")).map(({ source }) => source),
  );
  const lineage = new Lineage(sources.filter(({ key, cube }) => !cube || existing.has(key)));
  const needed = new Set(lineage.models.flatMap(({ name }) => lineage.sourcesOf(`marts.${name}`)));
  for (const source of needed)
    if (source.table && !existing.has(source.key)) await new RawTable(source, source.table).prepare(pool);
  return lineage;
}

/** Rebuilds, tests and publishes what lies downstream of a change. Returns the models that it rebuilt. */
export async function publishModels(pool: Pool, databaseUrl: string, sources: readonly Source[]): Promise<string[]> {
  // The turn is taken outside the transaction, whose snapshot must come after the last publication.
  const turn = await openSession(databaseUrl);
  try {
    await turn.query("select pg_advisory_lock(hashtextextended('moisson publication', 0))");
    const lineage = await lineageInUse(pool, sources);
    return await inTransaction(pool, async (tx) => {
      await tx.query(
        "set transaction isolation level repeatable read; set local work_mem = '64MB'; set local client_min_messages = warning",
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
    ? await selectAll<{ name: string; failure: string | null; is_blocked: boolean; waits_for: string | null }>(
        db,
        `select name, failure, signature is null as is_blocked, waits_for
         from ingest.models
         where $1 = any(answerable)
         order by name`,
        [source.key],
      )
    : [];
  return {
    failures: models.flatMap(({ name, failure, is_blocked: isBlocked }) =>
      failure && isBlocked
        ? `marts.${name} keeps serving its last good rows until a refresh can change its columns. ${failure}`
        : failure
          ? `marts.${name} keeps serving its last good rows, as its new ones did not pass. ${failure} It is built again when its inputs change: refresh the code lists, or mend the definition.`
          : [],
    ),
    waits: models.flatMap(({ name, waits_for: awaited }) =>
      awaited && source.cube
        ? `marts.${name} stays empty, and false zeros stay in, until \`moisson sync ${awaited}\` has run.`
        : [],
    ),
  };
}
