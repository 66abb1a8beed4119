import pg from "pg";
import { ReadersBusy, ReadTimeout } from "../../base/db/reader.ts";

/** A refusal in PostgREST's shape, under PostgREST's code for it or PostgreSQL's. */
export class RestError extends Error {
  override name = "RestError";

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly hint: string | null = null,
    readonly details: string | null = null,
  ) {
    super(message);
  }

  toJSON(): object {
    return { code: this.code, details: this.details, hint: this.hint, message: this.message };
  }
}

export const ONLY_IN_POSTGREST =
  "Embedding and aggregates need PostgREST itself, which can serve the same tables: see REST in docs/web.md.";

export const syntaxError = (message: string, hint: string): RestError => new RestError(400, "PGRST100", message, hint);

/** Undefined if the fault is the server's, in which case its words are for the log only. */
export function asRestError(error: unknown): RestError | undefined {
  if (error instanceof RestError) return error;
  if (error instanceof ReadersBusy) return new RestError(503, "PGRST003", error.message);
  if (error instanceof ReadTimeout)
    return new RestError(500, "57014", "The query ran out of time.", "Add a filter, or ask for fewer rows.");
  if (!(error instanceof pg.DatabaseError && error.code && /^(22|42|54|0A)/.test(error.code))) return undefined;
  const hint = "Check each value and operator against its column's type, which /api/ lists.";
  return new RestError(error.code === "42501" ? 401 : 400, error.code, error.message, hint, error.detail ?? null);
}
