import { hash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { PermanentError } from "../../errors/errors.ts";
import { MAX_MEMBER_BYTES, readTar, type TarMember } from "../../formats/tar.ts";
import { decodeText, markedEncoding } from "../../formats/text.ts";
import type { Entry, Feed, FeedItem, LocalFile } from "../../source/feed.ts";
import { fileNameOf, idInPath } from "./ids.ts";
import { listArchives } from "./listing.ts";

const DELETION_LIST = /^liste_suppression.*\.dat$/i;

/** How one dataset's member paths and deletion lines are read. */
export interface DilaLayout {
  /** The named rule under which a member is no record, if any. */
  skipRule(path: string): string | undefined;
  identify(path: string): Pick<Entry, "id" | "copy">;
  /** Outranks file times when an archive holds an id twice. */
  isPreferred?(path: string): boolean;
  /** Undefined for a line that makes no sense. */
  readDeletion(line: string): FeedItem | undefined;
}

/** One XML file per id, wherever it lies. */
export const filePerId: DilaLayout = {
  skipRule: (path) => (/\.xml$/i.test(path) ? undefined : "not_xml"),
  identify: (path) => ({ id: idInPath(fileNameOf(path)) }),
  // JADE files some decisions as both published and unpublished.
  isPreferred: (path) => path.includes("/publie/"),
  readDeletion(line) {
    const id = idInPath(fileNameOf(line));
    return id ? { type: "deletion", id } : undefined;
  },
};

function skipRuleOf(layout: DilaLayout, path: string): string | undefined {
  // An archive repacked on a Mac has a "._" twin for each file.
  if (fileNameOf(path).startsWith("._")) return "finder_metadata";
  return DELETION_LIST.test(fileNameOf(path)) ? undefined : layout.skipRule(path);
}

function* readDeletionList(layout: DilaLayout, path: string, bytes: Buffer): Generator<FeedItem> {
  const lines = decodeText(bytes, markedEncoding(bytes) ?? "latin1").split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "") continue;
    const detail = `${fileNameOf(path)}, line ${index + 1}: ${line.slice(0, 200)}`;
    yield layout.readDeletion(line.trim()) ?? { type: "warning", code: "unreadable_deletion", detail };
  }
}

function* itemsOf(layout: DilaLayout, member: TarMember): Generator<FeedItem> {
  const { path } = member;
  const isDeletionList = DELETION_LIST.test(fileNameOf(path));
  if (member.type === "oversized") {
    const reason = `it has ${member.size} bytes, and the limit is ${MAX_MEMBER_BYTES}`;
    if (isDeletionList)
      throw new PermanentError(`${path} cannot be read: ${reason}. Split the list, or wait for the next base.`);
    yield { type: "unreadable", name: path, id: layout.identify(path).id, reason };
  } else if (member.type !== "file") {
    yield { type: "skip", rule: (member.type === "unwanted" && skipRuleOf(layout, path)) || "link" };
  } else if (isDeletionList) {
    yield* readDeletionList(layout, path, member.bytes);
  } else {
    const seconds = String(Math.max(0, Math.floor(member.modifiedAt.getTime() / 1000))).padStart(11, "0");
    const rank = `${layout.isPreferred?.(path) ? 1 : 0}${seconds}${pathDigest(path)}`;
    yield { type: "entry", name: path, bytes: member.bytes, rank, ...layout.identify(path) };
  }
}

/** Breaks a tie of file times the same way whatever the members' order, in a few characters. */
function pathDigest(path: string): string {
  return hash("md5", path, "base64url").slice(0, 4);
}

async function* readLooseFile(layout: DilaLayout, { path, name }: LocalFile): AsyncGenerator<FeedItem> {
  const { size, mtime } = await stat(path);
  const header = { path: path.endsWith(name) ? path : name, modifiedAt: mtime };
  if (size > MAX_MEMBER_BYTES) yield* itemsOf(layout, { ...header, type: "oversized", size });
  else yield* itemsOf(layout, { ...header, type: "file", bytes: await readFile(path) });
}

/** DILA's open-data archives: an HTML index, a full base now and then, and diffs of whole files in between. */
export function dilaArchives(dataset: string, layout: DilaLayout = filePerId): Feed {
  return {
    format: "An HTML index of tar.gz archives of XML files: one full base, then diffs with optional deletion lists",
    address: `https://echanges.dila.gouv.fr/OPENDATA/${dataset}/`,
    requestGapMs: 250,
    needsSnapshot: true,
    shardable: true,
    list: ({ publisher }) => listArchives(dataset, publisher),
    async *readFile(file) {
      if (/\.(xml|dat|docx|odt)$/i.test(file.name)) return yield* readLooseFile(layout, file);
      for await (const member of readTar(file, (path) => !skipRuleOf(layout, path))) yield* itemsOf(layout, member);
    },
  };
}
