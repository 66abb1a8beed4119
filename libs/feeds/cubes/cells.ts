import { z } from "zod";
import { PermanentError, RecordError } from "../../base/errors/errors.ts";
import { parseJson } from "../../base/formats/json.ts";
import { readJsonStat, type StatDataset } from "../../base/formats/json-stat.ts";
import type { FeedItem, Listing, LocalFile, StoredRows } from "../../contract/feed.ts";
import type { Parser } from "../../contract/record.ts";
import { withoutImplied } from "../../contract/row-id.ts";
import type { Dimension, TableDefinition } from "../../contract/table-definition.ts";
import { listGivenFiles, savedRecords } from "../local-files.ts";
import { readSavedReply, rowEntry } from "../saved-json.ts";

const MARKS = [".", "..", "...", ":", "-", "*"];
const NUMBER = /^-?\d{1,30}(\.\d{1,30})?$/;
const NEW_CODES_SHOWN = 10;

export interface CubeShape {
  key: string;
  dimensions: readonly Dimension[];
  /** Each entry has the label of each of its codes. */
  hasLabels?: boolean;
}

/** A dimension as the publisher lists it. */
export interface Listed {
  id: string;
  codes: string[];
}

const labelled = (dimensions: readonly Dimension[]): Dimension[] => dimensions.filter(({ keepsLabel }) => keepsLabel);

export function tableOf(dimensions: readonly Dimension[]): TableDefinition {
  const keyColumns = dimensions.map(({ column, code, meaning, format, implied }) => [
    column,
    {
      type: column === "year" ? "integer" : "text",
      description: `${meaning} (${code}): ${format}.`,
      ...(implied !== undefined && { implied }),
    },
  ]);
  const labelColumns = labelled(dimensions).map(({ column, code }) => [
    `${column}_label`,
    { type: "text", description: `The publisher's name for the code of ${code}.` },
  ]);
  return {
    key: dimensions.map(({ column }) => column),
    columns: {
      ...Object.fromEntries([...keyColumns, ...labelColumns]),
      contents_label: { type: "text", description: "The publisher's name for the measure." },
      value: { type: "numeric", description: "The figure. Null where a mark stands in its place." },
      status: {
        type: "text",
        description: "The publisher's mark: . not applicable, .. missing, : hidden, * provisional.",
      },
    },
  };
}

/** Cells of other dimensions would fall on the same keys, and overwrite each other. */
export function requireDimensions({ key, dimensions }: CubeShape, listed: readonly Listed[], place: string): void {
  const [found, expected] = [listed.map(({ id }) => id), dimensions.map(({ code }) => code)];
  const unknown = found.filter((id) => !expected.includes(id));
  const missing = dimensions.flatMap(({ code, implied }) =>
    found.includes(code) || implied !== undefined ? [] : code,
  );
  if (unknown.length > 0)
    throw new PermanentError(
      `${place} has the dimension ${unknown.join(", ")}, and ${key} knows only ${expected.join(", ")}. ` +
        "Check that it is the right table; if so, add the dimension to the source's definition, last in `dimensions`, " +
        `as { code: "${unknown[0]}", column, meaning, format, headline: { only: "<its total>" }, implied: "<its total>" }. ` +
        "`implied` keeps the stored rows.",
    );
  if (missing.length > 0)
    throw new PermanentError(
      `${place} lacks the dimension ${missing.join(", ")}, which ${key} needs. ` +
        "Select every dimension, or mend the definition.",
    );
}

/** Codes that are neither declared nor stored. New periods are expected, and so is everything in a first load. */
export async function* newCodeWarnings(
  shape: CubeShape,
  listed: readonly Listed[],
  stored?: StoredRows,
): AsyncGenerator<FeedItem> {
  for (const { code, column, codes = [] } of shape.dimensions) {
    if (column === "year" || column === "period") continue;
    const known = new Set<unknown>([...codes, ...((await stored?.([column])) ?? []).map((row) => row[column])]);
    const added =
      listed.find(({ id }) => id === code)?.codes.filter((value) => known.size > 0 && !known.has(value)) ?? [];
    if (added.length > 0)
      yield {
        type: "warning",
        code: "new_code",
        detail: `${code} has ${added.length} new: ${added.slice(0, NEW_CODES_SHOWN).join(", ")}`,
      };
  }
}

const keyValueOf = ({ column, implied }: Dimension, code: string | undefined): string | number | undefined =>
  column === "year" && /^\d{4}$/.test(code ?? "") ? Number(code) : (code ?? implied);

/** An entry per cell, from position `first`. Nothing else of the reply, such as its contact persons, is kept. */
export function* cellEntries(
  { key, dimensions, hasLabels }: CubeShape,
  dataset: StatDataset,
  first = 0,
): Generator<FeedItem> {
  const places = dimensions.map(({ code }) => dataset.dimensions.findIndex(({ id }) => id === code));
  const contents = places[dimensions.findIndex(({ column }) => column === "contents_code")] ?? 0;
  const marks = new Set([...MARKS, ...dataset.flags]);
  const keepsLabels = hasLabels || labelled(dimensions).length > 0;
  const implied = dimensions.map((dimension) => dimension.implied);
  for (let position = first; position < dataset.size; position++) {
    const { codes, value, status } = dataset.cellAt(position);
    const isMark = typeof value === "string" && marks.has(value);
    yield rowEntry(
      key,
      withoutImplied(
        dimensions.map((dimension, index) => keyValueOf(dimension, codes[places[index] ?? 0])),
        implied,
      ),
      {
        codes: Object.fromEntries(dataset.dimensions.map(({ id }, place) => [id, codes[place]])),
        label: dataset.dimensions[contents]?.labels.get(codes[contents] ?? "") ?? null,
        labels: keepsLabels
          ? Object.fromEntries(dataset.dimensions.map(({ id, labels }, place) => [id, labels.get(codes[place] ?? "")]))
          : undefined,
        value: isMark ? null : value,
        status: isMark ? value : status,
      },
    );
  }
}

const Cell = z.object({
  labels: z.record(z.string(), z.string()).optional(),
  codes: z.record(z.string(), z.string()),
  label: z.string().nullable(),
  value: z.union([z.number(), z.string(), z.null()]),
  status: z.string().nullable(),
});

export function readCell(bytes: Buffer): z.output<typeof Cell> {
  const cell = parseJson(bytes, Cell);
  if (typeof cell.value === "string" && !NUMBER.test(cell.value))
    throw new RecordError(`its value "${cell.value.slice(0, 40)}" is neither a number nor a known mark`);
  return cell;
}

export function cellParser(dimensions: readonly Dimension[]): Parser {
  return {
    version: 1,
    parse({ bytes }) {
      const { codes, labels, label, value, status } = readCell(bytes);
      const keys = dimensions.map((dimension) => [dimension.column, keyValueOf(dimension, codes[dimension.code])]);
      const names = labelled(dimensions).map(({ column, code }) => [`${column}_label`, labels?.[code]]);
      return { row: { ...Object.fromEntries([...keys, ...names]), contents_label: label, value, status } };
    },
  };
}

export async function* readSavedCube(shape: CubeShape, file: LocalFile): AsyncGenerator<FeedItem> {
  const datasets = (await readSavedReply(file, readJsonStat)).filter(({ hasValues }) => hasValues);
  if (datasets.length === 0)
    throw new PermanentError(`${file.name} has no figures. Give a table's data, not its metadata or a list of links.`);
  for (const dataset of datasets) {
    requireDimensions(shape, dataset.dimensions, file.name);
    yield* newCodeWarnings(shape, dataset.dimensions);
    yield* cellEntries(shape, dataset);
  }
}

/** A saved reply may be any part of the table, so it deletes nothing. It is as recent as it says. */
export function listSavedCubes(address: URL): Promise<Listing> {
  return listGivenFiles(address, /\.json$/i, "a .json file", async (given) => {
    const [first] = await readSavedReply(given, readJsonStat).catch(() => []);
    return savedRecords(given, new Date(Date.parse(first?.updated ?? "") || given.modifiedAt));
  });
}
