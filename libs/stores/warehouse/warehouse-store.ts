import type { Queryable, Tx } from "../../base/db/pool.ts";
import type { Source } from "../../contract/define-source.ts";
import type { CheckableDestination } from "../../contract/destination.ts";
import type { StoredRows } from "../../contract/feed.ts";
import type { Store, StoreCondition } from "../../contract/store.ts";
import type { TableDefinition } from "../../contract/table-definition.ts";
import type { StoreContext } from "../../engine/pipeline/engine.ts";
import type { Registry } from "../../engine/registry/registry.ts";
import { deriveCorpus, forgetInCorpus } from "../corpus/derive.ts";
import { readSourceMetadata } from "../corpus/source-metadata.ts";
import { syncCatalogue } from "./catalogue.ts";
import { lineageOf } from "./lineage.ts";
import { measureRawTable } from "./measures.ts";
import { modelTrouble, publishModels } from "./publication.ts";
import { emptyRawTable, hasRawRows, highestIn, RawTable, storedRows } from "./raw-table.ts";

/** Someone who has only added a file gets its table, and not the empty models of every pack. */
function isOnItsOwn(source: Source, registry: Registry): boolean {
  const [{ packs, models }, lineage] = [registry.knowledge, lineageOf(registry)];
  return (
    Boolean(source.feed.isDeclared) &&
    !packs.some(({ sourceKeys }) => sourceKeys.includes(source.key)) &&
    models.every((model) => packs.some((pack) => pack.models.includes(model))) &&
    !lineage.models.some(({ name }) => lineage.sourcesOf(`marts.${name}`).includes(source))
  );
}

/** A source of rows: its table in `raw`, and the models that are built from it. */
export class WarehouseStore implements Store {
  constructor(
    private readonly context: StoreContext,
    private readonly source: Source,
    private readonly table: TableDefinition,
  ) {}

  async openDestination(): Promise<CheckableDestination> {
    const destination = new RawTable(this.source, this.table);
    await destination.prepare(this.context.pool);
    return destination;
  }

  async analyserVersion(): Promise<number> {
    return 0;
  }

  storedRows(db: Queryable): StoredRows {
    return storedRows(db, this.source);
  }

  highest(db: Queryable, column: string): Promise<unknown> {
    return highestIn(db, this.source, column);
  }

  hasRows(db: Queryable): Promise<boolean> {
    return hasRawRows(db, this.source);
  }

  duringLargeLoad<T>(write: () => Promise<T>): Promise<T> {
    return write();
  }

  async derive(hasRefreshed: boolean): Promise<void> {
    const { pool, databaseUrl, registry } = this.context;
    await syncCatalogue(pool, registry);
    if (isOnItsOwn(this.source, registry)) await pool.query("select ingest.open_tables()");
    else await publishModels(pool, databaseUrl, registry);
    await measureRawTable(pool, this.source);
    await deriveCorpus(this.context, this.source, hasRefreshed);
  }

  /** A raw table is counted whenever it has changed, so no count can drift. */
  async recount(): Promise<void> {}

  emptyAtOnce(tx: Tx): Promise<number> {
    return emptyRawTable(tx, this.source);
  }

  forget(): Promise<void> {
    return forgetInCorpus(this.context, this.source);
  }

  async condition(db: Queryable): Promise<StoreCondition> {
    const { lastSuccessAt } = await readSourceMetadata(db, this.source);
    return { lastSuccessAt, notes: [], ...(await modelTrouble(db, this.source)) };
  }
}
