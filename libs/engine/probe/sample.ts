import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DamagedFileError } from "../../base/errors/errors.ts";
import { formatBytes } from "../../base/formats/quantities.ts";
import type { Source } from "../../contract/define-source.ts";
import type { Entry, FeedItem, Publisher } from "../../contract/feed.ts";
import type { Jurisdictions } from "../../contract/jurisdiction.ts";
import type { Unit } from "../../contract/unit.ts";
import { UNREAD_FIELD } from "../ledger/tally.ts";
import { parseEntries } from "../parsing/parse-entries.ts";
import { pagesOf } from "../pipeline/read-unit.ts";
import { type FileStart, fetchStart, MAX_START_BYTES, MAX_ZIP_BYTES } from "./file-start.ts";
import { nothingStored } from "./listing.ts";
import { maskMessage, maskName } from "./mask.ts";
import type { SampleReport } from "./report.ts";

export const SAMPLE_RECORDS = 30;
/** A day's diff may be empty, or hold only deletions. */
const MAX_UNITS = 5;
const MAX_PAGES_WITHOUT_RECORD = 3;
const MAX_DISTINCT_WARNINGS = 50;
/** Their details name columns, fields or a table's codes. Any other's may be a record's own words, quoted or not. */
const ABOUT_THE_FORMAT = new Set(["unknown_column", "absent_column", UNREAD_FIELD, "new_code"]);
/** Readers run a little ahead of what they report. */
const AT_THE_END = 0.95;

export const recordsIn = ({ parsed, rejected, unavailable }: SampleReport): number => parsed + rejected + unavailable;

/** Parses the first records of a recent unit. `report` is true at any moment, so it outlives a failure. */
export class Sampler {
  readonly report: SampleReport = {
    units: [],
    bytes: 0,
    parsed: 0,
    rejected: 0,
    unavailable: 0,
    skipped: 0,
    deletions: 0,
    rejects: [],
    warnings: [],
    notes: [],
    ms: 0,
  };

  constructor(
    private readonly source: Source,
    private readonly jurisdictions: Jurisdictions,
    private readonly publisher: Publisher,
    private readonly signal: AbortSignal,
  ) {}

  private warn(code: string, given: string): void {
    const { warnings } = this.report;
    const detail = ABOUT_THE_FORMAT.has(code) && warnings.length < MAX_DISTINCT_WARNINGS ? maskName(given) : null;
    const known = warnings.find((warning) => warning.code === code && warning.detail === detail);
    if (!known) warnings.push({ code, detail, count: 1 });
    else if (code !== UNREAD_FIELD) known.count++;
  }

  private setAside(outcome: "rejected" | "unavailable", given: string): void {
    this.report[outcome]++;
    const reason = maskMessage(given);
    const known = this.report.rejects.find((reject) => reject.reason === reason);
    if (known) known.count++;
    else this.report.rejects.push({ reason, count: 1 });
  }

  private async parse(entry: Entry): Promise<void> {
    for (const reading of await parseEntries(this.source, this.jurisdictions, [entry])) {
      for (const { code, detail } of reading.warnings) this.warn(code, detail);
      for (const path of "unread" in reading ? reading.unread : []) this.warn(UNREAD_FIELD, path);
      if ("failure" in reading) this.setAside("rejected", reading.failure.reason);
      else this.report["skip" in reading.content ? "skipped" : "parsed"]++;
    }
  }

  private async take(items: AsyncIterable<FeedItem>): Promise<void> {
    let [idlePages, recordsBefore] = [0, 0];
    for await (const item of items) {
      this.signal.throwIfAborted();
      if (item.type === "entry") await this.parse(item);
      else if (item.type === "unreadable") this.setAside("rejected", item.reason);
      else if (item.type === "unavailable") this.setAside("unavailable", item.reason);
      else if (item.type === "warning") this.warn(item.code, item.detail);
      else if (item.type === "skip") this.report.skipped++;
      else if (item.type === "deletion" || item.type === "move") this.report.deletions++;
      else if (item.type === "page") {
        idlePages = recordsIn(this.report) > recordsBefore ? 0 : idlePages + 1;
        recordsBefore = recordsIn(this.report);
      }
      if (recordsIn(this.report) >= SAMPLE_RECORDS || idlePages >= MAX_PAGES_WITHOUT_RECORD) return;
    }
  }

  private async readStart({ kind, bytes, isCut }: FileStart, name: string): Promise<void> {
    const folder = await mkdtemp(join(tmpdir(), "moisson-probe-"));
    const path = join(folder, "sample");
    // A JSON reader tells its progress only after each whole object.
    let progress = kind === "json" ? 1 : 0;
    const onProgress = (fraction: number): void => {
      progress = Math.max(progress, fraction);
    };
    try {
      await writeFile(path, bytes);
      await this.take(this.source.feed.readFile({ path, name, onProgress }));
    } catch (error) {
      const isOurCut = isCut && error instanceof DamagedFileError && progress >= AT_THE_END;
      if (!isOurCut) throw error;
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  private async readUnit(unit: Unit): Promise<void> {
    const { source, publisher, report } = this;
    const note = (text: string): void => void report.notes.push(`${maskName(unit.key)} ${text}`);
    if (!unit.file)
      return this.take(
        pagesOf(source, { publisher, unit, stored: nothingStored, resumeToken: undefined, sampleSize: SAMPLE_RECORDS }),
      );
    if (unit.file.url.startsWith("ftp")) return note("is served by FTP, and was not fetched");
    const start = await fetchStart(publisher.http, unit.file.url);
    report.bytes += start.bytes.length;
    if (start.isCut && start.kind === "zip")
      return note(`is a zip of more than ${formatBytes(MAX_ZIP_BYTES)}, which cannot be read from its start alone`);
    if (start.isCut) note(`is large, so only its first ${formatBytes(MAX_START_BYTES)} were fetched`);
    await this.readStart(start, unit.key);
  }

  /** Stops at the first unit that has a record. */
  async sample(units: readonly Unit[]): Promise<void> {
    for (const unit of units.slice(0, MAX_UNITS)) {
      this.report.units.push(maskName(unit.key));
      await this.readUnit(unit);
      if (recordsIn(this.report) > 0) return;
    }
  }
}
