import type { Fields } from "../../base/formats/records/items.ts";

/** Rows past these are not compared, which bounds the memory. */
export const ROWS_COMPARED = 1_000_000;
const MAX_CANDIDATES = 5;
const MAX_KEY_CHARS = 300;

const IDENTIFYING =
  /(?:^|_)(?:id|uuid|guid|code|key|ref|reference|no|nr|num|number|numero|nummer|identifiant|siret|siren|sku|slug|url)$|^(?:id|code|num)_/;
export const isIdentifying = (name: string): boolean => IDENTIFYING.test(name);

interface Candidate {
  /** Of its fields. */
  paths: string[];
  seen: Set<string>;
  /** Why it is no key. */
  fault?: string;
}

/** Tries a few fields, and the first two and three together, as a key. */
export class KeyFinder {
  readonly candidates: Candidate[];
  private rows = 0;

  /** `names` has the column of each field. */
  constructor(names: ReadonlyMap<string, string>, chosen: string[] | undefined) {
    const paths = [...names.keys()];
    const named = paths.filter((path) => isIdentifying(names.get(path) ?? ""));
    const alone = new Set([
      ...named.filter((path) => names.get(path) === "id"),
      ...named.slice(0, MAX_CANDIDATES - 1),
      ...paths.slice(0, 1),
    ]);
    const together = [2, 3].filter((count) => paths.length > count).map((count) => paths.slice(0, count));
    const tried = chosen ? [chosen] : [...[...alone].map((path) => [path]), ...together];
    this.candidates = tried.map((each) => ({ paths: each, seen: new Set() }));
  }

  add(fields: Fields, place: string, file: string): void {
    if (++this.rows > ROWS_COMPARED) return;
    for (const candidate of this.candidates) {
      if (candidate.fault) continue;
      const values = candidate.paths.map((path) => fields[path] ?? "");
      // A later file may give a record again.
      const written = `${values.join("\0")}\0${file}`;
      if (values.includes("")) candidate.fault = `${place} has none`;
      else if (written.length - file.length > MAX_KEY_CHARS) candidate.fault = `${place} has a very long one`;
      else if (candidate.seen.size === candidate.seen.add(written).size)
        candidate.fault = `${place} repeats "${values.join(", ")}"`;
      if (candidate.fault) candidate.seen.clear();
    }
  }
}
