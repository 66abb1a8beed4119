import type { Document } from "./content.ts";

/** Something that a text cites. */
export interface Citation {
  /** In the jurisdiction's usual spelling, with all that is needed to find it. */
  reference: string;
  /** What the cited document answers to. Absent if the text says too little to find it. */
  alias?: string;
  /** The day of the version that the text names, if it names one. */
  asOf?: string;
  /** With no day to tell, it means the article that had this number until it was last repealed or moved. */
  isFormer?: boolean;
}

/** A citation at its place in a text that is being checked. */
export interface PlacedCitation extends Citation {
  start: number;
  end: number;
  /** How to find it. By default by its alias, or else by reading its reference. */
  lookups?: Lookup[];
  /** The text says that it means an earlier wording, so that is no mistake. */
  namesWording?: boolean;
  /** The alias of the text that it is an article of. */
  within?: string;
  /** Why it stays ambiguous, whatever answers to it. */
  doubt?: string;
}

export const OUTCOMES = ["quashed", "partly_quashed", "upheld"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** An article that took another number. Its former one may have gone to an unrelated article. */
export interface Renumbering {
  former: { alias: string; reference: string };
  current: { alias: string; reference: string };
  /** The last day of the former number. */
  lastDay: string;
}

type Tags = Record<string, string | string[]>;

interface Hints {
  /** Makes it a reading to try only if the plain ones find nothing. This sentence is shown with what it opens. */
  fallback?: string;
  /** Makes it a reading that opens nothing: what it finds is offered as a near miss, with this sentence. */
  offer?: string;
  /** Words of the title, which choose among several documents. */
  title?: string;
  /** The day of the version that the reference names, as a former number does. A day that is asked for wins. */
  asOf?: string;
}

/**
 * One way to read a reference that a person typed. Beside an alias, tags choose among the versions that have it, and
 * a date among the documents. Beside tags, a date is required.
 */
export type Lookup = Hints &
  ({ alias: string; tags?: Tags; date?: string } | { id: string } | { tags: Tags; date?: string });

export type Described = Pick<Document, "kind" | "source" | "language" | "date" | "tags">;

export type Ruling = Described & Pick<Document, "body">;

/** What a ranking knows of a document beside its words. */
export interface Ranked {
  kind: string;
  /** The tags `type` and `article_number`, and the top of `section_path`. */
  type: string | null;
  articleNumber: string | null;
  firstHeading: string | null;
}

/** Must take time in proportion to the text. */
export type CitationReader = (text: string, citing: Described) => Citation[];

/** All that the corpus knows of one legal system. It adds no tool and no command. */
export interface Jurisdiction {
  /** Two letters. It covers the documents of that territory and of its parts. */
  code: string;
  name: string;
  /** Those of its documents, the usual one first. */
  languages: string[];
  /** Raise it when `aliasesOf`, `citationsIn` or `readsFor` change their answer: a reindex then follows. */
  revision: number;
  /** The keys that citations and references know a document by. */
  aliasesOf(document: Described): string[];
  citationsIn: CitationReader;
  /** By another jurisdiction's code and then by language, a reader that takes the place of that one's `citationsIn`. */
  readsFor: Record<string, Record<string, CitationReader>>;
  /**
   * For the citation checker: every citation of a text as of `day`, with its place. The text has single spaces, and a
   * line break between paragraphs. Without it, those of `citationsIn` are placed where the text has their reference.
   */
  placeCitations?(text: string, day: string): PlacedCitation[];
  /** What a ruling did to the decision that it `reviews`. Undefined if it did none of these, or that cannot be told. */
  outcomeOf(ruling: Ruling, reviewed: Described): Outcome | undefined;
  readReference(text: string): Lookup[];
  referenceExamples: string[];
  /** The known changes of number that lead to or from the article with this alias. */
  renumberingsOf(alias: string): Renumbering[];
  /** Sources that publish the same decisions under different ids, the preferred one first. */
  overlaps: string[][];
  /** Whether two decisions of overlapping sources are the same one if they share this alias. */
  isProofOfIdentity(alias: string): boolean;
  /** A source that searches leave out unless asked for, once the source that replaces it is loaded. */
  replacedBy: Record<string, string>;
  /** Per language, groups of interchangeable words and phrases. */
  synonyms: Record<string, string[][]>;
  /** Tags that publishers write in one case only, so that a filter on them can use the index. */
  identifierTags: string[];
  /** Tags that a search shows with each hit, besides the usual ones. */
  listedTags: string[];
  /** Other spellings under which a filter's value may be stored. */
  tagSpellings(key: string, value: string): string[];
  /** What a search multiplies a document's score by, such as less than 1 for a regulation beside its statute. */
  weightOf(document: Ranked): number;
  /** A document's standing, in words. */
  describe(document: Described): Record<string, string | undefined>;
  /** What a language model should know before it researches this law, in Markdown. */
  guidelines: string;
}

/** Those of a registry. Where two can read a reference, the earlier one's reading comes first. */
export type Jurisdictions = readonly Jurisdiction[];

/** A territory such as `xa-north` is part of `xa`. */
export const countryOf = (territory: string): string => territory.split("-", 1)[0] ?? territory;

export function jurisdictionOf(territory: string, jurisdictions: Jurisdictions): Jurisdiction | undefined {
  const code = countryOf(territory);
  return jurisdictions.find((jurisdiction) => jurisdiction.code === code);
}

/** The language to assume where neither the reader nor the corpus suggests one. */
export function usualLanguage(jurisdictions: Jurisdictions): string {
  return jurisdictions.flatMap(({ languages }) => languages)[0] ?? "en";
}

/** The reader that another jurisdiction offers for this language, or else the jurisdiction's own. */
export function citationReaderOf(own: Jurisdiction, language: string, jurisdictions: Jurisdictions): CitationReader {
  return jurisdictions.flatMap(({ readsFor }) => readsFor[own.code]?.[language] ?? [])[0] ?? own.citationsIn;
}

/** Rises with that of the territory's jurisdiction, and of any other that reads for it. */
export function revisionOf(territory: string, jurisdictions: Jurisdictions): number {
  const country = countryOf(territory);
  return jurisdictions.reduce(
    (sum, { code, readsFor, revision }) => sum + (code === country || country in readsFor ? revision : 0),
    0,
  );
}
