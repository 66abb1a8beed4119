import { dayOf } from "../../../../base/formats/dates.ts";
import { toJsonBytes } from "../../../../base/formats/json.ts";
import type { Feed, FeedItem, ListContext, Listing, LocalFile } from "../../../../contract/feed.ts";
import type { UnitInput } from "../../../../contract/unit.ts";
import { fetchClock, isLocal, listGivenFiles, savedRecords } from "../../../../feeds/local-files.ts";
import { peekJson, savedObjects } from "../../../../feeds/saved-json.ts";
import { PISTE } from "../../feeds/piste.ts";
import { history } from "./history.ts";
import { itemOf } from "./item.ts";
import { COURTS } from "./locations.ts";
import { scan } from "./scan.ts";

// The years before are few enough for one slice.
const FIRST_SLICED_YEAR = 2000;
/** An entry can show in the history some time after the time that it bears. */
const OVERLAP_MS = 15 * 60_000;

function scanUnits(now: () => Date, { since, until }: NonNullable<ListContext["range"]>): UnitInput[] {
  const thisYear = new Date().getUTCFullYear();
  const units: UnitInput[] = [];
  for (const court of COURTS.keys()) {
    for (let year = FIRST_SLICED_YEAR - 1; year <= thisYear; year++) {
      const start = [year >= FIRST_SLICED_YEAR ? `${year}-01-01` : undefined, since].filter(Boolean).sort().at(-1);
      const end = [year < thisYear ? `${year}-12-31` : undefined, until].filter(Boolean).sort()[0];
      if (start && end && start > end) continue;
      const period = { start: start ?? "0001-01-01", end: end ?? "9999-12-31" };
      const detail = { court, ...(start && { start }), ...(end && { end }) };
      units.push({
        key: `${court}_${start ?? "first"}_${end ?? "last"}`,
        mode: "delta",
        subSource: `judilibre_${court}`,
        version: now(),
        period,
        detail,
      });
    }
  }
  return units;
}

async function list(context: ListContext): Promise<Listing> {
  const { publisher, cursors, unfinished, range } = context;
  const now = fetchClock();
  if (isLocal(publisher.address))
    return listGivenFiles(publisher.address, /\.jsonl?$/i, "a .json file", (given) => savedRecords(given, now()));
  if (range) return { units: scanUnits(now, range) };
  const begun = unfinished.filter(({ file }) => !file);
  if (begun.length > 0) return { units: begun };

  // The time is noted before the scans, so the history covers whatever changes while they run.
  const noted = cursors.get("")?.version;
  const from = new Date((noted ?? context.now ?? new Date()).getTime() - OVERLAP_MS).toISOString();
  const scans = noted ? [] : scanUnits(now, {});
  const version = now();
  const period = { start: from.slice(0, 10), end: dayOf(version) };
  return {
    units: [...scans, { key: `history_${version.toISOString()}`, mode: "delta", version, period, detail: { from } }],
  };
}

async function* readSaved(file: LocalFile): AsyncGenerator<FeedItem> {
  for await (const { name, bytes } of savedObjects(file)) {
    const saved = peekJson(bytes);
    if (!Array.isArray(saved.results)) yield itemOf(saved, { name, bytes });
    else for (const result of saved.results) yield itemOf(result, { name, bytes: toJsonBytes(result) });
  }
}

export const judilibreApi: Feed = {
  ...PISTE,
  format: "A JSON API: a scan per court and year, then the history of changes",
  address: "https://api.piste.gouv.fr/cassation/judilibre/v1.0",
  credentials: { api_key: PISTE.credentials.client_id, ...PISTE.credentials },
  credentialSets: [["api_key"], ["client_id", "client_secret"]],
  backfillsEverything: true,
  list,
  readFile: readSaved,
  readPages: (context) => (context.unit.detail.court ? scan(context) : history(context)),
};
