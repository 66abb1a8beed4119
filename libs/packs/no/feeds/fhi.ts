import { z } from "zod";
import { PermanentError } from "../../../base/errors/errors.ts";
import { displayUrl } from "../../../base/log/redact.ts";
import type { Feed, Publisher } from "../../../contract/feed.ts";
import { ALL_TIME } from "../../../contract/unit.ts";
import { postJson, readReply, routeOf } from "../../../feeds/api.ts";
import { type CubeShape, listSavedCubes, readSavedCube } from "../../../feeds/cubes/cells.ts";
import { cellsIn, datasetIn, readSlices, type SlicedTable, tableIsGone } from "../../../feeds/cubes/slices.ts";
import { isLocal } from "../../../feeds/local-files.ts";

/** FHI publishes no limit. A refusal halves the slice, down to the smaller figure. */
const [MAX_CELLS, MIN_CELLS] = [200_000, 50];
const REFUSALS = [400, 413, 422];

const Time = z.string().refine((text) => Date.parse(text) > 0, "must be a time");
const TableFacts = z.object({ publishedAt: Time, modifiedAt: Time.nullish() });
interface Category {
  value: string;
  children?: Category[] | null;
}
const Category: z.ZodType<Category> = z.lazy(() =>
  z.object({ value: z.string(), children: z.array(Category).nullish() }),
);
const Dimensions = z.object({ dimensions: z.array(z.object({ code: z.string(), categories: z.array(Category) })) });

const codesOf = (categories: Category[]): string[] =>
  categories.flatMap(({ value, children }) => [value, ...codesOf(children ?? [])]);

/** The `updated` of a data reply is the day of publication, and stays put when figures are corrected. */
async function lastChange({ address, http }: Publisher, route: string): Promise<Date> {
  const reply = await http.fetch(routeOf(address, route), { accept: [404] });
  if (reply.status === 404) throw tableIsGone(route.slice(route.lastIndexOf("/") + 1), displayUrl(reply.url));
  const { publishedAt, modifiedAt } = readReply(reply, TableFacts);
  return new Date(Math.max(Date.parse(publishedAt), Date.parse(modifiedAt ?? publishedAt)));
}

async function describe(publisher: Publisher, route: string, table: string): Promise<SlicedTable> {
  const { address, http } = publisher;
  const stamp = (await lastChange(publisher, route)).toISOString();
  const { dimensions } = readReply(await http.fetch(routeOf(address, `${route}/dimension`)), Dimensions);
  return {
    name: `Table ${table}`,
    dimensions: dimensions.map(({ code, categories }) => ({ id: code, codes: [...new Set(codesOf(categories))] })),
    stamp,
    maxCells: MAX_CELLS,
    async fetchSlice(slice) {
      const filters = slice.map(({ id, codes, isWhole }) => ({
        code: id,
        filter: isWhole ? "all" : "item",
        values: isWhole ? ["*"] : codes,
      }));
      const request = postJson({ dimensions: filters, response: { format: "json-stat2" } });
      const reply = await http.fetch(routeOf(address, `${route}/data`), { ...request, accept: REFUSALS });
      if (reply.status < 400)
        return { dataset: datasetIn(reply), stamp: (await lastChange(publisher, route)).toISOString() };
      if (cellsIn(slice) > MIN_CELLS) return Math.floor(cellsIn(slice) / 2);
      throw new PermanentError(
        `${displayUrl(reply.url)} refuses even ${cellsIn(slice)} cells (HTTP ${reply.status}). ` +
          "Check the table's id and dimensions.",
      );
    },
  };
}

/** A table of FHI's open API, whole and with its history. */
export function fhiApi({ table, ...shape }: CubeShape & { table: string }): Feed {
  const route = `nokkel/table/${table}`;
  return {
    format: `Table ${table} of FHI's open API, as JSON-stat, in slices`,
    address: "https://statistikk-data.fhi.no/api/open/v1",
    requestGapMs: 500,
    async list({ publisher }) {
      if (isLocal(publisher.address)) return listSavedCubes(publisher.address);
      const version = await lastChange(publisher, route);
      return { units: [{ key: `${table}@${version.toISOString()}`, mode: "snapshot", version, period: ALL_TIME }] };
    },
    readFile: (file) => readSavedCube(shape, file),
    async *readPages(context) {
      yield* readSlices(shape, await describe(context.publisher, route, table), context);
    },
  };
}
