import type { Hono } from "hono";
import { z } from "zod";
import { ReadersBusy, ReadTimeout } from "../../../libs/base/db/reader.ts";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { type QueryValues, withQuery } from "../paths.ts";
import { NotFound } from "../requests.ts";

const Refusal = z.object({ code: z.string(), message: z.string(), hint: z.string().nullable() });
const Definitions = z.object({
  definitions: z.record(
    z.string(),
    z.object({
      required: z.array(z.string()).default([]),
      properties: z.record(z.string(), z.object({ format: z.string(), description: z.string().default("") })),
    }),
  ),
});

export interface ColumnSpec {
  name: string;
  type: string;
  description: string;
  isKey: boolean;
}

export interface Slice {
  text: string;
  count: number;
  total: number;
}

export function partsOf(endpoint: string): { profile: string; table: string } {
  const dot = endpoint.indexOf(".");
  return { profile: endpoint.slice(0, dot), table: endpoint.slice(dot + 1) };
}

export const apiPath = (endpoint: string, query: QueryValues = {}): string =>
  withQuery(`/api/${encodeURIComponent(partsOf(endpoint).table)}`, query);

/**
 * The public pages' only way to the statistics, so they can show nothing that /api would not.
 * An endpoint is `schema.table`.
 */
export class RestClient {
  constructor(private readonly api: Hono) {}

  private async get(path: string, endpoint: string, headers: Record<string, string> = {}): Promise<Response> {
    const reply = await this.api.request(path, {
      headers: { "accept-profile": partsOf(endpoint).profile, ...headers },
    });
    if (reply.ok || reply.status === 416) return reply;
    const { code, message, hint } = Refusal.parse(await reply.json());
    if (code === "PGRST003") throw new ReadersBusy(message);
    const Failure =
      code === "57014" ? ReadTimeout : reply.status === 404 ? NotFound : reply.status < 500 ? UsageError : Error;
    throw new Failure(`${message.replace(/\.$/, "")}. ${hint ?? ""}`);
  }

  /** One answer, with the number of rows in all. */
  async slice(endpoint: string, query: QueryValues, accept = "application/json"): Promise<Slice> {
    const reply = await this.get(apiPath(endpoint, query), endpoint, { accept, prefer: "count=exact" });
    const [, first, last, total] = /^(?:(\d+)-(\d+)|\*)\/(\d+)$/.exec(reply.headers.get("content-range") ?? "") ?? [];
    return { text: await reply.text(), count: first ? Number(last) - Number(first) + 1 : 0, total: Number(total) };
  }

  /** Every row, however low the server's cap. It throws if their number changes on the way. */
  async *slices(endpoint: string, query: QueryValues, accept?: string): AsyncGenerator<Slice> {
    for (let offset = 0, total: number | undefined; total === undefined || offset < total; ) {
      const slice = await this.slice(endpoint, { ...query, offset }, accept);
      if (slice.total !== (total ?? slice.total)) throw new Error(`${endpoint} changed while it was read. Try again.`);
      yield slice;
      [offset, total] = [offset + slice.count, slice.total];
    }
  }

  /** The columns that the schema names. A table that is not yet made has no rows. */
  async all<Row extends z.ZodObject>(endpoint: string, row: Row, query: QueryValues = {}): Promise<z.output<Row>[]> {
    const pages: z.output<Row>[][] = [];
    try {
      for await (const { text } of this.slices(endpoint, { select: Object.keys(row.shape).join(), ...query }))
        pages.push(z.array(row).parse(JSON.parse(text)));
    } catch (error) {
      if (!(error instanceof NotFound)) throw error;
    }
    return pages.flat();
  }

  /** From the OpenAPI document. */
  async columns(endpoint: string): Promise<ColumnSpec[]> {
    const { definitions } = Definitions.parse(await (await this.get("/api/", endpoint)).json());
    const { properties = {}, required = [] } = definitions[partsOf(endpoint).table] ?? {};
    return Object.entries(properties).map(([name, { format, description }]) => ({
      name,
      description,
      type: format,
      isKey: required.some((key) => key === name),
    }));
  }
}
