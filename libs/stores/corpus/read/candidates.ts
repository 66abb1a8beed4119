// Chooses the rows that a search scores. Scoring reads a row's whole vector, so it cannot be done for every match.

import { allOf, Parameters } from "../../../base/db/parameters.ts";
import { PLANNED_ALONE } from "../../../base/db/planner.ts";
import { selectOne, type Tx } from "../../../base/db/pool.ts";
import type { Selection } from "./matches.ts";
import type { WeighedQuery } from "./rarity.ts";
import {
  eminentMatches,
  estimateOf,
  leadsOf,
  MAX_LEADING_WORDS,
  newestMatches,
  ROWS_BY_ALL_WORDS,
  tellingMatches,
} from "./telling-matches.ts";
import { kindOfShelf, shelvesOf, textMatches } from "./text-matches.ts";

/** How many matches are listed on each shelf of the text index. That reads no vector. */
const LISTED_PER_SHELF = 10_000;
/** Up to here every match is scored: some 1,500 long rulings, or 5,000 articles. */
const ALL_SCORED = { rows: 5_000, bytes: 12 * 2 ** 20 };
/** Past it, this many of the likeliest are, from the listed matches and again from those found by telling terms. */
const LIKELIEST = { rows: 1_000, bytes: 4 * 2 ** 20 };
/** Long rulings fill those bytes at about this many. Whoever pages further gets the whole number. */
const SHALLOW_ROWS = 300;
const NEWEST = { rows: 100, bytes: 2 ** 20 };
/** The text index reads all of a word's rows before it gives one, which is slow for a word in this many. */
const CROWDED_HOLDERS = 200_000;

type Budget = typeof ALL_SCORED;
/** `depth` is the place of the last hit that is wanted. */
export type Sought = Selection & { queries: WeighedQuery[]; depth: number };

const likeliestFor = ({ depth }: Sought): Budget =>
  depth > SHALLOW_ROWS ? { rows: LIKELIEST.rows, bytes: ALL_SCORED.bytes } : LIKELIEST;

export interface Candidates {
  /** Rows of `corpus.documents`. Those that telling terms found may lack a word. */
  partIds: string[];
  /** The documents that were listed, which may be more than are scored. */
  total: number;
  /** Whether there are more than were listed. */
  isCut: boolean;
  /** Whether the matches that were not listed have been searched by their telling terms. */
  hasTellingIndex: boolean;
}

interface Shortlist extends Pick<Candidates, "partIds" | "total"> {
  rowsByShelf: Record<string, number>;
}

/** What is excluded must be in no part of a long document. */
function withoutExcluded({ queries }: Sought, p: Parameters): string {
  const conditions = queries
    .filter(({ excluded }) => excluded !== "")
    .map(
      ({ language, excluded }) => `not exists (
        select
        from corpus.documents part
        where part.language = ${p.bind(language, "text")} and part.content_fts @@ ${p.bind(excluded, "tsquery")}
          and ((part.part_of = found.id and part.kind = 'chunk') or (part.id = found.id and found.part_id <> found.id))
        ${PLANNED_ALONE})`,
    );
  return allOf(conditions);
}

/** All that `matches` gives if it fits in `whole`, or else the likeliest that fit in `part`. */
function shortlist(
  tx: Tx,
  sought: Sought,
  matches: (p: Parameters) => string,
  { whole, part, order = "estimate desc, bytes" }: { whole?: Budget; part: Budget; order?: string },
): Promise<Shortlist> {
  const p = new Parameters();
  const { rows, bytes } = whole ?? part;
  return selectOne(
    tx,
    `with found as materialized (
       select shelf, part_id, id, family, date, bytes, ${estimateOf(sought.queries)} as estimate
       from (${matches(p)}) as matches
     ), allowed as materialized (
       select * from found where ${withoutExcluded(sought, p)}
     ), likeliest as (
       select part_id, sum(bytes) over (order by ${order}, part_id) - bytes as bytes_before
       from (select distinct * from (select part_id, date, bytes, estimate from allowed
         order by ${order}, part_id limit ${2 * part.rows}) as best) as once
       order by ${order}, part_id
       limit ${part.rows}
     )
     select
       case when (select count(*) <= ${rows} and sum(bytes) <= ${bytes} from allowed)
         then array(select part_id from allowed)
         else array(select part_id from likeliest where bytes_before < ${part.bytes})
       end as "partIds",
       (select count(*) from (select distinct family from allowed) as families) as total,
       (select coalesce(json_object_agg(shelf, count), '{}')
        from (select shelf, count(*) from found group by shelf) as counts) as "rowsByShelf"`,
    p.values,
  );
}

/** Plain words that are all very common. Whatever dwells on them all is then a match. */
function isCrowded({ queries }: Sought): boolean {
  const [branch, another] = queries.flatMap(({ branches }) => branches);
  const rarity = queries[0]?.rarity;
  if (!branch || another || !rarity || branch.excluded.length > 0 || branch.requirements.length === 0) return false;
  const phrases = branch.requirements.flatMap(({ words }) => words.map(({ phrase }) => phrase));
  return (
    phrases.length <= MAX_LEADING_WORDS &&
    phrases.every((phrase) => phrase.length === 1 && rarity.holdersOfPhrase(phrase) >= CROWDED_HOLDERS)
  );
}

async function hasTellingIndex(tx: Tx): Promise<boolean> {
  const sql = "select to_regclass('corpus.documents_telling_terms') is not null as has";
  return (await selectOne<{ has: boolean }>(tx, sql)).has;
}

/** The shelves on which so many rows dwell on all the words that listing the others is a waste, and those rows' count. */
async function crowdedShelves(tx: Tx, sought: Sought): Promise<{ crowded: string[]; total: number }> {
  const [lead] = leadsOf(sought.queries, false);
  if (!lead || !isCrowded(sought) || !(await hasTellingIndex(tx))) return { crowded: [], total: 0 };
  const [p, shelves] = [new Parameters(), shelvesOf(sought.scope.kinds).filter((shelf) => shelf !== "chunk")];
  return selectOne(
    tx,
    `with found as materialized (select shelf, family from (${tellingMatches(sought, [lead], shelves, p)}) as matches)
     select array(select shelf from found group by shelf having count(*) = ${ROWS_BY_ALL_WORDS}) as crowded,
       (select count(distinct family) from found) as total`,
    p.values,
  );
}

/** The likeliest matches on shelves that were not listed whole, by their telling terms. */
async function dwelling(tx: Tx, sought: Sought, shelves: string[], byPairs: boolean): Promise<string[]> {
  const leads = leadsOf(sought.queries, byPairs);
  const [first] = leads;
  if (!first) return [];
  const hasDecisions = shelves.some((shelf) => kindOfShelf(shelf) === "decision");
  const matches = (p: Parameters): string =>
    tellingMatches(sought, leads, shelves, p) + (hasDecisions ? ` union all ${eminentMatches(sought, first, p)}` : "");
  return (await shortlist(tx, sought, matches, { part: likeliestFor(sought) })).partIds;
}

async function newest(tx: Tx, sought: Sought, shelves: string[]): Promise<string[]> {
  if (shelves.length === 0) return [];
  const choice = { part: NEWEST, order: "date desc nulls last" };
  return (await shortlist(tx, sought, (p) => newestMatches(sought, shelves, p), choice)).partIds;
}

/** `isPartial` says that the queries' `expanded` forms leave out matches that have only common words. */
export async function findCandidates(tx: Tx, sought: Sought, isPartial: boolean): Promise<Candidates> {
  const shelves = shelvesOf(sought.scope.kinds);
  const { crowded, total } = isPartial ? { crowded: [], total: 0 } : await crowdedShelves(tx, sought);
  const open = shelves.filter((shelf) => !crowded.some((other) => other === shelf));
  const listed = await shortlist(tx, sought, (p) => textMatches(sought, LISTED_PER_SHELF, p, open), {
    whole: ALL_SCORED,
    part: isPartial ? ALL_SCORED : likeliestFor(sought),
  });
  const cut = [...crowded, ...open.filter((shelf) => (listed.rowsByShelf[shelf] ?? 0) >= LISTED_PER_SHELF)];
  const unlisted = isPartial ? shelves : cut;
  const canTell = unlisted.length === 0 || (await hasTellingIndex(tx));
  const told = canTell && unlisted.length > 0 ? await dwelling(tx, sought, unlisted, isPartial) : [];
  return {
    partIds: [...new Set([...listed.partIds, ...told, ...(await newest(tx, sought, cut))])],
    total: Math.max(listed.total, total),
    isCut: cut.length > 0,
    hasTellingIndex: canTell,
  };
}
