import { defineJurisdiction } from "moisson";

// Every repetition has a limit, so the time to read a text grows only with its length.
const CITED = /\bVR (\d{4})\/(\d{1,4})\b/g;
const TYPED = /^(?:ruling )?VR ?(\d{4})[/-](\d{1,4})$/i;

const aliasOf = ([, year, number]: RegExpMatchArray): string => `xa.ruling.${year}.${Number(number)}`;

function aliasesIn(reference: string): string[] {
  const match = TYPED.exec(reference.trim());
  return match ? [aliasOf(match)] : [];
}

export const verland = defineJurisdiction({
  code: "xa",
  name: "Verland",
  languages: ["en"],
  aliasesOf: ({ tags }) => aliasesIn(String(tags.number)),
  readReference: (text) => aliasesIn(text).map((alias) => ({ alias })),
  referenceExamples: ["VR 2024/7"],
  citationsIn(text, { tags }) {
    const cited = new Map([...text.matchAll(CITED)].map((match) => [aliasOf(match), match[0]]));
    // A ruling names its own number without citing itself.
    for (const own of aliasesIn(String(tags.number))) cited.delete(own);
    return [...cited].map(([alias, reference]) => ({ reference, alias }));
  },
  synonyms: { en: [["mooring", "berth"]] },
  guidelines: "The High Court (court=high_court) binds the Harbour Court. Cite a ruling by its number.",
});
