// What a query asks of a document, and the same as a tsquery. A term has only letters, digits and hyphens.

/** Terms that must follow each other. Each has two spellings while a reindex is under way. */
export type Phrase = { offset: number; spellings: string[] }[];

/** What was typed between two spaces, or between quotes. */
export interface Word {
  typed: string;
  phrase: Phrase;
}

export const withoutPunctuation = ({ typed }: Word): string => typed.replace(/[?!,;:]{1,9}$/, "");

/** A document meets it by holding all the words, or one of the synonyms. */
export interface Requirement {
  words: Word[];
  synonyms: Phrase[];
  isQuoted: boolean;
}

/** One side of an "or". */
export interface Branch {
  requirements: Requirement[];
  excluded: Phrase[];
}

function joined(queries: readonly string[], operator: string): string {
  const kept = [...new Set(queries.filter(Boolean))];
  return kept.length > 1 ? `(${kept.join(` ${operator} `)})` : (kept[0] ?? "");
}

export const everyOf = (queries: readonly string[]): string => joined(queries, "&");
export const someOf = (queries: readonly string[]): string => joined(queries, "|");

export function phraseQuery(phrase: Phrase): string {
  const steps = phrase.map(({ offset, spellings }, index) => {
    const gap = index > 0 ? ` <${offset - (phrase[index - 1]?.offset ?? 0)}> ` : "";
    return gap + someOf(spellings.map((term) => `'${term}'`));
  });
  return steps.length > 1 ? `(${steps.join("")})` : steps.join("");
}

export const requirementQuery = ({ words, synonyms }: Requirement): string =>
  someOf([everyOf(words.map(({ phrase }) => phraseQuery(phrase))), ...synonyms.map(phraseQuery)]);

export const exclusionQuery = ({ excluded }: Branch): string =>
  everyOf(excluded.map((phrase) => `!${phraseQuery(phrase)}`));

export const phrasesOfRequirement = ({ words, synonyms }: Requirement): Phrase[] => [
  ...words.map(({ phrase }) => phrase),
  ...synonyms,
];
