import { z } from "zod";
import { foldAccents } from "../../../libs/base/formats/text.ts";
import { PROFILES } from "../../../libs/stores/rest/relations.ts";
import { NotFound } from "../requests.ts";
import type { RestClient } from "./rest-client.ts";

const [text, optionalText, list] = [z.string(), z.string().nullable(), z.array(z.string())];

const Endpoint = z.object({
  endpoint: text,
  schema_name: text,
  table_name: text,
  description: optionalText,
  tags: list,
  source_ids: list,
  inputs: list,
  row_count: z.number().nullable(),
  built_at: optionalText,
  deprecated_on: optionalText,
  sunset_on: optionalText,
});
export type Endpoint = z.output<typeof Endpoint>;

const SourceEntry = z.object({
  source_id: text,
  name: text,
  description: text,
  jurisdiction: text,
  tags: list,
  questions: list,
  publisher: text,
  publisher_url: text,
  license: text,
  license_url: text,
  upstream_table: optionalText,
  raw_table: optionalText,
  schedule: text,
  freshness_days: z.number(),
  retires_on: optionalText,
  last_success_at: optionalText,
  upstream_updated_at: optionalText,
  row_count: z.number(),
});
export type SourceEntry = z.output<typeof SourceEntry>;

/** The public views first, and within a schema the tables that have rows. */
export async function readEndpoints(client: RestClient): Promise<Endpoint[]> {
  const endpoints = await client.all("api_v1.meta_endpoints", Endpoint, { order: "endpoint" });
  const rankOf = ({ schema_name, row_count }: Endpoint): number =>
    3 * (PROFILES as readonly string[]).indexOf(schema_name) + (row_count ? 0 : row_count === null ? 1 : 2);
  return endpoints.sort((a, b) => rankOf(a) - rankOf(b));
}

/** `name` may leave its schema out. */
export async function findEndpoint(client: RestClient, name: string): Promise<Endpoint> {
  const endpoints = await readEndpoints(client);
  const found = endpoints.find(({ endpoint, table_name }) => endpoint === name || table_name === name);
  if (!found)
    throw new NotFound("There is no open table with that name. A table appears with its source's first load.");
  return found;
}

export function readSources(client: RestClient): Promise<SourceEntry[]> {
  return client.all("api_v1.meta_sources", SourceEntry, { order: "source_id" });
}

export function namespaceOf(tag: string): string {
  return tag.split(":", 1)[0] ?? tag;
}

/** Tags of one namespace are alternatives, and every namespace must be met. */
export function hasTags(own: readonly string[], wanted: readonly string[]): boolean {
  return wanted.every((tag) => wanted.some((other) => namespaceOf(other) === namespaceOf(tag) && own.includes(other)));
}

/** Every word must be there, in any case and with or without its accents. */
export function hasWords(texts: readonly (string | null)[], words = ""): boolean {
  const content = foldAccents(texts.join(" "));
  return foldAccents(words)
    .split(/\s+/)
    .every((word) => content.includes(word));
}
