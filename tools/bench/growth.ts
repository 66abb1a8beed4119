import { join } from "node:path";
import { readSettings } from "../../libs/base/config/settings.ts";
import type { Tx } from "../../libs/base/db/pool.ts";
import { Reader } from "../../libs/base/db/reader.ts";
import { createLogger } from "../../libs/base/log/logger.ts";
import { loadRegistry } from "../../libs/compose.ts";
import { getDocument } from "../../libs/stores/corpus/read/document.ts";
import { DocumentRequest, SearchRequest } from "../../libs/stores/corpus/read/requests.ts";
import { search } from "../../libs/stores/corpus/read/search.ts";
import { writeArchive } from "./archives.ts";
import { decisions } from "./decisions.ts";
import { type Figures, percentile } from "./figures.ts";
import { citationOf, legislation } from "./legislation.ts";
import { check, query, type Rig } from "./rig.ts";
import { wordOf } from "./words.ts";

const { jurisdictions } = (await loadRegistry()).knowledge;

const DIFF_DOCUMENTS = 1_000;
/** From the commonest to the rarest. */
const RANKS = [1, 2, 3, 5, 10, 20, 50, 100, 300, 1_000, 3_000, 9_000];

const searching =
  (input: object) =>
  async (tx: Tx): Promise<boolean> =>
    (await search(tx, SearchRequest.parse({ language: "fr", ...input }), jurisdictions)).hits.length > 0;
const opening =
  (reference: string) =>
  async (tx: Tx): Promise<boolean> =>
    (await getDocument(tx, DocumentRequest.parse({ language: "fr", reference }), jurisdictions)).outcome === "found";

const READS: Record<string, ((tx: Tx) => Promise<boolean>)[]> = {
  search: RANKS.flatMap((rank) => [
    searching({ query: wordOf(rank) }),
    searching({ query: `${wordOf(rank)} ${wordOf(40)}` }),
    searching({ query: wordOf(rank), tags: { kind: "decision" } }),
  ]),
  reference: RANKS.slice(0, -3).flatMap((rank) => [
    opening(citationOf(rank)),
    opening(`00-${String(rank).padStart(5, "0")}`),
  ]),
  "who cites": RANKS.slice(0, -3).map((rank) => searching({ edges: { cites: citationOf(rank) } })),
};

async function timeReads(figures: Figures, name: string, url: string): Promise<void> {
  const reader = new Reader(url, 60_000, createLogger(readSettings({})));
  for (const [kind, reads] of Object.entries(READS)) {
    const times: number[] = [];
    // The first pass warms the caches.
    for (const read of [...reads, ...reads, ...reads]) {
      const startedAt = performance.now();
      check(`A ${kind} found something`, await reader.read(read), true);
      times.push(performance.now() - startedAt);
    }
    figures.add(`${name}, ${kind}, p50 (ms)`, percentile(times.slice(reads.length), 0.5));
    figures.add(`${name}, ${kind}, p95 (ms)`, percentile(times.slice(reads.length), 0.95));
  }
  await reader.close();
}

async function loadCorpus(rig: Rig, figures: Figures, name: string, documents: number): Promise<string> {
  const [folder, url] = [join(rig.folder, name), await rig.newDatabase()];
  const archives = [
    await writeArchive(folder, "cass", decisions(documents / 10)),
    await writeArchive(folder, "legi", legislation(documents * 0.9)),
  ];
  figures.addUsage(`${name}, load`, await rig.sync(url, ["cass", "legi"], folder));
  const [stored] = await query<{ count: number; bytes: number }>(
    url,
    "select count(*), pg_database_size(current_database()) as bytes from corpus.documents",
  );
  check(
    `Documents of the ${name}`,
    stored?.count,
    archives.reduce((sum, archive) => sum + archive.documents, 0),
  );
  figures.add(`${name}, documents`, stored?.count ?? 0);
  figures.add(`${name}, disk (MB)`, (stored?.bytes ?? 0) / 1e6);
  // Autovacuum would do this during the measurements.
  await query(url, "vacuum");
  return url;
}

/** Diffs and reads on a corpus of a tenth decisions and nine tenths articles, and on one ten times as large. */
export async function benchGrowth(rig: Rig, figures: Figures, documents: number, rounds: number): Promise<void> {
  const corpora = Object.entries({
    "small corpus": await loadCorpus(rig, figures, "small corpus", documents / 10),
    "large corpus": await loadCorpus(rig, figures, "large corpus", documents),
  });
  for (let round = 1; round <= rounds; round++) {
    const [folder, diff] = [join(rig.folder, "diffs"), { day: 1 + round, isDiff: true }];
    const half = DIFF_DOCUMENTS / 2;
    const diffs = Object.entries({
      // Half new and half corrected decisions; and a new wording for the most cited articles.
      decisions: await writeArchive(
        folder,
        "cass",
        [...decisions(half, documents + round * half), ...decisions(half, 1, round)],
        diff,
      ),
      articles: await writeArchive(folder, "legi", legislation(DIFF_DOCUMENTS, round), diff),
    });
    for (const [name, url] of round % 2 ? corpora : corpora.toReversed()) {
      for (const [work, { source, path }] of diffs) {
        const { seconds, inserted, updated } = await rig.sync(url, [source], path);
        check("The diff was written", inserted + updated >= DIFF_DOCUMENTS, true);
        figures.add(`${name}, diff of ${work} (s)`, seconds);
      }
      await timeReads(figures, name, url);
    }
  }
  await rig.drop(...corpora.map(([, url]) => url));
}
