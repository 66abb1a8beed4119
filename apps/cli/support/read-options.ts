import type { z } from "zod";
import { UsageError } from "../../../libs/base/errors/errors.ts";
import { readRequest } from "../../../libs/stores/corpus/read/requests.ts";

export interface ReadOptions {
  language?: string;
  at?: string;
  json?: boolean;
}

const FLAG_NAMES: Record<string, string> = { at_date: "--at", date_from: "--since", date_to: "--until" };

/** Errors name the request's fields, which a command line spells as flags. */
export function readFlags<T>(schema: z.ZodType<T>, input: unknown): T {
  try {
    return readRequest(schema, input);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const fields = /\b(at_date|date_from|date_to|limit|offset|blocks|language):/g;
    throw new UsageError(error.message.replace(fields, (_, name: string) => FLAG_NAMES[name] ?? `--${name}`));
  }
}
