import { z } from "zod";
import { type Environment, readSettings, SETTINGS, type Settings } from "../../libs/base/config/settings.ts";
import { UsageError } from "../../libs/base/errors/errors.ts";
import { usualLanguage } from "../../libs/contract/jurisdiction.ts";
import type { RunRequest } from "../../libs/engine/ledger/runs.ts";
import type { VerifyReport } from "../../libs/engine/ledger/verifications.ts";
import { PlanRequest } from "../../libs/engine/queue/jobs.ts";
import { resolveFrom } from "../../libs/engine/registry/source-settings.ts";
import type { RunReport } from "../../libs/engine/status/run-report.ts";
import { readWatchedStatus, type WatchedStatus } from "../../libs/engine/status/watched-status.ts";
import { type Change, readChanges } from "../../libs/stores/corpus/change-feed.ts";
import { getDocument } from "../../libs/stores/corpus/read/document.ts";
import { DocumentRequest, readRequest, SearchRequest } from "../../libs/stores/corpus/read/requests.ts";
import { rehearse, requireDocuments, runHere, verifyHere } from "./operations.ts";
import { type Discovery, type SearchResult, searchOrDiscover } from "./reading.ts";
import { openSession, readSetup, type Session, type Setup, sourcesNamed } from "./session.ts";

/**
 * Each setting of the command, by its name here (`databaseUrl`) or as a variable (`DATABASE_URL`). What is left out is
 * read from `env`, and then from the process's environment.
 */
export type MoissonOptions = Partial<Settings> & { [variable: Uppercase<string>]: string | number | undefined };

const From = z.union([z.string(), z.instanceof(URL)]).optional();
const Range = { since: z.string().optional(), until: z.string().optional() };
const Sources = z.union([z.string(), z.array(z.string())]);
const SyncOptions = z.strictObject({ from: From, dryRun: z.boolean().optional() });
const BackfillOptions = z.strictObject({ from: From, ...Range, unit: z.string().optional() });
const VerifyOptions = z.strictObject({ from: From, ...Range, repair: z.boolean().optional() });
const ChangesOptions = z.strictObject({ source: Sources.optional(), since: z.string().optional() });

type WithAnyLanguage<Schema extends z.ZodType> = Omit<z.input<Schema>, "language"> & { language?: string };
export type SearchOptions = WithAnyLanguage<typeof SearchRequest>;
export type GetOptions = WithAnyLanguage<typeof DocumentRequest>;

export interface RunResult {
  ok: boolean;
  sources: RunReport[];
}

const resultOf = (sources: RunReport[]): RunResult => ({ ok: sources.every(({ ok }) => ok), sources });
const placeOf = async (from: string | URL | undefined): Promise<URL | undefined> =>
  from === undefined ? undefined : resolveFrom(String(from));

/** An open database with its sources. A load that fails resolves with `ok: false`, and a wrong argument rejects. */
export class Moisson {
  private readonly closing = new AbortController();
  private readonly atWork = new Set<Promise<unknown>>();
  private closed: Promise<void> | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly session: Session,
  ) {}

  private async whileOpen<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.closing.signal.throwIfAborted();
    const working = work(this.closing.signal);
    this.atWork.add(working);
    return working.finally(() => this.atWork.delete(working));
  }

  private keysOf(sources: unknown): string[] {
    return sourcesNamed(this.setup, [readRequest(Sources, sources)].flat()).map(({ key }) => key);
  }

  /** Refreshes sources once. */
  sync(sources: string | string[], options: z.input<typeof SyncOptions> = {}): Promise<RunResult> {
    return this.whileOpen(async (signal) => {
      const { from, dryRun } = readRequest(SyncOptions, options);
      const requests = this.keysOf(sources).map((source): RunRequest => ({ source, lane: "refresh" }));
      if (requests.length === 0) throw new UsageError("Name a source to sync.");
      return resultOf(
        await (dryRun ? rehearse : runHere)(this.session.engine, requests, { from: await placeOf(from), signal }),
      );
    });
  }

  /** Reads past units again, in this process, leaving the cursor alone. */
  backfill(key: string, options: z.input<typeof BackfillOptions> = {}): Promise<RunResult> {
    return this.whileOpen(async (signal) => {
      const { from, ...range } = readRequest(BackfillOptions, options);
      const { source, since, until, unit } = readRequest(PlanRequest, {
        source: this.setup.registry.get(key).key,
        ...range,
      });
      const request: RunRequest = { source, lane: "backfill", since, until, unitKey: unit };
      return resultOf(await runHere(this.session.engine, [request], { from: await placeOf(from), signal }));
    });
  }

  /** Compares the stored rows with what the publisher offers now. */
  verify(key: string, options: z.input<typeof VerifyOptions> = {}): Promise<VerifyReport> {
    return this.whileOpen(async (signal) => {
      const { from, repair = false, ...range } = readRequest(VerifyOptions, options);
      const { source, since, until } = readRequest(PlanRequest, { source: this.setup.registry.get(key).key, ...range });
      return verifyHere(this.session.engine, { source, since, until, repairs: repair }, await placeOf(from), {
        signal,
      });
    });
  }

  /** By default, of the sources that are enabled or have run. */
  status(sources?: string | string[]): Promise<{ ok: boolean; sources: WatchedStatus[] }> {
    return this.whileOpen(async () => {
      const only = sources?.length ? sourcesNamed(this.setup, this.keysOf(sources)) : undefined;
      const statuses = await readWatchedStatus(this.session.engine, only);
      return { ok: !statuses.some(({ stuck, stale }) => stuck || stale), sources: statuses };
    });
  }

  private withLanguage(options: { language?: string }): object {
    return { ...options, language: options?.language ?? usualLanguage(this.setup.registry.knowledge.jurisdictions) };
  }

  search(options: SearchOptions & { discover: string }): Promise<Discovery>;
  search(options?: SearchOptions): Promise<SearchResult>;
  search(options: SearchOptions = {}): Promise<SearchResult | Discovery> {
    return this.whileOpen(async () => {
      const request = readRequest(SearchRequest, this.withLanguage(options));
      const source = options.tags?.source;
      return searchOrDiscover(this.session.engine, request, {
        ...options,
        source: typeof source === "string" ? source : undefined,
      });
    });
  }

  /** Opens a document by its id or a citation. */
  get(reference: string | GetOptions, options: Omit<GetOptions, "reference"> = {}): ReturnType<typeof getDocument> {
    return this.whileOpen(async () => {
      const given = typeof reference === "string" ? { ...options, reference } : reference;
      const request = readRequest(DocumentRequest, this.withLanguage(given));
      return this.session.engine.reader.read((tx) =>
        getDocument(tx, request, this.setup.registry.knowledge.jurisdictions),
      );
    });
  }

  /** The lines of `moisson export`: documents, deletions, and last the token for the next call. */
  async *changes(options: z.input<typeof ChangesOptions> = {}): AsyncGenerator<Change> {
    this.closing.signal.throwIfAborted();
    const { source, since } = readRequest(ChangesOptions, options);
    const sources = source === undefined ? undefined : this.keysOf(source);
    requireDocuments(sources && sourcesNamed(this.setup, sources));
    yield* readChanges(this.session.engine.pool, { sources, since, withPrivate: true });
  }

  /** Stops the work in hand, which the next run takes up, and ends every connection. */
  close(): Promise<void> {
    this.closing.abort(new UsageError("This Moisson has been closed. Open another."));
    this.closed ??= Promise.allSettled(this.atWork).then(() => this.session.close());
    return this.closed;
  }
}

function environmentOf({ env, ...given }: MoissonOptions): Environment {
  const variables = Object.entries(given).map(([name, value]) => {
    const variable = Object.hasOwn(SETTINGS, name) ? SETTINGS[name as keyof typeof SETTINGS][0] : name;
    if (variable !== variable.toUpperCase())
      throw new UsageError(`openMoisson has no option "${name}". It has env, ${Object.keys(SETTINGS).join(", ")}.`);
    return [variable, value === undefined ? undefined : String(value)];
  });
  // No helper process is started, so a large file is not split among several.
  return {
    ...process.env,
    ...env,
    ...Object.fromEntries(variables.filter(([, value]) => value !== undefined)),
    MOISSON_PROCESSES: "1",
  };
}

/** Reads the settings and the configuration as the command does, and reaches and migrates the database. */
export async function openMoisson(options: MoissonOptions = {}): Promise<Moisson> {
  const setup = await readSetup(readSettings(environmentOf(options)));
  return new Moisson(setup, await openSession(setup, { readsPrivate: true }));
}
