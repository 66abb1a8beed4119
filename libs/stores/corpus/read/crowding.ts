import { Parameters } from "../../../base/db/parameters.ts";
import { selectAll, selectOne, type Tx } from "../../../base/db/pool.ts";
import type { Selection } from "./matches.ts";
import type { WeighedQuery } from "./rarity.ts";
import { holder, newestOf } from "./text-matches.ts";

/** The text index lists all of a word's rows before it gives one. In a kind this large, a common word is slow. */
const LARGE_KIND = 200_000;
/** A query is common if this many of a kind's newest rows match it. */
const [PROBE, PROBE_HITS] = [200, 16];

/** One recent text can fill the newest rows, so the whole corpus must have each word as often too. */
function hasOnlyCommonWords({ branches, rarity }: WeighedQuery): boolean {
  return branches.some(({ requirements }) =>
    requirements.every(({ words, synonyms }) =>
      [words.flatMap(({ phrase }) => phrase), ...synonyms].some(
        (phrase) => rarity.holdersOfPhrase(phrase) >= (LARGE_KIND * PROBE_HITS) / PROBE,
      ),
    ),
  );
}

/** The large kinds in which the request, with its filters, matches a good share of the rows. */
export async function crowdedKinds(tx: Tx, selection: Selection, queries: readonly WeighedQuery[]): Promise<string[]> {
  if (!queries.some(hasOnlyCommonWords)) return [];
  const large = await selectAll<{ kind: string }>(
    tx,
    "select kind from corpus.tag_stats where key = 'source' group by kind having sum(count) >= $1",
    [LARGE_KIND],
  );
  const crowded: string[] = [];
  for (const kind of selection.scope.kinds.filter((each) => large.some((row) => row.kind === each))) {
    const p = new Parameters();
    const sql = `select count(*)
      from ${newestOf(kind, selection, p, PROBE)}
      where ${holder(selection, p)("d")} and ${selection.where(p)}`;
    if ((await selectOne<{ count: number }>(tx, sql, p.values)).count >= PROBE_HITS) crowded.push(kind);
  }
  return crowded;
}
