import { lookUpEach } from "../../../base/db/planner.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { type Jurisdictions, jurisdictionOf, type Ranked } from "../../../contract/jurisdiction.ts";
import { type Candidates, findCandidates } from "./candidates.ts";
import type { Selection } from "./matches.ts";
import { type CutVectors, Occurrences, occurrenceColumns } from "./occurrences.ts";
import type { WeighedQuery } from "./rarity.ts";
import { Scorer } from "./score.ts";

export interface Page {
  rows: { id: string; part_id: string; score: number | null }[];
  total: number;
  isTotalExact: boolean;
  hasMore: boolean;
  notes: string[];
}

export interface Window {
  limit: number;
  offset: number;
}

export interface Candidate extends CutVectors, Ranked {
  jurisdiction: string;
  id: string;
  part_id: string;
  family: string;
  is_preferred: boolean;
  language: string;
  date: string | null;
  standing: number;
  terms: number;
}

export interface Scored extends Pick<Candidate, "id" | "part_id" | "family" | "date" | "language"> {
  score: number;
  found: Occurrences;
}

export interface Ranking extends Omit<Candidates, "partIds"> {
  /** The best first, with one row for the copies of a document. */
  ranked: Scored[];
}

/** A query whose `expanded` form lists only the likelier of its matches has all of them in `accepted`. */
export interface RankedQuery extends WeighedQuery {
  accepted?: string;
}

/** The columns of a `Candidate` from the row `part`, its unpacked `vector`, and its document `d`. */
export const candidateColumns = (terms: string, day: string): string => `
  d.id, part.id as part_id, coalesce(d.canonical_id, d.id) as family, d.canonical_id is null as is_preferred,
  d.kind, d.language, d.jurisdiction, d.date, corpus.standing(d, ${day}) as standing, length(vector) as terms,
  d.tags->>'type' as type, d.tags->>'article_number' as "articleNumber", d.tags->'section_path'->>0 as "firstHeading",
  ${occurrenceColumns("vector", terms)}`;

/** Concatenating unpacks the stored vector once for all its uses. */
export const UNPACKED_VECTOR = "content_fts || ''::tsvector as vector";

function readCandidates(tx: Tx, partIds: string[], queries: readonly RankedQuery[], day: string): Promise<Candidate[]> {
  const asked = queries.map(({ language, terms, accepted, expanded }) => ({
    language,
    terms,
    accepted: accepted ?? expanded,
  }));
  return selectAll(
    tx,
    `with asked as materialized (
       select * from jsonb_to_recordset($2::jsonb) as query (language text, accepted tsquery, terms text[])
     )
     select ${candidateColumns("asked.terms", "$3::date")}
     from unnest($1::text[]) as chosen (id)
     ${lookUpEach(`
       select id, language, case when kind = 'chunk' then parent_id else id end as whole, ${UNPACKED_VECTOR}
       from corpus.documents
       where id = chosen.id`)} as part
     join corpus.documents d on d.id = part.whole
     join asked on asked.language = part.language
     where vector @@ asked.accepted`,
    [partIds, JSON.stringify(asked), day],
  );
}

/** The text's score, multiplied by the document's standing. */
export function scoreOf(
  candidate: Candidate,
  found: Occurrences,
  { rarity, branches }: WeighedQuery,
  jurisdictions: Jurisdictions,
): number {
  const scorer = new Scorer(rarity, found, rarity.relativeLength(candidate.kind, candidate.terms));
  const weight = jurisdictionOf(candidate.jurisdiction, jurisdictions)?.weightOf(candidate) ?? 1;
  return weight * candidate.standing * scorer.score(branches);
}

const ascending = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Scores the documents that the queries match, or the likeliest of them. */
export async function rank(tx: Tx, selection: Selection, queries: readonly RankedQuery[], depth = 0): Promise<Ranking> {
  const isPartial = queries.some(({ accepted }) => accepted);
  const { partIds, ...counts } = await findCandidates(tx, { ...selection, queries: [...queries], depth }, isPartial);
  const scored = (await readCandidates(tx, partIds, queries, selection.day)).map((candidate) => {
    const query = queries.find(({ language }) => language === candidate.language) as WeighedQuery;
    const found = new Occurrences(candidate);
    return { ...candidate, found, score: scoreOf(candidate, found, query, selection.jurisdictions) };
  });
  // Copies are shown as the preferred one, with the score of the best.
  const families = new Map<string, (typeof scored)[number]>();
  for (const row of scored.sort((a, b) => b.score - a.score || ascending(a.part_id, b.part_id))) {
    const best = families.get(row.family);
    if (!best || (row.is_preferred && !best.is_preferred))
      families.set(row.family, { ...row, score: (best ?? row).score });
  }
  const ranked = [...families.values()].sort(
    (a, b) => b.score - a.score || ascending(b.date ?? "", a.date ?? "") || ascending(a.id, b.id),
  );
  return { ...counts, ranked, total: Math.max(counts.total, ranked.length) };
}

export const shownRow = ({ id, part_id, score }: Scored): Page["rows"][number] => ({
  id,
  part_id,
  score: Number(score.toPrecision(5)),
});

/** Says which matches were ranked, unless all were. */
function describeBounds({ ranked, total, isCut, hasTellingIndex }: Ranking): string[] {
  if (!isCut && ranked.length === total) return [];
  const matches = isCut ? "There are too many matches to list" : `There are ${total} matches`;
  const chosen = hasTellingIndex
    ? "those that seemed likeliest, by their standing and by how much they dwell on the words"
    : "the likeliest of the first stored and of the newest, since an index is still being built";
  return [`${matches}, and ${ranked.length} were ranked: ${chosen}. To have all ranked, add words, tags or dates.`];
}

export function pageOf(ranking: Ranking, { limit, offset }: Window): Page {
  const { ranked, total, isCut } = ranking;
  return {
    rows: ranked.slice(offset, offset + limit).map(shownRow),
    total,
    isTotalExact: !isCut,
    hasMore: offset + limit < ranked.length,
    notes: describeBounds(ranking),
  };
}
