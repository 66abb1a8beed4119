import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { extname } from "node:path";
import type { Source } from "./contract/define-source.ts";

/**
 * A shipped pack is already built, so its folder is read without the importer, which is slow to start. The bundle has
 * a list in place of this module.
 */
export async function builtSourcesIn(folder: URL): Promise<Source[]> {
  const files = (await readdir(folder)).map((name) => new URL(`${name}/source${extname(import.meta.url)}`, folder));
  const modules = await Promise.all(files.filter(existsSync).map((file) => import(file.href)));
  return modules.map((module) => module.default);
}
