import type { z } from "zod";
import type { LocalFile } from "../base/formats/local-file.ts";
import type { Http, Signature } from "../base/http/client.ts";
import type { StoredObject } from "../base/http/s3.ts";
import type { Unit, UnitInput } from "./unit.ts";

export type { LocalFile };

/** One record as the publisher sent it. Parsing needs nothing else, which is what lets a reject be retried. */
export interface Entry {
  type: "entry";
  /** Where it is in the unit: a member's path, a line number. */
  name: string;
  bytes: Buffer;
  /** Its id, if that shows without parsing. It picks the shard, and tells a rejected record from an absent one. */
  id?: string;
  /** For a publisher that keeps several copies of an id and deletes them separately. */
  copy?: string;
  /** Of two entries of a unit with one id, the greater rank wins. With equal ranks, the later does. */
  rank?: string;
  /** In a delta, the record's own update time and scope, where they differ from the unit's. */
  version?: Date;
  scope?: string;
  /** For a row that its feed has already made, as its own parser would. `size` is about that of `bytes`. */
  parsed?: { isAsBy(parse: object): boolean; content: { id: string; row: Record<string, unknown> }; size: number };
}

export const sizeOf = (entry: Entry): number => entry.parsed?.size ?? entry.bytes.length;

export type FeedItem =
  | Entry
  /** A record that the feed could not even take out of the unit. */
  | { type: "unreadable"; name: string; id?: string; reason: string }
  /** A record that the publisher lists and will not give. It is set aside, and asked for again at each refresh. */
  | { type: "unavailable"; name: string; id?: string; reason: string; version?: Date }
  /**
   * How many records the publisher says that the unit has. Give it on every page: distinct ids are checked against it.
   */
  | { type: "count"; total: number }
  | { type: "deletion"; id: string; copy?: string; version?: Date }
  /** All older records of one `copy` now lie in another. With null, they are deleted. */
  | { type: "move"; from: string; to: string | null }
  /** Something that is no record, counted under a named rule. */
  | { type: "skip"; rule: string }
  | { type: "warning"; code: string; detail: string }
  /** All before this point may be committed. After a crash the feed gets the token back as `resumeToken`. */
  | { type: "page"; token: string };

/** What `readFile` may return where items are so small that waiting for each would cost more than reading it. */
export class GroupedItems implements AsyncIterable<FeedItem> {
  constructor(readonly groups: AsyncIterable<FeedItem[]>) {}

  /** Each is plain data, which a feed that wraps this one may copy. */
  async *[Symbol.asyncIterator](): AsyncGenerator<FeedItem> {
    for await (const group of this.groups)
      for (const item of group) yield item.type === "entry" ? { ...item, bytes: item.bytes, parsed: undefined } : item;
  }
}

export interface Login {
  token: string;
  expiresAt: Date;
}

/** A feed's way to its publisher. */
export interface Publisher {
  /** The default address, the operator's override, or what `--from` named (a `file:` URL for a local path). */
  address: URL;
  http: Http;
  endpoint(name: string): URL;
  /** Throws an error that names the missing setting and where to get its value. */
  credential(name: string): string;
  hasCredential(name: string): boolean;
  /** A setting that is no secret, checked against its schema. */
  option<T>(name: string, schema: z.ZodType<T>): T;
  /** What lies at the address, if that is an `s3://` one. */
  objects?(): Promise<StoredObject[]>;
  /** The fleet's token. One worker logs in if there is none, or if the current one is the `refused` one. */
  token(login: () => Promise<Login>, refused?: string): Promise<string>;
}

/**
 * The distinct values of some columns of the source's own table. For a source of documents, a column is `id`, `date` or
 * a tag, and `tags` keeps the documents that have those.
 */
export type StoredRows = (
  columns: readonly string[],
  tags?: Record<string, string | boolean>,
) => Promise<Record<string, unknown>[]>;

/** A record that was `unavailable`, and has been neither delivered nor deleted since. */
export interface MissingRecord {
  name: string;
  id: string | null;
  /** Of the unit that listed it. */
  scope: string;
}

export interface ListContext {
  publisher: Publisher;
  /** The database's time, which every worker shares. Make up date windows from it. */
  now?: Date;
  stored: StoredRows;
  /** The greatest stored value of a column, or of a tag. */
  highest?(column: string): Promise<unknown>;
  /** The newest unit that a refresh has applied, by sub-source (`""` if there are none). */
  cursors: ReadonlyMap<string, { unitKey: string; version: Date }>;
  /** Units that are begun and not applied. A feed that makes up date windows must list these again. */
  unfinished: readonly Unit[];
  /**
   * A listed unit that lacks some is read again anyway. A feed that lists a unit only once must ask for these itself.
   */
  missing?: readonly MissingRecord[];
  /** The scopes of the units that this address has listed before, so that one which has emptied can be told. */
  scopes?: readonly string[];
  /** Set for a backfill, and for a verification. */
  range?: { since?: string; until?: string };
  /** With no range, a feed that has too much to list may then list what has been loaded. */
  isVerification?: boolean;
}

export interface IgnoredFile {
  name: string;
  reason: string;
}

export type SitemapPage = { url: string; lastmod: string | null };

export interface Listing {
  units: UnitInput[];
  /** For `raw.sitemap_log`. */
  sitemap?: SitemapPage[];
  ignored?: IgnoredFile[];
}

export interface PagesContext {
  publisher: Publisher;
  stored: StoredRows;
  unit: Unit;
  resumeToken: string | undefined;
  /** Set by a probe, which stops after about this many records. */
  sampleSize?: number;
  missing?: readonly MissingRecord[];
}

/** A way of publishing. It knows nothing of queues, retries or SQL. */
export interface Feed {
  /** One line for the source's page. */
  format: string;
  address: string;
  /** Further default addresses, such as a login. `login` is overridden by `MOISSON_<KEY>_LOGIN_URL`. */
  endpoints?: Record<string, string>;
  /** Where to get each credential. `api_key` is read from `MOISSON_<KEY>_API_KEY`. */
  credentials?: Record<string, string>;
  /** The names of its options. `languages` is read from `MOISSON_<KEY>_LANGUAGES`. */
  options?: string[];
  /** The sets of credentials of which one is enough. By default all are needed. */
  credentialSets?: string[][];
  /** Least time between two requests to the default host, across the fleet. */
  requestGapMs?: number;
  /** The limit belongs to the server's software or to good manners, so it holds at any address. */
  pacesMirrors?: boolean;
  /** Without a snapshot, the source is reported as partial. */
  needsSnapshot?: boolean;
  /** Every listing names all the archives on offer. One that drops out before older ones do was taken back. */
  listsEveryArchive?: boolean;
  /** A backfill with no range gives every record, although its units are deltas. `verify` then finds the extra ones. */
  backfillsEverything?: boolean;
  /** Several jobs may each read a large file and keep their share of the ids. */
  shardable?: boolean;
  /** Its values are cells, so empty text is null. */
  givesCells?: boolean;
  /** It maps its records by a declaration, where a key may turn out to repeat and a file may hold one record. */
  isDeclared?: boolean;
  /** The credentials that go with every request to its address. */
  sign?(publisher: Publisher): Signature;
  list(context: ListContext): Promise<Listing>;
  /** The same bytes must give the same items in the same order: checkpoints count them. */
  readFile(file: LocalFile): AsyncIterable<FeedItem>;
  /** Reads a unit that has no file. */
  readPages?(context: PagesContext): AsyncIterable<FeedItem>;
}
