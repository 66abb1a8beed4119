import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import { DamagedFileError, PermanentError } from "../../base/errors/errors.ts";
import { MAX_MEMBER_BYTES } from "../../base/formats/archive-limits.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import { type Part, partsOf, wholeOf } from "../../base/formats/packing.ts";
import { GridRecord } from "../../base/formats/records/grid.ts";
import { readRecords } from "../../base/formats/records/read-records.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { AdaptiveFeed, SourceOutline } from "../../contract/completion.ts";
import { type FeedItem, GroupedItems, type ListContext, type Listing, type LocalFile } from "../../contract/feed.ts";
import { ALL_TIME, emptiedScope, type UnitInput } from "../../contract/unit.ts";
import { fetchClock } from "../local-files.ts";
import { mappingOf } from "./adapt.ts";
import { Documents, documentIdOf, fileParser } from "./document-mapping.ts";
import { isChosen, listFiles } from "./file-listing.ts";
import { FileAuth, loginOf } from "./login.ts";
import { checkedOptions, type Mapping, Name } from "./mapping.ts";
import { Portal } from "./portals.ts";

/** A path becomes a `file:` address, and a folder's ends in a slash. */
export function addressOfData(given: string | URL): URL {
  const url = /^(?:https?|s3|file):\/\//i.test(String(given)) ? new URL(given) : pathToFileURL(String(given));
  const isFolder = url.protocol === "file:" && statSync(url, { throwIfNoEntry: false })?.isDirectory();
  if ((isFolder || url.pathname === "") && !url.pathname.endsWith("/")) url.pathname += "/";
  return url;
}

export const isFolderAddress = ({ protocol, pathname }: URL): boolean =>
  !protocol.startsWith("http") && pathname.endsWith("/");

const Options = z.strictObject({
  /** A file on the web, on this machine or in a bucket; a folder or a prefix; or a dataset's page. */
  address: z.union([Name, z.instanceof(URL)]).transform(addressOfData),
  /** Which files of a folder or a zip to read, such as `*.csv`. */
  files: z.array(Name).min(1).optional(),
  portal: Portal.optional(),
  /** Which of a dataset's files, by its title. Of several that match, the newest. */
  resource: Name.optional(),
  auth: FileAuth.optional(),
  sheet: Name.optional(),
  /** Where the records are: `data.items` in JSON, `catalogue/item` in XML. */
  records: Name.optional(),
  encoding: Name.optional(),
  separator: z.string().length(1).optional(),
  /** False if the first row is data. For `from`, the fields are then called `column 1` and so on. */
  header: z.boolean().optional(),
  /** A record that leaves the file stays, as suits a feed of the latest news. */
  keepsOld: z.boolean().optional(),
  documents: Documents.optional(),
});
export type DataFilesOptions = z.input<typeof Options>;
type Options = z.output<typeof Options>;

/** A unit's key: the file's name, a digest of its state and of the definition, and any count that was announced. */
const UNIT_KEY = /@[0-9a-f]{16}(?:=(\d+))?$/;

async function list({ publisher, scopes = [] }: ListContext, options: Options, digest: string): Promise<Listing> {
  const [{ offered, ignored }, now] = [await listFiles(publisher, options), fetchClock()];
  const [isFolder, mode] = [isFolderAddress(options.address), options.keepsOld ? "delta" : "snapshot"] as const;
  if (!isFolder && offered.length > 1)
    throw new PermanentError(
      `${displayUrl(publisher.address)} holds ${offered.length} files, and the source is one. Give that one.`,
    );
  const units = offered.map(
    ({ name, file, revision, records }): UnitInput => ({
      key: `${name}@${shortDigest([revision, digest])}${records === undefined ? "" : `=${records}`}`,
      scope: isFolder ? scopeOf(name) : "",
      ...{ file, mode, version: now(), period: ALL_TIME },
    }),
  );
  const present = new Set(units.map(({ scope }) => scope));
  const gone = options.keepsOld ? [] : scopes.filter((scope) => !present.has(scope));
  return {
    units: [...units, ...gone.map((scope) => emptiedScope({ scope, version: now(), period: ALL_TIME }))],
    ignored,
  };
}

/** A scope with a slash would lie inside another. */
const scopeOf = (name: string): string =>
  /^[^/]{1,180}$/.test(name) ? name : `${name.slice(name.lastIndexOf("/") + 1).slice(-160)} ${shortDigest(name)}`;

/** What a zip holds beside its data. */
export const isAside = ({ member, format }: Part): boolean =>
  member !== undefined &&
  (["unreadable", "html", "pdf", "docx", "odt"].includes(format) ||
    /(?:^|\/)(?:read|lisez|licen[cs]e)[^/]{0,40}$|\.md$/i.test(member));

/** Of two records of a file with one key, the first is kept, wherever the batches are cut. */
function rankOf(number: number): string {
  // In two parts, since a number that is not small takes five times as long to write.
  const [rank, part] = [36 ** 7 - number, 36 ** 5];
  return (Math.floor(rank / part) | 0).toString(36) + ((rank % part) | 0).toString(36).padStart(5, "0");
}

async function* readTables(file: LocalFile, options: Options, mapping: Mapping): AsyncGenerator<FeedItem[]> {
  const [name, announced] = [file.name.replace(UNIT_KEY, ""), UNIT_KEY.exec(file.name)?.[1]];
  const [watch, hints] = [mapping.watch(), { ...options, isExpected: mapping.isExpected }];
  const isFolder = isFolderAddress(options.address);
  // A key that is in two files stays until it has left both.
  const copy = isFolder && mapping.hasOwnIds ? scopeOf(name) : undefined;
  let [number, parts] = [0, 0];
  for await (const part of partsOf({ ...file, name })) {
    if (part.member !== undefined && (options.files ? !isChosen(options, part.member) : isAside(part))) continue;
    parts++;
    for await (const items of readRecords(part, hints)) {
      const group: FeedItem[] = [];
      for (const item of items) {
        if (item.type === "layout") watch.onLayout(item.layout, part.name);
        else if (item.type === "footnote") group.push({ type: "skip", rule: "footnote" });
        else {
          const place = part.member || isFolder ? `${part.name}, ${item.place}` : item.place;
          number++;
          const entry =
            (item instanceof GridRecord && watch.entryOfLine?.(item, place, name, number)) ||
            watch.entryOf({ place, fields: item.fields, problem: item.problem, file: name, number });
          entry.copy = copy;
          entry.rank = mapping.hasOwnIds ? rankOf(number) : undefined;
          group.push(entry);
        }
        if (watch.notes.length > 0) group.push(...watch.notes.splice(0));
      }
      yield group;
    }
  }
  if (parts === 0 && !isFolder)
    throw new PermanentError(
      `${name} holds no file of data${options.files ? ` like ${options.files}` : ""}. Check it, and the source's \`files\`.`,
    );
  if (announced && number !== Number(announced))
    throw new DamagedFileError(`${name} has ${number} records, and ${announced} are announced. It is fetched again.`);
  watch.finish(name);
}

async function* readDocuments(file: LocalFile, options: Options, source: SourceOutline): AsyncGenerator<FeedItem> {
  const own = file.name.replace(UNIT_KEY, "");
  const prefix = isFolderAddress(options.address) ? `${own}/` : "";
  const unreadable = (name: string, reason: string): FeedItem => ({
    type: "unreadable",
    name,
    id: documentIdOf(source, [name]),
    reason,
  });
  let parts = 0;
  try {
    for await (const part of partsOf({ ...file, name: own })) {
      const name = part.member === undefined ? own : prefix + part.member;
      if (part.member !== undefined && !isChosen(options, part.member)) continue;
      parts++;
      const bytes = await wholeOf(part, MAX_MEMBER_BYTES).catch((error) =>
        error instanceof PermanentError ? undefined : Promise.reject(error),
      );
      yield bytes
        ? { type: "entry", name, id: documentIdOf(source, [name]), bytes }
        : unreadable(name, `it is over ${MAX_MEMBER_BYTES} bytes, the limit for a document`);
    }
  } catch (error) {
    // A broken .docx is one bad document, where a broken zip of them is a bad unit.
    if (!(error instanceof DamagedFileError) || parts > 0 || /\.zip$/i.test(own)) throw error;
    yield unreadable(own, error.message);
  }
}

/**
 * Files of any format that Moisson reads, mapped by the source's `table` or by `documents`. Each file is read again when
 * it changes, and its records follow it.
 */
export function dataFiles(given: DataFilesOptions): AdaptiveFeed {
  const options = checkedOptions("dataFiles", Options, given);
  const { address, auth, portal, resource, documents, ...reading } = options;
  const isFolder = isFolderAddress(address);
  function unadapted(): never {
    throw new PermanentError("dataFiles must be the feed of a source, as it is, in defineSource.");
  }
  const feed: AdaptiveFeed = {
    format: portal ? `The current file of a dataset on ${portal}` : isFolder ? "A folder of files" : "One file",
    address: address.href,
    givesCells: true,
    isDeclared: true,
    shardable: true,
    ...loginOf(auth),
    list: unadapted,
    readFile: unadapted,
    adaptTo(source) {
      const { digest, ...mapping } = mappingOf(source, { documents, isFolder, reading });
      const isWhole = documents !== undefined && !documents.text;
      if (options.keepsOld && !isWhole && !mapping.hasOwnIds)
        throw new PermanentError(`Source "${source.key}" has keepsOld, so its records need a key of their own.`);
      return {
        table: mapping.table,
        parser: isWhole ? fileParser(source, digest) : mapping.parser,
        feed: {
          ...feed,
          list: (context) => list(context, options, digest),
          readFile: (file) =>
            isWhole ? readDocuments(file, options, source) : new GroupedItems(readTables(file, options, mapping)),
        },
      };
    },
  };
  return feed;
}
