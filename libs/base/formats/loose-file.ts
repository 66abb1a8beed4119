import { readFile, stat } from "node:fs/promises";
import { MAX_MEMBER_BYTES } from "./archive-limits.ts";
import { refuseHtmlPage } from "./html-page.ts";
import type { LocalFile } from "./local-file.ts";
import type { TarMember } from "./tar.ts";

/** A file taken out of its archive, as the member that it was: the same limit holds. */
export async function readLooseFile({ path, name }: LocalFile): Promise<TarMember & { type: "file" | "oversized" }> {
  const { size, mtime } = await stat(path);
  const header = { path: name, modifiedAt: mtime };
  if (size > MAX_MEMBER_BYTES) return { ...header, type: "oversized", size };
  const bytes = await readFile(path);
  if (/\.xml$/i.test(name)) refuseHtmlPage(bytes, name, "an XML file");
  return { ...header, type: "file", bytes };
}
