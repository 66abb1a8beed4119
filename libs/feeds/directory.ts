import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Parser } from "htmlparser2";
import { squeeze } from "../base/formats/text.ts";
import type { Publisher } from "../contract/feed.ts";
import type { UnitFile } from "../contract/unit.ts";

const MAX_COLUMNS_CHARS = 200;

export interface ListedFile {
  name: string;
  /** Absent for a folder. */
  file?: UnitFile;
}

function nameIn(url: URL): string {
  const last = url.pathname.slice(url.pathname.lastIndexOf("/") + 1);
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

async function describeLocal(path: string): Promise<ListedFile> {
  const stats = await stat(path).catch(() => undefined);
  const name = basename(path);
  if (!stats?.isFile()) return { name };
  // A copy can keep the time of its original, but not the time at which its inode changed.
  return { name, file: { url: pathToFileURL(path).href, bytes: stats.size, listedAs: `${stats.ctimeMs}` } };
}

async function listLocal(path: string): Promise<ListedFile[]> {
  if (!(await stat(path)).isDirectory()) return [await describeLocal(path)];
  return Promise.all((await readdir(path)).sort().map((name) => describeLocal(join(path, name))));
}

/**
 * The files that an HTML index links to, without its sort links and folders. Each has the date and size that follow it.
 */
export function linkedFiles(html: string, page: URL): ListedFile[] {
  // An index reached without its final slash still means its links to be inside it.
  const isFolder = !/(\/|\.\w{2,4})$/.test(page.pathname);
  const base = isFolder ? new URL(`${page.pathname}/`, page) : page;
  const files = new Map<string, ListedFile>();
  let row: { file: UnitFile; text: string; isPastLink: boolean } | undefined;
  const endRow = (): void => {
    const columns = squeeze(row?.text.trimStart().split("\n")[0] ?? "");
    if (row && /\d\d:\d\d/.test(columns)) row.file.listedAs = columns;
    row = undefined;
  };
  const ontext = (text: string): void => {
    if (row?.isPastLink) row.text = `${row.text} ${text}`.slice(0, MAX_COLUMNS_CHARS);
  };
  const onclosetag = (tag: string): void => {
    if (row && tag === "a") row.isPastLink = true;
    if (tag === "tr" || tag === "li" || tag === "pre") endRow();
  };
  const onopentag = (tag: string, { href }: Record<string, string>): void => {
    if (tag === "a") endRow();
    if (tag !== "a" || !href || !URL.canParse(href, base.href)) return;
    const url = new URL(href, base);
    const name = nameIn(url);
    if (!name || !/^https?:$/.test(url.protocol) || url.pathname === base.pathname) return;
    row = { file: { url: url.href }, text: "", isPastLink: false };
    files.set(name, { name, file: row.file });
  };
  new Parser({ onopentag, ontext, onclosetag, onend: endRow }).end(html);
  return [...files.values()];
}

/** What the publisher's address holds, whether it is an HTML index, a local folder or one file. */
export async function listDirectory(
  { address, http }: Publisher,
  isDataFile: (name: string) => boolean,
): Promise<ListedFile[]> {
  if (address.protocol === "file:") return listLocal(fileURLToPath(address));
  if (isDataFile(nameIn(address))) return [{ name: nameIn(address), file: { url: address.href } }];
  const reply = await http.fetch(address);
  return linkedFiles(reply.body.toString("latin1"), reply.url);
}
