import type { ZodError } from "zod";
import { redact } from "../log/redact.ts";
import { codeOf } from "./errors.ts";

const MAX_MESSAGE_CHARS = 2_000;

const REMEDIES: Record<string, string> = {
  ENOSPC: "Free some space in MOISSON_DATA_DIR, or lower MOISSON_CACHE_MAX_BYTES.",
  "53100": "Free some space on the database server.",
  "53300": "Raise max_connections in PostgreSQL, or run fewer worker processes.",
};

/** An error as text that is safe to store, log and show. */
export function messageOf(error: unknown): string {
  const cause = error instanceof AggregateError && !error.message ? error.errors[0] : error;
  const text = cause instanceof Error ? cause.message || cause.name : String(cause);
  const remedy = REMEDIES[codeOf(cause) ?? ""];
  return redact(remedy ? `${text}. ${remedy}` : text)
    .slice(0, MAX_MESSAGE_CHARS)
    .replaceAll("\0", "")
    .toWellFormed();
}

export function describeIssues(error: ZodError): string {
  return error.issues
    .map((issue) => (issue.path.length > 0 ? `${issue.path.join(".")}: ${issue.message}` : issue.message))
    .join("; ");
}
