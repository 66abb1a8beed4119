import { allOf, type Parameters } from "../../../base/db/parameters.ts";
import type { Tx } from "../../../base/db/pool.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import { today } from "../../../base/formats/dates.ts";
import { countryOf, type Jurisdictions } from "../../../contract/jurisdiction.ts";
import { readEdgeFilters, type Target } from "./edge-filters.ts";
import type { SearchRequest } from "./requests.ts";
import { type Condition, type Scope, scopeOf, tagCondition } from "./tag-filters.ts";
import { readTextQuery, type TextQuery } from "./text-query.ts";

/** A search request, checked and ready to become SQL. */
export interface Selection {
  scope: Scope;
  jurisdictions: Jurisdictions;
  day: string;
  /** One per language. None if the request has no words. */
  queries: TextQuery[] | undefined;
  /** Everything but the words and the kinds. */
  where: Condition;
  /** Something that every match links to, if an edge filter names one. */
  linkedTo: Target | undefined;
  notes: string[];
}

function dateCondition({ at_date, date_from, date_to }: SearchRequest, p: Parameters): string[] {
  const day = at_date && p.bind(at_date, "date");
  const applies = (row: string): string =>
    `${row}.date <= ${day} and (${row}.date_end is null or ${row}.date_end > ${day})
      and ${row}.tags->>'enforcement_status' is distinct from 'never_in_force'`;
  // Where a publisher's versions overlap, the latest start wins.
  const isLatest = `(not d.tags ? 'cid' or not exists (
    select
    from corpus.documents later
    where later.tags ? 'cid' and later.tags->>'cid' = d.tags->>'cid'
      and (later.source, later.language) = (d.source, d.language) and later.date > d.date and ${applies("later")}))`;
  return [
    ...(day ? [applies("d"), isLatest] : []),
    ...(date_from ? [`d.date >= ${p.bind(date_from, "date")}`] : []),
    ...(date_to ? [`d.date <= ${p.bind(date_to, "date")}`] : []),
  ];
}

export async function select(tx: Tx, request: SearchRequest, jurisdictions: Jurisdictions): Promise<Selection> {
  const { query, date_from, date_to, language } = request;
  if (date_from && date_to && date_from > date_to)
    throw new UsageError(`The dates run backwards. Put the earlier first: from ${date_to} to ${date_from}.`);
  const whole = await scopeOf(tx, request.tags, language, jurisdictions);
  const scope = { ...whole, kinds: whole.kinds.filter((kind) => kind !== "section") };
  if (whole.kinds.join() === "section")
    throw new UsageError(
      "Sections are never hits. Browse them, or ask for the kind legislation, decision, record or notice.",
    );
  const day = request.at_date ?? today();
  const { condition, linkedTo } = await readEdgeFilters(tx, request.edges, language, jurisdictions);
  const conditions = [await tagCondition(tx, scope.filters, day, jurisdictions), condition];

  const systems = jurisdictions.filter(({ code }) => scope.jurisdictions.some((part) => countryOf(part) === code));
  const choosesSources = scope.filters.some(({ key }) => key === "source" || key === "as_published");
  const leftOut = systems
    .flatMap(({ replacedBy }) => Object.entries(replacedBy))
    .filter((pair) => !choosesSources && pair.every((source) => scope.sources.has(source)));
  const queries: TextQuery[] = [];
  for (const each of query?.trim() ? scope.languages : [])
    queries.push(await readTextQuery(tx, query ?? "", each, request.should_expand_synonyms ? systems : []));

  return {
    scope,
    jurisdictions,
    day,
    linkedTo,
    queries: query?.trim() ? queries : undefined,
    notes: leftOut.map(
      ([old, preferred]) => `${old} is left out in favour of ${preferred}. The tag source=${old} searches it.`,
    ),
    where: (p) =>
      allOf([
        `d.jurisdiction = any(${p.bind(scope.jurisdictions, "text[]")})`,
        `d.language = any(${p.bind(scope.languages, "text[]")})`,
        ...leftOut.map(([source]) => `d.source <> ${p.bind(source, "text")}`),
        ...conditions.map((condition) => condition(p)),
        ...dateCondition(request, p),
      ]),
  };
}

/** With a limit, the planner may bet on finding enough rows at the start of the table. It loses on any rarer word. */
export async function preferIndexes(tx: Tx): Promise<void> {
  await tx.query("set local enable_seqscan = off");
}
