import type { Settings } from "../../base/config/settings.ts";
import { openPool, type Pool } from "../../base/db/pool.ts";
import { Reader } from "../../base/db/reader.ts";
import { DownloadCache } from "../../base/http/cache.ts";
import { Network } from "../../base/http/network.ts";
import { SharedCache } from "../../base/http/shared-cache.ts";
import type { Logger } from "../../base/log/logger.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Stores } from "../../contract/store.ts";
import { awaitedDownloads, type Load } from "../ledger/loads.ts";
import { pruneLedger } from "../ledger/retention.ts";
import { FLEET } from "../ledger/runs.ts";
import { forgetOldWaits } from "../ledger/waits.ts";
import { backendFor, Queues } from "../queue/queues.ts";
import type { Registry } from "../registry/registry.ts";
import { RecordWriter } from "../writer/record-writer.ts";

export interface EngineOptions {
  settings: Settings;
  databaseUrl: string;
  registry: Registry;
  log: Logger;
  /** The queues that this process feeds and serves. The fleet's by default. */
  group?: string;
  /** Read instead of the publisher. Only the command that was given it knows it. */
  from?: URL;
  /** Its reads show private sources, as those of a command do. A server's show those that the visitor was given. */
  readsPrivate?: boolean;
}

export type StoreContext = Pick<EngineOptions, "databaseUrl" | "registry"> & { pool: Pool };

/** What the jobs of one process share. It holds connections and caches, and nothing that another process needs. */
export class Engine {
  readonly settings: Settings;
  readonly registry: Registry;
  readonly log: Logger;
  readonly group: string;
  readonly pool: Pool;
  readonly reader: Reader;
  readonly queues: Queues;
  readonly network: Network;
  readonly cache: DownloadCache;
  readonly sharedCache: SharedCache | undefined;
  readonly stores: Stores;

  constructor(
    readonly options: EngineOptions,
    openStores: (context: StoreContext) => Stores,
  ) {
    const { settings, databaseUrl, registry, log, group = FLEET } = options;
    this.settings = settings;
    this.registry = registry;
    this.log = log;
    this.group = group;
    this.pool = openPool(databaseUrl);
    this.reader = new Reader(databaseUrl, settings.readTimeoutMs, log, options.readsPrivate);
    this.queues = new Queues(backendFor(settings, databaseUrl), group, log);
    this.network = new Network(settings);
    this.cache = new DownloadCache(settings.dataDir, settings.cacheMaxBytes);
    this.sharedCache = settings.cacheUrl
      ? new SharedCache(settings.cacheUrl, this.network.objects, this.cache, log)
      : undefined;
    this.stores = openStores({ pool: this.pool, databaseUrl, registry });
  }

  async writerFor(source: Source, load: Load): Promise<RecordWriter> {
    return new RecordWriter(this.registry, source, load, await this.stores.of(source).openDestination());
  }

  /** Removes the old logs of the ledger and of the stores, and the shared files that no load waits for. */
  async prune(): Promise<void> {
    await pruneLedger(this.pool, this.settings.retentionDays);
    await forgetOldWaits(this.pool);
    await this.stores.prune(this.settings.retentionDays);
    if (this.group === FLEET) await this.sharedCache?.prune(await awaitedDownloads(this.pool));
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.queues.close(), this.network.close()]);
    await Promise.all([this.queues.backend.close(), this.pool.end(), this.reader.close()]);
  }
}
