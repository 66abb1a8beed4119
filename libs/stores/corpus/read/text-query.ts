import { Parameters } from "../../../base/db/parameters.ts";
import { selectOne, type Tx } from "../../../base/db/pool.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import { foldAccents } from "../../../base/formats/text.ts";
import type { Jurisdiction } from "../../../contract/jurisdiction.ts";

const MAX_WORDS = 64;

/** A request in one language, as the text forms of tsqueries. Empty if it has only stop words. */
export interface TextQuery {
  language: string;
  /** With its synonyms. */
  expanded: string;
  literal: string;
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

/** Each requirement as its alternatives, the typed one first. Quoted and excluded words have no others. */
function withSynonyms(pieces: string[], synonyms: Map<string, string[]>[]): string[][] {
  const requirements: string[][] = [];
  for (let start = 0; start < pieces.length; ) {
    let [end, others]: [number, string[]] = [start + 1, []];
    for (let last = start; last < pieces.length && isPlain(pieces[last] ?? '"'); last++) {
      const key = wordsOf(pieces.slice(start, last + 1).join(" ")).join(" ");
      const found = synonyms.flatMap((index) => index.get(key) ?? []);
      if (found.length > 0) [end, others] = [last + 1, found];
    }
    requirements.push([pieces.slice(start, end).join(" "), ...others.map((phrase) => `"${phrase}"`)]);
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
    else branches.at(-1)?.push(piece);
  }
  return branches.filter((pieces) => pieces.length > 0);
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
  const branches = branchesOf(request);
  const requirements = branches.map((pieces) => withSynonyms(pieces, synonyms));
  const p = new Parameters();
  const boundLanguage = p.bind(language, "text");
  const query = (text: string): string => `corpus.query(${boundLanguage}, ${p.bind(text, "text")})`;
  const expanded = requirements
    .map((branch) => `(${branch.map((alternatives) => query(alternatives.join(" or "))).join(" && ")})`)
    .join(" || ");
  const exclusions = branches.length === 1 ? branches.flat().filter((piece) => /^-./.test(piece)) : [];
  const wanted = requirements.flat(2).filter((piece) => !piece.startsWith("-"));
  const found = await selectOne<Pick<TextQuery, "expanded" | "literal" | "excluded" | "terms">>(
    tx,
    `select (${expanded || query("")})::text as expanded, ${query(request)}::text as literal,
       ${query(exclusions.map((piece) => piece.slice(1)).join(" or "))}::text as excluded,
       tsvector_to_array(corpus.lexemes(${boundLanguage}, ${p.bind(wanted.join(" "), "text")})) as terms`,
    p.values,
  );
  return { ...found, language, synonymsUsed: requirements.flat().flatMap((alternatives) => alternatives.slice(1)) };
}
