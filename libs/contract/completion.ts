// What a short definition leaves out.

import { hash } from "node:crypto";
import { z } from "zod";
import type { Feed } from "./feed.ts";
import type { Parser } from "./record.ts";
import { DeclaredTable, type TableDefinition } from "./table-definition.ts";

/** What a feed is told of its source. The key of the table may be empty. */
export interface SourceOutline {
  key: string;
  jurisdiction: string;
  language: string;
  table: TableDefinition | undefined;
  hasParser: boolean;
}

/** A feed that takes its columns and its ids from its source, and may give it a parser or a table. */
export interface AdaptiveFeed extends Feed {
  adaptTo?(source: SourceOutline): { feed: AdaptiveFeed; parser?: Parser; table?: TableDefinition };
}

/** Nobody knows how often such a source has news, so it is never called stale. */
const A_CENTURY_DAYS = 36_500;
const NO_TERRITORY = "zz";

/** Some time in the night, which differs from one source to the next. */
export function nightlyScheduleOf(key: string): string {
  const [minute = 0, hour = 0] = hash("sha256", key, "buffer");
  return `${minute % 60} ${hour % 6} * * *`;
}

function guessedFacts(key: string, address: string, hasTable: boolean) {
  const url = /^https?:/.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  return {
    name: key,
    description: `The ${hasTable ? "rows" : "documents"} of ${key}.`,
    jurisdiction: NO_TERRITORY,
    language: "en",
    kinds: [hasTable ? "row" : "record"],
    publisher: url?.hostname ?? "Not stated",
    publisherUrl: url?.origin ?? "",
    license: "Not stated",
    licenseUrl: "",
    schedule: nightlyScheduleOf(key),
    freshnessDays: A_CENTURY_DAYS,
    expectedSize: { records: 1 },
  };
}
export type GuessedFact = keyof ReturnType<typeof guessedFacts>;

const Outline = z.object({
  key: z.string(),
  jurisdiction: z.string().default(NO_TERRITORY),
  language: z.string().default("en"),
  table: DeclaredTable.optional(),
});

/** It may be given its own result again. What is not yet a definition is left for the full check to describe. */
export function completed(given: { key: string; feed: AdaptiveFeed; parser?: Parser }): object {
  if (typeof given?.key !== "string" || !given.feed) return given;
  const isOwn = given.parser !== undefined && given.parser.mapping === undefined;
  const { table, ...outline } = Outline.parse(given);
  const adapted = given.feed.adaptTo?.({ ...outline, table, hasParser: isOwn });
  const isSame = isOwn || (given.parser && adapted?.parser?.mapping === given.parser.mapping);
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  return {
    ...guessedFacts(given.key, String(given.feed.address), Boolean(adapted?.table ?? table)),
    ...Object.fromEntries(stated),
    ...adapted,
    parser: isSame ? given.parser : (adapted?.parser ?? given.parser),
  };
}
