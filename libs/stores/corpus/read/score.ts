// BM25 over three fields, with a bonus for words that lie close together.

import type { Counts, Occurrences } from "./occurrences.ts";
import type { Rarity } from "./rarity.ts";
import type { Branch, Phrase, Requirement } from "./requirements.ts";

/** BM25's usual constants: how soon repeats stop counting, and how much a text's length does. */
const [K1, B] = [1.2, 0.75];
/** In occurrences in a text of the usual length. A title is short whatever follows it, so these ignore length. */
const FIELD_WEIGHTS = { title: 3, headings: 1.5 };
const SYNONYM_WEIGHT = 0.8;
/** Two words of the query are close if the second follows the first within this many positions. */
const CLOSE_POSITIONS = 3;
const CLOSENESS_WEIGHT = 0.3;
/** The sides of an "or" are alternatives, so the best one counts in full, and common ones cannot outvote a rare one. */
const OTHER_SIDES_WEIGHT = 0.3;

export class Scorer {
  private readonly lengthFactor: number;

  constructor(
    private readonly rarity: Rarity,
    private readonly found: Occurrences,
    relativeLength: number,
  ) {
    this.lengthFactor = 1 - B + B * relativeLength;
  }

  private saturated({ title, headings, text }: Counts): number {
    const frequency = FIELD_WEIGHTS.title * title + FIELD_WEIGHTS.headings * headings + text / this.lengthFactor;
    return (frequency * (K1 + 1)) / (frequency + K1);
  }

  private strengthAt(positions: readonly number[]): number {
    return this.saturated(this.found.count(positions));
  }

  private weightOf(phrase: Phrase): number {
    return phrase.reduce((sum, { spellings }) => sum + this.rarity.weightOf(spellings), 0);
  }

  /** A synonym counts as the words that it stands for, unless those are rarer than it is, as an abbreviation may be. */
  private ofRequirement({ words, synonyms }: Requirement): number {
    const typed = words.flatMap(({ phrase }) => phrase);
    const own = typed.reduce(
      (sum, { spellings }) => sum + this.rarity.weightOf(spellings) * this.strengthAt(this.found.ofTerm(spellings)),
      0,
    );
    const others = synonyms.map(
      (synonym) =>
        SYNONYM_WEIGHT *
        Math.min(this.weightOf(typed), this.weightOf(synonym)) *
        this.strengthAt(this.found.ofPhrase(synonym)),
    );
    return Math.max(own, ...others);
  }

  private closeness(requirements: readonly Requirement[]): number {
    const terms = requirements.flatMap(({ words }) =>
      words.flatMap(({ phrase }) => phrase.map(({ spellings }) => spellings)),
    );
    const bonuses = terms.slice(1).map((second, index) => {
      const first = terms[index] ?? [];
      const followers = new Set(this.found.ofTerm(second));
      const isFollowed = (position: number): boolean => {
        for (let gap = 1; gap <= CLOSE_POSITIONS; gap++) if (followers.has(position + gap)) return true;
        return false;
      };
      const weight = Math.min(this.rarity.weightOf(first), this.rarity.weightOf(second));
      return followers.size === 0 ? 0 : weight * this.strengthAt(this.found.ofTerm(first).filter(isFollowed));
    });
    return CLOSENESS_WEIGHT * bonuses.reduce((sum, bonus) => sum + bonus, 0);
  }

  /** What is typed twice counts once. */
  private ofBranch({ requirements }: Branch): number {
    const keyOf = ({ words }: Requirement): string => JSON.stringify(words.map(({ phrase }) => phrase));
    const distinct = [...new Map(requirements.map((each) => [keyOf(each), each])).values()];
    return distinct.reduce((sum, each) => sum + this.ofRequirement(each), this.closeness(requirements));
  }

  score(branches: readonly Branch[]): number {
    const [best = 0, ...others] = branches.map((branch) => this.ofBranch(branch)).sort((a, b) => b - a);
    return others.reduce((sum, score) => sum + OTHER_SIDES_WEIGHT * score, best);
  }
}
