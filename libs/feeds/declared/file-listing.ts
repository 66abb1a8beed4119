import { readdir, stat } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { codeOf, PermanentError } from "../../base/errors/errors.ts";
import { shortDigest } from "../../base/formats/digest.ts";
import { isLitter } from "../../base/formats/packing.ts";
import { MAX_LISTED_FILES } from "../../base/http/s3.ts";
import { displayUrl } from "../../base/log/redact.ts";
import type { IgnoredFile, Publisher } from "../../contract/feed.ts";
import type { UnitFile } from "../../contract/unit.ts";
import { editionOf } from "../revision.ts";
import { currentResource, isPageOf, type Portal, readDataset } from "./portals.ts";
import { matchesPattern } from "./wildcards.ts";

const MAX_NAME_CHARS = 240;

export interface OfferedFile {
  /** Its path below the folder, or its own name. */
  name: string;
  file: UnitFile;
  /** Changes when its bytes do. */
  revision: string;
  /** How many its publisher says that it has. */
  records?: number;
}

export interface Whereabouts {
  files?: string[];
  portal?: Portal;
  resource?: string;
}

/** No file is opened: its size and times tell whether it has changed. */
async function onDisk(address: URL): Promise<OfferedFile[]> {
  const root = fileURLToPath(address);
  const unreadable = (path: string) => (cause: unknown) => {
    throw new PermanentError(
      `Cannot read ${path} (${codeOf(cause)}). Check that it is there, on every worker's machine.`,
    );
  };
  const isFolder = (await stat(root).catch(unreadable(root))).isDirectory();
  const names = isFolder ? await readdir(root, { recursive: true }).catch(unreadable(root)) : [basename(root)];
  if (names.length > MAX_LISTED_FILES)
    throw new PermanentError(
      `${root} holds over ${MAX_LISTED_FILES} files, which is the limit. Give a folder inside it.`,
    );
  const found: OfferedFile[] = [];
  for (const name of names.map((each) => each.replaceAll(sep, "/")).filter((each) => !isFolder || !isLitter(each))) {
    const path = isFolder ? join(root, name) : root;
    const stats = await stat(path).catch((cause) => (codeOf(cause) === "ENOENT" ? undefined : unreadable(path)(cause)));
    if (!stats?.isFile()) continue;
    const revision = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    found.push({ name, revision, file: { url: pathToFileURL(path).href, listedAs: revision } });
  }
  return found;
}

async function onTheWeb(publisher: Publisher, { portal, resource }: Whereabouts): Promise<OfferedFile> {
  const { address, http } = publisher;
  const isPage = portal && isPageOf(portal, address);
  const current = isPage ? currentResource(await readDataset(publisher, portal), resource, address) : undefined;
  const url = current?.url ?? address;
  const name = url.pathname.split("/").findLast(Boolean) ?? url.hostname;
  if (current?.records !== undefined)
    return { name: current.title, file: { url: url.href }, revision: current.changed, records: current.records };
  // A portal's own dates may not move with a file that lies elsewhere, so the file's server is asked.
  const { revision, file } = await editionOf(http, url);
  return { name, file, revision: `${url.pathname}${url.search} ${revision} ${current?.changed}` };
}

async function inBucket({ objects }: Publisher): Promise<OfferedFile[]> {
  return ((await objects?.()) ?? [])
    .filter(({ name }) => !isLitter(name))
    .map(({ name, url, etag, bytes }) => ({ name, revision: `${bytes} ${etag}`, file: { url, listedAs: etag } }));
}

export const isChosen = ({ files }: Whereabouts, name: string): boolean =>
  !files || files.some((pattern) => matchesPattern(pattern, name));

/** The files at an address, in the order of their names. `files` chooses among those of a folder. */
export async function listFiles(
  publisher: Publisher,
  whereabouts: Whereabouts,
): Promise<{ offered: OfferedFile[]; ignored: IgnoredFile[] }> {
  const { address } = publisher;
  if (address.protocol.startsWith("http")) return { offered: [await onTheWeb(publisher, whereabouts)], ignored: [] };
  const all = await (address.protocol === "s3:" ? inBucket(publisher) : onDisk(address));
  const isWanted = ({ name, file }: OfferedFile): boolean =>
    file.url === address.href || isChosen(whereabouts, name) || /\.zip$/i.test(name);
  const offered = all.filter(isWanted).sort((a, b) => (a.name < b.name ? -1 : 1));
  // More likely an unmounted disk or a wrong prefix than a wish to delete everything.
  if (offered.length === 0)
    throw new PermanentError(
      `${displayUrl(address)} holds no file${whereabouts.files ? ` like ${whereabouts.files.join(" or ")}` : ""}. ` +
        "Check the address. A folder in a bucket ends in a slash.",
    );
  const shortened = ({ name, ...rest }: OfferedFile): OfferedFile => ({
    ...rest,
    name: name.length > MAX_NAME_CHARS ? `${shortDigest(name)}…${name.slice(20 - MAX_NAME_CHARS)}` : name,
  });
  return {
    offered: offered.map(shortened),
    ignored: all
      .filter((each) => !isWanted(each))
      .map(({ name }) => ({ name, reason: "not among the source's `files`" })),
  };
}
