import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import { foldAccents } from "../../../base/formats/text.ts";
import type { Jurisdiction } from "../../../contract/jurisdiction.ts";
import {
  type Branch,
  everyOf,
  exclusionQuery,
  type Phrase,
  phraseQuery,
  phrasesOfRequirement,
  requirementQuery,
  someOf,
} from "./requirements.ts";

const MAX_WORDS = 64;

/** A request in one language. The texts are tsqueries, which are empty if it has only stop words. */
export interface TextQuery {
  language: string;
  branches: Branch[];
  /** With its synonyms. */
  expanded: string;
  /** What no part of a long document may hold. */
  excluded: string;
  /** The terms worth highlighting. */
  terms: string[];
  synonymsUsed: string[];
}

const wordsOf = (text: string): string[] =>
  (foldAccents(text).match(/[a-z0-9]+/g) ?? []).map((word) => (word.length > 3 ? word.replace(/[sx]$/, "") : word));
const isPlain = (piece: string): boolean => !/^-|"/.test(piece);
const phraseIndexes = new WeakMap<string[][], Map<string, string[]>>();

function phrasesOf(groups: string[][]): Map<string, string[]> {
  const index =
    phraseIndexes.get(groups) ??
    new Map(
      groups.flatMap((group) =>
        group.map((phrase) => [wordsOf(phrase).join(" "), group.filter((other) => other !== phrase)]),
      ),
    );
  phraseIndexes.set(groups, index);
  return index;
}

interface Alternatives {
  typed: string[];
  synonyms: string[];
}

/** Quoted and excluded words have no synonyms. */
function withSynonyms(pieces: string[], synonyms: Map<string, string[]>[]): Alternatives[] {
  const requirements: Alternatives[] = [];
  for (let start = 0; start < pieces.length; ) {
    let [end, others]: [number, string[]] = [start + 1, []];
    for (let last = start; last < pieces.length && isPlain(pieces[last] ?? '"'); last++) {
      const key = wordsOf(pieces.slice(start, last + 1).join(" ")).join(" ");
      const found = synonyms.flatMap((index) => index.get(key) ?? []);
      if (found.length > 0) [end, others] = [last + 1, found];
    }
    requirements.push({ typed: pieces.slice(start, end), synonyms: others });
    start = end;
  }
  return requirements;
}

/** The pieces that `corpus.query` sees, in the branches that "or" parts. */
function branchesOf(request: string): string[][] {
  const joined = request.replace(/[“”«»]/g, '"').replace(/(?<![\p{L}\p{N}])([lrd])\.?\*?\s+(?=\d)/giu, "$1.");
  const branches: string[][] = [[]];
  for (const piece of joined.match(/-?(?:"[^"]*"?|[^\s"]+)/g) ?? []) {
    if (piece.toLowerCase() === "or") branches.push([]);
    else if (piece !== "AND") branches.at(-1)?.push(piece);
  }
  return branches.filter((pieces) => pieces.length > 0);
}

async function phrasesIn(tx: Tx, language: string, texts: string[]): Promise<Map<string, Phrase>> {
  const rows = await selectAll<{ text: string; terms: (string | null)[]; old: (string | null)[] | null }>(
    tx,
    `select text, corpus.terms($1, text) as terms,
       case when corpus.has_old_terms() then corpus.first_terms($1, text) end as old
     from unnest($2::text[]) as text`,
    [language, [...new Set(texts)]],
  );
  const phraseOf = ({ terms, old }: (typeof rows)[number]): Phrase =>
    terms.flatMap((term, offset) => (term ? { offset, spellings: [...new Set([term, old?.[offset] ?? term])] } : []));
  return new Map(rows.map((row) => [row.text, phraseOf(row)]));
}

function branchOf(requirements: Alternatives[], phrases: Map<string, Phrase>): Branch {
  const isSought = (phrase: Phrase): boolean => phrase.length > 0;
  const phraseOf = (text: string): Phrase => phrases.get(text) ?? [];
  const isExclusion = ({ typed: [first = ""] }: Alternatives): boolean => first.startsWith("-");
  return {
    excluded: requirements
      .filter(isExclusion)
      .flatMap(({ typed }) => typed.map(phraseOf))
      .filter(isSought),
    requirements: requirements
      .filter((requirement) => !isExclusion(requirement))
      .map(({ typed, synonyms }) => ({
        words: typed.map((text) => ({ typed: text, phrase: phraseOf(text) })).filter(({ phrase }) => isSought(phrase)),
        synonyms: synonyms.map(phraseOf).filter(isSought),
        isQuoted: typed.some((text) => text.includes('"')),
      }))
      .filter(({ words }) => words.length > 0),
  };
}

export async function readTextQuery(
  tx: Tx,
  request: string,
  language: string,
  synonymSources: readonly Jurisdiction[],
): Promise<TextQuery> {
  if (wordsOf(request).length > MAX_WORDS)
    throw new UsageError(`The query has over ${MAX_WORDS} words. Keep the few that matter, as in: bail "vice caché"`);
  const synonyms = synonymSources.flatMap(({ synonyms: { [language]: groups } }) => (groups ? phrasesOf(groups) : []));
  const requirements = branchesOf(request).map((pieces) => withSynonyms(pieces, synonyms));
  const texts = requirements.flat().flatMap(({ typed, synonyms: others }) => [...typed, ...others]);
  const phrases = await phrasesIn(tx, language, texts);
  const branches = requirements.map((each) => branchOf(each, phrases));
  const wanted = branches.flatMap((branch) => branch.requirements).flatMap(phrasesOfRequirement);
  return {
    language,
    branches,
    expanded: someOf(
      branches.map((branch) => everyOf([...branch.requirements.map(requirementQuery), exclusionQuery(branch)])),
    ),
    excluded: branches.length === 1 ? someOf(branches.flatMap(({ excluded }) => excluded.map(phraseQuery))) : "",
    terms: [...new Set(wanted.flat().flatMap(({ spellings }) => spellings))],
    synonymsUsed: requirements.flat().flatMap((each) => each.synonyms),
  };
}
