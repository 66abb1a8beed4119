import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { addDays, today } from "../../../base/formats/dates.ts";
import { childrenOn, type Entry } from "./structure.ts";
import type { Summary } from "./summaries.ts";

const MAX_LEVELS = 50;
export const MAX_LISTED_CHILDREN = 2_000;

/** Where a document stands in its table of contents. */
export interface Place {
  day: string;
  /** From the top down. */
  ancestors: Pick<Summary, "id" | "title">[];
  /** Itself included, in reading order. */
  siblings: Entry[];
  children: Entry[];
}

/** The day asked for or else today, moved into the period in which the document applied. */
function dayWithin({ date, date_end, kind }: Summary, asked: string = today()): string {
  if (kind !== "legislation" && kind !== "section") return asked;
  if (date_end && date_end <= asked) return addDays(date_end, -1);
  return date && date > asked ? date : asked;
}

export async function placeOf(tx: Tx, document: Summary, atDate: string | undefined): Promise<Place> {
  const day = dayWithin(document, atDate);
  // A text can move a child, so the list that has it on the day comes before the parent that it names.
  const ancestors = await selectAll<Pick<Summary, "id" | "title">>(
    tx,
    `with recursive line as (
       select id, title, parent_id, array[id] as seen from corpus.documents where id = $1
       union all
       select above.id, above.title, above.parent_id, line.seen || above.id
       from line, lateral (
         select d.id, d.title, d.parent_id
         from (
           select m.parent_id as id, 1 + (m.parent_id is distinct from line.parent_id)::int as rank
           from corpus.memberships m
           where m.child_id = line.id and coalesce(m.date <= $2, true) and coalesce(m.date_end > $2, true)
           union all
           select line.parent_id, 3
         ) as candidate
         join corpus.documents d using (id)
         where d.id <> all(line.seen)
         order by rank, d.id
         limit 1
       ) as above
       where cardinality(line.seen) < ${MAX_LEVELS}
     )
     select id, title
     from line
     where id <> $1
     order by cardinality(seen) desc`,
    [document.id, day],
  );
  const parent = ancestors.at(-1);
  return {
    day,
    ancestors,
    siblings: parent ? await childrenOn(tx, parent.id, day, MAX_LISTED_CHILDREN) : [],
    children: await childrenOn(tx, document.id, day, MAX_LISTED_CHILDREN),
  };
}
