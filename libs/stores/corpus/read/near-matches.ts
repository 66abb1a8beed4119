import type { Tx } from "../../../base/db/pool.ts";
import type { Selection } from "./matches.ts";
import type { Occurrences } from "./occurrences.ts";
import { type RankedQuery, rank, type Scored } from "./ranking.ts";
import type { Rarity, WeighedQuery } from "./rarity.ts";
import {
  type Branch,
  everyOf,
  exclusionQuery,
  type Phrase,
  phraseQuery,
  requirementQuery,
  someOf,
  withoutPunctuation,
} from "./requirements.ts";
import type { UnknownWord } from "./spelling.ts";

/** The rarest words, and the rarest pairs of the others, bring candidates until about this many documents hold them. */
const CANDIDATES = 2_500;
const MAX_PAIRED_WORDS = 8;

export interface NearMatch extends Scored {
  /** The words of the query, as typed, that it does not have. */
  lacks: string[];
}

/** Something that a candidate may be found by, and about how many documents it would bring. */
interface Clue {
  query: string;
  holders: number;
}

const fewestFirst = (clues: readonly Clue[]): Clue[] => clues.toSorted((a, b) => a.holders - b.holders);

/** The fewest first, for as long as they fit in `CANDIDATES`. The first is always taken. */
function fitting(clues: readonly Clue[]): Clue[] {
  let total = 0;
  return fewestFirst(clues).filter(({ holders }, index) => {
    total += holders;
    return index === 0 || total <= CANDIDATES;
  });
}

/**
 * Quotes and exclusions hold as they do for a match. Of the other words, a near match has any (`accepted`), and one that
 * is listed has one that is rare, or two.
 */
function looseQuery(branch: Branch, rarity: Rarity): { listed: string; accepted: string } {
  const quoted = branch.requirements.filter(({ isQuoted }) => isQuoted);
  const loose = branch.requirements.filter(({ isQuoted }) => !isQuoted);
  const isTelling = (phrase: Phrase): boolean => phrase.some(({ spellings }) => !rarity.isAsking(spellings));
  // A hyphenated word is as likely to be written apart.
  const phrases = loose.flatMap(({ words, synonyms }) => [
    ...words.flatMap(({ phrase }) => phrase.map((term) => [term])),
    ...synonyms,
  ]);
  const clues = phrases
    .filter(isTelling)
    .map((phrase) => ({ query: phraseQuery(phrase), holders: rarity.holdersOfPhrase(phrase) }))
    .filter(({ holders }) => holders > 0);
  if (loose.length === 0 || clues.length + quoted.length === 0) return { listed: "", accepted: "" };
  const strict = everyOf([...quoted.map(requirementQuery), exclusionQuery(branch)]);
  const quotedHolders = quoted.flatMap(({ words }) => words.map(({ phrase }) => rarity.holdersOfPhrase(phrase)));
  if (Math.min(...quotedHolders) <= CANDIDATES) return { listed: strict, accepted: strict };

  const rare = fitting(clues);
  const common = fewestFirst(clues.filter((clue) => !rare.includes(clue))).slice(0, MAX_PAIRED_WORDS);
  const pairs = common.flatMap((first, index) =>
    common.slice(index + 1).map((second) => ({
      query: everyOf([first.query, second.query]),
      holders: (first.holders * second.holders) / rarity.documents,
    })),
  );
  const withAny = (some: Clue[]): string => everyOf([strict, someOf(some.map(({ query }) => query))]);
  return { listed: withAny([...rare, ...fitting(pairs)]), accepted: withAny(common.length > 0 ? clues : rare) };
}

/** The words of a branch, as typed, that a document does not have. */
export function lackingIn(found: Occurrences, { requirements }: Branch): string[] {
  const has = (phrase: Phrase): boolean => found.ofPhrase(phrase).length > 0;
  const words = requirements.flatMap(({ words, synonyms }) => (synonyms.some(has) ? [] : words));
  return [...new Set(words.filter(({ phrase }) => !has(phrase)).map(withoutPunctuation))];
}

/** The query with each misspelt word's likely meaning in its place. */
export async function corrected(tx: Tx, query: WeighedQuery, unknown: readonly UnknownWord[]): Promise<WeighedQuery> {
  const meant = new Map(unknown.flatMap(({ word, meant: guess }) => (guess ? [[word, guess.phrase] as const] : [])));
  if (meant.size === 0) return query;
  const branches = query.branches.map((branch) => ({
    ...branch,
    requirements: branch.requirements.map((requirement) => ({
      ...requirement,
      words: requirement.words.map((word) => {
        const phrase = requirement.isQuoted ? undefined : meant.get(word);
        return phrase ? { ...word, phrase } : word;
      }),
    })),
  }));
  const guessed = [...meant.values()].flat().flatMap(({ spellings }) => spellings);
  const terms = [...new Set([...query.terms, ...guessed])];
  return { ...query, branches, terms, rarity: await query.rarity.withTerms(tx, query.language, guessed) };
}

/** The best documents that have some of the words and not all. `queries` then also has the terms that were guessed. */
export async function nearMatches(
  tx: Tx,
  selection: Selection,
  asked: readonly (WeighedQuery & { unknown: UnknownWord[] })[],
  matches: readonly Scored[],
): Promise<{ near: NearMatch[]; queries: WeighedQuery[] }> {
  const queries: RankedQuery[] = [];
  for (const query of asked) {
    const loose = await corrected(tx, query, query.unknown);
    const forms = loose.branches.map((branch) => looseQuery(branch, loose.rarity));
    const [expanded, accepted] = [someOf(forms.map((form) => form.listed)), someOf(forms.map((form) => form.accepted))];
    if (expanded && expanded !== query.expanded)
      queries.push({ ...loose, expanded, accepted: accepted === expanded ? undefined : accepted });
  }
  if (queries.length === 0) return { near: [], queries };
  const matched = new Set(matches.map(({ family }) => family));
  const near = (await rank(tx, selection, queries)).ranked
    .filter(({ family }) => !matched.has(family))
    .map((row) => {
      const branches = asked.find(({ language }) => language === row.language)?.branches ?? [];
      const [lacks = []] = branches.map((branch) => lackingIn(row.found, branch)).sort((a, b) => a.length - b.length);
      return { ...row, lacks };
    });
  return { near, queries };
}
