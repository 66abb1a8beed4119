import { AsyncResource } from "node:async_hooks";
import { Readable } from "node:stream";
import { parse } from "csv-parse/sync";
import type { Context } from "hono";
import { csvField } from "../../../libs/stores/rest/rows.ts";
import { queryOf } from "../requests.ts";
import type { Endpoint } from "./entries.ts";
import type { RestClient, Slice } from "./rest-client.ts";
import { restQueryOf, TableView } from "./table-view.ts";

/** Without it, Excel reads each accented letter as two characters. */
const BYTE_ORDER_MARK = "\ufeff";

/**
 * A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. A negative number is none.
 * Where the separator is a semicolon or a tab, a cell also starts after each of those.
 */
export function inertCell(text: string): string {
  return /^-\d+(\.\d+)?$/.test(text)
    ? text
    : text.replace(/(?<=^|[;\t\r\n])(?=[ "\t\r\n]{0,50}[=+\-@＝＋－＠])|^(?=[\t\r])/g, "'");
}

function linesOf({ text }: Slice, firstLine: number): Buffer {
  const records: string[][] = parse(text, { record_delimiter: "\n", from: firstLine });
  return Buffer.from(records.map((cells) => `${cells.map(inertCell).map(csvField).join(",")}\r\n`).join(""));
}

/** All the rows that match. A failure on the way breaks the download, so that no short file looks whole. */
export async function download(c: Context, client: RestClient, { endpoint, table_name }: Endpoint): Promise<Response> {
  const slices = client.slices(endpoint, restQueryOf(queryOf(c, TableView)), "text/csv");
  // Read before answering, so that a wrong filter gets a page that says so.
  const first: Slice = (await slices.next()).value;
  // The stream asks for more after the handler has ended, and those reads are still this visitor's.
  const next = AsyncResource.bind(() => slices.next());
  async function* lines(): AsyncGenerator<Buffer> {
    yield Buffer.concat([Buffer.from(BYTE_ORDER_MARK), linesOf(first, 1)]);
    for (let slice = await next(); !slice.done; slice = await next()) yield linesOf(slice.value, 2);
  }
  return c.body(Readable.toWeb(Readable.from(lines(), { objectMode: false })) as ReadableStream, 200, {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": `attachment; filename="${table_name.replace(/\W/g, "_")}.csv"`,
    // Said outright, or the server would buffer the first chunks and could take a failure for the end.
    "transfer-encoding": "chunked",
  });
}
