// Where a word is in too many documents to list, those that dwell on it are found through their telling terms.

import { allOf, type Parameters } from "../../../base/db/parameters.ts";
import { lookUpEach, PLANNED_ALONE } from "../../../base/db/planner.ts";
import { saturated } from "../bm25.ts";
import { frequencyOfTier, lowestKeyOf, TIERS } from "../telling-terms.ts";
import type { Selection } from "./matches.ts";
import type { WeighedQuery } from "./rarity.ts";
import type { Branch, Phrase } from "./requirements.ts";
import { synonymShare } from "./score.ts";
import { holdsWords, isOnShelf, kindOfShelf, matchesAmong } from "./text-matches.ts";

/** Terms that a document may be found by if it dwells on them all, and how many such to take from each shelf. */
export interface Lead {
  terms: string[];
  rows: number;
}

export const ROWS_BY_ALL_WORDS = 2_000;
const ROWS_BY_SOME_WORDS = 500;
export const MAX_LEADING_WORDS = 4;
const MAX_LEADS = 16;
/** A filter may turn most rows away. This many times the wanted rows are looked at. */
const LOOKED_AT_PER_ROW = 10;
const EMINENT_ROWS = 5_000;
const NEWEST_ROWS = 500;

/** The few decisions whose standing can outweigh many tiers. */
const EMINENT = [
  { formation_solemnity: "full_court" },
  { formation_solemnity: "grand_bench" },
  { importance_level: "highest_importance" },
];

const TIER_NUMBERS = Array.from({ length: TIERS }, (_, tier) => tier);
const STRENGTHS = `'{${TIER_NUMBERS.map((tier) => saturated(frequencyOfTier(tier)).toFixed(3))}}'::float8[]`;

/** Only today's analyser writes telling terms, and its spelling comes first. */
const termsOf = (phrase: Phrase): string[] => phrase.flatMap(({ spellings }) => spellings.slice(0, 1));

function leadsOfBranch({ requirements }: Branch, { rarity }: WeighedQuery, byPairs: boolean): Lead[] {
  const leading = (terms: string[]): string[] =>
    [...new Set(terms)]
      .filter((term) => rarity.holdersOf([term]) > 0 && !rarity.isAsking([term]))
      .sort((a, b) => rarity.weightOf([b]) - rarity.weightOf([a]))
      .slice(0, MAX_LEADING_WORDS);
  const typed = requirements.map(({ words }) => words.flatMap(({ phrase }) => termsOf(phrase)));
  const reworded = requirements.flatMap(({ synonyms }, index) =>
    synonyms.map((synonym) => typed.with(index, termsOf(synonym))),
  );
  const rarest = leading(typed.flat());
  const pairs = rarest.flatMap((first, index) => rarest.slice(index + 1).map((second) => [first, second]));
  return [
    ...[typed, ...reworded].map((wording) => ({ terms: leading(wording.flat()), rows: ROWS_BY_ALL_WORDS })),
    ...[...(byPairs ? pairs : []), ...rarest.map((term) => [term])].map((terms) => ({
      terms,
      rows: ROWS_BY_SOME_WORDS,
    })),
  ];
}

/** All the words together, then each of the rarest. `byPairs` adds their pairs, for matches that lack some. */
export function leadsOf(queries: readonly WeighedQuery[], byPairs: boolean): Lead[] {
  const leads = queries
    .flatMap((query) => query.branches.flatMap((branch) => leadsOfBranch(branch, query, byPairs)))
    .filter(({ terms }) => terms.length > 0)
    .sort((a, b) => b.rows - a.rows);
  return leads
    .filter(({ terms }, index) => leads.findIndex((other) => other.terms.join() === terms.join()) === index)
    .slice(0, MAX_LEADS);
}

/** A test that a row has each term at some place in the list of tiers, or later. The first place is 1. */
const dwellsOn = (terms: readonly string[], place: string): string =>
  allOf(
    terms.map((term) => {
      const keys = TIER_NUMBERS.map((tier) => lowestKeyOf(term) + tier);
      return `telling_terms && ('{${keys}}'::integer[])[${place}:]`;
    }),
  );

/** A query for the most eminent decisions that dwell on a lead's terms at all. */
export function eminentMatches(selection: Selection, { terms }: Lead, p: Parameters): string {
  const among = matchesAmong(selection, p);
  return EMINENT.map((tags) => {
    // They are read one by one, since the index would list all the rows of a common term.
    const all = `select * from corpus.documents where tags @> '${JSON.stringify(tags)}' limit ${EMINENT_ROWS}`;
    return `(${among("eminent", `select * from (${all}) as eminent where ${dwellsOn(terms, "1")}`)})`;
  }).join(" union all ");
}

/** A query for the rows that the leads find, from the highest tier down. They have yet to be checked for the words. */
export function tellingMatches(
  selection: Selection,
  leads: readonly Lead[],
  shelves: readonly string[],
  p: Parameters,
): string {
  const among = matchesAmong(selection, p);
  const branches = leads.flatMap(({ terms, rows }) => {
    const descent = (shelf: string): string => `
      select part.*
      from generate_series(${TIERS}, 1, -1) as place
      ${lookUpEach(`
        select *
        from corpus.documents part
        where ${isOnShelf(shelf)} and ${dwellsOn(terms, "place")} and not ${dwellsOn(terms, "place + 1")}`)} as part
      limit ${LOOKED_AT_PER_ROW * rows}`;
    return shelves.map((shelf) => `(${among(shelf, descent(shelf))} limit ${rows})`);
  });
  return branches.join(" union all ");
}

/** A query for the matches among the newest rows of these shelves' kinds, since ties go to the newer. */
export function newestMatches(selection: Selection, shelves: readonly string[], p: Parameters): string {
  const newest = `
    select *
    from (
      select part.*
      from unnest(${p.bind([...new Set(shelves.map(kindOfShelf))], "text[]")}) as wanted (kind),
        unnest(${p.bind(selection.scope.jurisdictions, "text[]")}) as territory,
        lateral (
          select *
          from corpus.documents
          where kind = wanted.kind and jurisdiction = territory
          order by date desc nulls last, id
          limit ${NEWEST_ROWS}
        ) as part
      ${PLANNED_ALONE}
    ) as part
    where ${holdsWords(selection, p)}`;
  return matchesAmong(selection, p)("newest", newest);
}

/**
 * An expression for about what a row would score, from its `telling_terms` and `standing` alone. A typed word that is
 * not among them is taken to occur once.
 */
export function estimateOf(queries: readonly WeighedQuery[]): string {
  const greatest = (options: string[]): string => `greatest(${options.join(", ") || 0})`;
  const sum = (parts: string[]): string => `(${parts.join(" + ") || 0})`;
  const ofQuery = ({ branches, rarity }: WeighedQuery): string[] => {
    // `width_bucket` is a binary search. It lands on another term's key if the term is absent, and so outside the list.
    const strength = (term: string): string => {
      const key = lowestKeyOf(term);
      return `(${STRENGTHS})[telling_terms[width_bucket(${key + TIERS - 1}, telling_terms)] - ${key} + 1]`;
    };
    const ofPhrase = (phrase: Phrase, untold: number): string =>
      sum(termsOf(phrase).map((term) => `${rarity.weightOf([term])} * coalesce(${strength(term)}, ${untold})`));
    return branches.map(({ requirements }) =>
      sum(
        requirements.map(({ words, synonyms }) => {
          const typed = words.flatMap(({ phrase }) => phrase);
          const others = synonyms.map((each) => `${synonymShare(rarity, typed, each)} * ${ofPhrase(each, 0)}`);
          return greatest([ofPhrase(typed, 1), ...others]);
        }),
      ),
    );
  };
  return `standing * ${greatest(queries.flatMap(ofQuery))}`;
}
