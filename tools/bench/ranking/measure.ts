import { readSettings } from "../../../libs/base/config/settings.ts";
import { Reader } from "../../../libs/base/db/reader.ts";
import { createLogger } from "../../../libs/base/log/logger.ts";
import type { Jurisdictions } from "../../../libs/contract/jurisdiction.ts";
import type { SearchRequest } from "../../../libs/stores/corpus/read/requests.ts";
import { search } from "../../../libs/stores/corpus/read/search.ts";
import { type Best, rankExhaustively, sharedWith } from "./exhaustive.ts";

const READ_TIMEOUT_MS = 3_600_000;

export interface Outcome {
  ms: number;
  /** The share of the exhaustive top ten that it showed. */
  shared: number;
}

/** For each database, each request's outcome. The databases take turns, since a machine's speed drifts. */
export async function measure(
  urls: readonly string[],
  requests: readonly SearchRequest[],
  jurisdictions: Jurisdictions,
): Promise<Outcome[][]> {
  const readers = urls.map((url) => new Reader(url, READ_TIMEOUT_MS, createLogger(readSettings({}))));
  try {
    // That also warms the caches.
    const best = await Promise.all(
      readers.map((reader) => reader.read((tx) => rankExhaustively(tx, requests, jurisdictions))),
    );
    const outcomes: Outcome[][] = urls.map(() => []);
    for (const [index, request] of requests.entries())
      for (const [corpus, reader] of readers.entries()) {
        const startedAt = performance.now();
        const { hits, near_hits } = await reader.read((tx) => search(tx, request, jurisdictions));
        const ms = performance.now() - startedAt;
        const shown = { hits: hits.map(({ score }) => score ?? 0), near: near_hits.map(({ score }) => score ?? 0) };
        outcomes[corpus]?.push({ ms, shared: sharedWith(best[corpus]?.[index] as Best, shown) });
      }
    return outcomes;
  } finally {
    await Promise.all(readers.map((reader) => reader.close()));
  }
}
