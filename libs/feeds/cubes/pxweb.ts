import { z } from "zod";
import { PermanentError } from "../../base/errors/errors.ts";
import type { Reply } from "../../base/http/client.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { Feed, Publisher } from "../../contract/feed.ts";
import { ALL_TIME } from "../../contract/unit.ts";
import { postJson, readReply, routeOf } from "../api.ts";
import { isLocal } from "../local-files.ts";
import { peekJson } from "../saved-json.ts";
import { type CubeShape, listSavedCubes, readSavedCube } from "./cells.ts";
import { cellsIn, datasetIn, readSlices, type Slice, type SlicedTable, tableIsGone } from "./slices.ts";

/** Just under 30 calls a minute, which is what such servers commonly allow. */
export const DEFAULT_GAP_MS = 2_050;
const MAX_CELLS = 800_000;

const TableFacts = z.object({ updated: z.string().refine((text) => Date.parse(text) > 0, "must be a time") });
const Config = z.object({ maxDataCells: z.int().positive() });

export interface PxWebTableOptions extends CubeShape {
  table: string;
  address: string;
  /** The language of its labels, as the server's `lang` takes it. By default, the server's own. */
  language?: string;
  /** The server's own language will do, if it has not this one. */
  acceptsAnyLanguage?: boolean;
  requestGapMs?: number;
  /** Called before and after figures are fetched. It throws while the publisher's figures are not to be used. */
  requireReliable?(address: URL): void;
}

const stampOf = (updated: string | undefined): string => String(Date.parse(updated ?? ""));

const reasonIn = ({ body }: Reply<Buffer>): string => String(peekJson(body).title ?? "no reason given").slice(0, 200);

type Asking = Pick<PxWebTableOptions, "table" | "language" | "acceptsAnyLanguage">;

/** A route of the table, and the language in which the server answered. */
export async function askAboutTable(
  publisher: Publisher,
  { table, language: lang, acceptsAnyLanguage }: Asking,
  route = "",
): Promise<{ reply: Reply<Buffer>; lang: string | undefined }> {
  const url = routeOf(publisher.address, `tables/${table}${route}`, { lang });
  const reply = await publisher.http.fetch(url, { accept: [400, 404] });
  if (reply.status === 404) throw tableIsGone(table, displayUrl(url));
  if (reply.status < 400) return { reply, lang };
  if (lang && acceptsAnyLanguage) return askAboutTable(publisher, { table }, route);
  throw new PermanentError(
    `${displayUrl(url)} refused the request: ${reasonIn(reply)}. Check the table's id and \`language\`.`,
  );
}

async function describe(publisher: Publisher, options: PxWebTableOptions): Promise<SlicedTable> {
  const [{ address, http }, { table, requireReliable }] = [publisher, options];
  requireReliable?.(address);
  const { reply: described, lang } = await askAboutTable(publisher, options, "/metadata");
  const metadata = datasetIn(described);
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
    hasStampsByMeasure: true,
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
      const title = reasonIn(reply);
      if (reply.status === 403 || /too many cells/i.test(title)) return smallerThan(slice);
      throw new PermanentError(
        `${displayUrl(url)} refused the selection: ${title}. Check the table's id and dimensions.`,
      );
    },
  };
}

/** A PxWebAPI v2 table, whole and with its history, read again whenever its `updated` moves. */
export function pxWebTable(options: PxWebTableOptions): Feed {
  const { key, dimensions, hasLabels, table, address, requestGapMs = DEFAULT_GAP_MS } = options;
  const shape = { key, dimensions, hasLabels };
  return {
    format: `Table ${table} of a PxWebAPI v2, as JSON-stat, in slices under the cell limit`,
    address,
    requestGapMs,
    pacesMirrors: true,
    async list({ publisher }) {
      if (isLocal(publisher.address)) return listSavedCubes(publisher.address);
      const { reply } = await askAboutTable(publisher, options);
      const version = new Date(readReply(reply, TableFacts).updated);
      return { units: [{ key: `${table}@${version.toISOString()}`, mode: "snapshot", version, period: ALL_TIME }] };
    },
    readFile: (file) => readSavedCube(shape, file),
    async *readPages(context) {
      yield* readSlices(shape, await describe(context.publisher, options), context);
    },
  };
}
