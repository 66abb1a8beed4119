import { z } from "zod";
import { RecordError } from "../errors/errors.ts";
import { describeIssues } from "../errors/message.ts";
import { parseJson } from "./json.ts";

/** Several times what a statistics office's API gives in one reply. */
export const MAX_CELLS = 5_000_000;

export interface StatDimension {
  id: string;
  /** In the order of the cells. */
  codes: string[];
  labels: Map<string, string>;
}

export interface StatCell {
  /** One per dimension, in their order. */
  codes: string[];
  value: number | string | null;
  status: string | null;
}

const Value = z.union([z.number(), z.string(), z.null()]);
const Status = z.union([z.string(), z.array(z.string().nullable()), z.record(z.string(), z.string().nullable())]);
const Dimension = z.object({
  category: z.object({
    index: z.union([z.array(z.string()), z.record(z.string(), z.int())]).nullish(),
    label: z.record(z.string(), z.string().nullable()).nullish(),
  }),
});
const Dataset = z.object({
  label: z.string().nullish(),
  updated: z.string().nullish(),
  id: z.array(z.string()).min(1).max(30),
  size: z.array(
    z.union([
      z.int().nonnegative(),
      z
        .string()
        .regex(/^\d{1,9}$/)
        .transform(Number),
    ]),
  ),
  dimension: z.record(z.string(), z.unknown()),
  value: z.union([z.array(Value), z.record(z.string(), Value)]),
  // Eurostat once wrapped the marks, and Ireland's office gave the sizes as text.
  status: z.union([Status, z.object({ value: Status }).transform(({ value }) => value)]).nullish(),
  extension: z
    .object({
      flags: z
        .object({ index: z.array(z.string()) })
        .nullish()
        .catch(null),
    })
    .nullish(),
});
type Dataset = z.output<typeof Dataset>;

function checked<T>(schema: z.ZodType<T>, value: unknown, place: string): T {
  const result = schema.safeParse(value);
  if (!result.success)
    throw new RecordError(`${place} is not JSON-stat: ${describeIssues(result.error).slice(0, 300)}`);
  return result.data;
}

/** By the positions that the file gives. The order of its keys means nothing, and JavaScript changes it. */
function dimensionOf(id: string, given: unknown, size: number | undefined): StatDimension {
  const { index, label } = checked(Dimension, given, `the dimension ${id}`).category;
  const positions = index && !Array.isArray(index) ? Object.entries(index).sort((a, b) => a[1] - b[1]) : undefined;
  const codes = positions?.map(([code]) => code) ?? (Array.isArray(index) ? index : Object.keys(label ?? {}));
  const isOrdered = positions ? positions.every(([, position], place) => position === place) : index || size === 1;
  if (codes.length !== size || new Set(codes).size !== size || !isOrdered)
    throw new RecordError(`the dimension ${id} does not give a position to each of its ${size} codes`);
  return {
    id,
    codes,
    labels: new Map(Object.entries(label ?? {}).flatMap(([code, text]) => (text ? [[code, text]] : []))),
  };
}

export class StatDataset {
  readonly dimensions: StatDimension[];
  readonly size: number;
  readonly updated: string | undefined;
  /** The symbols that the publisher says it puts in place of a value. */
  readonly flags: string[];

  constructor(private readonly dataset: Dataset) {
    const { id, size, dimension, value, status } = dataset;
    this.dimensions = id.map((name, place) => dimensionOf(name, dimension[name], size[place]));
    this.size = this.dimensions.reduce((product, { codes }) => product * codes.length, 1);
    this.updated = dataset.updated ?? undefined;
    this.flags = dataset.extension?.flags?.index ?? [];
    if (!this.hasValues) return;
    if (this.size > MAX_CELLS) throw new RecordError(`it has ${this.size} cells, and the limit is ${MAX_CELLS}`);
    for (const [name, given] of Object.entries({ value, status })) {
      const fits = Array.isArray(given)
        ? given.length === this.size || (name === "status" && given.length <= 1)
        : typeof given === "string" ||
          Object.keys(given ?? {}).every((key) => /^\d+$/.test(key) && Number(key) < this.size);
      if (!fits) throw new RecordError(`its ${name} does not fit the ${this.size} cells of its dimensions`);
    }
  }

  /** A table's metadata has every code and no value. */
  get hasValues(): boolean {
    return !Array.isArray(this.dataset.value) || this.dataset.value.length > 0;
  }

  private statusAt(position: number): string | null {
    const { status } = this.dataset;
    if (typeof status === "string") return status || null;
    return (Array.isArray(status) ? status[status.length === 1 ? 0 : position] : status?.[position]) || null;
  }

  /** The last dimension varies fastest. */
  cellAt(position: number): StatCell {
    const codes: string[] = [];
    for (let [place, rest] = [this.dimensions.length - 1, position]; place >= 0; place--) {
      const { codes: all } = this.dimensions[place] as StatDimension;
      codes[place] = all[rest % all.length] as string;
      rest = Math.floor(rest / all.length);
    }
    const { value } = this.dataset;
    return {
      codes,
      value: (Array.isArray(value) ? value[position] : value[position]) ?? null,
      status: this.statusAt(position),
    };
  }
}

const Loose = z.record(z.string(), z.unknown());
const Collection = z.object({ link: z.object({ item: z.array(Loose) }) });

/**
 * The datasets of a version 2 dataset or collection, or of a version 1 bundle. Those that a collection only links to
 * are left out.
 */
export function readJsonStat(bytes: Buffer): StatDataset[] {
  const top = parseJson(bytes, Loose);
  const items =
    top.class === "collection"
      ? checked(Collection, top, "the collection").link.item.filter((item) => "value" in item)
      : "class" in top || "dimension" in top
        ? [top]
        : Object.values(top).map((item) => checked(Loose, item, "it"));
  let cells = 0;
  return items.map((item) => {
    // Version 1 keeps the ids and sizes among the dimensions.
    const { id, size } = checked(Loose, item.dimension, "its dimension");
    const dataset = new StatDataset(checked(Dataset, { id, size, ...item }, "it"));
    // Sparse values let a few bytes stand for millions of cells, so the datasets share the limit.
    cells += dataset.hasValues ? dataset.size : 0;
    if (cells > MAX_CELLS) throw new RecordError(`its datasets have over ${MAX_CELLS} cells, which is the limit`);
    return dataset;
  });
}
