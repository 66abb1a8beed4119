import { isRealDay } from "../../../../../base/formats/dates.ts";
import { attributeOf, find, findAll, textOf, type XmlElement } from "../../../../../base/formats/xml.ts";
import { realDate } from "../fields.ts";
import { corpusId } from "../ids.ts";

/** One name that a text or a section has had. */
export interface DatedTitle {
  id: string | undefined;
  text: string | undefined;
  short: string | undefined;
  /** Empty if it has no date. */
  start: string;
  end: string;
}

function datedTitles(parent: XmlElement | undefined, name: string, idAttribute: string): DatedTitle[] {
  return findAll(parent, name).map((title) => ({
    id: corpusId(attributeOf(title, idAttribute)),
    text: textOf(title),
    short: attributeOf(title, "c_titre_court"),
    start: realDate(attributeOf(title, "debut")) ?? "",
    end: attributeOf(title, "fin") ?? "9",
  }));
}

export const titlesOfText = (text: XmlElement | undefined): DatedTitle[] => datedTitles(text, "TITRE_TXT", "id_txt");

/** For each section above a file, from the top down, all the names that it has had. */
export function titlesOfSections(text: XmlElement | undefined): DatedTitle[][] {
  const levels: DatedTitle[][] = [];
  for (let level = find(text, "TM"); level; level = find(level, "TM"))
    levels.push(datedTitles(level, "TITRE_TM", "id"));
  return levels;
}

/** The title that held on the day, or else the latest that had begun by then, or else the first. */
export function titleOn(titles: readonly DatedTitle[], day: string): DatedTitle | undefined {
  if (titles.length < 2) return titles[0];
  const latestFirst = titles.toSorted((a, b) => b.start.localeCompare(a.start));
  const begun = latestFirst.filter(({ start }) => start <= day);
  return begun.find(({ end }) => day < end) ?? begun[0] ?? latestFirst.at(-1);
}

/** The days, in order, on which one of these titles takes another's place while a version lasts. */
export function daysOfRenaming(levels: readonly DatedTitle[][], from: string, until = "9"): string[] {
  const starts = levels.flatMap((titles) => (titles.length > 1 ? titles.map(({ start }) => start) : []));
  return [...new Set(starts)].filter((day) => day > from && day < until && isRealDay(day)).sort();
}
