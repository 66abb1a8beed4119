// The first PxWeb API, which most agencies still run. A table's address is /api/v1/<language>/<database>/<path>.

import { z } from "zod";
import { PermanentError } from "../../base/errors/errors.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { Publisher } from "../../contract/feed.ts";
import { postJson, readReply } from "../api.ts";
import { cellsIn, datasetIn, type SlicedTable } from "./slices.ts";

/** The usual limit. A server with a lower one refuses with 403, and is then asked for half as many. */
const MAX_CELLS = 100_000;

export const Metadata = z.object({
  title: z.string(),
  variables: z.array(z.object({ code: z.string(), text: z.string(), values: z.array(z.string()).min(1) })).min(1),
});
const Folder = z.array(z.object({ id: z.string(), updated: z.string().nullish() }));

/** Only its folder says when a table was updated, and not every table is asked for through one. */
export async function updatedOf({ address, http }: Publisher): Promise<string | undefined> {
  const path = address.pathname.replace(/\/$/, "");
  const folder = new URL(path.slice(0, path.lastIndexOf("/")), address);
  const reply = await http.fetch(folder, { accept: [400, 404] });
  const name = decodeURIComponent(path.slice(path.lastIndexOf("/") + 1)).toLowerCase();
  const listed =
    reply.status < 400 && reply.body.toString().trim().startsWith("[") ? readReply(reply, Folder.catch([])) : [];
  return listed.find(({ id }) => id.toLowerCase() === name)?.updated ?? undefined;
}

export async function describeV1(publisher: Publisher): Promise<SlicedTable> {
  const { address, http } = publisher;
  const { variables } = readReply(await http.fetch(address), Metadata);
  const stampNow = async (): Promise<string> => shortDigest([variables, await updatedOf(publisher)]);
  const dimensions = variables.map(({ code, values }) => ({ id: code, codes: values }));
  const stamp = await stampNow();
  return {
    name: displayUrl(address),
    ...{ dimensions, stamp, maxCells: MAX_CELLS },
    async fetchSlice(slice) {
      const query = slice.map(({ id, codes, isWhole }) => ({
        code: id,
        selection: isWhole ? { filter: "all", values: ["*"] } : { filter: "item", values: codes },
      }));
      for (const format of ["json-stat2", "json-stat"]) {
        const reply = await http.fetch(address, {
          ...postJson({ query, response: { format } }),
          accept: [400, 403, 404],
        });
        if (reply.status === 403) return Math.floor(cellsIn(slice) / 2);
        const isAll = cellsIn(slice) === cellsIn(dimensions);
        if (reply.status < 400) return { dataset: datasetIn(reply), stamp: isAll ? stamp : await stampNow() };
      }
      throw new PermanentError(
        `${displayUrl(address)} refused to give its figures as JSON-stat. Check the table's address.`,
      );
    },
  };
}
