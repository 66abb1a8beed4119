// People search by initials that the law never uses. The corpus's own headings tell what some of them stand for.

import { literal } from "../../../base/db/literal.ts";
import { selectAll, type Tx } from "../../../base/db/pool.ts";
import { foldAccents } from "../../../base/formats/text.ts";
import { samplingOf } from "../term-stats.ts";

/** A heading is above many articles, so a sample has most of those that matter. */
const SAMPLE_DOCUMENTS = 10_000;
const MAX_HEADING_CHARS = 200;
/** Words up to this long, such as "de" and "of", may be left out of the initials. */
const JOINING_LETTERS = 3;

/** Two letters would fit some heading by chance. */
export const mayBeInitials = (typed: string): boolean => /^\p{L}{3,6}$/u.test(typed);

function spells(words: readonly string[], letters: string): boolean {
  const [word, ...rest] = words;
  if (word === undefined || letters === "") return word === undefined && letters === "";
  if (word[0] === letters[0] && spells(rest, letters.slice(1))) return true;
  return word.length <= JOINING_LETTERS && spells(rest, letters);
}

/** The commonest heading or title whose words have these initials, without its number. */
export async function headingOfInitials(
  tx: Tx,
  language: string,
  initials: string,
  documents: number,
): Promise<string | undefined> {
  const rows = await selectAll<{ heading: string }>(
    tx,
    `select heading
     from corpus.documents ${samplingOf(SAMPLE_DOCUMENTS, documents)},
       jsonb_array_elements_text(jsonb_build_array(title) || coalesce(tags->'section_path', '[]')) as heading
     where language = ${literal(language)} and length(heading) <= ${MAX_HEADING_CHARS}
       and source in (select value from corpus.tag_stats where key = 'source')
     group by heading
     order by count(*) desc, heading`,
  );
  const letters = foldAccents(initials);
  return rows
    .map(({ heading }) =>
      heading
        .slice(heading.lastIndexOf(":") + 1)
        .replace(/[."?]/g, "")
        .trim()
        .toLowerCase(),
    )
    .find((label) => spells(foldAccents(label).match(/[\p{L}\d]+/gu) ?? [], letters));
}
