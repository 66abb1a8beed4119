import { z } from "zod";
import { PermanentError, Postponed } from "../../base/errors/errors.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { Feed, Publisher } from "../../contract/feed.ts";
import { ALL_TIME } from "../../contract/unit.ts";
import { postJson, readReply, routeOf } from "../api.ts";
import { isLocal } from "../local-files.ts";
import { peekJson } from "../saved-json.ts";
import { type CubeShape, listSavedCubes, readSavedCube } from "./cells.ts";
import { cellsIn, datasetIn, readSlices, type Slice, type SlicedTable } from "./slices.ts";

const SSB_API = "https://data.ssb.no/api/pxwebapi/v2";
/** Just under 30 calls a minute. */
export const SSB_GAP_MS = 2_050;
const MAX_CELLS = 800_000;
const BLANK_HOURS = { from: 5, until: 8 };
const OSLO_TIME = new Intl.DateTimeFormat("en-GB", {
  timeZone: "Europe/Oslo",
  hour: "numeric",
  minute: "numeric",
  hourCycle: "h23",
});

const TableFacts = z.object({ updated: z.string().refine((text) => Date.parse(text) > 0, "must be a time") });
const Config = z.object({ maxDataCells: z.int().positive() });

export interface PxWebOptions extends CubeShape {
  table: string;
  address?: string;
  now?(): Date;
}

/** From 05:00 to 08:00 in Oslo, SSB shows figures that it is about to revise as 0 or a dot. */
function waitOutBlankHours(address: URL, now: Date): void {
  const [hour = 0, minute = 0] = OSLO_TIME.format(now).split(":").map(Number);
  if (address.hostname !== new URL(SSB_API).hostname || hour < BLANK_HOURS.from || hour >= BLANK_HOURS.until) return;
  throw new Postponed(
    "waiting until 08:00 in Oslo, when SSB stops blanking figures",
    ((BLANK_HOURS.until - hour) * 60 - minute) * 60_000,
  );
}

const stampOf = (updated: string | undefined): string => String(Date.parse(updated ?? ""));

async function describe({ address, http }: Publisher, table: string, now: () => Date): Promise<SlicedTable> {
  waitOutBlankHours(address, now());
  const metadata = datasetIn(await http.fetch(routeOf(address, `tables/${table}/metadata`, { lang: "no" })));
  const url = routeOf(address, `tables/${table}/data`, { lang: "no", outputFormat: "json-stat2" });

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
      waitOutBlankHours(address, now());
      const selection = slice.map(({ id, codes, isWhole }) => ({
        variableCode: id,
        valueCodes: isWhole ? ["*"] : codes,
      }));
      const reply = await http.fetch(url, { ...postJson({ selection }), accept: [400, 403] });
      waitOutBlankHours(address, now());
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
export function pxWeb({ table, address = SSB_API, now = () => new Date(), ...shape }: PxWebOptions): Feed {
  return {
    format: `Table ${table} of a PxWebAPI v2, as JSON-stat, in slices under the cell limit`,
    address,
    requestGapMs: SSB_GAP_MS,
    pacesMirrors: true,
    async list({ publisher }) {
      if (isLocal(publisher.address)) return listSavedCubes(publisher.address);
      const reply = await publisher.http.fetch(routeOf(publisher.address, `tables/${table}`, { lang: "no" }));
      const version = new Date(readReply(reply, TableFacts).updated);
      return { units: [{ key: `${table}@${version.toISOString()}`, mode: "snapshot", version, period: ALL_TIME }] };
    },
    readFile: (file) => readSavedCube(shape, file),
    async *readPages(context) {
      yield* readSlices(shape, await describe(context.publisher, table, now), context);
    },
  };
}
