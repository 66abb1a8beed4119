import { DamagedFileError, PermanentError } from "../../../../base/errors/errors.ts";
import { addDays, dayOf, daysFrom } from "../../../../base/formats/dates.ts";
import { toJsonBytes } from "../../../../base/formats/json.ts";
import { displayUrl } from "../../../../base/log/redact.ts";
import type { Feed, FeedItem, ListContext, Listing, LocalFile, Publisher } from "../../../../contract/feed.ts";
import { emptiedScope, type UnitInput } from "../../../../contract/unit.ts";
import { csvEntries } from "../../../../feeds/csv-entries.ts";
import { listDirectory } from "../../../../feeds/directory.ts";
import { fetchClock, isLocal, listGivenFiles, savedRecords } from "../../../../feeds/local-files.ts";
import { countRecords, csvExportUrl } from "../../../../feeds/opendatasoft.ts";
import { peekJson, savedObjects } from "../../../../feeds/saved-json.ts";
import { EXPORT } from "./export-row.ts";
import { ISSUE_FILE, issueUnit, readIssue } from "./issues.ts";

const FIRST_REFRESH_DAYS = 7;
const REREAD_DAYS = 5;
/** A day that has been loaded is counted again for this long, as notices are added to it and taken out. */
const RECOUNT_DAYS = 31;
/** Each day costs a request when it is planned. */
const MAX_DAYS_PER_RUN = 732;

function daysToCount(
  { cursors, unfinished, range, scopes = [], isVerification }: ListContext,
  today: string,
): string[] {
  if (range) {
    const until = range.until && range.until < today ? range.until : today;
    if (range.since && addDays(range.since, MAX_DAYS_PER_RUN) > until) return daysFrom(range.since, until);
    if (isVerification && !range.since && scopes.length > 0) return scopes.filter((day) => day <= until).sort();
    throw new PermanentError(
      "A backfill of bodacc needs --since, and covers two years at most. Split the range with --since and --until.",
    );
  }
  const reached = cursors.get("")?.unitKey.slice(0, 10);
  const recent = daysFrom(reached ? addDays(reached, -REREAD_DAYS) : addDays(today, -FIRST_REFRESH_DAYS), today).slice(
    0,
    MAX_DAYS_PER_RUN,
  );
  const loaded = scopes.filter((day) => day >= addDays(reached ?? today, -RECOUNT_DAYS));
  return [...new Set([...unfinished.flatMap(({ scope }) => scope || []), ...loaded, ...recent])].sort();
}

/** A day is named by its count, so one that grows is a new unit. */
async function listDays(context: ListContext): Promise<Listing> {
  const [now, today] = [fetchClock(), dayOf(context.now ?? Date.now())];
  const units: UnitInput[] = [];
  for (const day of daysToCount(context, today)) {
    const where = `dateparution = date'${day}'`;
    const count = await countRecords(context.publisher, where);
    const file = { url: csvExportUrl(context.publisher.address, where) };
    const place = { scope: day, version: now(), period: { start: day, end: day } };
    // A notice can be replaced with no change of count, so a recent day is also fetched once a day.
    const settlesAt = new Date([addDays(day, REREAD_DAYS + 1), today].sort()[0] ?? today);
    if (count > 0) units.push({ ...place, key: `${day}@${count}`, mode: "snapshot", file, settlesAt });
    else if (context.scopes?.includes(day)) units.push(emptiedScope(place));
  }
  return { units };
}

async function listIssues(publisher: Publisher): Promise<Listing> {
  const listed = await listDirectory(publisher, (name) => ISSUE_FILE.test(name));
  const units = listed.flatMap(({ name, file }) => (file && ISSUE_FILE.test(name) ? issueUnit(name, file) : []));
  if (units.length === 0)
    throw new PermanentError(`${displayUrl(publisher.address)} lists no .taz file. Give the folder of one year.`);
  return {
    units,
    ignored: listed
      .filter(({ name }) => !ISSUE_FILE.test(name))
      .map(({ name }) => ({ name, reason: "not a bulletin's .taz file" })),
  };
}

const GIVEN_FILE = new RegExp(`${ISSUE_FILE.source}|\\.(csv|jsonl?)$`, "i");

function list(context: ListContext): Promise<Listing> {
  const { address } = context.publisher;
  const now = fetchClock();
  if (isLocal(address)) {
    return listGivenFiles(address, GIVEN_FILE, "a bulletin's .taz file, or a .csv or .json export", (given) =>
      ISSUE_FILE.test(given.name) ? issueUnit(given.name, given.file) : savedRecords(given, now()),
    );
  }
  return /OPENDATA\/|\/Flux|\.taz$|\/\d{4}\/?$/.test(address.pathname)
    ? listIssues(context.publisher)
    : listDays(context);
}

/** An export that fails mid-stream still ends like a whole file. */
async function* readExport(file: LocalFile): AsyncGenerator<FeedItem> {
  const announced = /^\d{4}-\d\d-\d\d@(\d+)$/.exec(file.name)?.[1];
  if (announced) yield { type: "count", total: Number(announced) };
  let rows = 0;
  for await (const item of csvEntries(file, EXPORT)) {
    if (item.type === "entry" && item.id) rows++;
    yield item;
  }
  if (announced && rows !== Number(announced)) {
    throw new DamagedFileError(
      `The export of ${file.name.slice(0, 10)} has ${rows} notices, and ${announced} are announced. ` +
        "The next refresh fetches it again.",
    );
  }
}

/** Replies of either version of the API, or a JSON export. */
async function* readJson(file: LocalFile): AsyncGenerator<FeedItem> {
  for await (const { name, bytes } of savedObjects(file)) {
    const object = peekJson(bytes);
    // Its parser says what is wrong with it.
    if (Object.keys(object).length === 0) {
      yield { type: "entry", name, bytes };
      continue;
    }
    const records = [object.records ?? object.results ?? object].flat() as { fields?: object }[];
    for (const record of records) {
      const cells = Object.entries(record?.fields ?? record ?? {}).map(([key, value]) => [
        key,
        typeof value === "string" ? value : value === null ? "" : JSON.stringify(value),
      ]);
      yield {
        type: "entry",
        name,
        id: EXPORT.idOf(Object.fromEntries(cells)),
        bytes: toJsonBytes({ cells: Object.fromEntries(cells) }),
      };
    }
  }
}

export const bodaccNotices: Feed = {
  format: "A CSV export per publication day from Opendatasoft, or DILA's .taz archives of XML",
  address: "https://bodacc-datadila.opendatasoft.com/api/explore/v2.1/catalog/datasets/annonces-commerciales",
  requestGapMs: 250,
  list,
  readFile(file) {
    if (/\.(taz|xml)$/i.test(file.name)) return readIssue(file);
    return /\.jsonl?$/i.test(file.name) ? readJson(file) : readExport(file);
  },
};
