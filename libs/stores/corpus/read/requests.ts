import { z } from "zod";
import { storableText } from "../../../base/db/storable.ts";
import { UsageError } from "../../../base/errors/errors.ts";
import { describeIssues } from "../../../base/errors/message.ts";
import { isRealDay } from "../../../base/formats/dates.ts";

export const MAX_OFFSET = 10_000;
const MAX_FILTERS = 20;

export const Text = (max: number): z.ZodString =>
  z.string("must be text").max(max, `must be at most ${max} characters`).overwrite(storableText);
export const Day = z.string().refine(isRealDay, "must be a day as YYYY-MM-DD, such as 2016-09-30");
export const Language = z
  .string('must be a language code, such as "fr"')
  .trim()
  .toLowerCase()
  .regex(/^[a-z]{2}$/, 'must be a two-letter language code, such as "fr"');

function whole(min: number, max: number, standard: number): z.ZodDefault<z.ZodInt> {
  const error = `must be a whole number from ${min} to ${max}, such as ${standard}`;
  return z.int(error).min(min, error).max(max, error).default(standard);
}

const isFew = (filters: object): boolean => Object.keys(filters).length <= MAX_FILTERS;
const TOO_MANY = `must have at most ${MAX_FILTERS} entries`;
export const TagValue = z.union([Text(2_000), z.number(), z.boolean()], 'must be text. For several values write "a|b"');
const Tags = z.record(z.string(), TagValue).refine(isFew, TOO_MANY).default({});

export const SearchRequest = z.strictObject({
  language: Language.describe("Language of the documents and of the query, such as fr. A language tag overrides it."),
  query: Text(500)
    .optional()
    .describe('Words or a question, "a phrase", or, -excluded. Leave it out to list the newest first.'),
  tags: Tags,
  edges: z
    .record(z.string(), Text(2_000))
    .refine(isFew, TOO_MANY)
    .default({})
    .describe('Outgoing links: a kind, or *, to ids or references joined by | (any) or & (all). {"cites": "<id>"}'),
  discover: Text(63)
    .optional()
    .describe("Counts the matches instead of listing them: by a tag, by * or by edge_kinds."),
  at_date: Day.optional().describe("Keeps what applied, or had been decided, on that day (YYYY-MM-DD)."),
  date_from: Day.optional().describe("Earliest date, included (YYYY-MM-DD)."),
  date_to: Day.optional().describe("Latest date, included (YYYY-MM-DD)."),
  should_expand_synonyms: z.boolean("must be true or false").default(true),
  limit: whole(1, 100, 20),
  offset: whole(0, MAX_OFFSET, 0),
});
export type SearchRequest = z.output<typeof SearchRequest>;

export const DocumentRequest = z.strictObject({
  reference: Text(500)
    .trim()
    .min(1, "must not be empty. Give an id or a citation")
    .describe("An id, or a citation. A jurisdiction's guidelines show the forms that it reads."),
  language: Language.describe("Chooses between a document's translations, such as fr."),
  highlight: Text(500).optional().describe("Shows only the blocks that match these words, and their neighbours."),
  blocks: z
    .string('must be a range such as "30-50"')
    .regex(/^ *[1-9]\d{0,6} *(- *[1-9]\d{0,6} *)?$/, 'must be a range of block numbers from 1, such as "30-50"')
    .optional()
    .describe('A range of blocks, such as "30-50".'),
  at_date: Day.optional().describe("Opens the version in force on that day (YYYY-MM-DD)."),
});
export type DocumentRequest = z.output<typeof DocumentRequest>;

export const StructureRequest = z.strictObject({
  language: Language.describe("Language of every entry, such as fr."),
  tags: Tags,
  root_id: Text(500)
    .optional()
    .describe("The id or reference to list the contents of. Leave it out for the top level."),
  depth: whole(1, 20, 1).describe("Levels to list."),
  limit: whole(1, 500, 50),
  offset: whole(0, MAX_OFFSET, 0),
});
export type StructureRequest = z.output<typeof StructureRequest>;

export function readRequest<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (!result.success) throw new UsageError(`${describeIssues(result.error)}.`);
  return result.data;
}
