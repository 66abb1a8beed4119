// A whole register of Brreg's: its daily file once, and from then on its feed of updates.

import { z } from "zod";
import type { Feed, FeedItem, ListContext, Listing, PagesContext, Publisher } from "../../../contract/feed.ts";
import { rowId } from "../../../contract/row-id.ts";
import { ALL_TIME, type UnitInput } from "../../../contract/unit.ts";
import { readReply, requireAdvance, routeOf } from "../../../feeds/api.ts";
import { isLocal } from "../../../feeds/local-files.ts";
import { fetchOne } from "../../../feeds/one-record.ts";
import { rowEntry } from "../../../feeds/saved-json.ts";
import { listSavedFile, publishedFile, readRegisterFile } from "./brreg-file.ts";
import { Orgnr } from "./brreg-units.ts";

export interface Register {
  /** The source's key. */
  key: string;
  route: "enheter" | "underenheter";
}

/** The most that the API gives for one query. So each page is a new query, from the next id. */
const UPDATES_PER_PAGE = 10_000;
/** Each changed unit costs a request. Past some two weeks of changes, a newer file is the cheaper way. */
const MAX_UPDATES = 50_000;
const UNITS_PER_CHECKPOINT = 100;
const LIST_NAMES = { enheter: "oppdaterteEnheter", underenheter: "oppdaterteUnderenheter" } as const;
const DELETIONS = ["Sletting", "Fjernet"];
/** The last update that a unit holds, and the version of the file that it follows. */
const UPDATES_KEY = /^updates_(\d+)_after_(\d+)@/;

const Update = z.object({ oppdateringsid: z.int(), organisasjonsnummer: Orgnr, endringstype: z.string() });
type Update = z.output<typeof Update>;
const Changes = z.object({ changed: z.array(Orgnr), deleted: z.array(Orgnr) });
const Found = z.looseObject({ organisasjonsnummer: Orgnr });

/** In order, from after `lastId`, or from `since` if that is 0. */
async function fetchUpdates({ route }: Register, publisher: Publisher, since: Date, lastId: number): Promise<Update[]> {
  const Reply = z.object({
    _embedded: z.object({ [LIST_NAMES[route]]: z.array(Update) }).optional(),
    page: z.object({}),
  });
  let updates: Update[] = [];
  while (updates.length < MAX_UPDATES) {
    const reached = updates.at(-1)?.oppdateringsid ?? lastId;
    const start = reached ? { oppdateringsid: String(reached + 1) } : { dato: since.toISOString() };
    const url = routeOf(publisher.address, `oppdateringer/${route}`, { ...start, size: String(UPDATES_PER_PAGE) });
    const page = readReply(await publisher.http.fetch(url), Reply)._embedded?.[LIST_NAMES[route]] ?? [];
    const newest = page.sort((a, b) => a.oppdateringsid - b.oppdateringsid).at(-1);
    if (!newest) break;
    requireAdvance(url, String(reached), String(Math.max(reached, newest.oppdateringsid)));
    updates = updates.concat(page);
  }
  return updates;
}

/** What has changed since the file of that version, or since the last updates that followed it. */
async function listUpdates(
  register: Register,
  { publisher, cursors, unfinished, missing = [] }: ListContext,
  fileVersion: Date,
): Promise<{ units: UnitInput[]; isFarBehind: boolean }> {
  function lastIdIn(key = ""): number | undefined {
    const [, id, after] = UPDATES_KEY.exec(key) ?? [];
    return Number(after) === fileVersion.getTime() ? Number(id) : undefined;
  }
  const begun = unfinished.filter(({ key }) => lastIdIn(key) !== undefined);
  if (begun.length > 0) return { units: begun, isFarBehind: false };

  const lastId = lastIdIn(cursors.get("updates")?.unitKey) ?? 0;
  const updates = await fetchUpdates(register, publisher, fileVersion, lastId);
  // A unit's last update decides, since one that was struck off can be restored.
  const isDeleted = new Map(missing.map(({ name }) => [name, false]));
  for (const update of updates) isDeleted.set(update.organisasjonsnummer, DELETIONS.includes(update.endringstype));
  const [version, orgnrs] = [new Date(), [...isDeleted.keys()]];
  const unit: UnitInput = {
    key: `updates_${updates.at(-1)?.oppdateringsid ?? lastId}_after_${fileVersion.getTime()}@${version.toISOString()}`,
    mode: "delta",
    subSource: "updates",
    version,
    period: ALL_TIME,
    detail: {
      changed: orgnrs.filter((orgnr) => !isDeleted.get(orgnr)),
      deleted: orgnrs.filter((orgnr) => isDeleted.get(orgnr)),
    },
  };
  return { units: orgnrs.length > 0 ? [unit] : [], isFarBehind: updates.length >= MAX_UPDATES };
}

async function list(register: Register, context: ListContext): Promise<Listing> {
  const { publisher, cursors, unfinished, range } = context;
  if (isLocal(publisher.address)) return listSavedFile(publisher.address);
  if (range) return { units: [await publishedFile(publisher, register.route)] };
  const loaded = unfinished.some(({ file }) => file) ? undefined : cursors.get("")?.version;
  const sequel = loaded && (await listUpdates(register, context, loaded));
  if (sequel && !sequel.isFarBehind) return { units: sequel.units };
  const file = await publishedFile(publisher, register.route);
  if (sequel && file.version <= loaded) return { units: sequel.units };
  return { units: [file, ...(await listUpdates(register, context, file.version)).units] };
}

/** An update says only that a unit changed. */
async function fetchUnit({ key, route }: Register, { address, http }: Publisher, orgnr: string): Promise<FeedItem> {
  const id = rowId(key, [orgnr]);
  const reply = await fetchOne(() => http.fetch(routeOf(address, `${route}/${orgnr}`), { accept: [404, 410] }));
  if ("refusal" in reply) return { type: "unavailable", name: orgnr, id, reason: reply.refusal };
  // A removed unit answers 410. One that is unknown may only be late, so it is asked for again.
  if (reply.status === 404)
    return { type: "unavailable", name: orgnr, id, reason: "an update names it, and the register answers HTTP 404" };
  const found = reply.status === 410 ? undefined : readReply(reply, Found);
  return found && !found.slettedato ? rowEntry(key, [orgnr], found) : { type: "deletion", id };
}

async function* readPages(
  register: Register,
  { publisher, unit, resumeToken }: PagesContext,
): AsyncGenerator<FeedItem> {
  const { changed, deleted } = Changes.parse(unit.detail);
  for (const [index, orgnr] of [...changed.entries()].slice(Number(resumeToken ?? 0))) {
    yield await fetchUnit(register, publisher, orgnr);
    if ((index + 1) % UNITS_PER_CHECKPOINT === 0) yield { type: "page", token: String(index + 1) };
  }
  for (const orgnr of deleted) yield { type: "deletion", id: rowId(register.key, [orgnr]) };
}

export function brregRegister(register: Register): Feed {
  return {
    format: "One gzipped JSON array, then the register's feed of updates",
    address: "https://data.brreg.no/enhetsregisteret/api",
    requestGapMs: 200,
    needsSnapshot: true,
    shardable: true,
    list: (context) => list(register, context),
    readFile: (file) => readRegisterFile(register.key, file),
    readPages: (context) => readPages(register, context),
  };
}
