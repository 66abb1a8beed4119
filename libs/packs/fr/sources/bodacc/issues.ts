import { DamagedFileError } from "../../../../base/errors/errors.ts";
import { messageOf } from "../../../../base/errors/message.ts";
import { readLooseFile } from "../../../../base/formats/loose-file.ts";
import { MAX_MEMBER_BYTES, readTar } from "../../../../base/formats/tar.ts";
import { decodeXml } from "../../../../base/formats/xml.ts";
import type { FeedItem, LocalFile } from "../../../../contract/feed.ts";
import type { UnitFile, UnitInput } from "../../../../contract/unit.ts";
import { frenchDate } from "../../feeds/dila/fields.ts";
import { noticeId } from "./notice.ts";

export const ISSUE_FILE = /(?:^|\/)([\w-]*?(\d{4})(\d{4})\.taz)$/i;
const LETTERS: [root: RegExp, letter: string][] = [
  [/^RCS-B/i, "B"],
  [/^Bilan/i, "C"],
];
const HEADER_TAGS = ["parution", "dateParution", "listeAvis", "annonces"];
const MAX_HEADER_CHARS = 10_000;

/** The name gives a year and an issue, and no day. The archives have a cursor of their own. */
export function issueUnit(path: string, file: UnitFile): UnitInput {
  const [, key = "", year, issue] = ISSUE_FILE.exec(path) ?? [];
  const version = new Date(Date.parse(`${year}-01-01`) + Number(issue) * 60_000);
  return {
    key,
    mode: "delta",
    subSource: "archives",
    version,
    period: { start: `${year}-01-01`, end: `${year}-12-31` },
    file,
  };
}

/** The text of each item, cut out without parsing, so that a broken one is set aside alone. */
function* itemsIn(xml: string, tag: string): Generator<string> {
  let [depth, start] = [0, 0];
  // An insolvency notice is an <annonce>, and so can its type be.
  for (const { 0: found, index } of xml.matchAll(new RegExp(`</?${tag}(?:\\s[^<>]*)?(?<!/)>`, "g"))) {
    if (found[1] !== "/") {
      if (depth++ === 0) start = index;
    } else if (--depth === 0) yield xml.slice(start, index + found.length);
  }
  if (depth !== 0) throw new DamagedFileError(`its <${tag}> tags do not pair up`);
}

/** The names of any new fields above the notices. They go with the first notice, whose parser then reports them. */
function strangersInHeader(xml: string, root: string, itemTag: string): string {
  const [header = ""] = xml.slice(0, MAX_HEADER_CHARS).split(new RegExp(`<${itemTag}[\\s>]`), 1);
  return [...header.matchAll(/<([A-Za-z][\w-]{0,99})>([^<]*)/g)]
    .filter(([, name = "", text]) => text?.trim() && name !== root && !HEADER_TAGS.includes(name))
    .map(([, name]) => `<${name}>?</${name}>`)
    .join("");
}

function* entriesOf(name: string, bytes: Buffer): Generator<FeedItem> {
  const xml = decodeXml(bytes);
  if (xml === "") return yield { type: "skip", rule: "empty_file" };
  const root = /<([A-Za-z][\w:-]*)/.exec(xml)?.[1] ?? "";
  if (!xml.endsWith(`</${root}>`)) throw new DamagedFileError(`it stops before </${root}>`);
  const field = (text: string, tag: string): string | undefined =>
    new RegExp(`<${tag}>([^<]*)<`).exec(text)?.[1]?.trim();
  const letter = LETTERS.find(([pattern]) => pattern.test(root))?.[1] ?? "A";
  const [issue, date] = [field(xml, "parution"), field(xml, "dateParution")];
  if (!issue) throw new DamagedFileError("it has no <parution>, so it is no bulletin");
  const header = `<letter>${letter}</letter><issue>${issue}</issue><date>${date ?? ""}</date>`;
  const itemTag = xml.includes("<annonces>") ? "annonce" : "avis";
  const strangers = strangersInHeader(xml, root, itemTag);
  let count = 0;
  for (const item of itemsIn(xml, itemTag)) {
    // The notice's own number comes before that of the one it corrects.
    const id = noticeId(letter, issue, field(item, "numeroAnnonce"));
    yield {
      type: "entry",
      name: `${name}, notice ${++count}`,
      id,
      scope: frenchDate(date),
      bytes: Buffer.from(`<notice>${header}${count === 1 ? strangers : ""}${item}</notice>`),
    };
  }
}

function* entriesOrFailure(name: string, bytes: Buffer): Generator<FeedItem> {
  try {
    yield* entriesOf(name, bytes);
  } catch (cause) {
    throw new DamagedFileError(
      `${name} cannot be read: ${messageOf(cause)}. Get a whole copy of it, then sync again.`,
      { cause },
    );
  }
}

/** A .taz is a tar, usually gzipped, with one XML file. */
export async function* readIssue(file: LocalFile): AsyncGenerator<FeedItem> {
  const members = /\.xml$/i.test(file.name)
    ? [await readLooseFile(file)]
    : readTar(file, (path) => /(^|\/)[^/.][^/]*\.xml$/i.test(path));
  for await (const member of members) {
    if (member.type === "file") yield* entriesOrFailure(member.path, member.bytes);
    else if (member.type === "oversized")
      yield { type: "unreadable", name: member.path, reason: `it is over the limit of ${MAX_MEMBER_BYTES} bytes` };
    else yield { type: "skip", rule: "not_xml" };
  }
}
