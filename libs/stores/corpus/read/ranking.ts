import { Parameters } from "../../../base/db/parameters.ts";
import { lookUpEach, PLANNED_ALONE } from "../../../base/db/planner.ts";
import { selectOne, type Tx } from "../../../base/db/pool.ts";
import { jurisdictionOf, type Ranked } from "../../../contract/jurisdiction.ts";
import { crowdedKinds } from "./crowding.ts";
import type { Selection } from "./matches.ts";
import { type CutVectors, Occurrences, occurrenceColumns } from "./occurrences.ts";
import type { WeighedQuery } from "./rarity.ts";
import { Scorer } from "./score.ts";
import { textMatches, WINDOW } from "./text-matches.ts";

/** How many matches are listed on each shelf of the text index. That reads no vector. */
const LISTED_PER_SHELF = 10_000;
/** Scoring reads a document's whole vector, so it stops at either of these: some 1,500 rulings, or 5,000 articles. */
const SCORED = { bytes: 12 * 2 ** 20, rows: 5_000 };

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

interface Candidate extends CutVectors, Ranked {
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

export interface Ranking {
  /** The best first, with one row for the copies of a document. */
  ranked: Scored[];
  /** The documents that were listed, which may be more than were scored. */
  total: number;
  /** Whether there are more than were listed. */
  isCut: boolean;
  /** The kinds of which only the newest rows were searched. */
  crowded: string[];
}

/** Concatenating unpacks the stored vector once for all its uses. */
const PART = `
  select content_fts || ''::tsvector as vector, language, jurisdiction, tags
  from corpus.documents
  where id = part_id`;

function listCandidates(
  tx: Tx,
  selection: Selection,
  crowded: readonly string[],
): Promise<Pick<Ranking, "total" | "isCut"> & { candidates: Candidate[] }> {
  const p = new Parameters();
  const { queries = [] } = selection;
  const asked = queries.map(({ language, excluded, terms }) => ({ language, excluded, terms }));
  return selectOne(
    tx,
    `with found as materialized (${textMatches(selection, LISTED_PER_SHELF, p, crowded)}),
     asked as materialized (
       select * from jsonb_to_recordset(${p.bind(JSON.stringify(asked), "jsonb")})
         as query (language text, excluded tsquery, terms text[])
     ), allowed as materialized (
       select *
       from found
       where not exists (
         select
         from asked, corpus.documents part
         where numnode(excluded) > 0 and part.content_fts @@ excluded and part.language = asked.language
           and ((part.part_of = found.id and part.kind = 'chunk') or (part.id = found.id and found.part_id <> found.id))
         ${PLANNED_ALONE}
       ) or ${p.bind(
         queries.every(({ excluded }) => excluded === ""),
         "bool",
       )}
     ), chosen as (
       select *, sum(bytes) over (order by standing desc, date desc nulls last, part_id) - bytes as bytes_before
       from allowed
       order by standing desc, date desc nulls last, part_id
       limit ${SCORED.rows}
     ), candidates as (
       select id, part_id, family, is_preferred, kind, language, date, standing, length(vector) as terms,
         jurisdiction, tags->>'type' as type, tags->>'article_number' as "articleNumber",
         tags->'section_path'->>0 as "firstHeading",
         ${occurrenceColumns("vector", "asked.terms")}
       from chosen
       ${lookUpEach(PART)} as part
       join asked using (language)
       where bytes_before < ${SCORED.bytes}
     )
     select (select count(distinct family) from allowed) as total,
       exists (select from found group by shelf having count(*) >= ${LISTED_PER_SHELF}) as "isCut",
       (select coalesce(json_agg(candidates), '[]') from candidates) as candidates`,
    p.values,
  );
}

const ascending = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Scores the documents that the queries' `expanded` forms match. The text's score is multiplied by its standing. */
export async function rank(tx: Tx, selection: Selection, queries: readonly WeighedQuery[]): Promise<Ranking> {
  const sought = { ...selection, queries: [...queries] };
  const crowded = await crowdedKinds(tx, sought, queries);
  const { candidates, ...counts } = await listCandidates(tx, sought, crowded);
  const scored = candidates.map((candidate) => {
    const { rarity, branches } = queries.find(({ language }) => language === candidate.language) as WeighedQuery;
    const found = new Occurrences(candidate);
    const scorer = new Scorer(rarity, found, rarity.relativeLength(candidate.kind, candidate.terms));
    const weight = jurisdictionOf(candidate.jurisdiction, selection.jurisdictions)?.weightOf(candidate) ?? 1;
    return { ...candidate, found, score: weight * candidate.standing * scorer.score(branches) };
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
  return { ranked, crowded, ...counts };
}

export const shownRow = ({ id, part_id, score }: Scored): Page["rows"][number] => ({
  id,
  part_id,
  score: Number(score.toPrecision(5)),
});

/** Says which bounds were met, if any. */
function describeBounds({ ranked, total, isCut, crowded }: Ranking): string[] {
  const leading = crowded.includes("decision") ? ", and the leading decisions" : "";
  const bounds = [
    crowded.length > 0 &&
      `The words are so common that the newest ${WINDOW} rows of ${crowded.join(" and ")} were searched${leading}.`,
    isCut && `Past ${LISTED_PER_SHELF} matches of a kind, those that were stored later were not looked at.`,
    ranked.length < total && `Of ${total} matches, the ${ranked.length} most authoritative and recent were ranked.`,
  ].filter(Boolean);
  return bounds.length > 0 ? [`${bounds.join(" ")} A better match may be missing, so add words, tags or dates.`] : [];
}

export function pageOf(ranking: Ranking, { limit, offset }: Window): Page {
  const { ranked, total, isCut, crowded } = ranking;
  return {
    rows: ranked.slice(offset, offset + limit).map(shownRow),
    total,
    isTotalExact: !isCut && crowded.length === 0,
    hasMore: offset + limit < ranked.length,
    notes: describeBounds(ranking),
  };
}
