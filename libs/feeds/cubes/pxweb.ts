import { z } from "zod";
import { PermanentError } from "../../base/errors/errors.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { Feed, Publisher } from "../../contract/feed.ts";
import { ALL_TIME } from "../../contract/unit.ts";
import { postJson, readReply, routeOf } from "../api.ts";
import { isLocal } from "../local-files.ts";
import { peekJson } from "../saved-json.ts";
import { type CubeShape, listSavedCubes, readSavedCube } from "./cells.ts";
import { cellsIn, datasetIn, readSlices, type Slice, type SlicedTable } from "./slices.ts";

/** Just under 30 calls a minute, which is what such servers commonly allow. */
const DEFAULT_GAP_MS = 2_050;
const MAX_CELLS = 800_000;

const TableFacts = z.object({ updated: z.string().refine((text) => Date.parse(text) > 0, "must be a time") });
const Config = z.object({ maxDataCells: z.int().positive() });

export interface PxWebTableOptions extends CubeShape {
  table: string;
  address: string;
  /** The language of its labels, as the server's `lang` takes it. */
  language: string;
  requestGapMs?: number;
  /** Called before and after figures are fetched. It throws while the publisher's figures are not to be used. */
  requireReliable?(address: URL): void;
}

const stampOf = (updated: string | undefined): string => String(Date.parse(updated ?? ""));

async function describe({ address, http }: Publisher, options: PxWebTableOptions): Promise<SlicedTable> {
  const { table, language: lang, requireReliable } = options;
  requireReliable?.(address);
  const metadata = datasetIn(await http.fetch(routeOf(address, `tables/${table}/metadata`, { lang })));
  const url = routeOf(address, `tables/${table}/data`, { lang, outputFormat: "json-stat2" });

  async function smallerThan(slice: Slice): Promise<number> {
    const config = await http.fetch(routeOf(address, "config"), { accept: [404] });
    const limit = config.status === 404 ? MAX_CELLS : readReply(config, Config).maxDataCells;
    return limit < cellsIn(slice) ? limit : Math.floor(cellsIn(slice) / 2);
  }

  return {
    name: `Table ${table}`,
    dimensions: metadata.dimensions,
    stamp: stampOf(metadata.updated),
    maxCells: MAX_CELLS,
    async fetchSlice(slice) {
      requireReliable?.(address);
      const selection = slice.map(({ id, codes, isWhole }) => ({
        variableCode: id,
        valueCodes: isWhole ? ["*"] : codes,
      }));
      const reply = await http.fetch(url, { ...postJson({ selection }), accept: [400, 403] });
      requireReliable?.(address);
      if (reply.status < 400) {
        const dataset = datasetIn(reply);
        return { dataset, stamp: stampOf(dataset.updated) };
      }
      const title = String(peekJson(reply.body).title ?? "no reason given").slice(0, 200);
      if (reply.status === 403 || /too many cells/i.test(title)) return smallerThan(slice);
      throw new PermanentError(
        `${displayUrl(url)} refused the selection: ${title}. Check the table's id and dimensions.`,
      );
    },
  };
}

/** A PxWebAPI v2 table, whole and with its history, read again whenever its `updated` moves. */
export function pxWebTable(options: PxWebTableOptions): Feed {
  const { key, dimensions, table, address, language, requestGapMs = DEFAULT_GAP_MS } = options;
  const shape = { key, dimensions };
  return {
    format: `Table ${table} of a PxWebAPI v2, as JSON-stat, in slices under the cell limit`,
    address,
    requestGapMs,
    pacesMirrors: true,
    async list({ publisher }) {
      if (isLocal(publisher.address)) return listSavedCubes(publisher.address);
      const reply = await publisher.http.fetch(routeOf(publisher.address, `tables/${table}`, { lang: language }));
      const version = new Date(readReply(reply, TableFacts).updated);
      return { units: [{ key: `${table}@${version.toISOString()}`, mode: "snapshot", version, period: ALL_TIME }] };
    },
    readFile: (file) => readSavedCube(shape, file),
    async *readPages(context) {
      yield* readSlices(shape, await describe(context.publisher, options), context);
    },
  };
}
