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
}

const DUE = `
  select language, held.documents, sources
  from (
    select language, sum(count)::bigint as documents, array_agg(distinct value) as sources
    from corpus.tag_stats
    where key = 'source'
    group by language
  ) as held
  left join corpus.term_samples as sample using (language)
  where sample.documents is null
    or abs(held.documents - sample.documents) > ${DRIFT} * sample.documents
    or (held.documents <= ${FEW_DOCUMENTS} and $1)`;

async function sample(tx: Tx, { language, documents, sources }: Holding): Promise<void> {
  // Whole pages are drawn, which is what keeps the cost from growing with the corpus.
  const percent = (100 * SAMPLE_DOCUMENTS) / documents;
  const rows = `
    from corpus.documents ${percent < 100 ? `tablesample system (${percent}) repeatable (1)` : ""}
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
     select $1, $2, coalesce(sum(sampled), 0), coalesce(jsonb_object_agg(kind, terms), '{}')
     from (select kind, count(*) as sampled, round(avg(length(content_fts)), 1) as terms ${rows} group by kind) as kinds
     on conflict (language) do update
     set documents = excluded.documents, sampled = excluded.sampled, usual_terms = excluded.usual_terms`,
    [language, documents],
  );
}

/** Counts terms again where a language has grown or shrunk. `hasChanged` says that some document was written. */
export function refreshTermStats(pool: Pool, hasChanged: boolean): Promise<void> {
  return inTransaction(pool, async (tx) => {
    await tx.query("select pg_advisory_xact_lock(hashtextextended('moisson term stats', 0))");
    for (const holding of await selectAll<Holding>(tx, DUE, [hasChanged])) await sample(tx, holding);
    const emptied = `
      delete from corpus.term_samples
      where language not in (select language from corpus.tag_stats where key = 'source')
      returning language`;
    if (await selectFirst(tx, emptied))
      await tx.query("delete from corpus.term_stats where language not in (select language from corpus.term_samples)");
  });
}

export async function forgetTermStats(tx: Tx): Promise<void> {
  await tx.query("delete from corpus.term_samples; delete from corpus.term_stats");
}
