import { allOf, anyOf, type Parameters } from "../../../base/db/parameters.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import { slug } from "../../../base/formats/text.ts";
import type { Jurisdictions } from "../../../contract/jurisdiction.ts";
import { DOCUMENT_KINDS } from "../../../contract/record.ts";
import { COUNTED_TAGS } from "../tag-stats.ts";
import { accepts, covers, readTagFilter, type TagFilter } from "./tag-operators.ts";

/** A condition on the row `d`. */
export type Condition = (parameters: Parameters) => string;

/** Tags that publishers write in one case only, so that a few spellings of a value find all of it through the index. */
const IDENTIFIER_TAGS = new Set(
  `cid text_id case_id container_id ecli number version_number article_number case_number case_number_normalized
  registration_number activity_code address_postal_code as_published`.split(/\s+/),
);

/** What the corpus holds, from the tag counts. */
interface Holding {
  jurisdiction: string;
  language: string;
  source: string;
}

export interface Scope {
  kinds: string[];
  jurisdictions: string[];
  languages: string[];
  /** The sources that have documents. */
  sources: Set<string>;
  /** Those on `source` and on real tags. */
  filters: TagFilter[];
}

const VIRTUAL_VALUES: Record<string, [isValid: (value: string) => boolean, example: string]> = {
  kind: [(value) => DOCUMENT_KINDS.some((kind) => kind === value), "legislation, decision, record or notice"],
  jurisdiction: [
    (value) => /^[a-z]{2}(-[a-z]+)*$/.test(value),
    "a territory such as fr, or a part of one such as fr-alsace",
  ],
  language: [(value) => /^[a-z]{2}$/.test(value), "a two-letter code such as fr"],
  source: [(value) => /^[a-z][a-z0-9_-]*$/.test(value), "a source's key, as `moisson sources` lists them"],
  in_force: [(value) => value === "true" || value === "false", "true or false"],
};

export function checkedFilter(key: string, typed: unknown): TagFilter {
  const filter = readTagFilter(key, typed);
  const rule = Object.hasOwn(VIRTUAL_VALUES, filter.key) ? VIRTUAL_VALUES[filter.key] : undefined;
  if (!rule) return filter;
  const values = filter.values.map((value) => value.toLowerCase());
  const wrong = values.find((value) => !rule[0](value));
  if (wrong) throw new UsageError(`The tag ${filter.key} cannot be "${wrong.slice(0, 100)}". Give ${rule[1]}.`);
  return { ...filter, values };
}

/** Settles the keys that every document has into lists of values, which indexes can serve. */
export async function scopeOf(
  tx: Tx,
  tags: Record<string, unknown>,
  language: string,
  jurisdictions: Jurisdictions,
): Promise<Scope> {
  const filters = Object.entries(tags).map(([key, value]) => checkedFilter(key, value));
  const holdings = await selectAll<Holding>(
    tx,
    "select distinct jurisdiction, language, value as source from corpus.tag_stats where key = 'source'",
  );
  const choose = (
    key: string,
    known: readonly string[],
    equals = (a: string, b: string): boolean => a === b,
  ): string[] => {
    const own = filters.filter((filter) => filter.key === key);
    // Counts lag behind a load, so a value that is asked for by name is tried even if they lack it.
    const named = own.flatMap(({ operator, values }) => (operator === "is" ? values : []));
    return [...new Set([...known, ...named])].filter((candidate) =>
      own.every((filter) => accepts(filter, (value) => equals(value, candidate))),
    );
  };
  const territories = [...holdings.map((held) => held.jurisdiction), ...jurisdictions.map(({ code }) => code)];
  const languages = [language, ...holdings.map((held) => held.language)];
  return {
    kinds: choose("kind", DOCUMENT_KINDS),
    jurisdictions: choose("jurisdiction", territories, covers),
    languages: filters.some(({ key }) => key === "language") ? choose("language", languages) : [language],
    sources: new Set(holdings.map(({ source }) => source)),
    filters: filters.filter(({ key }) => !["kind", "jurisdiction", "language"].includes(key)),
  };
}

async function spellingsOf(tx: Tx, key: string, typed: string[], jurisdictions: Jurisdictions): Promise<string[]> {
  const values = typed.flatMap((value) => [value, ...jurisdictions.flatMap((known) => known.tagSpellings(key, value))]);
  const stored = await selectAll<{ value: string }>(
    tx,
    `select distinct value from corpus.tag_stats
     where key = $1 and corpus.fold(value) = any(array(select corpus.fold(unnest($2::text[]))))`,
    [key, values],
  );
  const guessed = values.flatMap((value) => [value, value.toLowerCase(), value.toUpperCase(), slug(value)]);
  return [...new Set([...guessed, ...stored.map(({ value }) => value)])];
}

/** The value may be stored by itself, in an array, or as a number or a boolean. */
function containments(key: string, value: string): string[] {
  const scalars = /^(true|false|0|[1-9]\d{0,14})$/.test(value) ? [JSON.parse(value)] : [];
  return [value, [value], ...scalars].map((stored) => JSON.stringify({ [key]: stored }));
}

async function hasValue(
  tx: Tx,
  { key, values }: TagFilter,
  day: string,
  jurisdictions: Jurisdictions,
): Promise<Condition> {
  if (key === "in_force")
    return (p) => `corpus.is_in_force(d, ${p.bind(day, "date")}) = any(${p.bind(values, "bool[]")})`;
  if (key === "source") {
    const parts = await selectAll<{ key: string }>(
      tx,
      "select key from corpus.source_metadata where parent_key is not null and key = any($1)",
      [values],
    );
    const patterns = parts.map((part) => JSON.stringify({ sub_source: part.key }));
    return (p) =>
      anyOf([
        `d.source = any(${p.bind(values, "text[]")})`,
        ...patterns.map((each) => `d.tags @> ${p.bind(each, "jsonb")}`),
      ]);
  }
  const isIdentifier = IDENTIFIER_TAGS.has(key) || jurisdictions.some((known) => known.identifierTags.includes(key));
  if (COUNTED_TAGS.includes(key) || isIdentifier) {
    const patterns = (await spellingsOf(tx, key, values, jurisdictions)).flatMap((value) => containments(key, value));
    return (p) => `d.tags @> any(${p.bind(patterns, "jsonb[]")})`;
  }
  // Names come in any case, so these are compared row by row.
  return (p) => `exists (
    select from jsonb_array_elements_text('[]'::jsonb || (d.tags->${p.bind(key, "text")})) as member
    where corpus.fold(member) = any(array(select corpus.fold(unnest(${p.bind(values, "text[]")})))))`;
}

/** `day` is the one on which `in_force` is judged. */
export async function tagCondition(
  tx: Tx,
  filters: readonly TagFilter[],
  day: string,
  jurisdictions: Jurisdictions,
): Promise<Condition> {
  const conditions: Condition[] = [];
  for (const filter of filters) {
    const { key, operator } = filter;
    const isPresent: Condition = (p) =>
      key === "source" ? "true" : key === "in_force" ? "d.kind = 'legislation'" : `d.tags ? ${p.bind(key, "text")}`;
    if (operator === "present") conditions.push(isPresent);
    else if (operator === "absent") conditions.push((p) => `not (${isPresent(p)})`);
    else {
      const has = await hasValue(tx, filter, day, jurisdictions);
      if (operator === "is_not" || key === "in_force") conditions.push(isPresent);
      conditions.push(operator === "is" ? has : (p) => `not (${has(p)})`);
    }
  }
  return (p) => allOf(conditions.map((condition) => condition(p)));
}
