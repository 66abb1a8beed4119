import { hash } from "node:crypto";
import { z } from "zod";
import { PermanentError, TransientError } from "../../../../base/errors/errors.ts";
import { lastDayOf } from "../../../../base/formats/dates.ts";
import type { Reply } from "../../../../base/http/client.ts";
import type { Feed, FeedItem, ListContext, Listing, PagesContext, Publisher } from "../../../../contract/feed.ts";
import { ALL_TIME, emptiedScope, type UnitInput } from "../../../../contract/unit.ts";
import { clientCredentialsLogin, fetchWithToken, postJson, readReply, routeOf } from "../../../../feeds/api.ts";
import { fetchClock, isLocal, listGivenFiles, savedRecords } from "../../../../feeds/local-files.ts";
import { fetchOne } from "../../../../feeds/one-record.ts";
import { savedObjects } from "../../../../feeds/saved-json.ts";
import { corpusId } from "../../feeds/dila/ids.ts";
import { NOT_SUBSCRIBED, PISTE } from "../../feeds/piste.ts";

const PAGE_SIZE = 100;
const UNDATED = "undated";
const EVERYTHING = [
  { typeChamp: "ALL", operateur: "ET", criteres: [{ typeRecherche: "UN_DES_MOTS", valeur: "*", operateur: "ET" }] },
];

const Title = z.object({ id: z.string(), title: z.string().nullish() });
const SearchPage = z.object({
  totalResultNumber: z.int(),
  results: z.array(z.object({ titles: z.tuple([Title], Title) })),
});

function post(publisher: Publisher, route: string, body: unknown, accept?: number[]): Promise<Reply<Buffer>> {
  return fetchWithToken(publisher, () => clientCredentialsLogin(publisher), routeOf(publisher.address, route), {
    ...postJson(body),
    accept,
  });
}

/** Every id with its month, which the listing gives only inside the title. */
async function listAll(publisher: Publisher): Promise<Map<string, string>> {
  const months = new Map<string, string>();
  for (let pageNumber = 1; ; pageNumber++) {
    const recherche = {
      champs: EVERYTHING,
      filtres: [],
      pageNumber,
      pageSize: PAGE_SIZE,
      operateur: "ET",
      sort: "DATE_DESC",
      typePagination: "DEFAUT",
    };
    const { totalResultNumber: total, results } = readReply(
      await post(publisher, "search", { fond: "JUFI", recherche }),
      SearchPage,
    );
    if (total === 0) throw new PermanentError("Légifrance lists no JUFI decision. Check the source's address.");
    const before = months.size;
    for (const { titles } of results) {
      const [, month, year] = /\b\d\d\/(0[1-9]|1[0-2])\/([12]\d{3})\b/.exec(titles[0].title ?? "") ?? [];
      months.set(titles[0].id, year ? `${year}-${month}` : UNDATED);
    }
    if (months.size === total) return months;
    if (months.size === before || months.size > total) {
      throw new TransientError(
        `Légifrance announces ${total} JUFI decisions and lists ${months.size}. Try again later.`,
      );
    }
  }
}

const periodOf = (month: string): UnitInput["period"] =>
  month === UNDATED ? ALL_TIME : { start: `${month}-01`, end: lastDayOf(month) };

async function list({ publisher, scopes = [] }: ListContext): Promise<Listing> {
  const now = fetchClock();
  if (isLocal(publisher.address))
    return listGivenFiles(publisher.address, /\.jsonl?$/i, "a .json file", (given) => savedRecords(given, now()));
  const idsByMonth = new Map<string, string[]>();
  for (const [id, month] of await listAll(publisher)) idsByMonth.set(month, [...(idsByMonth.get(month) ?? []), id]);
  // A month is named by its ids, so a late arrival or a withdrawal makes it a new unit.
  const units = [...idsByMonth.keys()].sort().map((month): UnitInput => {
    const ids = idsByMonth.get(month)?.sort() ?? [];
    return {
      key: `${month}@${hash("sha1", ids.join()).slice(0, 10)}`,
      mode: "snapshot",
      scope: month,
      version: now(),
      period: periodOf(month),
      detail: { ids },
    };
  });
  const emptied = scopes
    .filter((month) => !idsByMonth.has(month))
    .map((month) => emptiedScope({ scope: month, version: now(), period: periodOf(month) }));
  return { units: [...units, ...emptied] };
}

async function* readMonth({ publisher, unit, resumeToken }: PagesContext): AsyncGenerator<FeedItem> {
  for (const [index, textId] of z.array(z.string()).parse(unit.detail.ids).entries()) {
    if (index < Number(resumeToken ?? 0)) continue;
    const reply = await fetchOne(() => post(publisher, "consult/juri", { textId }, [400]), NOT_SUBSCRIBED);
    const id = corpusId(textId);
    if ("refusal" in reply) yield { type: "unavailable", name: textId, id, reason: reply.refusal };
    // An unknown id is a 400 here, not a 404.
    else if (reply.status === 400)
      yield { type: "unavailable", name: textId, id, reason: "it is listed, and Légifrance answers 400 for it" };
    else yield { type: "entry", name: textId, id, bytes: reply.body };
    yield { type: "page", token: String(index + 1) };
  }
}

export const jufiApi: Feed = {
  ...PISTE,
  format: "The Légifrance JSON API: a listing of ids, then one request per decision",
  address: "https://api.piste.gouv.fr/dila/legifrance/lf-engine-app",
  list,
  readPages: readMonth,
  async *readFile(file) {
    for await (const object of savedObjects(file)) yield { type: "entry", ...object };
  },
};
