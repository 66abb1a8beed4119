import { z } from "zod";
import { TransientError } from "../base/errors/errors.ts";
import { displayUrl } from "../base/log/redact.ts";
import type { Publisher } from "../contract/feed.ts";
import { readReply, routeOf } from "./api.ts";

const MAX_PAGE = 100;

/** `address` is the dataset's, such as `…/api/explore/v2.1/catalog/datasets/<name>`. */
export async function countRecords({ address, http }: Publisher, where?: string): Promise<number> {
  return readReply(
    await http.fetch(routeOf(address, "records", { where, limit: "1" })),
    z.object({ total_count: z.int() }),
  ).total_count;
}

/** For a small dataset: the platform refuses to page past 10,000 records. */
export async function allRecords<Row>({ address, http }: Publisher, row: z.ZodType<Row>): Promise<Row[]> {
  const rows: Row[] = [];
  for (;;) {
    const url = routeOf(address, "records", { limit: String(MAX_PAGE), offset: String(rows.length) });
    const { total_count: total, results } = readReply(
      await http.fetch(url),
      z.object({ total_count: z.int(), results: z.array(row) }),
    );
    rows.push(...results);
    const distinct = new Set(rows.map((each) => JSON.stringify(each))).size;
    if (distinct === total) return rows;
    if (results.length === 0 || rows.length >= total) {
      throw new TransientError(`${displayUrl(url)} announces ${total} records and gives ${distinct}. Try again later.`);
    }
  }
}

/** An export has no row limit as long as it has no offset. It can stop mid-stream, so count its rows. */
export function csvExportUrl(address: URL, where?: string): string {
  return routeOf(address, "exports/csv", { where }).href;
}
