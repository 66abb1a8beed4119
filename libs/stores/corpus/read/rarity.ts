import { selectAll, selectFirst, type Tx } from "../../../base/db/pool.ts";
import type { Phrase } from "./requirements.ts";
import type { TextQuery } from "./text-query.ts";

/** With fewer sightings than this, the sample says little, and the term is rare enough to be counted in the index. */
const TRUSTED_SIGHTINGS = 10;
const COUNTED_UP_TO = 2_000;
const USUAL_TERMS = 100;

/** The words with which people ask. Law seldom uses them, so their rarity alone would make them seem telling. */
const ASKING_WORDS: Record<string, string> = {
  fr: `comment pourquoi quand combien quoi quel quelle lequel laquelle si ça cela ceci est-ce puis peux peut pouvons
    pouvez pourrais pouvoir veux veut voulons voudrais vouloir dois doit devons devez devrais faut faire fais fait
    avoir être savoir sais`,
  en: "can could may might must shall should would want need please",
};
const ASKING_WEIGHT = 0.2;

/** How common a query's terms are among the documents of its language. */
export class Rarity {
  private constructor(
    readonly documents: number,
    private readonly counts: Map<string, number>,
    private readonly asking: Set<string>,
    private readonly usualTerms: Record<string, number>,
  ) {}

  static async read(tx: Tx, { language, terms }: Pick<TextQuery, "language" | "terms">): Promise<Rarity> {
    const sample = await selectFirst<{ documents: number; usual: Record<string, number> | null; asking: string[] }>(
      tx,
      `select (select coalesce(sum(count), 0)::bigint from corpus.tag_stats
               where key = 'source' and language = $1) as documents,
         (select usual_terms from corpus.term_samples where language = $1) as usual,
         corpus.terms($1, $2) as asking`,
      [language, ASKING_WORDS[language] ?? ""],
    );
    const documents = sample?.documents ?? 0;
    const counts = await selectAll<{ term: string; count: number }>(
      tx,
      `select term,
         case when stats.documents >= ${TRUSTED_SIGHTINGS} then stats.documents::float8 * $3 / sample.sampled
           else (
             select count(*)
             from (
               select
               from corpus.documents
               where content_fts @@ ('''' || term || '''')::tsquery and language = $1
               limit ${COUNTED_UP_TO}
             ) as holders)
         end as count
       from unnest($2::text[]) as asked (term)
       left join (select * from corpus.term_stats where language = $1) as stats using (term)
       left join corpus.term_samples as sample on sample.language = $1`,
      [language, terms, documents],
    );
    const most = Math.max(documents, ...counts.map(({ count }) => count));
    return new Rarity(
      most,
      new Map(counts.map(({ term, count }) => [term, count])),
      new Set(sample?.asking),
      sample?.usual ?? {},
    );
  }

  /** The same, which also knows these terms. */
  async withTerms(tx: Tx, language: string, terms: string[]): Promise<Rarity> {
    const { documents, counts } = await Rarity.read(tx, { language, terms });
    const all = new Map([...this.counts, ...counts]);
    return new Rarity(Math.max(documents, this.documents), all, this.asking, this.usualTerms);
  }

  /** About how many documents hold one of these spellings of a term. */
  holdersOf(spellings: readonly string[]): number {
    return Math.min(
      this.documents,
      spellings.reduce((sum, term) => sum + (this.counts.get(term) ?? 0), 0),
    );
  }

  /** At most about this many hold the phrase. */
  holdersOfPhrase(phrase: Phrase): number {
    return Math.min(...phrase.map(({ spellings }) => this.holdersOf(spellings)));
  }

  isAsking(spellings: readonly string[]): boolean {
    return this.asking.has(spellings[0] ?? "");
  }

  /** BM25's weight of a term. */
  weightOf(spellings: readonly string[]): number {
    const holders = this.holdersOf(spellings);
    return (
      Math.log(1 + (this.documents - holders + 0.5) / (holders + 0.5)) * (this.isAsking(spellings) ? ASKING_WEIGHT : 1)
    );
  }

  /** A document's length against the usual one of its kind, both in distinct terms. */
  relativeLength(kind: string, terms: number): number {
    return terms / (this.usualTerms[kind] || USUAL_TERMS);
  }
}

/** A query with what is known of its terms. */
export interface WeighedQuery extends TextQuery {
  rarity: Rarity;
}
