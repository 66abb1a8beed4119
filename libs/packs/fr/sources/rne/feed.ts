import { basename } from "node:path";
import { addDays, dayOf, daysFrom } from "../../../../base/formats/dates.ts";
import { readJsonObjects } from "../../../../base/formats/json.ts";
import { readZip } from "../../../../base/formats/zip-file.ts";
import { describeFtpFile } from "../../../../base/http/ftp.ts";
import type { Feed, FeedItem, ListContext, Listing, LocalFile, Publisher } from "../../../../contract/feed.ts";
import type { UnitFile, UnitInput } from "../../../../contract/unit.ts";
import { fetchClock, type GivenFile, isLocal, listGivenFiles, savedRecords } from "../../../../feeds/local-files.ts";
import { savedObjects } from "../../../../feeds/saved-json.ts";
import { readDiff } from "./diff.ts";
import { companyEntry } from "./entry.ts";

const STOCK = "stock";
// A stock takes time to write, so its first records are older than its date.
const STOCK_MARGIN_DAYS = 2;
/** A change can show some time after the day that it is dated, so each day is read again for this long. */
const OVERLAP_DAYS = 7;
const ACCOUNT = "Open an account at https://data.inpi.fr and ask for API access.";

/** The register deletes nothing, so a stock only adds and updates. Its date tells where the diffs start. */
function stockUnit(name: string, writtenAt: Date, file: UnitFile): UnitInput {
  const named = /(20\d\d)[-_]?(0[1-9]|1[0-2])[-_]?([0-2]\d|3[01])/.exec(name)?.slice(1).join("-");
  const day = named && named < dayOf(writtenAt) ? named : dayOf(writtenAt);
  const version = new Date(addDays(day, -STOCK_MARGIN_DAYS));
  return {
    key: `${name}@${day}`,
    mode: "delta",
    subSource: STOCK,
    version,
    period: { start: "0001-01-01", end: day },
    file,
  };
}

async function givenUnit(given: GivenFile, version: Date): Promise<UnitInput> {
  if (!/\.zip$/i.test(given.name)) return savedRecords(given, version);
  // The file's own time is only that of its download.
  for await (const { modifiedAt } of readZip(given)) return stockUnit(basename(given.name), modifiedAt, given.file);
  return stockUnit(basename(given.name), given.modifiedAt, given.file);
}

async function ftpStock(publisher: Publisher): Promise<UnitInput> {
  const { url, bytes, modifiedAt } = await describeFtpFile(publisher.credential(STOCK));
  return stockUnit(basename(url), modifiedAt, { url, bytes });
}

const dayUnit = (day: string): UnitInput => ({
  key: day,
  mode: "delta",
  version: new Date(`${day}T23:59:59Z`),
  period: { start: day, end: day },
  settlesAt: new Date(addDays(day, 1 + OVERLAP_DAYS)),
});

async function list({ publisher, cursors, unfinished, range, now = new Date() }: ListContext): Promise<Listing> {
  const nextVersion = fetchClock();
  if (isLocal(publisher.address))
    return listGivenFiles(publisher.address, /\.(zip|jsonl?)$/i, "a .zip or .json file", (given) =>
      givenUnit(given, nextVersion()),
    );
  const yesterday = addDays(dayOf(now), -1);
  const stock =
    publisher.hasCredential(STOCK) && (range ? !range.since : !cursors.has(STOCK))
      ? await ftpStock(publisher)
      : undefined;
  // Listing from the stock's date each time lets the ledger fill the gap when a stock is loaded after the first diffs.
  const starts = [
    stock?.version,
    cursors.get(STOCK)?.version,
    cursors.get("")?.version,
    ...unfinished.filter(({ file }) => !file).map(({ version }) => version),
  ];
  const first =
    range?.since ?? [...starts.flatMap((time) => (time ? dayOf(time) : [])), yesterday].sort()[0] ?? yesterday;
  // The register opened in 2023, whatever date a file bears.
  const days = daysFrom(first < "2023-01-01" ? "2023-01-01" : first, yesterday);
  return { units: [...(stock ? [stock] : []), ...days.map(dayUnit)] };
}

async function* readStock(file: LocalFile): AsyncGenerator<FeedItem> {
  if (!/\.zip(@|$)/i.test(file.name)) {
    for await (const { name, bytes } of savedObjects(file)) yield companyEntry(name, bytes);
    return;
  }
  for await (const { path, read } of readZip(file)) {
    if (!/(^|\/)[^/.][^/]*\.json$/i.test(path)) {
      yield { type: "skip", rule: "not_json" };
      continue;
    }
    let count = 0;
    for await (const bytes of readJsonObjects(read(), `${file.name}, ${path}`))
      yield companyEntry(`${path}, object ${++count}`, bytes);
  }
}

export const rneRegister: Feed = {
  format: "A zip of JSON arrays for the stock, then a JSON API with a diff per day",
  address: "https://registre-national-entreprises.inpi.fr/api",
  credentials: { username: ACCOUNT, password: ACCOUNT, stock: "Ask INPI for FTP access to the register's stock." },
  credentialSets: [["username", "password"]],
  requestGapMs: 500,
  shardable: true,
  list,
  readFile: readStock,
  readPages: readDiff,
};
