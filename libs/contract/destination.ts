import type { Tx } from "../base/db/pool.ts";
import type { Content } from "./content.ts";

/** A parsed record with its provenance. It is plain JSON, so that a spare copy can be stored as it is. */
export interface Payload<Kind extends Content = Content> {
  content: Kind;
  hash: string;
  sourceFile: string;
  sourceVersion: string;
}

/** Gathers records that should all be new, in the form in which they are sent. */
export interface Appender<Kind extends Content = Content> {
  /** False if one of them needs more than that, such as a new column. */
  add(payloads: readonly Payload<Kind>[]): boolean;
  /** PostgreSQL refuses them all if one is there already. */
  write(tx: Tx): Promise<void>;
}

/** Where records land. The writer has already decided which to write, and holds their locks. */
export interface Destination<Kind extends Content = Content> {
  /** Records indexed by an older analyser are rewritten even if their content is the same. */
  analyserVersion(tx: Tx): Promise<number>;
  write(tx: Tx, added: Payload<Kind>[], replaced: Payload<Kind>[]): Promise<void>;
  startAppending?(): Appender<Kind>;
  remove(tx: Tx, ids: string[]): Promise<void>;
  /** Reads records back, so that one which loses to another copy can be kept as a spare. */
  recall(tx: Tx, ids: string[]): Promise<Payload<Kind>[]>;
}

/** How a stored record departs from the publisher's. */
export interface Difference {
  id: string;
  kind: "missing" | "extra" | "different";
  /** For one that is different, the columns that are, or `edges`, `members` or `parts`. */
  fields: string[];
}

/** A destination that can also be checked against a publisher. */
export interface CheckableDestination<Kind extends Content = Content> extends Destination<Kind> {
  /** The records whose stored rows are missing, or are not what writing them would leave. */
  compare(tx: Tx, payloads: Payload<Kind>[]): Promise<Difference[]>;
  /** The id of every record of the source that has a row, whether a load wrote it or not, a page at a time. */
  storedIds(tx: Tx): AsyncIterable<string[]>;
}

export const IDS_PER_PAGE = 5_000;
