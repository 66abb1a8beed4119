import { DamagedFileError, UsageError } from "../../../libs/base/errors/errors.ts";
import { MAX_MEMBER_BYTES } from "../../../libs/base/formats/archive-limits.ts";
import { readDocumentFile } from "../../../libs/base/formats/document-file.ts";
import { describePart, type Part, partsOf, wholeOf } from "../../../libs/base/formats/packing.ts";
import { counted } from "../../../libs/base/formats/quantities.ts";
import type { Layout, ReadingHints } from "../../../libs/base/formats/records/items.ts";
import { readRecords } from "../../../libs/base/formats/records/read-records.ts";
import type { LocalFile } from "../../../libs/contract/feed.ts";
import { isAside, isFolderAddress } from "../../../libs/feeds/declared/data-files.ts";
import { columnNameOf } from "../../../libs/feeds/declared/field-map.ts";
import { isChosen, listFiles, type OfferedFile, type Whereabouts } from "../../../libs/feeds/declared/file-listing.ts";
import { documentsOf, languageOf } from "../../../libs/feeds/guess/documents.ts";
import { type Findings, Survey } from "../../../libs/feeds/guess/survey.ts";
import type { AddFlags, Proposal } from "./proposal.ts";
import type { Visit } from "./visit.ts";

/** Of a folder: as many of its first and of its last. */
const FILES_SAMPLED = 10;
const DOCUMENT_ENDINGS = ["pdf", "docx", "odt", "html", "htm", "md", "txt"];
const RECORD_ENDINGS = ["csv", "tsv", "xlsx", "json", "jsonl", "ndjson", "geojson", "xml", "parquet"];

const endingOf = (name: string): string => /\.([a-z0-9]{1,8})(?:\.gz)?$/i.exec(name)?.[1]?.toLowerCase() ?? "";
const patternsOf = (endings: string[]): string[] => endings.flatMap((ending) => [`*.${ending}`, `*.${ending}.gz`]);

/** A folder's other files are left alone, now and later. */
function patternsFor(offered: readonly OfferedFile[], asDocuments: boolean | undefined): string[] | undefined {
  const endings = offered.map(({ name }) => endingOf(name));
  const countOf = (wanted: string[]): number => endings.filter((ending) => wanted.includes(ending)).length;
  if (asDocuments && countOf(DOCUMENT_ENDINGS) > countOf(RECORD_ENDINGS))
    return DOCUMENT_ENDINGS.map((ending) => `*.${ending}`);
  const present = RECORD_ENDINGS.filter((ending) => endings.includes(ending));
  return present.length > 0 ? patternsOf(present) : undefined;
}

const isProse = ({ format, member, name }: Part): boolean =>
  ["html", "pdf", "docx", "odt"].includes(format) || ["md", "txt", "html", "htm"].includes(endingOf(member ?? name));

/** Findings, as a table or as documents. */
export function shapeOf(
  findings: Findings,
  flags: AddFlags,
  isNews = false,
): Pick<Proposal, "findings" | "language" | "options"> {
  if (!flags.documents)
    return { findings: isNews && !flags.key ? { ...findings, key: ["id"] } : findings, options: {} };
  const documents = documentsOf(findings, isNews);
  const language = flags.language ?? languageOf(findings.columns.map(({ profile }) => profile.sample).join(" "));
  return { language, options: { documents: { ...documents, id: documents.id.length > 0 ? documents.id : undefined } } };
}

class FileSurvey {
  readonly survey: Survey;
  layout: (Layout & { name: string }) | undefined;
  readonly documents = new Map<string, number>();
  words = "";

  constructor(
    private readonly flags: AddFlags,
    private readonly signal: AbortSignal,
  ) {
    this.survey = new Survey(flags.key);
  }

  /** Files of other columns would be another table. */
  private requireAlike(name: string, { headers, records }: Layout): void {
    const { layout: first } = this;
    const known = new Set(first?.headers?.map(columnNameOf));
    const shared = headers?.filter((header) => known.has(columnNameOf(header))).length ?? 0;
    if (!first || (first.records === records && (!headers || !first.headers || shared >= known.size / 2))) return;
    throw new UsageError(
      `${first.name} and ${name} are not the same table. Choose among them with --files, as in --files "*2026*.csv".`,
    );
  }

  private async readTable(part: Part, file: string): Promise<void> {
    const { sheet, records, encoding, header } = this.flags;
    const hints: ReadingHints = { sheet, records: records ?? this.layout?.records, encoding, header };
    for await (const items of readRecords(part, hints)) {
      this.signal.throwIfAborted();
      for (const item of items) {
        if (item.type === "record")
          this.survey.add({ place: item.place, fields: item.fields, problem: item.problem, file });
        if (item.type !== "layout") continue;
        this.requireAlike(part.name, item.layout);
        this.layout ??= { ...item.layout, name: part.name };
        this.survey.onLayout(item.layout);
      }
    }
  }

  async read(file: LocalFile, whereabouts: Whereabouts): Promise<void> {
    for await (const part of partsOf(file)) {
      if (part.member !== undefined && !isChosen(whereabouts, part.member)) continue;
      if (this.flags.documents && isProse(part)) await this.readDocument(part);
      else if (part.format === "html" && !part.member)
        throw new UsageError(
          `${part.name} is a web page. Give the address of the data itself, or add --documents to load the page's text.`,
        );
      else if (whereabouts.files || !isAside(part)) await this.readTable(part, file.name);
    }
  }

  /** One that cannot be read is for the sync to set aside. */
  private async readDocument(part: Part): Promise<void> {
    const kind = part.format === "text" ? "text" : describePart(part);
    this.documents.set(kind, (this.documents.get(kind) ?? 0) + 1);
    const text = await wholeOf(part, MAX_MEMBER_BYTES)
      .then((bytes) => readDocumentFile(bytes, part.name))
      .catch(() => undefined);
    this.words += ` ${text?.body?.slice(0, 5_000) ?? ""}`;
  }
}

function notesOn({ otherSheets = [], hasNoHeader, sheet }: Layout, flags: AddFlags): string[] {
  return [
    !flags.sheet &&
      otherSheets.length > 0 &&
      `It reads the sheet "${sheet}". --sheet chooses among the others: ${otherSheets.join(", ")}.`,
    hasNoHeader &&
      flags.header === undefined &&
      "Its first row looks like data, so the columns are numbered. If it is a header, give --header.",
  ].filter((note) => typeof note === "string");
}

export async function proposeFiles(visit: Visit, flags: AddFlags, given: Whereabouts): Promise<Proposal> {
  const [{ address, auth }, publisher] = [visit, visit.publisherAt()];
  const isFolder = isFolderAddress(address);
  const all = (await listFiles(publisher, { ...given, files: flags.files })).offered;
  const whereabouts = { ...given, files: flags.files ?? (isFolder ? patternsFor(all, flags.documents) : undefined) };
  const offered = all.filter(({ name }) => !isFolder || isChosen(whereabouts, name) || endingOf(name) === "zip");
  const [looking, isEager] = [new FileSurvey(flags, visit.signal), offered.length <= 2 * FILES_SAMPLED];
  for (const each of isEager ? offered : [...offered.slice(0, FILES_SAMPLED), ...offered.slice(-FILES_SAMPLED)]) {
    // The sync sets a broken document aside.
    const isHarmless = (error: unknown): boolean =>
      error instanceof DamagedFileError && Boolean(flags.documents && DOCUMENT_ENDINGS.includes(endingOf(each.name)));
    await looking
      .read(await visit.fetch(each), whereabouts)
      .catch((error) => isHarmless(error) || Promise.reject(error));
  }

  const { layout, survey, documents } = looking;
  const found = isFolder
    ? [`${counted(offered.length, "file")}${isEager ? "" : `, of which ${2 * FILES_SAMPLED} were looked at`}`]
    : [];
  const common = { feed: "dataFiles", isHourly: !address.protocol.startsWith("http") || layout?.isNews } as const;
  if (documents.size > 0 && (!layout || documents.size > 1 || [...documents.values()].some((count) => count > 1))) {
    found.push(`Documents: ${[...documents].map(([kind, count]) => `${count} × ${kind}`).join(", ")}`);
    const options = { address, ...whereabouts, auth, documents: {} };
    return { ...common, options, found, notes: [], language: flags.language ?? languageOf(looking.words) };
  }
  if (!layout) throw new UsageError(`${offered[0]?.name} holds no table. For documents, add --documents.`);
  if (survey.records === 0 && !layout.headers && !layout.types)
    throw new UsageError(`${layout.name} has no records to look at. Add it once it has some.`);
  const findings = survey.findings(layout.summary.startsWith("JSON"));
  const { options: mapped, ...shape } = shapeOf(findings, flags, layout.isNews);
  const options = {
    ...{ address, ...whereabouts, auth, records: layout.records, encoding: flags.encoding },
    sheet: layout.otherSheets?.length ? layout.sheet : undefined,
    header: layout.hasNoHeader ? false : undefined,
    keepsOld: layout.isNews || undefined,
    ...mapped,
  };
  found.push(`${layout.summary}: ${counted(findings.records, "record")}`);
  return {
    ...common,
    ...shape,
    options,
    found,
    notes: [...notesOn(layout, flags), ...(flags.documents ? [] : findings.notes)],
  };
}
