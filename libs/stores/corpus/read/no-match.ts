// An empty answer is more often a wrong language, spelling or filter than a gap in the law.

import { closest } from "fastest-levenshtein";
import { Parameters } from "../../../base/db/parameters.ts";
import { selectAll, selectOne, type Tx } from "../../../base/db/pool.ts";
import type { Jurisdictions } from "../../../contract/jurisdiction.ts";
import { COUNTED_TAGS } from "../tag-stats.ts";
import { heldLanguages } from "./coverage.ts";
import { type Selection, select } from "./matches.ts";
import type { SearchRequest } from "./requests.ts";
import { withoutPunctuation } from "./requirements.ts";
import type { UnknownWord } from "./spelling.ts";
import { textMatches } from "./text-matches.ts";

const COUNTED_UP_TO = 100;
const MAX_OTHER_LANGUAGES = 6;

async function mistakenTags(tx: Tx, { scope }: Selection): Promise<string[]> {
  const reasons: string[] = [];
  for (const { key, operator, values } of scope.filters.filter((filter) => filter.operator === "is")) {
    const known = await selectAll<{ value: string }>(
      tx,
      "select value from corpus.tag_stats where key = $1 group by value order by sum(count) desc limit 1000",
      [key],
    ).then((rows) => rows.map(({ value }) => value));
    const stray = values.find((value) => !known.some((other) => other.toLowerCase() === value.toLowerCase()));
    if (known.length > 0 && stray)
      reasons.push(
        `No document has ${key}=${stray}. ` +
          `The nearest is ${key}=${closest(stray.slice(0, 100), known)}, and discover lists them all.`,
      );
    else if (known.length === 0 && operator === "is") {
      const nearest = closest(key, COUNTED_TAGS);
      reasons.push(
        `Check the tag ${key}${nearest === key ? "" : ` (or did you mean ${nearest}?)`}. ` +
          `Discovering * lists the usual ones.`,
      );
    }
  }
  return reasons;
}

/** As in "3 matches", or undefined for none. */
async function matchesFor(tx: Tx, request: SearchRequest, jurisdictions: Jurisdictions): Promise<string | undefined> {
  const [selection, p] = [await select(tx, request, jurisdictions), new Parameters()];
  if (!selection.queries?.some(({ expanded }) => expanded)) return undefined;
  const sql = `select count(distinct family) from (${textMatches(selection, COUNTED_UP_TO, p)}) as found`;
  const { count } = await selectOne<{ count: number }>(tx, sql, p.values);
  if (count === 0) return undefined;
  return count >= COUNTED_UP_TO ? `at least ${count} matches` : `${count} ${count === 1 ? "match" : "matches"}`;
}

async function inOtherLanguages(
  tx: Tx,
  request: SearchRequest,
  { scope }: Selection,
  jurisdictions: Jurisdictions,
): Promise<string[]> {
  const { language: _chosen, ...tags } = request.tags;
  const others = (await heldLanguages(tx)).filter((language) => !scope.languages.includes(language));
  const found: string[] = [];
  for (const language of others.slice(0, MAX_OTHER_LANGUAGES)) {
    const matches = await matchesFor(tx, { ...request, tags, language }, jurisdictions);
    if (matches) found.push(`${matches} in ${language}`);
  }
  const searched = scope.languages.join(", ") || request.language;
  return found.length > 0 ? [`Searched ${searched}; ${found.join(", ")}. Ask for that language.`] : [];
}

async function withoutFilters(tx: Tx, request: SearchRequest, jurisdictions: Jurisdictions): Promise<string[]> {
  const { language, ...tags } = request.tags;
  const dates = (["at_date", "date_from", "date_to"] as const).filter((name) => request[name]);
  const filters = [...Object.keys(tags), ...Object.keys(request.edges), ...(dates.length > 0 ? ["the dates"] : [])];
  if (filters.length === 0) return [];
  const bare = { ...request, at_date: undefined, date_from: undefined, date_to: undefined, edges: {} };
  const matches = await matchesFor(tx, { ...bare, tags: language === undefined ? {} : { language } }, jurisdictions);
  return matches ? [`The words alone have ${matches}, which the filters on ${filters.join(", ")} leave out.`] : [];
}

export function describeUnknown({ word, meant }: UnknownWord): string {
  const remedy = meant ? `Did you mean ${meant.spelling}?` : "Check its spelling, or try another word.";
  return `No document has ${withoutPunctuation(word)}. ${remedy}`;
}

/** Why no document has every word, and what to try. */
export async function reasonsForNothing(
  tx: Tx,
  request: SearchRequest,
  selection: Selection,
  unknown: readonly UnknownWord[],
  jurisdictions: Jurisdictions,
): Promise<string[]> {
  const { scope, queries } = selection;
  if (scope.sources.size === 0) return ["No source has finished loading. `moisson status` shows where they are."];
  const elsewhere = queries ? await inOtherLanguages(tx, request, selection, jurisdictions) : [];
  if (queries?.length && queries.every(({ expanded }) => expanded === ""))
    return ["The query has only stop words or punctuation.", ...elsewhere];
  const reasons = [
    ...elsewhere,
    ...(await mistakenTags(tx, selection)),
    ...(queries ? await withoutFilters(tx, request, jurisdictions) : []),
    ...(elsewhere.length > 0 ? [] : new Set(unknown.map(describeUnknown))),
  ];
  const remedy = queries
    ? "No document has all of the query. Try fewer words, or take quotes and exclusions away."
    : "No document passes the filters. Take a tag, a link or a date away.";
  return reasons.length > 0 ? reasons : [remedy];
}
