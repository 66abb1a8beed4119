import { buffer } from "node:stream/consumers";
import { PermanentError } from "../../../../base/errors/errors.ts";
import { addDays, dayOf, lastDayOf } from "../../../../base/formats/dates.ts";
import { readLooseFile } from "../../../../base/formats/loose-file.ts";
import { MAX_MEMBER_BYTES } from "../../../../base/formats/tar.ts";
import { readZip } from "../../../../base/formats/zip-file.ts";
import { displayUrl } from "../../../../base/log/redact.ts";
import type { Feed, FeedItem, IgnoredFile, ListContext, Listing, LocalFile } from "../../../../contract/feed.ts";
import { emptiedScope, type UnitFile, type UnitInput } from "../../../../contract/unit.ts";
import { routeOf } from "../../../../feeds/api.ts";
import { fetchClock, isLocal, listGivenFiles } from "../../../../feeds/local-files.ts";
import { editionOf, findEdition } from "../../../../feeds/revision.ts";
import { decisionId } from "./mapping.ts";

const COURTS = [
  { code: "CE", folder: "DCE", firstMonth: "2021-06" },
  { code: "CAA", folder: "DCA", firstMonth: "2022-03" },
  { code: "TA", folder: "DTA", firstMonth: "2022-06" },
];
const ZIP_NAME = /(?:^|\/)((CE|CAA|TA)_(\d{4})(0[1-9]|1[0-2])\.zip)$/i;

const nextMonth = (month: string): string => addDays(lastDayOf(month), 1).slice(0, 7);

/** Each state of a zip is the whole of its court's month. */
function placeOf(code: string, month: string): Pick<UnitInput, "subSource" | "period"> & { scope: string } {
  const court = code.toLowerCase();
  const period = { start: `${month}-01`, end: lastDayOf(month) };
  return { scope: `${court}/${month}`, subSource: `ce_opendata_${court}`, period };
}

function unitOf(path: string, revision: string, file: UnitFile, version: Date): UnitInput {
  const [, name, code = "", year, month] = ZIP_NAME.exec(path) ?? [];
  return { key: `${name}@${revision}`, mode: "snapshot", ...placeOf(code, `${year}-${month}`), version, file };
}

async function list(context: ListContext): Promise<Listing> {
  const { publisher, range, scopes = [] } = context;
  const { address, http } = publisher;
  const now = fetchClock();
  if (isLocal(address)) {
    return listGivenFiles(address, ZIP_NAME, "a zip named like CE_202111.zip", ({ path, modifiedAt, file }) =>
      unitOf(path, modifiedAt.toISOString(), file, now()),
    );
  }
  if (ZIP_NAME.test(address.pathname)) {
    const { revision, file } = await editionOf(http, address);
    return { units: [unitOf(address.pathname, revision, file, now())] };
  }

  const [units, ignored] = [[] as UnitInput[], [] as IgnoredFile[]];
  const lastDay = [dayOf(context.now ?? Date.now()), range?.until ?? "9"].sort()[0] ?? "";
  for (const { code, folder, firstMonth } of COURTS) {
    for (let month = firstMonth; `${month}-01` <= lastDay; month = nextMonth(month)) {
      if (month < (range?.since?.slice(0, 7) ?? "")) continue;
      const name = `${code}_${month.replace("-", "")}.zip`;
      const url = routeOf(address, `${folder}/${month.replace("-", "/")}/${name}`);
      const edition = await findEdition(http, url);
      if (edition) units.push(unitOf(name, edition.revision, edition.file, now()));
      else if (scopes.includes(placeOf(code, month).scope))
        units.push(emptiedScope({ ...placeOf(code, month), version: now() }));
      else ignored.push({ name, reason: "not published" });
    }
  }
  if (!units.some(({ file }) => file) && !range)
    throw new PermanentError(
      `${displayUrl(address)} has no monthly zip at all, such as DCE/2021/11/CE_202111.zip. Check the address.`,
    );
  return { units, ignored };
}

function entryOf(name: string, bytes: Buffer): FeedItem {
  const field = (tag: string): string | undefined =>
    new RegExp(`<${tag}>([^<]*)<`).exec(bytes.toString("latin1", 0, 4_096))?.[1];
  return { type: "entry", name, bytes, id: decisionId(field("Code_Juridiction"), field("Identification")) };
}

const tooLarge = (name: string, size: number): FeedItem => ({
  type: "unreadable",
  name,
  reason: `it has ${size} bytes, and the limit is ${MAX_MEMBER_BYTES}`,
});

async function* readMonth(file: LocalFile): AsyncGenerator<FeedItem> {
  if (/\.xml$/i.test(file.name)) {
    const member = await readLooseFile(file);
    return yield member.type === "file" ? entryOf(file.name, member.bytes) : tooLarge(file.name, member.size);
  }
  for await (const { path, size, read } of readZip(file)) {
    if (!/\.xml$/i.test(path) || /(^|\/)\._/.test(path)) yield { type: "skip", rule: "not_xml" };
    else if (size > MAX_MEMBER_BYTES) yield tooLarge(path, size);
    else yield entryOf(path, await buffer(read()));
  }
}

export const monthlyZips: Feed = {
  format: "A zip of XML files per court and month, rewritten in place",
  address: "https://opendata.justice-administrative.fr/",
  requestGapMs: 200,
  shardable: true,
  list,
  readFile: readMonth,
};
