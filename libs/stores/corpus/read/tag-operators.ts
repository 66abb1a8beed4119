import { UsageError } from "../../../base/errors/errors.ts";

const MAX_ALTERNATIVES = 50;
export const TAG_OPERATORS =
  'Write "v", "a|b" (either), "!=v" or "!=a|b" (another value), "*" (present) or "!*" (absent).';

export interface TagFilter {
  key: string;
  operator: "is" | "is_not" | "present" | "absent";
  values: string[];
}

export function readTagFilter(typedKey: string, typed: unknown): TagFilter {
  const [key, text] = [typedKey.trim().toLowerCase(), String(typed).trim()];
  if (!/^[a-z_][a-z0-9_]{0,62}$/.test(key))
    throw new UsageError(`"${key.slice(0, 70)}" is not a tag's name. Names look like court or importance_level.`);
  if (text === "*" || text === "!*") return { key, operator: text === "*" ? "present" : "absent", values: [] };
  const isNegated = text.startsWith("!=");
  const values = (isNegated ? text.slice(2) : text).split("|").map((value) => value.trim());
  if (values.some((value) => value === "" || value === "*" || /^[!<>=]/.test(value)))
    throw new UsageError(`The tag ${key} cannot be "${text.slice(0, 100)}". ${TAG_OPERATORS}`);
  if (values.length > MAX_ALTERNATIVES) throw new UsageError(`The tag ${key} has over ${MAX_ALTERNATIVES} values.`);
  return { key, operator: isNegated ? "is_not" : "is", values };
}

/** For a key that every document has. `equals` says whether the document's value is one that was asked for. */
export function accepts({ operator, values }: TagFilter, equals: (value: string) => boolean): boolean {
  if (operator === "present" || operator === "absent") return operator === "present";
  return values.some(equals) === (operator === "is");
}

/** `fr` covers `fr-alsace`. */
export const covers = (territory: string, part: string): boolean => `${part}-`.startsWith(`${territory}-`);
