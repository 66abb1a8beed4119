import { CronExpressionParser } from "cron-parser";
import { z } from "zod";
import { httpUrl } from "../base/config/settings.ts";
import { PermanentError } from "../base/errors/errors.ts";
import { describeIssues } from "../base/errors/message.ts";
import { today } from "../base/formats/dates.ts";
import { type AdaptiveFeed, completed, type GuessedFact } from "./completion.ts";
import type { Feed } from "./feed.ts";
import { DOCUMENT_KINDS, type Parser } from "./record.ts";
import { CatalogueTags, Cube, Table } from "./table-definition.ts";

/** Checking one takes milliseconds, and every command checks every source's. */
const PLAIN_CRON = /^[0-5]?\d (?:1?\d|2[0-3]) (?:\* \* [*0-6]|(?:[1-9]|1\d|2[0-8]) \* \*)$/;

function isCron(pattern: string): boolean {
  if (PLAIN_CRON.test(pattern)) return true;
  try {
    CronExpressionParser.parse(pattern, { tz: "UTC" }).next();
    return pattern.trim().split(/\s+/).length >= 5;
  } catch {
    return false;
  }
}

export const Cron = z.string().refine(isCron, "a cron pattern in UTC, such as 30 4 * * *");

const Text = z.string().trim().min(1);
export const Territory = z.string().regex(/^[a-z]{2}(-[a-z]+)*$/, "must be a territory such as fr or fr-alsace");
export const Key = z.string().regex(/^[a-z][a-z0-9_-]{0,49}$/, "must be up to 50 lower-case letters, digits, - or _");

const callable = z.custom((value) => typeof value === "function", "must be a function");

/** What a sub-source inherits and may override. */
const Facts = z.strictObject({
  key: Key,
  jurisdiction: Territory,
  name: Text,
  description: Text,
  kinds: z.array(z.enum([...DOCUMENT_KINDS, "row"])).min(1),
  publisher: Text,
  publisherUrl: httpUrl.or(z.literal("")),
  license: Text,
  licenseUrl: httpUrl.or(z.literal("")),
  language: z.string().regex(/^[a-z]{2}$/, "must be an ISO 639-1 code such as fr"),
  /** A date before `earliest` is dropped with a warning. So is a future one, if the bounds are strict. */
  dateBounds: z.strictObject({ mode: z.enum(["strict", "permissive"]), earliest: z.iso.date() }),
  schedule: Cron,
  /** The source is stale when its publisher has offered nothing for longer. */
  freshnessDays: z.number().positive(),
  /** A snapshot with fewer records than `floor` deletes nothing without approval. */
  expectedSize: z.strictObject({
    records: z.int().positive(),
    bytes: z.int().positive().optional(),
    floor: z.int().positive().optional(),
  }),
});
export type SourceFacts = z.output<typeof Facts>;

const Address = z.url({ protocol: /^(?:https?|file|s3)$/, error: "must be an http(s), file or s3 address" });
const FeedShape = z.looseObject({ format: Text, address: Address, list: callable, readFile: callable });
const IgnoredPath = z
  .string()
  .regex(/^[^*]+(?:\/\*)?$/, "must be a path such as item/price, or item/* for all that an item holds");
const ParserShape = z.looseObject({
  version: z.int().positive(),
  parse: callable,
  ignores: z.record(Text, z.array(IgnoredPath)).optional(),
});
const Threshold = z
  .strictObject({ share: z.number().min(0).max(1).default(0.05), count: z.int().min(0).default(100) })
  .prefault({});

export function exceeds({ share, count }: z.output<typeof Threshold>, part: number, whole: number): boolean {
  return part > count && part > share * whole;
}

const Definition = Facts.extend({
  dateBounds: Facts.shape.dateBounds.default({ mode: "permissive", earliest: "1000-01-01" }),
  subSources: z.array(Facts.partial().required({ key: true, name: true })).default([]),
  /** Sources that publish the same ids share a name. Between equal versions the lowest precedence is shown. */
  idSpace: z.strictObject({ name: Key, precedence: z.int().min(0) }).optional(),
  /** Its documents get their bodies from separate files, which they name in an `attachment` tag. */
  hasAttachments: z.boolean().optional(),
  /** Makes this a source of rows for `raw.<key>` instead of documents. */
  table: Table.optional(),
  /** Says that the table holds figures by region, time and measure, from which a pack may make models. */
  cube: Cube.optional(),
  /** For the catalogue. The tables derived from it inherit them. */
  tags: CatalogueTags.optional(),
  questions: z.array(Text).optional(),
  /** A private source is left out of REST and the catalogue, and of search without the password. */
  visibility: z.enum(["public", "private"]).optional(),
  /** `moisson start` refreshes it without its being named. */
  enabled: z.boolean().optional(),
  /** From this day its publisher is no longer asked. What is stored stays. */
  retiresOn: z.iso.date().optional(),
  /** Past both the share and the count, a unit fails or its deletions wait for approval. */
  maxRejects: Threshold,
  maxDeletions: Threshold,
  /** For the source's page. */
  notes: z.strictObject({ rhythm: Text, checkedOn: Text, quirks: z.array(Text) }).optional(),
  feed: FeedShape,
  parser: ParserShape,
})
  .refine(({ kinds, table }) => (table ? kinds.join() === "row" : !kinds.includes("row")), {
    path: ["kinds"],
    error: 'must be ["row"] exactly when the source has a table',
  })
  .refine(({ visibility, idSpace }) => visibility !== "private" || !idSpace, {
    path: ["idSpace"],
    error: "cannot be shared by a private source",
  });

type Behaviour = { feed: Feed; parser: Parser };
export type SourceDefinition = Omit<z.input<typeof Definition>, keyof Behaviour> & Behaviour;
/** What Moisson can guess may be left out, and so may the parser of a feed that brings its own. */
export type ShortDefinition = Omit<SourceDefinition, GuessedFact | keyof Behaviour> &
  Partial<Pick<SourceDefinition, GuessedFact | "parser">> & { feed: AdaptiveFeed };
export type Source = Omit<z.output<typeof Definition>, keyof Behaviour | "subSources"> &
  Behaviour & { subSources: SourceFacts[] };

export const isRetired = ({ retiresOn }: Source): boolean => retiresOn !== undefined && retiresOn <= today();

export const isPrivate = ({ visibility }: Source): boolean => visibility === "private";

export function defineSource(given: ShortDefinition): Source {
  try {
    const definition = completed(given) as SourceDefinition;
    const checked = Definition.parse(definition);
    const inherited = Facts.strip().parse(checked);
    const subSources = checked.subSources.map((own) => Facts.parse({ ...inherited, ...own }));
    return { ...checked, subSources, feed: definition.feed, parser: definition.parser };
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error;
    throw new PermanentError(`The definition of source "${given?.key}" is wrong. ${describeIssues(error)}.`);
  }
}
