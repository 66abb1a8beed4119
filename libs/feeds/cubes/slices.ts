import { z } from "zod";
import { PermanentError, RecordError, UnexpectedReply } from "../../base/errors/errors.ts";
import { readJsonStat, type StatDataset } from "../../base/formats/json-stat.ts";
import type { Reply } from "../../base/http/client.ts";
import type { FeedItem, PagesContext } from "../../contract/feed.ts";
import { isSelected } from "../../contract/table-definition.ts";
import { readReplyWith } from "../api.ts";
import { type CubeShape, cellEntries, type Listed, newCodeWarnings, requireDimensions } from "./cells.ts";

/** A load commits, and can resume, after this many cells. */
const CELLS_PER_PAGE = 5_000;
const CODES_SHOWN = 20;
/** Five times the largest table that is carried. */
const MAX_TABLE_CELLS = 50_000_000;

export type Slice = (Listed & { isWhole: boolean })[];

/** A table as its publisher describes it when a load starts or resumes. */
export interface SlicedTable {
  name: string;
  dimensions: Listed[];
  /** Changes when the figures do. */
  stamp: string;
  maxCells: number;
  /** A slice is stamped with the latest date among its own measures, which may be before the table's. */
  hasStampsByMeasure?: boolean;
  /** A number is the publisher's refusal of so many cells, and the most to try next. */
  fetchSlice(slice: Slice): Promise<{ dataset: StatDataset; stamp: string } | number>;
}

export const cellsIn = (dimensions: readonly Listed[]): number =>
  dimensions.reduce((product, { codes }) => product * codes.length, 1);

/** The largest run of cells from `start` that is a selection: whole years if they fit, else part of one. */
export function sliceAt(dimensions: readonly Listed[], start: number, maxCells: number): Slice {
  let isCut = false;
  return dimensions.map(({ id, codes }, level) => {
    if (isCut) return { id, codes, isWhole: true };
    const stride = cellsIn(dimensions.slice(level + 1));
    const first = Math.floor(start / stride) % codes.length;
    isCut = stride <= maxCells && start % stride === 0;
    const chosen = codes.slice(first, first + (isCut ? Math.floor(maxCells / stride) : 1));
    return { id, codes: chosen, isWhole: chosen.length === codes.length };
  });
}

/** A publisher's 404 for the table itself. */
export const tableIsGone = (table: string, url: string): PermanentError =>
  new PermanentError(
    `${url} answered HTTP 404: the publisher has no table ${table}. Check the source's address. ` +
      "If the table has been replaced, put its successor's id in the definition's `table`; " +
      "if it has ended, set `retiresOn`. The stored rows stay.",
  );

export function datasetIn(reply: Reply<Buffer>): StatDataset {
  return readReplyWith(reply, (bytes) => {
    const [dataset] = readJsonStat(bytes);
    if (!dataset) throw new RecordError("it holds no dataset");
    return dataset;
  });
}

function isAnswerTo(slice: Slice, dataset: StatDataset): boolean {
  const hasCodes = ({ id, codes }: Listed): boolean => {
    const given = new Set(dataset.dimensions.find((dimension) => dimension.id === id)?.codes);
    return codes.every((code) => given.has(code));
  };
  return dataset.hasValues && dataset.size === cellsIn(slice) && slice.every(hasCodes);
}

/** The dimensions with only the codes that the definition selects. */
function selectedOf({ key, dimensions }: CubeShape, table: SlicedTable): Listed[] {
  return table.dimensions.map(({ id, codes }) => {
    const select = dimensions.find(({ code }) => code === id)?.select;
    const chosen = codes.filter((code) => isSelected(select, code));
    const gone = Array.isArray(select) ? select.filter((code) => !codes.includes(code)) : [];
    if (select && (gone.length > 0 || chosen.length === 0))
      throw new PermanentError(
        `${table.name} has no code ${gone.join(", ") || `that matches ${select}`} in ${id}, which ${key} selects. ` +
          `It has ${codes.slice(0, CODES_SHOWN).join(", ")}. Mend that dimension's \`select\`.`,
      );
    return { id, codes: chosen };
  });
}

const Place = z.object({ stamp: z.string(), start: z.int(), maxCells: z.int(), done: z.int() });

/** Every cell of one version of a table, a slice at a time. */
export async function* readSlices(
  shape: CubeShape,
  table: SlicedTable,
  { resumeToken, stored, sampleSize }: PagesContext,
): AsyncGenerator<FeedItem> {
  const time = shape.dimensions.find(({ column }) => column === "year" || column === "period")?.code;
  const dimensions = selectedOf(shape, table).toSorted((a, b) => Number(b.id === time) - Number(a.id === time));
  const total = cellsIn(dimensions);
  requireDimensions(shape, dimensions, table.name);
  if (total > MAX_TABLE_CELLS)
    throw new PermanentError(
      `${table.name} has ${total} cells, and the limit is ${MAX_TABLE_CELLS}. Check the table's id, or give a dimension a \`select\`.`,
    );
  const place = resumeToken
    ? Place.parse(JSON.parse(resumeToken))
    : { stamp: table.stamp, start: 0, maxCells: sampleSize ?? table.maxCells, done: 0 };
  const requireSameVersion = (stamp: string): void => {
    if (stamp !== place.stamp)
      throw new PermanentError(
        `${table.name} was updated while it was being read. ` +
          "The marts keep the last whole version, and the next refresh loads the new one.",
      );
  };
  requireSameVersion(table.stamp);
  if (!resumeToken) yield* newCodeWarnings(shape, dimensions, stored);

  while (place.start < total) {
    const slice = sliceAt(dimensions, place.start, place.maxCells).map((part) => ({
      ...part,
      isWhole: part.codes.length === table.dimensions.find(({ id }) => id === part.id)?.codes.length,
    }));
    const answer = await table.fetchSlice(slice);
    if (typeof answer === "number") {
      if (answer < 1)
        throw new PermanentError(`${table.name} refuses even one cell. Check the source's address and your access.`);
      Object.assign(place, { maxCells: answer, done: 0 });
      continue;
    }
    if (!(table.hasStampsByMeasure && Number(answer.stamp) < Number(place.stamp))) requireSameVersion(answer.stamp);
    requireDimensions(shape, answer.dataset.dimensions, table.name);
    if (!isAnswerTo(slice, answer.dataset))
      throw new UnexpectedReply(
        `${table.name} answered with other cells than the ${cellsIn(slice)} asked for. ` +
          "If it keeps doing so, its API has changed.",
      );
    for (const entry of cellEntries(shape, answer.dataset, place.done)) {
      yield entry;
      if (++place.done % CELLS_PER_PAGE === 0) yield { type: "page", token: JSON.stringify(place) };
    }
    Object.assign(place, { start: place.start + answer.dataset.size, done: 0 });
    yield { type: "page", token: JSON.stringify(place) };
  }
}
