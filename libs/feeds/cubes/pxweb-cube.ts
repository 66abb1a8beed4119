import { z } from "zod";
import { httpUrl } from "../../base/config/settings.ts";
import { PermanentError } from "../../base/errors/errors.ts";
import { describeIssues } from "../../base/errors/message.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import type { AdaptiveFeed } from "../../contract/completion.ts";
import type { Feed } from "../../contract/feed.ts";
import type { Parser } from "../../contract/record.ts";
import { ColumnName, type Dimension, type TableDefinition } from "../../contract/table-definition.ts";
import { ALL_TIME } from "../../contract/unit.ts";
import { fetchClock, isLocal } from "../local-files.ts";
import { type CubeShape, listSavedCubes, readCell, readSavedCube } from "./cells.ts";
import { DEFAULT_GAP_MS, pxWebTable } from "./pxweb.ts";
import { describeV1, updatedOf } from "./pxweb-v1.ts";
import { readSlices } from "./slices.ts";

const Options = z.strictObject({
  /** Of the API in version 2, and of the table itself in version 1. */
  address: httpUrl,
  /** The table's id, in version 2 only. */
  table: z.string().optional(),
  /** In version 2 only: version 1 has it in the address. */
  language: z.string().optional(),
  /** The column of each dimension, by its code. */
  dimensions: z.record(
    z.string(),
    ColumnName.refine((name) => !["value", "status"].includes(name), "is taken"),
  ),
  requestGapMs: z.int().nonnegative().default(DEFAULT_GAP_MS),
});
export type PxWebCubeOptions = z.input<typeof Options>;

function labelledTable(dimensions: readonly Dimension[]): TableDefinition {
  const columns = dimensions.flatMap(({ code, column }) => [
    [column, { type: column === "year" ? "integer" : "text", description: `The code of ${code}.` }],
    [`${column}_label`, { type: "text", description: `The publisher's name for that ${code}.` }],
  ]);
  return {
    key: dimensions.map(({ column }) => column),
    columns: {
      ...Object.fromEntries(columns),
      value: { type: "numeric", description: "The figure. Null where a mark stands in its place." },
      status: { type: "text", description: "The publisher's mark, such as .. for a missing figure." },
    },
  };
}

function labelledParser(dimensions: readonly Dimension[], mapping: string): Parser {
  return {
    version: 1,
    mapping,
    parse({ bytes }) {
      const { codes, labels, value, status } = readCell(bytes);
      const cells = dimensions.flatMap(({ code, column }) => [
        [column, codes[code]],
        [`${column}_label`, labels?.[code]],
      ]);
      return { row: { ...Object.fromEntries(cells), value, status } };
    },
  };
}

function firstVersion(shape: CubeShape, address: string, requestGapMs: number): Feed {
  return {
    format: "A table of a PxWeb API v1, as JSON-stat, in slices under the cell limit",
    ...{ address, requestGapMs, pacesMirrors: true },
    async list({ publisher }) {
      if (isLocal(publisher.address)) return listSavedCubes(publisher.address);
      const version = fetchClock()();
      const key = `table@${(await updatedOf(publisher)) ?? version.toISOString()}`;
      return { units: [{ key, mode: "snapshot", version, period: ALL_TIME }] };
    },
    readFile: (file) => readSavedCube(shape, file),
    async *readPages(context) {
      yield* readSlices(shape, await describeV1(context.publisher), context);
    },
  };
}

/** Any agency's PxWeb table, with a code and a label for each dimension. It gives its source a table and a parser. */
export function pxWebCube(given: PxWebCubeOptions): AdaptiveFeed {
  const checked = Options.safeParse(given);
  if (!checked.success)
    throw new PermanentError(`The options of pxWebCube are wrong. ${describeIssues(checked.error)}.`);
  const { address, table, language, requestGapMs } = checked.data;
  const dimensions = Object.entries(checked.data.dimensions).map(([code, column]) => ({
    code,
    column,
    meaning: code,
    format: "a code",
  }));
  const digest = shortDigest([address, language, dimensions]);
  function feedOf(key: string): AdaptiveFeed {
    const shape = { key, dimensions, hasLabels: true };
    const feed = table
      ? pxWebTable({ ...shape, address, table, language, requestGapMs })
      : firstVersion(shape, address, requestGapMs);
    return {
      ...feed,
      // Another language is other labels, so the table is read again, and as newer than the last reading.
      async list(context) {
        const { units, ...rest } = await feed.list(context);
        const version = fetchClock()();
        return {
          ...rest,
          units: units.map((unit) => (unit.file ? unit : { ...unit, version, key: `${unit.key} ${digest}` })),
        };
      },
      adaptTo: (source) => ({
        feed: feedOf(source.key),
        table: labelledTable(dimensions),
        parser: labelledParser(dimensions, digest),
      }),
    };
  }
  return feedOf("");
}
