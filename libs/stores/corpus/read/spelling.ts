import { distance } from "fastest-levenshtein";
import { selectAll, selectFirst, type Tx } from "../../../base/db/pool.ts";
import { plainTextOf } from "../../../base/formats/html.ts";
import { CHUNK_CHARS } from "../chunks.ts";
import { headingOfInitials, mayBeInitials } from "./abbreviations.ts";
import { marksIn } from "./marks.ts";
import type { WeighedQuery } from "./rarity.ts";
import { type Phrase, type Word, withoutPunctuation } from "./requirements.ts";
import { readTextQuery } from "./text-query.ts";

const MAX_CORRECTED_WORDS = 4;
const SHORTEST_CORRECTED = 5;
/** From this length, two letters may be wrong. */
const LONG_TERM = 8;

/** A word that no document has, and what may have been meant by it. */
export interface UnknownWord {
  word: Word;
  meant?: { phrase: Phrase; spelling: string };
}

/** Of the terms that start with the same letter and are near enough, the nearest, and then the commonest. */
async function nearestTerm(tx: Tx, language: string, unknown: string): Promise<string | undefined> {
  if (unknown.length < SHORTEST_CORRECTED || /\d/.test(unknown)) return undefined;
  const allowed = unknown.length < LONG_TERM ? 1 : 2;
  const rows = await selectAll<{ term: string }>(
    tx,
    `select term
     from corpus.term_stats
     where language = $1 and term between $2 and $2 || U&'\\FFFF' and abs(length(term) - $3) <= $4
     order by documents desc, term`,
    [language, [...unknown][0], unknown.length, allowed],
  );
  const near = rows
    .map(({ term }) => ({ term, edits: distance(term, unknown) }))
    .filter(({ edits }) => edits <= allowed);
  return near.sort((a, b) => a.edits - b.edits)[0]?.term;
}

/** A term is only the start of a word, so the word is taken from a document that has it. */
async function spellingOf(tx: Tx, language: string, term: string): Promise<string | undefined> {
  const holder = await selectFirst<{ heading: string; plain: string | null; body: string | null }>(
    tx,
    `select concat_ws(' ', title, tags->>'summary', tags->>'section_path') as heading,
       left(body_search, $3) as plain, left(body, 2 * $3) as body
     from corpus.documents
     where content_fts @@ $2::tsquery and language = $1
     limit 1`,
    [language, `'${term}'`, CHUNK_CHARS],
  );
  const text = holder ? `${holder.plain ?? plainTextOf(holder.body ?? "")} ${holder.heading}` : "";
  const [[mark] = []] = await marksIn(tx, { language, terms: [term] }, [text]);
  return mark && text.slice(mark.start, mark.end).toLowerCase();
}

async function asMisspelling(tx: Tx, language: string, unknown: string): Promise<UnknownWord["meant"]> {
  const term = await nearestTerm(tx, language, unknown);
  const spelling = term && (await spellingOf(tx, language, term));
  return term && spelling ? { phrase: [{ offset: 0, spellings: [term] }], spelling } : undefined;
}

async function asInitials(tx: Tx, { language, rarity }: WeighedQuery, word: Word): Promise<UnknownWord["meant"]> {
  const typed = withoutPunctuation(word);
  const spelling = mayBeInitials(typed) && (await headingOfInitials(tx, language, typed, rarity.documents));
  if (!spelling) return undefined;
  const { branches } = await readTextQuery(tx, `"${spelling}"`, language, []);
  const phrase = branches[0]?.requirements[0]?.words[0]?.phrase;
  return phrase && { phrase, spelling };
}

/** The words of a query, outside its synonyms' reach, that no document of its language has. */
export async function unknownWords(tx: Tx, query: WeighedQuery): Promise<UnknownWord[]> {
  const { language, branches, rarity } = query;
  const words = branches
    .flatMap(({ requirements }) => requirements)
    .filter(({ synonyms }) => synonyms.length === 0)
    .flatMap((requirement) => requirement.words)
    .filter(({ phrase }) =>
      phrase.some(({ spellings }) => rarity.holdersOf(spellings) === 0 && !rarity.isAsking(spellings)),
    );
  const found: UnknownWord[] = [];
  for (const word of words) {
    const [only, another] = word.phrase;
    const canBeCorrected = only && !another && found.length < MAX_CORRECTED_WORDS;
    const meant = canBeCorrected
      ? ((await asMisspelling(tx, language, only.spellings[0] ?? "")) ?? (await asInitials(tx, query, word)))
      : undefined;
    found.push({ word, meant });
  }
  return found;
}
