import { createWriteStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { UsageError } from "../../libs/base/errors/errors.ts";
import { addDays } from "../../libs/base/formats/dates.ts";
import { readTar } from "../../libs/base/formats/tar.ts";
import { type Member, TAR_END, tarEntry } from "../../libs/feeds/stand-ins/archive.ts";
import { draw, pick, seed } from "./words.ts";

export type Members = Iterable<Member> | AsyncIterable<Member>;

export interface BenchArchive {
  source: string;
  path: string;
  /** The documents that a load of it must give. */
  documents: number;
  meanBytes: number;
}

const ID = /(?:TEXT|ARTI|SCTA)\d{12}(?=\.xml$)/;
const isDocument = (path: string): boolean => ID.test(path) && !path.includes("/struct/");

/** The source whose archive this is, by the file's name. */
export function sourceKeyOf(archive: string): string {
  const key = /legi|cass|capp|inca|jade|constit/i.exec(basename(archive))?.[0].toLowerCase();
  if (!key) throw new UsageError(`${archive} must keep its publisher's name, such as CASS_20231120-000000.tar.gz.`);
  return key;
}

/** Writes a base, or a diff, that is dated on day `day`, counted from 1 January 2026. */
export async function writeArchive(
  folder: string,
  source: string,
  members: Members,
  { day = 1, isDiff = false } = {},
): Promise<BenchArchive> {
  const stamp = `${addDays("2025-12-31", day).replaceAll("-", "")}-000000`;
  await mkdir(folder, { recursive: true });
  const path = join(
    folder,
    isDiff ? `${source.toUpperCase()}_${stamp}.tar.gz` : `Freemium_${source}_global_${stamp}.tar.gz`,
  );
  const ids = new Set<string>();
  let bytes = 0;
  async function* blocks(): AsyncGenerator<Buffer> {
    let pending: Buffer[] = [];
    for await (const member of members) {
      if (isDocument(member.path)) {
        ids.add(basename(member.path));
        bytes += Buffer.byteLength(member.content ?? "");
      }
      if (pending.push(tarEntry(isDiff ? { ...member, path: `${stamp}/${member.path}` } : member)) < 100) continue;
      yield Buffer.concat(pending);
      pending = [];
    }
    yield Buffer.concat([...pending, TAR_END]);
  }
  await pipeline(blocks, createGzip({ level: 1 }), createWriteStream(path));
  return { source, path, documents: ids.size, meanBytes: Math.round(bytes / ids.size) };
}

/** The same members, with a word added to the text of one document in a hundred. `changed` collects their paths. */
export async function* withOnePercentChanged(members: Members, changed: string[]): AsyncGenerator<Member> {
  let documents = 0;
  for await (const member of members) {
    const content = member.content?.toString() ?? "";
    const edited = content.replace(/<\/CONTENU>\s*<\/BLOC_TEXTUEL>/, " Rectifié.$&");
    if (isDocument(member.path)) documents++;
    const isDue = changed.length < Math.floor(documents / 100) && edited !== content;
    if (isDue) changed.push(member.path);
    yield isDue ? { ...member, content: edited } : member;
  }
}

const MAX_LAPS = 9_999;
const NEW_WORD_EVERY = 100;
const LETTERS = "abcdeilmnoprstu";

/** Real text keeps bringing words that were never seen, and an index pays for each. */
function withNewWords(xml: string): string {
  const [start, end] = [xml.indexOf("<CONTENU>"), xml.lastIndexOf("</CONTENU>")];
  if (start < 0 || end < start) return xml;
  const words = xml.slice(start, end).split(" ");
  for (let left = Math.floor(words.length / NEW_WORD_EVERY); left > 0; left--) {
    const place = Math.floor(draw() * words.length);
    if (/^[a-z]+$/i.test(words[place] ?? ""))
      words[place] = Array.from({ length: 8 }, () => pick([...LETTERS])).join("");
  }
  return xml.slice(0, start) + words.join(" ") + xml.slice(end);
}

/** A real archive's documents, repeated under new ids and case numbers until there are `count`. */
export async function* realMembers(path: string, count: number): AsyncGenerator<Member> {
  seed(1);
  const seen = new Set<string>();
  for (let lap = 0; lap === 0 || seen.size > 0; lap++) {
    // Real ids start with four zeros, which leaves room for the lap.
    const renamed = (text: string): string =>
      text.replace(/(TEXT|ARTI|SCTA)0000(\d{8})/g, `$1${String(lap).padStart(4, "0")}$2`);
    for await (const member of readTar({ path, name: basename(path) })) {
      if (member.type !== "file" || !ID.test(member.path)) continue;
      const own = renamed(member.path.replace(/^\d{8}-\d{6}\//, ""));
      if (isDocument(own) && seen.add(basename(own)).size > count) return;
      const xml = renamed(member.bytes.toString()).replace(/(?<=<NUMERO_AFFAIRE>)[^<]*/g, `17/${seen.size}`);
      yield { path: own, content: withNewWords(xml) };
    }
    if (lap === MAX_LAPS) throw new UsageError(`${path} has too few documents to grow to ${count}. Give a larger one.`);
  }
}
