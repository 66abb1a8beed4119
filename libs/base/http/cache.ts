import { readdir, readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { DAY_MS } from "../formats/dates.ts";
import { digestOf } from "./digest.ts";

const REMEASURE_MS = 2_000;
/** More than can be downloaded between two measurements. */
const ROOMY_BYTES = 2 ** 30;
const ABANDONED_AFTER_MS = 7 * DAY_MS;
const LANDING_MS = 60_000;
const WHOLE_FILE = /^[0-9a-f]{64}$/;

/** Downloads, each named by its SHA-256. Anything in here may vanish or rot: it is checked before each use. */
export class DownloadCache {
  readonly folder: string;

  constructor(
    dataDir: string,
    readonly maxBytes: number,
  ) {
    this.folder = join(dataDir, "cache");
  }

  private measured = { at: 0, bytes: 0 };

  pathOf(sha256: string): string {
    return join(this.folder, sha256);
  }

  async holds(sha256: string): Promise<boolean> {
    const actual = await digestOf(this.pathOf(sha256));
    if (actual !== undefined && actual !== sha256) await this.forget(sha256);
    return actual === sha256;
  }

  forget(sha256: string): Promise<void> {
    return rm(this.pathOf(sha256), { force: true });
  }

  /** A note that says which file an address gave is of no use without that file. Returns the bytes freed. */
  private async forgetNotesOn(evicted: ReadonlySet<string>, files: { name: string; size: number }[]): Promise<number> {
    let freed = 0;
    for (const { name, size } of evicted.size > 0 ? files.filter((file) => file.name.endsWith(".json")) : []) {
      const note = await readFile(this.pathOf(name), "utf8").catch(() => "");
      if (!evicted.has(/"sha256":"([0-9a-f]{64})"/.exec(note)?.[1] ?? "")) continue;
      await rm(this.pathOf(name), { force: true });
      freed += size;
    }
    return freed;
  }

  /** Removes the oldest files until the cache fits, sparing those that still wait. Returns the bytes left. */
  async trim(waiting: () => Promise<ReadonlySet<string>>, maxBytes: number = this.maxBytes): Promise<number> {
    // Every job asks, and the answer takes a look at every file. A cache that was under half full can wait a moment.
    if (Date.now() - this.measured.at < REMEASURE_MS && this.measured.bytes < maxBytes / 2 && maxBytes >= ROOMY_BYTES)
      return this.measured.bytes;
    const names = await readdir(this.folder).catch(() => []);
    const described = await Promise.all(
      names.map((name) =>
        stat(this.pathOf(name)).then(
          (stats) => (stats.isFile() ? [{ name, size: stats.size, modified: stats.mtimeMs }] : []),
          () => [],
        ),
      ),
    );
    const files = described.flat().sort((a, b) => a.modified - b.modified);
    const spared = await waiting();
    // The ledger learns of a file just after it lands. Until then its address is still locked.
    const justLanded = names.some((name) => name.endsWith(".lock"))
      ? Date.now() - LANDING_MS
      : Number.POSITIVE_INFINITY;
    const evicted = new Set<string>();
    let total = files.reduce((sum, file) => sum + file.size, 0);
    for (const { name, size, modified } of files) {
      const isSurplus = WHOLE_FILE.test(name) ? total > maxBytes : Date.now() - modified > ABANDONED_AFTER_MS;
      if (!isSurplus || spared.has(name) || modified > justLanded) continue;
      await rm(this.pathOf(name), { force: true });
      total -= size;
      evicted.add(name);
    }
    total -= await this.forgetNotesOn(evicted, files);
    this.measured = { at: Date.now(), bytes: total };
    return total;
  }
}
