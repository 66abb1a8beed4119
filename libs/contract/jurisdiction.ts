import { UsageError } from "../base/errors/errors.ts";
import type { Document } from "../engine/parsing/parse-entry.ts";

/** Something that a text cites. */
export interface Citation {
  /** In the jurisdiction's usual spelling, with all that is needed to find it. */
  reference: string;
  /** What the cited document answers to. Absent if the text says too little to find it. */
  alias?: string;
  /** The day of the version that the text names, if it names one. */
  asOf?: string;
}

type Tags = Record<string, string | string[]>;

/** One way to read a reference that a person typed. Beside an alias, tags choose among the versions that have it. */
export type Lookup = { alias: string; tags?: Tags } | { id: string } | { tags: Tags; date?: string };

export type Described = Pick<Document, "kind" | "source" | "language" | "date" | "tags">;

/** All that the corpus knows of one legal system. It adds no tool and no command. */
export interface Jurisdiction {
  code: string;
  name: string;
  /** Raise it when `aliasesOf` or `citationsIn` change their answer: `status` then asks for a backfill. */
  revision: number;
  /** The keys that citations and references know a document by. */
  aliasesOf(document: Described): string[];
  /** Must take time in proportion to the text. */
  citationsIn(text: string, citing: Described): Citation[];
  readReference(text: string): Lookup[];
  referenceExamples: string[];
  /** Sources that publish the same decisions under different ids, the preferred one first. */
  overlaps: string[][];
  /** Whether two decisions of overlapping sources are the same one if they share this alias. */
  isProofOfIdentity(alias: string): boolean;
  /** A source that searches leave out unless asked for, once the source that replaces it is loaded. */
  replacedBy: Record<string, string>;
  /** Per language, groups of interchangeable words and phrases. */
  synonyms: Record<string, string[][]>;
  /** Other spellings under which a filter's value may be stored. */
  tagSpellings(key: string, value: string): string[];
  /** A document's standing, in words. */
  describe(document: Described): Record<string, string | undefined>;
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

/** One that is listed twice counts once. Two with one code are refused, since only the first would ever be asked. */
export function distinctJurisdictions(listed: Jurisdictions): Jurisdictions {
  const all = [...new Set(listed)];
  for (const second of all) {
    const first = jurisdictionOf(second.code, all);
    if (first !== second)
      throw new UsageError(
        `Two jurisdictions have the code "${second.code}": "${first?.name}" and "${second.name}". ` +
          "Remove one, or give it another code.",
      );
  }
  return all;
}
