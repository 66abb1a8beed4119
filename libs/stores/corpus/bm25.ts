/** BM25's usual constants: how soon repeats stop counting, and how much a text's length does. */
const [K1, B] = [1.2, 0.75];

/** In occurrences in a text of the usual length. A title is short whatever follows it, so these ignore length. */
export const FIELD_WEIGHTS = { title: 3, headings: 1.5 };

/** What an occurrence in the text is divided by, given the text's length against the usual one. */
export const lengthFactorOf = (relativeLength: number): number => 1 - B + B * relativeLength;

/** 1 for one occurrence in a text of the usual length, and never more than `K1 + 1`. */
export const saturated = (frequency: number): number => (frequency * (K1 + 1)) / (frequency + K1);
