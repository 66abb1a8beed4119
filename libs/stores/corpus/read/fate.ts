// What became of a decision on appeal. It is read when asked for, so it holds whichever of the two was loaded first.

import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { type Described, type Jurisdictions, jurisdictionOf, type Outcome } from "../../../contract/jurisdiction.ts";
import type { Summary } from "./summaries.ts";

/** A first judgment, the appeal, and the appeal's own. */
const MAX_DEPTH = 2;
const MAX_REVIEWS = 500;

/** A later ruling on a decision. */
export interface Review {
  /** `other` is a ruling that neither quashes nor upholds it, or one that is not loaded. */
  outcome: Outcome | "pending" | "other";
  /** Null if it is known only in words. */
  id: string | null;
  is_loaded: boolean;
  title: string | null;
  date: string | null;
  /** In the publisher's words. */
  solution: string | null;
  /** What became of that ruling in turn. */
  fate: Review[];
}

type Reviewed = Pick<Summary, "id" | "kind" | "source" | "language" | "date" | "tags" | "canonical_id">;

interface Row extends Pick<Review, "id" | "title" | "date"> {
  reviewed: string;
  is_pending: boolean;
  ruling: (Reviewed & Described & { jurisdiction: string; body: string | null }) | null;
}

/** Of a ruling's copies, the preferred one speaks. */
const REVIEWS = `
  select distinct on (reviewed, coalesce(d.canonical_id, e.source_id, e.reference))
    reviewed, e.source_id as id, coalesce(d.title, e.reference) as title,
    coalesce(to_char(d.date, 'YYYY-MM-DD'), e.properties->>'date') as date,
    e.properties->>'is_pending' = 'true' as is_pending,
    case when d.id is not null then jsonb_build_object(
      'id', d.id, 'kind', d.kind, 'source', d.source, 'language', d.language, 'jurisdiction', d.jurisdiction,
      'date', d.date, 'canonical_id', d.canonical_id, 'tags', d.tags - 'zones', 'body', d.body) end as ruling
  from unnest($1::text[], $2::text[]) as asked (reviewed, copy)
  join corpus.edges e on e.target_id = asked.copy and e.kind = 'reviews'
  left join corpus.documents d on d.id = e.source_id
  where coalesce(d.kind, 'decision') = 'decision'
  order by reviewed, coalesce(d.canonical_id, e.source_id, e.reference), d.canonical_id nulls first, e.id
  limit ${MAX_REVIEWS}`;

/** A publisher may announce a ruling that is not loaded under its id, and is under another source's. */
const isEchoOfLoaded = (row: Row, all: readonly Row[]): boolean =>
  !row.ruling &&
  all.some(({ ruling, date }) => ruling && (row.is_pending ? (row.date ?? "") <= (date ?? "") : date === row.date));

/** By decision, the rulings that reviewed it, the latest first. */
export async function fatesOf(
  tx: Tx,
  documents: readonly Reviewed[],
  jurisdictions: Jurisdictions,
  depth: number = MAX_DEPTH,
): Promise<Map<string, Review[]>> {
  const decisions = documents.filter(({ kind }) => kind === "decision");
  if (decisions.length === 0 || depth === 0) return new Map();
  const copies = decisions.flatMap(({ id, canonical_id }) => [id, canonical_id ?? id].map((copy) => [id, copy]));
  const rows = await selectAll<Row>(tx, REVIEWS, [copies.map(([id]) => id), copies.map(([, copy]) => copy)]);
  const rulings = rows.flatMap(({ ruling }) => ruling ?? []);
  const later = await fatesOf(tx, rulings, jurisdictions, depth - 1);

  function reviewOf({ id, title, date, is_pending, ruling }: Row, reviewed: Reviewed): Review {
    const outcome =
      ruling && jurisdictionOf(ruling.jurisdiction, jurisdictions)?.outcomeOf(ruling, reviewed as Described);
    return {
      outcome: outcome ?? (is_pending && !ruling ? "pending" : "other"),
      id,
      is_loaded: ruling !== null,
      title,
      date,
      solution: typeof ruling?.tags.solution === "string" ? ruling.tags.solution : null,
      fate: later.get(id ?? "") ?? [],
    };
  }
  return new Map(
    decisions.map((reviewed) => {
      // A link between two steps of a case may be written either way round.
      const own = rows.filter((row) => row.reviewed === reviewed.id && (row.date ?? "9") >= (reviewed.date ?? ""));
      const reviews = own.filter((row) => !isEchoOfLoaded(row, own)).map((row) => reviewOf(row, reviewed));
      return [reviewed.id, reviews.sort((a, b) => (b.date ?? "9").localeCompare(a.date ?? "9"))];
    }),
  );
}

export const OUTCOME_WORDS: Record<Review["outcome"], string> = {
  quashed: "Quashed by",
  partly_quashed: "Partly quashed by",
  upheld: "Upheld by",
  pending: "Under appeal:",
  other: "Reviewed by",
};

/** What the outcome's own words leave unsaid. */
export const remarkOn = ({ outcome, is_loaded, solution }: Review): string | null =>
  outcome !== "other" ? null : is_loaded ? solution : "not loaded";

export const fateLines = (fate: readonly Review[], lead = ""): string[] =>
  fate.flatMap((review) => [
    `${lead}${OUTCOME_WORDS[review.outcome]} ${[review.title, review.id, remarkOn(review)].filter(Boolean).join(" | ")}`,
    ...fateLines(review.fate, "  That ruling in turn: "),
  ]);
