import { basename } from "node:path";
import { PermanentError } from "../base/errors/errors.ts";
import { isRealDay } from "../base/formats/dates.ts";
import { MAX_MEMBER_BYTES, readTar } from "../base/formats/tar.ts";
import { decodeWebPage } from "../base/formats/text.ts";
import { displayUrl } from "../base/log/redact.ts";
import type { Feed, FeedItem, Listing, LocalFile, Publisher } from "../contract/feed.ts";
import { listDirectory } from "./directory.ts";
import { readSavedReply } from "./saved-json.ts";

const ARCHIVE = /\.(tar\.gz|tgz|tar)$/i;
const STAMP = /(?<!\d)(\d{4})-?(\d\d)-?(\d\d)(?:[-_T]?([01]\d|2[0-3])([0-5]\d)([0-5]\d))?(?!\d)/;

export interface DatedArchives {
  /** An HTML index of archives with a day in their names, such as `notices-2026-01-31.tar.gz`. */
  address: string;
  /** The id of the record that a member holds. Undefined passes the member over. */
  idOf(path: string): string | undefined;
  /** The names of the archives that hold everything. The others hold changes. */
  snapshots?: RegExp;
  /** The members that list withdrawn members, a path on each line. */
  deletionLists?: RegExp;
}

async function list(publisher: Publisher, { snapshots = /full/i }: DatedArchives): Promise<Listing> {
  const listing: Required<Omit<Listing, "sitemap">> = { units: [], ignored: [] };
  for (const { name, file } of await listDirectory(publisher, (each) => ARCHIVE.test(each))) {
    const [, year, month, date, hour = "00", minute = "00", second = "00"] = STAMP.exec(name) ?? [];
    const day = `${year}-${month}-${date}`;
    if (!file || !ARCHIVE.test(name) || !isRealDay(day))
      listing.ignored.push({ name, reason: "not a tar.gz with a day in its name" });
    else {
      const version = new Date(`${day}T${hour}:${minute}:${second}Z`);
      listing.units.push({
        key: name,
        file,
        version,
        mode: name.search(snapshots) >= 0 ? "snapshot" : "delta",
        period: { start: day, end: day },
      });
    }
  }
  if (listing.units.length === 0)
    throw new PermanentError(
      `${displayUrl(publisher.address)} has no archive named like notices-2026-01-31.tar.gz. ` +
        "Check the address or --from.",
    );
  return listing;
}

async function* read(
  file: LocalFile,
  { idOf, deletionLists = /(^|\/)deleted\.txt$/ }: DatedArchives,
): AsyncGenerator<FeedItem> {
  if (!ARCHIVE.test(file.name)) {
    const name = basename(file.name);
    return yield await readSavedReply(file, (bytes): FeedItem => ({ type: "entry", name, bytes, id: idOf(name) }));
  }
  for await (const member of readTar(file)) {
    const [name, isList] = [member.path, member.path.search(deletionLists) >= 0];
    const id = isList ? undefined : idOf(name);
    if (member.type === "oversized" && (id || isList))
      yield { type: "unreadable", name, id, reason: `it is over ${MAX_MEMBER_BYTES} bytes` };
    else if (member.type !== "file" || !(id || isList)) yield { type: "skip", rule: "not_a_record" };
    else if (id) yield { type: "entry", name, id, bytes: member.bytes };
    else
      for (const line of decodeWebPage(member.bytes).match(/\S[^\r\n]*/g) ?? []) {
        const withdrawn = idOf(line.trim());
        yield withdrawn
          ? { type: "deletion", id: withdrawn }
          : { type: "warning", code: "unreadable_deletion", detail: line };
      }
  }
}

/** A full archive now and then, and archives of changes in between, with one record in each member. */
export function datedArchives(options: DatedArchives): Feed {
  return {
    format: "An index of dated tar.gz archives: full ones, and changes",
    address: options.address,
    needsSnapshot: true,
    listsEveryArchive: true,
    shardable: true,
    list: ({ publisher }) => list(publisher, options),
    readFile: (file) => read(file, options),
  };
}
