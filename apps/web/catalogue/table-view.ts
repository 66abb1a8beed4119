import { z } from "zod";
import { Text } from "../../../libs/stores/corpus/read/requests.ts";
import type { QueryValues } from "../paths.ts";
import { PageNumber, Repeated } from "../requests.ts";

const Filter = Text(600).regex(/^[^.]+\.[a-z]+\./, "must be a column, an operator and a value, such as year.gte.2020");

/** A table page's state. `where` repeats, and `order` is REST's. */
export const TableView = z.object({ where: Repeated(Filter), order: Text(200).optional(), page: PageNumber });
export type TableView = z.output<typeof TableView>;

/** What the filter form offers, each with the REST filter that it makes of a typed value. */
export const TESTS: Record<string, (value: string) => string> = {
  is: (value) => `eq.${value}`,
  "is not": (value) => `neq.${value}`,
  contains: (value) => `ilike.*${value.replace(/[\\%_]/g, "\\$&")}*`,
  "at least": (value) => `gte.${value}`,
  "at most": (value) => `lte.${value}`,
  "lists the item": (value) => `cs.{${JSON.stringify(value)}}`,
  "is empty": () => "is.null",
  "is not empty": () => "not.is.null",
};

export function restQueryOf({ where, order }: TableView): QueryValues {
  const filters = new Map<string, string[]>();
  for (const filter of where) {
    const [column = "", ...rest] = filter.split(".");
    // Unquoted, these names would be read as REST's own parameters.
    const name = /^(select|order|limit|offset|and|or)$/.test(column) ? `"${column}"` : column;
    filters.set(name, [...(filters.get(name) ?? []), rest.join(".")]);
  }
  return { ...Object.fromEntries(filters), order };
}
