// BM25 over three fields, with a bonus for words that lie close together.

import { FIELD_WEIGHTS, lengthFactorOf, saturated } from "../bm25.ts";
import type { Occurrences } from "./occurrences.ts";
import type { Rarity } from "./rarity.ts";
import type { Branch, Phrase, Requirement } from "./requirements.ts";

const SYNONYM_WEIGHT = 0.8;
/** Two words of the query are close if the second follows the first within this many positions. */
const CLOSE_POSITIONS = 3;
const CLOSENESS_WEIGHT = 0.3;
/** The sides of an "or" are alternatives, so the best one counts in full, and common ones cannot outvote a rare one. */
const OTHER_SIDES_WEIGHT = 0.3;

const weightOf = (rarity: Rarity, phrase: Phrase): number =>
  phrase.reduce((sum, { spellings }) => sum + rarity.weightOf(spellings), 0);

/**
 * The share of its own weight that a synonym has. It counts as the words that it stands for, unless those are rarer
 * than it is, as an abbreviation may be.
 */
export const synonymShare = (rarity: Rarity, typed: Phrase, synonym: Phrase): number =>
  SYNONYM_WEIGHT * Math.min(1, weightOf(rarity, typed) / weightOf(rarity, synonym));

const distinctByBranch = new WeakMap<Branch, Requirement[]>();

/** What is typed twice counts once. */
function distinctRequirements(branch: Branch): Requirement[] {
  const keyOf = ({ words }: Requirement): string => JSON.stringify(words.map(({ phrase }) => phrase));
  const distinct = distinctByBranch.get(branch) ?? [
    ...new Map(branch.requirements.map((each) => [keyOf(each), each])).values(),
  ];
  distinctByBranch.set(branch, distinct);
  return distinct;
}

export class Scorer {
  private readonly lengthFactor: number;

  constructor(
    private readonly rarity: Rarity,
    private readonly found: Occurrences,
    relativeLength: number,
  ) {
    this.lengthFactor = lengthFactorOf(relativeLength);
  }

  private strengthAt(positions: readonly number[]): number {
    const { title, headings, text } = this.found.count(positions);
    return saturated(FIELD_WEIGHTS.title * title + FIELD_WEIGHTS.headings * headings + text / this.lengthFactor);
  }

  private ofRequirement({ words, synonyms }: Requirement): number {
    const typed = words.flatMap(({ phrase }) => phrase);
    const own = typed.reduce(
      (sum, { spellings }) => sum + this.rarity.weightOf(spellings) * this.strengthAt(this.found.ofTerm(spellings)),
      0,
    );
    const others = synonyms.map(
      (synonym) =>
        synonymShare(this.rarity, typed, synonym) *
        weightOf(this.rarity, synonym) *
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

  private ofBranch(branch: Branch): number {
    const closeness = this.closeness(branch.requirements);
    return distinctRequirements(branch).reduce((sum, each) => sum + this.ofRequirement(each), closeness);
  }

  score(branches: readonly Branch[]): number {
    const [best = 0, ...others] = branches.map((branch) => this.ofBranch(branch)).sort((a, b) => b - a);
    return others.reduce((sum, score) => sum + OTHER_SIDES_WEIGHT * score, best);
  }
}
