import { hash } from "node:crypto";
import { PermanentError } from "../../../../base/errors/errors.ts";
import { readLooseFile } from "../../../../base/formats/loose-file.ts";
import { MAX_MEMBER_BYTES, readTar, type TarMember } from "../../../../base/formats/tar.ts";
import { decodeText, markedEncoding } from "../../../../base/formats/text.ts";
import type { Feed, FeedItem, LocalFile } from "../../../../contract/feed.ts";
import { fileNameOf } from "./ids.ts";
import { type DeletionLine, type DilaLayout, filePerId } from "./layout.ts";
import { listArchives } from "./listing.ts";

/** An archive's deletion lists together. They are kept in memory until its end. */
const MAX_DELETION_LINES = 500_000;

const isDeletionList = (path: string): boolean => /^liste_suppression.*\.dat$/i.test(fileNameOf(path));

function skipRuleOf(layout: DilaLayout, path: string): string | undefined {
  // An archive repacked on a Mac has a "._" twin for each file.
  if (fileNameOf(path).startsWith("._")) return "finder_metadata";
  return isDeletionList(path) ? undefined : layout.skipRule(path);
}

function listTooLong(path: string): Error {
  return new PermanentError(
    `${path} takes the archive's deletion lists past ${MAX_MEMBER_BYTES} bytes or ${MAX_DELETION_LINES} lines. ` +
      "Skip the archive, and the next base will settle them.",
  );
}

function addLines(lines: DeletionLine[], path: string, bytes: Buffer): void {
  const list = decodeText(bytes, markedEncoding(bytes) ?? "latin1");
  const name = fileNameOf(path);
  let number = 0;
  for (const [, text = ""] of list.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    if (text.trim() !== "") lines.push({ text: text.trim(), place: `${name}, line ${number}` });
    if (lines.length > MAX_DELETION_LINES) throw listTooLong(path);
  }
}

/** The newer file wins. A digest of the path breaks a tie the same way whatever the members' order. */
function rankOf(layout: DilaLayout, { path, modifiedAt }: TarMember): string {
  const seconds = String(Math.max(0, Math.floor(modifiedAt.getTime() / 1000))).padStart(11, "0");
  return `${layout.isPreferred?.(path) ? 1 : 0}${seconds}${hash("md5", path, "base64url").slice(0, 4)}`;
}

function itemOf(layout: DilaLayout, member: TarMember): FeedItem {
  const { path } = member;
  if (member.type === "file")
    return { type: "entry", name: path, bytes: member.bytes, rank: rankOf(layout, member), ...layout.identify(path) };
  if (member.type === "oversized") {
    return {
      type: "unreadable",
      name: path,
      id: layout.identify(path).id,
      reason: `it has ${member.size} bytes, and the limit is ${MAX_MEMBER_BYTES}`,
    };
  }
  return { type: "skip", rule: (member.type === "unwanted" && skipRuleOf(layout, path)) || "link" };
}

/** Deletions come last, since what a line means can depend on what the archive delivers. */
async function* readMembers(layout: DilaLayout, members: AsyncIterable<TarMember>): AsyncGenerator<FeedItem> {
  const deletions = layout.deletionReader();
  const lines: DeletionLine[] = [];
  let listBytes = 0;
  for await (const member of members) {
    const isContent = member.type === "file" || member.type === "oversized";
    if (isContent && isDeletionList(member.path)) {
      listBytes += member.type === "file" ? member.bytes.length : member.size;
      if (member.type !== "file" || listBytes > MAX_MEMBER_BYTES) throw listTooLong(member.path);
      addLines(lines, member.path, member.bytes);
    } else {
      if (isContent) deletions.noteMember?.(member.path);
      yield itemOf(layout, member);
    }
  }
  yield* deletions.read(lines);
}

async function* looseMember(file: LocalFile): AsyncGenerator<TarMember> {
  // The folders above a file can say what it is.
  yield { ...(await readLooseFile(file)), path: file.path.endsWith(file.name) ? file.path : file.name };
}

/** DILA's open-data archives: an HTML index, a full base now and then, and diffs of whole files in between. */
export function dilaArchives(dataset: string, layout: DilaLayout = filePerId): Feed {
  return {
    format: "An HTML index of tar.gz archives of XML files: one full base, then diffs with optional deletion lists",
    address: `https://echanges.dila.gouv.fr/OPENDATA/${dataset}/`,
    requestGapMs: 250,
    needsSnapshot: true,
    listsEveryArchive: true,
    shardable: true,
    list: ({ publisher }) => listArchives(dataset, publisher),
    readFile(file) {
      const isLoose = /\.(xml|dat|docx|odt)$/i.test(file.name);
      return readMembers(layout, isLoose ? looseMember(file) : readTar(file, (path) => !skipRuleOf(layout, path)));
    },
  };
}
