import { z } from "zod";

/** Models send null for an argument, or a filter, that they do not use. */
function withoutNulls(value: unknown, depth: number): unknown {
  if (depth === 0 || typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const given = Object.entries(value).filter(([, member]) => member !== null);
  return Object.fromEntries(given.map(([key, member]) => [key, withoutNulls(member, depth - 1)]));
}

/** The same schema, in which null means absent. Clients are still shown the plain one. */
export const nullAsAbsent = <Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> =>
  z.preprocess((input) => withoutNulls(input, 2), schema);
