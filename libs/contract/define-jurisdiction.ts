import { z } from "zod";
import { PermanentError, UsageError } from "../base/errors/errors.ts";
import { describeIssues } from "../base/errors/message.ts";
import { Key } from "./define-source.ts";
import {
  type CitationReader,
  type Jurisdiction,
  type Jurisdictions,
  jurisdictionOf,
  OUTCOMES,
} from "./jurisdiction.ts";

export type JurisdictionDefinition = Pick<Jurisdiction, "code" | "name"> & Partial<Jurisdiction>;

const Text = z.string().trim().min(1);
const Code = z.string().regex(/^[a-z]{2}$/, "must be two lower-case letters");
const TagNames = z.array(z.string().regex(/^[a-z_][a-z0-9_]*$/, "must be a tag's name, in lower case")).default([]);
const callable = <T>(): z.ZodCustom<T, T> => z.custom<T>((value) => typeof value === "function", "must be a function");
const method = <Name extends keyof Jurisdiction>(standard: Jurisdiction[Name]): z.ZodType<Jurisdiction[Name]> =>
  callable<Jurisdiction[Name]>()
    .optional()
    .transform((given) => given ?? standard);

const Definition = z.strictObject({
  code: Code,
  name: Text,
  languages: z.array(Code).default([]),
  // Above zero, so that documents loaded before the jurisdiction was defined are reported as outdated.
  revision: z.int().min(0).default(1),
  aliasesOf: method<"aliasesOf">(() => []),
  citationsIn: method<"citationsIn">(() => []),
  readsFor: z.record(Code, z.record(Code, callable<CitationReader>())).default({}),
  placeCitations: callable<NonNullable<Jurisdiction["placeCitations"]>>().optional(),
  outcomeOf: method<"outcomeOf">(() => undefined),
  readReference: method<"readReference">(() => []),
  referenceExamples: z.array(Text).default([]),
  renumberingsOf: method<"renumberingsOf">(() => []),
  overlaps: z.array(z.array(Key).min(2, "must name at least two sources")).default([]),
  isProofOfIdentity: method<"isProofOfIdentity">(() => false),
  replacedBy: z.record(Key, Key).default({}),
  synonyms: z.record(Code, z.array(z.array(Text).min(2, "must have at least two words or phrases"))).default({}),
  identifierTags: TagNames,
  listedTags: TagNames,
  tagSpellings: method<"tagSpellings">(() => []),
  weightOf: method<"weightOf">(() => 1),
  describe: method<"describe">(() => ({})),
  guidelines: z.string().default(""),
});

const Weight = z.number().positive();
const Strings = z.array(z.string());
const Citation = z.strictObject({
  reference: z.string(),
  alias: z.string().optional(),
  asOf: z.string().optional(),
  isFormer: z.boolean().optional(),
});
const Citations = z.array(Citation);
const Tags = z.record(z.string(), z.unknown());
const Named = z.strictObject({ alias: z.string(), reference: z.string() });
const Renumberings = z.array(z.strictObject({ former: Named, current: Named, lastDay: z.iso.date() }));
const HINTS = {
  fallback: z.string().optional(),
  offer: z.string().optional(),
  title: z.string().optional(),
  asOf: z.iso.date().optional(),
};
const Lookups = z.array(
  z.union(
    [
      z.strictObject({ alias: z.string(), tags: Tags.optional(), date: z.string().optional(), ...HINTS }),
      z.strictObject({ id: z.string(), ...HINTS }),
      z.strictObject({ tags: Tags, date: z.string().optional(), ...HINTS }),
    ],
    "must have an alias, an id or tags",
  ),
);

const PlacedCitations = z.array(
  Citation.extend({
    start: z.int().min(0),
    end: z.int().min(0),
    lookups: Lookups.optional(),
    namesWording: z.boolean().optional(),
    within: z.string().optional(),
    doubt: z.string().optional(),
  }),
);

/** A configuration is not type-checked when it loads, and an answer of the wrong shape would only find nothing. */
function withCheckedAnswers(given: Jurisdiction): Jurisdiction {
  function checked<Input extends unknown[], Answer>(
    name: string,
    shape: z.ZodType,
    ask: (...input: Input) => Answer,
  ): (...input: Input) => Answer {
    return (...input) => {
      const answer = ask(...input);
      const { error } = shape.safeParse(answer);
      if (!error) return answer;
      throw new PermanentError(
        `${name} of jurisdiction "${given.code}" gave a wrong answer. ${describeIssues(error)}. Mend that function.`,
      );
    };
  }
  const checkedReaders = (readers: Record<string, CitationReader>): Record<string, CitationReader> =>
    Object.fromEntries(Object.entries(readers).map(([key, read]) => [key, checked("readsFor", Citations, read)]));
  return {
    ...given,
    aliasesOf: checked("aliasesOf", Strings, given.aliasesOf),
    citationsIn: checked("citationsIn", Citations, given.citationsIn),
    readsFor: Object.fromEntries(Object.entries(given.readsFor).map(([code, each]) => [code, checkedReaders(each)])),
    placeCitations: given.placeCitations && checked("placeCitations", PlacedCitations, given.placeCitations),
    outcomeOf: checked("outcomeOf", z.enum(OUTCOMES).optional(), given.outcomeOf),
    renumberingsOf: checked("renumberingsOf", Renumberings, given.renumberingsOf),
    readReference: checked("readReference", Lookups, given.readReference),
    tagSpellings: checked("tagSpellings", Strings, given.tagSpellings),
    weightOf: checked("weightOf", Weight, given.weightOf),
  };
}

/** Packs and configurations check what they list again, and must get the very same jurisdiction back. */
const defined = new WeakMap<JurisdictionDefinition, Jurisdiction>();

export function defineJurisdiction(definition: JurisdictionDefinition): Jurisdiction {
  const known = defined.get(definition);
  if (known) return known;
  const checked = Definition.safeParse(definition);
  if (!checked.success)
    throw new PermanentError(
      `The definition of jurisdiction "${definition?.code}" is wrong. ${describeIssues(checked.error)}.`,
    );
  const jurisdiction = withCheckedAnswers(checked.data);
  defined.set(definition, jurisdiction).set(jurisdiction, jurisdiction);
  return jurisdiction;
}

function requireOneReaderEach(all: Jurisdictions): void {
  const readers = new Map<string, string>();
  for (const { code, readsFor } of all)
    for (const [other, byLanguage] of Object.entries(readsFor)) {
      if (!jurisdictionOf(other, all))
        throw new UsageError(`Jurisdiction "${code}" reads for "${other}", which is not defined. Mend its readsFor.`);
      for (const texts of Object.keys(byLanguage).map((language) => `the "${language}" texts of "${other}"`)) {
        if (readers.has(texts))
          throw new UsageError(`"${readers.get(texts)}" and "${code}" both read ${texts}. Mend one's readsFor.`);
        readers.set(texts, code);
      }
    }
}

/** One that is listed twice counts once. Two with one code are refused, since only the first would ever be asked. */
export function joinJurisdictions(listed: readonly JurisdictionDefinition[]): Jurisdictions {
  const all = [...new Set(listed.map(defineJurisdiction))];
  for (const second of all) {
    const first = jurisdictionOf(second.code, all);
    if (first !== second)
      throw new UsageError(
        `Two jurisdictions have the code "${second.code}": "${first?.name}" and "${second.name}". ` +
          "Remove one, or give it another code.",
      );
  }
  requireOneReaderEach(all);
  return all;
}
