import { z } from "zod";
import { PermanentError, UsageError } from "../base/errors/errors.ts";
import { describeIssues } from "../base/errors/message.ts";
import { Atlas } from "./atlas.ts";
import { defineJurisdiction, type JurisdictionDefinition } from "./define-jurisdiction.ts";
import { Key, type Source, type SourceDefinition } from "./define-source.ts";
import type { Demo } from "./demo.ts";
import type { ModelDefinition } from "./model.ts";

/** A model, or a function that makes models from the sources in use, such as one per table of figures. */
export type ModelSupply = ModelDefinition | ((sources: readonly Source[]) => ModelDefinition[]);

const listOf = <T>(what: string): z.ZodDefault<z.ZodArray<z.ZodType<T, T>>> =>
  z.array(z.custom<T>() as z.ZodType<T, T>, `must be an array of ${what}`).default([]);

/** What a pack and a configuration may both bring. */
export const Contributions = z.strictObject({
  sources: listOf<SourceDefinition>("sources"),
  jurisdictions: listOf<JurisdictionDefinition>("jurisdictions").transform((all) => all.map(defineJurisdiction)),
  models: listOf<ModelSupply>("models"),
});

/** What the pages suggest. */
const Examples = z.strictObject({
  /** Small sources to begin with, named by the console while nothing has run. */
  firstSources: z.array(Key).min(1).optional(),
  /** Words to search the documents for. */
  documentSearch: z.string().min(1).optional(),
  /** Words to search the catalogue for. */
  tableSearch: z.string().min(1).optional(),
});

const PackFields = Contributions.extend({
  key: Key,
  name: z.string().trim().min(1),
  /** Each `<folder>/<key>/source.ts` is a source too. Give it as `new URL("./sources/", import.meta.url)`. */
  folder: z.instanceof(URL).optional(),
  /** A map of the pack's figures, and a page for each of its areas. */
  atlas: Atlas.optional(),
  examples: Examples.default({}),
  /** Import the demo's code inside this function, so that no other command loads it. */
  demo: z.custom<() => Promise<Demo>>((value) => typeof value === "function", "must be a function").optional(),
});

/** All that Moisson knows of one country or subject. The packs in `uses` are loaded with it. */
export type Pack = z.output<typeof PackFields> & { uses: Pack[] };
export type PackDefinition = z.input<typeof PackFields> & { uses?: Pack[] };

export const packList = (): ReturnType<typeof listOf<Pack>> => listOf<Pack>("packs");

export function definePack(definition: PackDefinition): Pack {
  const checked = PackFields.extend({ uses: packList() }).safeParse(definition);
  if (checked.success) return checked.data;
  throw new PermanentError(`The definition of pack "${definition?.key}" is wrong. ${describeIssues(checked.error)}.`);
}

/** The `…Pack` exports of a module. */
export function packsAmong(exports: object): Pack[] {
  return Object.entries(exports).flatMap(([name, pack]) => (name.endsWith("Pack") ? [pack as Pack] : []));
}

/** Each pack once, before those that it uses. Their jurisdictions read a reference in this order. */
export function withUsedPacks(packs: readonly Pack[]): Pack[] {
  const visit = (pack: Pack): Pack[] => [pack, ...pack.uses.flatMap(visit)];
  const all = packs.flatMap(visit);
  const differ = (a: Pack, b: Pack): boolean => a.name !== b.name || a.folder?.href !== b.folder?.href;
  const clash = all.find((pack) => all.some((other) => other.key === pack.key && differ(other, pack)));
  if (clash) throw new UsageError(`Two packs have the key "${clash.key}". Rename one.`);
  return all.filter((pack, place) => all.findLastIndex(({ key }) => key === pack.key) === place);
}
