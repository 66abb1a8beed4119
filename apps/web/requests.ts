import type { Context } from "hono";
import { z } from "zod";
import { storableText } from "../../libs/base/db/storable.ts";
import { PermanentError } from "../../libs/base/errors/errors.ts";
import { readRequest } from "../../libs/stores/corpus/read/requests.ts";

const MAX_REPEATS = 20;

/** Its message says what to do next. */
export class NotFound extends PermanentError {
  override name = "NotFound";
}

export const PageNumber = z.coerce.number("must be a page number").int().min(1).max(1_000_000).default(1);

/** A parameter that may be given several times. */
export const Repeated = (item: z.ZodType<string, string>): z.ZodType<string[]> =>
  z.preprocess(
    (value) => [value ?? []].flat(),
    z.array(item).max(MAX_REPEATS, `may be given ${MAX_REPEATS} times at most`),
  );

/** A form sends its blank fields too. They count as absent. */
export function queryOf<T>(c: Context, schema: z.ZodType<T>): T {
  const entries = Object.entries(c.req.queries()).flatMap(([name, values]) => {
    const given = values.filter((value) => value.trim() !== "");
    return given.length > 0 ? [[name, given.length > 1 ? given : given[0]]] : [];
  });
  return readRequest(schema, Object.fromEntries(entries));
}

export const pageNumberOf = (c: Context): number => queryOf(c, z.object({ page: PageNumber })).page;

export const pathPart = (c: Context, name: string): string => storableText(c.req.param(name) ?? "");

declare module "hono" {
  interface ContextVariableMap {
    /** Where the request comes from, behind any trusted proxy. */
    clientAddress: string;
  }
}
