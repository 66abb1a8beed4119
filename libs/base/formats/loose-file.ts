import { readFile, stat } from "node:fs/promises";
import { MAX_MEMBER_BYTES } from "./archive-limits.ts";
import { refuseHtmlPage } from "./html-page.ts";
import type { LocalFile } from "./local-file.ts";
import type { TarMember } from "./tar.ts";

/** Reads a file that someone took out of an archive as if it were still a member, under the same size limit. */
export async function readLooseFile({ path, name }: LocalFile): Promise<TarMember & { type: "file" | "oversized" }> {
  const { size, mtime } = await stat(path);
  const header = { path: name, modifiedAt: mtime };
  if (size > MAX_MEMBER_BYTES) return { ...header, type: "oversized", size };
  const bytes = await readFile(path);
  if (/\.xml$/i.test(name)) refuseHtmlPage(bytes, name, "an XML file");
  return { ...header, type: "file", bytes };
}
