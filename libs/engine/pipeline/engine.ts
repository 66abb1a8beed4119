import type { Settings } from "../../base/config/settings.ts";
import { openPool, type Pool } from "../../base/db/pool.ts";
import { Reader } from "../../base/db/reader.ts";
import { DownloadCache } from "../../base/http/cache.ts";
import { Network } from "../../base/http/network.ts";
import type { Logger } from "../../base/log/logger.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Store } from "../../contract/destination.ts";
import { Analyser } from "../../stores/corpus/analyser.ts";
import { CorpusWithAttachments } from "../../stores/corpus/attachments.ts";
import { CorpusDestination } from "../../stores/corpus/destination.ts";
import { RawTable } from "../../stores/warehouse/raw-table.ts";
import type { Load } from "../ledger/loads.ts";
import { FLEET } from "../ledger/runs.ts";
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
}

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
  readonly analyser = new Analyser();

  constructor(readonly options: EngineOptions) {
    const { settings, databaseUrl, registry, log, group = FLEET } = options;
    this.settings = settings;
    this.registry = registry;
    this.log = log;
    this.group = group;
    this.pool = openPool(databaseUrl);
    this.reader = new Reader(databaseUrl, settings.readTimeoutMs, log);
    this.queues = new Queues(backendFor(settings, databaseUrl), group, log);
    this.network = new Network(settings);
    this.cache = new DownloadCache(settings.dataDir, settings.cacheMaxBytes);
  }

  async storeOf(source: Source): Promise<Store> {
    const corpus = new CorpusDestination(source.key, this.analyser);
    if (!source.table)
      return source.hasAttachments
        ? new CorpusWithAttachments(source.key, corpus, this.registry.knowledge.jurisdictions)
        : corpus;
    const table = new RawTable(source, source.table);
    await table.prepare(this.pool);
    return table;
  }

  async writerFor(source: Source, load: Load): Promise<RecordWriter> {
    return new RecordWriter(this.registry, source, load, await this.storeOf(source));
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.queues.close(), this.network.close()]);
    await Promise.all([this.queues.backend.close(), this.pool.end(), this.reader.close()]);
  }
}
