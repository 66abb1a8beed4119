import { readdir, stat } from "node:fs/promises";
import { basename, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { PermanentError } from "../base/errors/errors.ts";
import { digestOf } from "../base/http/digest.ts";
import type { IgnoredFile, Listing } from "../contract/feed.ts";
import { ALL_TIME, type UnitFile, type UnitInput } from "../contract/unit.ts";

// Files up to this size are known by their digest, since an edit by hand may leave the size as it was.
const MAX_DIGESTED_BYTES = 256 * 2 ** 20;

export interface GivenFile {
  /** Its path below the folder that was given. */
  name: string;
  path: string;
  modifiedAt: Date;
  file: UnitFile;
}

export const isLocal = (address: URL): boolean => address.protocol === "file:";

/**
 * A clock for the versions of units that have no date but that of their fetch. Each reading is later than the last,
 * which keeps the units in the order given.
 */
export function fetchClock(): () => Date {
  let last = 0;
  return () => {
    last = Math.max(Date.now(), last + 1);
    return new Date(last);
  };
}

/**
 * Lists a file, or a folder and those below it. `expected` describes the files that `matches` takes, for the messages.
 */
export async function listGivenFiles(
  address: URL,
  matches: RegExp,
  expected: string,
  toUnit: (given: GivenFile) => UnitInput | Promise<UnitInput>,
): Promise<Listing> {
  const root = fileURLToPath(address);
  const isFolder = (await stat(root)).isDirectory();
  const paths = isFolder ? (await readdir(root, { recursive: true })).sort().map((name) => join(root, name)) : [root];
  const [units, ignored] = [[] as UnitInput[], [] as IgnoredFile[]];
  for (const path of paths) {
    const name = isFolder ? relative(root, path) : basename(path);
    const stats = await stat(path).catch(() => undefined);
    if (stats?.isDirectory()) continue;
    if (!stats?.isFile() || !matches.test(basename(path)) || basename(path).startsWith(".")) {
      ignored.push({ name, reason: `not ${expected}` });
      continue;
    }
    const hex = stats.size <= MAX_DIGESTED_BYTES ? await digestOf(path) : undefined;
    const file: UnitFile = {
      url: pathToFileURL(path).href,
      bytes: stats.size,
      checksum: hex ? { algorithm: "sha256", hex } : undefined,
      listedAs: hex ? undefined : `${stats.ctimeMs}`,
    };
    units.push(await toUnit({ name, path, modifiedAt: stats.mtime, file }));
  }
  if (units.length === 0)
    throw new PermanentError(`${root} ${isFolder ? "holds no file that is" : "is not"} ${expected}. Check --from.`);
  return { units, ignored };
}

/** A saved file of records, which adds to the source and deletes nothing. It has a cursor of its own. */
export function savedRecords({ name, file }: GivenFile, version: Date): UnitInput {
  return {
    key: name,
    mode: "delta",
    subSource: "files",
    version,
    period: ALL_TIME,
    file,
  };
}
