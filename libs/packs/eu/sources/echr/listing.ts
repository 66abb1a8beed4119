import type { z } from "zod";
import { PermanentError, TransientError } from "../../../../base/errors/errors.ts";
import { addDays, DAY_MS } from "../../../../base/formats/dates.ts";
import type { Publisher } from "../../../../contract/feed.ts";
import { readReply, routeOf } from "../../../../feeds/api.ts";
import { FIELDS, type Item, QueryReply } from "./items.ts";

const MAX_RESULTS = 10_000;
const PAGE_ITEMS = 500;

interface Window {
  first: string;
  last: string;
  collection?: string;
}

async function query(
  { http, address }: Publisher,
  { first, last, collection }: Window,
  start: number,
  length: number,
): Promise<z.output<typeof QueryReply>> {
  const clauses = ["contentsitename:ECHR", `kpdate>="${first}T00:00:00.0Z"`, `kpdate<="${last}T23:59:59.0Z"`];
  const url = routeOf(address, "app/query/results", {
    query: [...clauses, ...(collection ? [`documentcollectionid2:"${collection}"`] : [])].join(" AND "),
    select: FIELDS.join(),
    // Many items share a date, so only the id gives pages that hold still.
    sort: "itemid Ascending",
    start: String(start),
    length: String(length),
    rankingModelId: "11111111-0000-0000-0000-000000000000",
  });
  return readReply(await http.fetch(url), QueryReply);
}

export async function countItems(publisher: Publisher, window: Window): Promise<number> {
  return (await query(publisher, window, 0, 1)).resultcount;
}

/** All of a window, which is halved until paging can reach its end. */
export async function listItems(publisher: Publisher, window: Window): Promise<Item[]> {
  const { first, last } = window;
  const opening = await query(publisher, window, 0, PAGE_ITEMS);
  const total = opening.resultcount;
  if (total >= MAX_RESULTS) {
    if (first === last)
      throw new PermanentError(
        `HUDOC has ${total} items on ${first}, and gives no more than ${MAX_RESULTS}. ` +
          "Its query syntax has probably changed.",
      );
    const middle = addDays(first, Math.floor((Date.parse(last) - Date.parse(first)) / DAY_MS / 2));
    return (await listItems(publisher, { ...window, last: middle })).concat(
      await listItems(publisher, { ...window, first: addDays(middle, 1) }),
    );
  }
  const items = new Map<string, Item>();
  // The server may give fewer rows than were asked for.
  for (let [{ results }, start] = [opening, 0]; results.length > 0; ) {
    for (const { columns } of results) items.set(columns.itemid, columns);
    start += results.length;
    results = start < total ? (await query(publisher, window, start, PAGE_ITEMS)).results : [];
  }
  if (items.size !== total)
    throw new TransientError(
      `HUDOC counts ${total} items from ${first} to ${last} and lists ${items.size}. Try again later.`,
    );
  return [...items.values()];
}
