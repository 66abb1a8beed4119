import type { Queryable, Tx } from "../base/db/pool.ts";
import type { Source } from "./define-source.ts";
import type { CheckableDestination } from "./destination.ts";
import type { Listing, StoredRows } from "./feed.ts";

/** What a store can tell of one source's data, for its status. */
export interface StoreCondition {
  /** Undefined if the store keeps no count, and the ledger's is to be shown. */
  records?: number;
  lastSuccessAt: Date | null;
  /** Each makes the source stuck. */
  failures: string[];
  /** What its data waits for before it can be served. */
  waits: string[];
  /** Advice that is no fault of the source's. */
  notes: string[];
}

/** Where one source's data lives. This is all that the engine knows of it. */
export interface Store {
  /** It creates or alters the tables, if the definition needs that. */
  openDestination(): Promise<CheckableDestination>;
  /** The same as its destination's, but without opening it. */
  analyserVersion(db: Queryable): Promise<number>;
  storedRows(db: Queryable): StoredRows;
  highest(db: Queryable, column: string): Promise<unknown>;
  hasRows(db: Queryable): Promise<boolean>;
  /** Runs `write`, in whatever way makes a large load faster. */
  duringLargeLoad<T>(write: () => Promise<T>): Promise<T>;
  /** Brings up to date what is computed from the rows. `hasRefreshed` says that a refresh has just succeeded. */
  derive(hasRefreshed: boolean): Promise<void>;
  /** Counts everything again, after rows were changed by other means than a load. */
  recount(): Promise<void>;
  /** Only where no other source can share a record. Returns how many rows it deleted. */
  emptyAtOnce?(tx: Tx): Promise<number>;
  /** Drops what it says about the source, once that has no rows left. */
  forget(): Promise<void>;
  condition(db: Queryable): Promise<StoreCondition>;
}

export interface Stores {
  of(source: Source): Store;
  /** Keeps what a listing says beside its units. */
  noteListing(tx: Tx, source: Source, listing: Pick<Listing, "sitemap">): Promise<void>;
  /** Removes the logs that are older than this. */
  prune(retentionDays: number): Promise<void>;
}
