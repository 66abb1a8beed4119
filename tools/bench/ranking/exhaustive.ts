// The yardstick: every document is read and scored for every query, with no index and no bound.

import { readInPages } from "../../../libs/base/db/cursor.ts";
import type { Tx } from "../../../libs/base/db/pool.ts";
import { today } from "../../../libs/base/formats/dates.ts";
import type { Jurisdictions } from "../../../libs/contract/jurisdiction.ts";
import { select } from "../../../libs/stores/corpus/read/matches.ts";
import { corrected, lackingIn } from "../../../libs/stores/corpus/read/near-matches.ts";
import { Occurrences } from "../../../libs/stores/corpus/read/occurrences.ts";
import {
  type Candidate,
  candidateColumns,
  scoreOf,
  UNPACKED_VECTOR,
} from "../../../libs/stores/corpus/read/ranking.ts";
import { Rarity, type WeighedQuery } from "../../../libs/stores/corpus/read/rarity.ts";
import type { SearchRequest } from "../../../libs/stores/corpus/read/requests.ts";
import { unknownWords } from "../../../libs/stores/corpus/read/spelling.ts";

export const TOP = 10;
const PAGE_ROWS = 2_000;

/** The best scores, the highest first, of the documents that have every word and of those that have only some. */
export type Best = Record<"hits" | "near", number[]>;

interface Contest extends Best {
  kinds: readonly string[];
  typed: WeighedQuery;
  /** With misspelt words corrected. */
  loose: WeighedQuery;
  /** A near match has at least one of these. */
  clues: string[];
}

async function contestOf(tx: Tx, request: SearchRequest, jurisdictions: Jurisdictions): Promise<Contest> {
  const { queries: [query] = [], scope } = await select(tx, request, jurisdictions);
  if (!query || /"|(?:^|\s)-/.test(request.query ?? ""))
    throw new Error(`"${request.query}" must be plain words, with no quote and no exclusion.`);
  const typed = { ...query, rarity: await Rarity.read(tx, query) };
  const loose = await corrected(tx, typed, await unknownWords(tx, typed));
  const clues = loose.terms.filter((term) => !loose.rarity.isAsking([term]));
  return { kinds: scope.kinds, typed, loose, clues, hits: [], near: [] };
}

function keepBest(scores: number[], score: number): void {
  if (score <= (scores[TOP - 1] ?? 0)) return;
  scores.push(score);
  scores.sort((a, b) => b - a).splice(TOP);
}

export async function rankExhaustively(
  tx: Tx,
  requests: readonly SearchRequest[],
  jurisdictions: Jurisdictions,
): Promise<Best[]> {
  const contests: Contest[] = [];
  for (const request of requests) contests.push(await contestOf(tx, request, jurisdictions));
  const terms = [...new Set(contests.flatMap(({ loose }) => loose.terms))];
  const byClue = new Map(terms.map((term) => [term, contests.filter(({ clues }) => clues.includes(term))]));
  const sql = `
    select ${candidateColumns("$1::text[]", "$2::date")}
    from corpus.documents d, lateral (select id, ${UNPACKED_VECTOR} offset 0) as part`;
  for await (const page of readInPages<Candidate>(tx, sql, [terms, today()], PAGE_ROWS))
    for (const candidate of page) {
      const found = new Occurrences(candidate);
      for (const { kinds, typed, loose, hits, near } of new Set(
        found.terms.flatMap((term) => byClue.get(term) ?? []),
      )) {
        if (!kinds.includes(candidate.kind)) continue;
        if (typed.branches.some((branch) => lackingIn(found, branch).length === 0))
          keepBest(hits, scoreOf(candidate, found, typed, jurisdictions));
        else if (hits.length < TOP) keepBest(near, scoreOf(candidate, found, loose, jurisdictions));
      }
    }
  return contests.map(({ hits, near }) => ({ hits, near: near.slice(0, TOP - hits.length) }));
}

/** A search gives five figures of a score. */
const ROUNDING = 1e-4;

/** The share of the best that a search has shown. Of documents that score the same, any will do. */
export function sharedWith(best: Best, shown: Best): number {
  const count = (list: keyof Best): number =>
    shown[list].slice(0, best[list].length).filter((score) => score >= (best[list].at(-1) ?? 0) * (1 - ROUNDING))
      .length;
  const wanted = best.hits.length + best.near.length;
  return wanted === 0 ? 1 : (count("hits") + count("near")) / wanted;
}
