import { type Member, tarGz } from "../../../feeds/stand-ins/archive.ts";

export interface Archive {
  name: string;
  file: Buffer;
}

/** `2026-01-31T21:00:00Z` as `20260131-210000`. */
export function stampOf(time: Date): string {
  return time.toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
}

/** Made-up ids start with 9999, far above DILA's. */
export function fictitiousId(prefix: string, serial: number): string {
  return `${prefix}9999${String(serial).padStart(8, "0")}`;
}

/** `JURITEXT000007471838` is filed under `JURI/TEXT/00/00/07/47/18/`. */
export function shardPath(id: string): string {
  return `${id.slice(0, 4)}/${id.slice(4, 8)}/${id.slice(8, 18).replace(/../g, "$&/")}${id}`;
}

export function baseArchive(dataset: string, stamp: string, members: readonly Member[]): Archive {
  return { name: `Freemium_${dataset}_global_${stamp}.tar.gz`, file: tarGz([{ path: `${dataset}/` }, ...members]) };
}

/** A diff is the same tree under its stamp. A deletion line is a member's path without `.xml`, or a folder and " D". */
export function diffArchive(
  dataset: string,
  stamp: string,
  members: readonly Member[],
  deletedPaths: readonly string[] = [],
): Archive {
  const list = Object.entries({ "": false, _dossier: true }).flatMap(([suffix, ofFolders]) => {
    const lines = deletedPaths
      .filter((line) => line.endsWith(" D") === ofFolders)
      .map((line) => `${line.replace(/\.xml$/, "")}\n`);
    return lines.length > 0 ? [{ path: `liste_suppression_${dataset}${suffix}.dat`, content: lines.join("") }] : [];
  });
  const inside = [{ path: "" }, ...list, ...members].map((member) => ({ ...member, path: `${stamp}/${member.path}` }));
  return { name: `${dataset.toUpperCase()}_${stamp}.tar.gz`, file: tarGz(inside) };
}
