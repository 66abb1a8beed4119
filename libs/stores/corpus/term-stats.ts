import { literal } from "../../base/db/literal.ts";
import { type Pool, selectAll, selectFirst, type Tx } from "../../base/db/pool.ts";
import { inTransaction } from "../../base/db/transaction.ts";

/** Rarity needs only rough counts, and a term that the sample lacks is rare enough to be counted at each search. */
const SAMPLE_DOCUMENTS = 1_500;
/** A language is sampled again when its number of documents has moved by this share. */
const DRIFT = 0.2;
/** So few are counted again at any change, and down to the terms that occur once. */
const FEW_DOCUMENTS = 200;

interface Holding {
  language: string;
  documents: number;
  sources: string[];
  isPrivate: boolean;
}

/** Private documents are sampled only where there is no other, so that their words tell the public nothing. */
const DUE = `
  select language, held.documents, sources, held.is_private as "isPrivate"
  from (
    select distinct on (language) language, corpus.is_private(value) as is_private,
      sum(count)::bigint as documents, array_agg(distinct value) as sources
    from ingest.all_tag_stats
    where key = 'source'
    group by 1, 2
    order by 1, 2
  ) as held
  left join corpus.term_samples as sample using (language)
  where sample.is_private is distinct from held.is_private
    or abs(held.documents - sample.documents) > ${DRIFT} * sample.documents
    or (held.documents <= ${FEW_DOCUMENTS} and $1)`;

/** Whole pages are drawn, which is what keeps the cost from growing with the corpus. */
export const samplingOf = (wanted: number, documents: number): string =>
  wanted < documents ? `tablesample system (${(100 * wanted) / documents}) repeatable (1)` : "";

async function sample(tx: Tx, { language, documents, sources, isPrivate }: Holding): Promise<void> {
  const rows = `
    from corpus.documents ${samplingOf(SAMPLE_DOCUMENTS, documents)}
    where source in (${sources.map(literal)}) and language = ${literal(language)} and kind <> 'chunk'`;
  await tx.query("delete from corpus.term_stats where language = $1", [language]);
  await tx.query(
    `insert into corpus.term_stats
     select $1, word, ndoc
     from ts_stat($2)
     where ndoc >= $3`,
    [language, `select content_fts ${rows}`, documents <= FEW_DOCUMENTS ? 1 : 2],
  );
  await tx.query(
    `insert into corpus.term_samples
     select $1, $2, coalesce(sum(sampled), 0), coalesce(jsonb_object_agg(kind, terms), '{}'), $3
     from (select kind, count(*) as sampled, round(avg(length(content_fts)), 1) as terms ${rows} group by kind) as kinds
     on conflict (language) do update
     set documents = excluded.documents, sampled = excluded.sampled, usual_terms = excluded.usual_terms,
       is_private = excluded.is_private`,
    [language, documents, isPrivate],
  );
}

/** Counts terms again where a language has grown or shrunk. `hasChanged` says that some document was written. */
export function refreshTermStats(pool: Pool, hasChanged: boolean): Promise<void> {
  return inTransaction(pool, async (tx) => {
    await tx.query("select pg_advisory_xact_lock(hashtextextended('moisson term stats', 0))");
    for (const holding of await selectAll<Holding>(tx, DUE, [hasChanged])) await sample(tx, holding);
    const emptied = `
      delete from corpus.term_samples
      where language not in (select language from ingest.all_tag_stats where key = 'source')
      returning language`;
    if (await selectFirst(tx, emptied))
      await tx.query("delete from corpus.term_stats where language not in (select language from corpus.term_samples)");
  });
}

export async function forgetTermStats(tx: Tx): Promise<void> {
  await tx.query("delete from corpus.term_samples; delete from corpus.term_stats");
}
