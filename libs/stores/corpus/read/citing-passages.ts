import { Parameters } from "../../../base/db/parameters.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { pointsAt, type Target } from "./edge-filters.ts";
import type { Mark } from "./marks.ts";

/** A text may abbreviate all of a citation but its number. */
function numberIn(reference: string): string | undefined {
  const numbers = reference.match(/\d[\d./-]{0,30}/g)?.map((number) => number.replace(/[./-]{1,3}$/, "")) ?? [];
  // An article's own number comes before its text's.
  return /^art/i.test(reference) ? numbers[0] : numbers.toSorted((a, b) => b.length - a.length)[0];
}

/** By document, the number by which its text cites the target, for a snippet to be cut around. */
export async function citedNumbers(tx: Tx, ids: string[], target: Target): Promise<Map<string, string>> {
  const p = new Parameters();
  const rows = await selectAll<{ id: string; reference: string }>(
    tx,
    `select distinct on (source_id) source_id as id, reference
     from corpus.edges e
     where source_id = any(${p.bind(ids, "text[]")}) and asserted_by = source_id and reference is not null
       and ${pointsAt(target, p)}
     order by source_id, properties->>'extraction' = 'text_extracted' desc nulls last, e.id`,
    p.values,
  );
  return new Map(
    rows.flatMap(({ id, reference }) => {
      const number = numberIn(reference);
      return number ? [[id, number] as const] : [];
    }),
  );
}

/** The first place where a text has the number by itself, not inside a longer one. After "article" is best. */
export function markOfNumber(text: string, number: string | undefined): Mark[] {
  const marks: Mark[] = [];
  for (let start = number ? text.indexOf(number) : -1; number && start >= 0; start = text.indexOf(number, start + 1)) {
    const [before, end] = [text.slice(Math.max(0, start - 20), start), start + number.length];
    if (/\d[./-]?$/.test(before) || /^[./-]?\d/.test(text.slice(end, end + 2))) continue;
    if (/\bart/i.test(before)) return [{ start, end, term: number }];
    if (marks.length === 0) marks.push({ start, end, term: number });
  }
  return marks;
}
