import { hash } from "node:crypto";
import { z } from "zod";
import { today } from "../../../../base/formats/dates.ts";
import { parseJson } from "../../../../base/formats/json.ts";
import type { Feed, FeedItem, ListContext, Listing, LocalFile, PagesContext } from "../../../../contract/feed.ts";
import { rowId } from "../../../../contract/row-id.ts";
import { ALL_TIME } from "../../../../contract/unit.ts";
import { readReply, requireAdvance, routeOf } from "../../../../feeds/api.ts";
import { fetchClock, isLocal, listGivenFiles, savedRecords } from "../../../../feeds/local-files.ts";
import { fetchOne } from "../../../../feeds/one-record.ts";
import { readSavedReply, rowEntry } from "../../../../feeds/saved-json.ts";
import { NGOS, ngoOf, searchTermsOf } from "../../feeds/ngos.ts";
import { Enhet, fetchEnhet, SearchReply, searchEnheter } from "./search.ts";

export const KEY = "brreg-enheter";
const UPDATES_PER_PAGE = 10_000;
/** More than a month of the register's changes. The next refresh goes on from there. */
const MAX_UPDATE_PAGES = 30;
/** The register's clock is not ours. */
const OVERLAP_MS = 3_600_000;

const Orgnr = z.string().regex(/^\d{9}$/);
const Updates = z.array(z.object({ oppdateringsid: z.int(), organisasjonsnummer: Orgnr, endringstype: z.string() }));
const UpdatesReply = z.object({ _embedded: z.object({ oppdaterteEnheter: Updates }).optional() });

const entryOf = (enhet: Enhet): FeedItem => rowEntry(KEY, [enhet.organisasjonsnummer], enhet);
const isFollowed = (enhet: Enhet): boolean => ngoOf(enhet.organisasjonsnummer, enhet.navn) !== undefined;

/** The changes that may concern a followed unit: to a stored one, or the birth of any. */
async function listUpdates(
  { publisher, cursors, stored, missing = [] }: ListContext,
  searchedAt: Date,
): Promise<Listing> {
  const reached = cursors.get("updates");
  let lastId = reached && reached.version > searchedAt ? Number(reached.unitKey.split(/[_@]/)[1]) : undefined;
  const known = new Set([...NGOS.map(({ orgnr }) => orgnr), ...(await stored(["orgnr"])).map(({ orgnr }) => orgnr)]);
  const orgnrs = new Set(missing.map(({ name }) => name));
  let hasNews = orgnrs.size > 0;
  for (let page = 0; page < MAX_UPDATE_PAGES; page++) {
    const start = lastId
      ? { oppdateringsid: String(lastId + 1) }
      : { dato: new Date(searchedAt.getTime() - OVERLAP_MS).toISOString() };
    const url = routeOf(publisher.address, "oppdateringer/enheter", { ...start, size: String(UPDATES_PER_PAGE) });
    const updates = readReply(await publisher.http.fetch(url), UpdatesReply)._embedded?.oppdaterteEnheter ?? [];
    if (updates.length === 0) break;
    const newest = Math.max(...updates.map(({ oppdateringsid }) => oppdateringsid));
    requireAdvance(url, String(lastId), String(newest));
    [lastId, hasNews] = [newest, true];
    for (const { organisasjonsnummer: orgnr, endringstype } of updates)
      if (known.has(orgnr) || endringstype === "Ny") orgnrs.add(orgnr);
  }
  const version = new Date();
  const unit = {
    key: `updates_${lastId ?? 0}@${version.toISOString()}`,
    mode: "delta",
    subSource: "updates",
    version,
    period: ALL_TIME,
  } as const;
  return { units: hasNews ? [{ ...unit, detail: { orgnrs: [...orgnrs] } }] : [] };
}

async function list(context: ListContext): Promise<Listing> {
  const { publisher, cursors, unfinished, range } = context;
  const now = fetchClock();
  if (isLocal(publisher.address))
    return listGivenFiles(publisher.address, /\.json$/i, "a .json file", (given) => savedRecords(given, now()));
  if (!range && unfinished.some(({ file }) => !file)) return { units: unfinished.filter(({ file }) => !file) };
  // Searched again when the list of NGOs changes, and monthly for units that took a followed name.
  const searchKey = `search_${hash("sha1", JSON.stringify(NGOS)).slice(0, 8)}_${today().slice(0, 7)}`;
  const searched = cursors.get("");
  if (!range && searched?.unitKey.startsWith(searchKey)) return listUpdates(context, searched.version);
  const version = now();
  return { units: [{ key: `${searchKey}@${version.toISOString()}`, mode: "snapshot", version, period: ALL_TIME }] };
}

async function* readPages({
  publisher,
  unit,
  resumeToken,
  stored,
  missing = [],
}: PagesContext): AsyncGenerator<FeedItem> {
  const done = Number(resumeToken ?? 0);
  if (unit.mode === "snapshot") {
    for (const [index, ngo] of [...NGOS.entries()].slice(done)) {
      const { orgnr } = ngo;
      const itself = await fetchEnhet(publisher, orgnr);
      yield itself
        ? entryOf(itself)
        : { type: "warning", code: "unknown_ngo", detail: `the register has no unit ${orgnr}` };
      // One unit may answer to several terms, and to another NGO's.
      const found = new Map<unknown, Enhet>();
      for (const term of searchTermsOf(ngo))
        for (const enhet of await searchEnheter(publisher, term)) found.set(enhet.organisasjonsnummer, enhet);
      found.delete(orgnr);
      for (const enhet of found.values())
        yield ngoOf(enhet.organisasjonsnummer, enhet.navn) === ngo
          ? entryOf(enhet)
          : { type: "skip", rule: "other_name" };
      yield { type: "page", token: String(index + 1) };
    }
    return;
  }
  const known = new Set([...(await stored(["orgnr"])).map(({ orgnr }) => orgnr), ...missing.map(({ name }) => name)]);
  for (const [index, orgnr] of [...z.array(Orgnr).parse(unit.detail.orgnrs).entries()].slice(done)) {
    const [id, fetched] = [
      rowId(KEY, [orgnr]),
      await fetchOne(async () => ({ enhet: await fetchEnhet(publisher, orgnr) })),
    ];
    if ("refusal" in fetched) yield { type: "unavailable", name: orgnr, id, reason: fetched.refusal };
    else if (fetched.enhet && isFollowed(fetched.enhet)) yield entryOf(fetched.enhet);
    else yield known.has(orgnr) ? { type: "deletion", id } : { type: "skip", rule: "other_name" };
    yield { type: "page", token: String(index + 1) };
  }
}

const Saved = z.union(
  [
    z.object({ _embedded: z.record(z.string().startsWith("oppdaterte"), Updates) }),
    SearchReply,
    z.looseObject({ organisasjonsnummer: z.unknown().nonoptional() }),
  ],
  "it is not a unit, a page of a search or a page of updates",
);

async function* readFile(file: LocalFile): AsyncGenerator<FeedItem> {
  const saved: Enhet = await readSavedReply(file, (bytes) => parseJson(bytes, Saved));
  if ("organisasjonsnummer" in saved) yield entryOf(saved);
  // An update says only that a unit changed, so a saved one has nothing to load.
  for (const [name, records] of Object.entries(z.record(z.string(), z.array(Enhet)).parse(saved._embedded ?? {})))
    for (const record of records) yield name === "enheter" ? entryOf(record) : { type: "skip", rule: "update_notice" };
}

export const brregApi: Feed = {
  format: "A JSON API: a search by name for each NGO, then the register's feed of updates",
  address: "https://data.brreg.no/enhetsregisteret/api",
  requestGapMs: 200,
  list,
  readFile,
  readPages,
};
