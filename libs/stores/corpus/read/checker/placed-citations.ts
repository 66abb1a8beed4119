import type { Jurisdiction, Jurisdictions, PlacedCitation } from "../../../../contract/jurisdiction.ts";
import { readingsOf } from "../references.ts";

const ADDRESS = /https?:\/\/[^\s<>"()[\]]{1,2000}/g;
const OWN_PAGE = /\/doc\/([a-z]{2}\.[^/?#]{1,400})/;

/** The addresses that a jurisdiction reads, and those of Moisson's own pages. None is fetched. */
function addressesIn(text: string, jurisdictions: Jurisdictions): PlacedCitation[] {
  return [...text.matchAll(ADDRESS)].flatMap(({ 0: written, index }) => {
    const reference = written.replace(/[.,;:!?»]{1,3}$/, "");
    const id = OWN_PAGE.exec(reference)?.[1]?.replace(/%3a/gi, ":");
    const lookups = id ? [{ id }] : readingsOf(reference, jurisdictions);
    return lookups.length > 0 ? { reference, lookups, start: index, end: index + reference.length } : [];
  });
}

/** For a jurisdiction that does not say where its citations are: wherever the text has their very words. */
function placedByWords(text: string, day: string, { citationsIn, languages }: Jurisdiction): PlacedCitation[] {
  const citing = { kind: "decision", source: "", language: languages[0] ?? "", date: day, tags: {} };
  return citationsIn(text, citing).flatMap((citation) => {
    const { length } = citation.reference;
    const starts: number[] = [];
    for (
      let at = text.indexOf(citation.reference);
      length > 0 && at >= 0;
      at = text.indexOf(citation.reference, at + 1)
    )
      if (!/[\p{L}\d]/u.test(text[at + length] ?? "")) starts.push(at);
    return starts.length > 0
      ? starts.map((start) => ({ ...citation, start, end: start + length }))
      : { ...citation, start: 0, end: 0 };
  });
}

/** Every citation of an even text, in its order. Where two readers take the same words, the longer reading stays. */
export function placeCitations(text: string, day: string, jurisdictions: Jurisdictions): PlacedCitation[] {
  const byReader = [
    addressesIn(text, jurisdictions),
    ...jurisdictions.map((each) => each.placeCitations?.(text, day) ?? placedByWords(text, day, each)),
  ];
  const longestFirst = byReader
    .flatMap((citations, index) => citations.map((citation) => ({ citation, reader: index + 1 })))
    .sort((a, b) => b.citation.end - b.citation.start - (a.citation.end - a.citation.start));
  const takenBy = new Uint16Array(text.length);
  const kept = longestFirst.filter(({ citation: { start, end }, reader }) => {
    const stretch = takenBy.subarray(start, end);
    return stretch.every((other) => other === 0 || other === reader) && stretch.fill(reader);
  });
  return kept.map(({ citation }) => citation).sort((a, b) => a.start - b.start);
}
