// An .xlsx file's sheets, as rows. Only its shared strings are held in memory.

import { posix } from "node:path";
import { DamagedFileError, PermanentError } from "../../errors/errors.ts";
import { MAX_LINES_ABOVE_HEADER } from "../csv-layout.ts";
import { tidyCell } from "../csv-rows.ts";
import type { Contents } from "../local-file.ts";
import { zipOf } from "../packing.ts";
import { readText } from "../text-file.ts";
import { childElements, find, rawTextOf, type XmlElement } from "../xml.ts";
import { membersOf } from "../zip-file.ts";
import { type Cell, type GridRow, gridRecords, noHeaderError, type Top, topOf } from "./grid.ts";
import type { ReadingHints, RecordItem } from "./items.ts";
import { shownAs } from "./number-formats.ts";
import { elementsOf } from "./xml-stream.ts";

export const MAX_SHARED_STRING_BYTES = 256 * 2 ** 20;
/** The format's own. */
const MAX_SHEET_COLUMNS = 16_384;

type Member = Contents & { size: number };

/** Without the phonetic hints. `_x000D_` is how the format writes a control character. */
function stringOf(item: XmlElement | undefined): string {
  const runs = childElements(item).flatMap((child) => (child.name === "r" ? find(child, "t") : child) ?? []);
  const text = runs.map((run) => (run.name === "t" ? rawTextOf(run) : "")).join("");
  return tidyCell(text.replace(/_x([0-9A-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16))));
}

const placeOf = (reference: string): number =>
  [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

class Workbook {
  readonly sheets: { name: string; part: string; isHidden: boolean }[] = [];
  private readonly strings: string[] = [];
  /** By style: a format's code, or the number of one that is built in. */
  private readonly formats: string[] = [];
  private startsIn1904 = false;

  constructor(
    private readonly name: string,
    private readonly members: Map<string, Member>,
  ) {}

  private async *elements(
    part: string,
    isWanted: (path: readonly string[]) => boolean,
    shows = false,
  ): AsyncGenerator<XmlElement[]> {
    const member = this.members.get(part.toLowerCase());
    if (!member) throw new DamagedFileError(`${this.name} lacks its part ${part}. Save it again, or get a whole copy.`);
    const text = readText(shows ? member : { ...member, onProgress: undefined }, "utf-8");
    for await (const found of elementsOf(text, { name: member.name, isWanted, dropsPrefixes: true }))
      yield found.map(({ element }) => element);
  }

  private async all(part: string, ...endings: string[]): Promise<XmlElement[]> {
    const found: XmlElement[] = [];
    for await (const some of this.elements(part, (path) => endings.includes(path.slice(-2).join("/"))))
      found.push(...some);
    return found;
  }

  async open(): Promise<void> {
    const links = (await this.all("xl/_rels/workbook.xml.rels", "Relationships/Relationship")).map(
      ({ attributes: { Id, Type = "", Target = "" } }) => ({ Id, Type, part: posix.resolve("/xl", Target).slice(1) }),
    );
    for (const { name, attributes } of await this.all("xl/workbook.xml", "workbook/workbookPr", "sheets/sheet")) {
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const part = links.find(({ Id, Type }) => Id === id && Type.endsWith("/worksheet"))?.part;
      if (name === "workbookPr") this.startsIn1904 = /^(?:1|true)$/.test(attributes.date1904 ?? "");
      else if (part)
        this.sheets.push({ name: attributes.name ?? "", part, isHidden: /hidden/i.test(attributes.state ?? "") });
    }
    const [styles, strings] = ["/styles", "/sharedStrings"].map(
      (type) => links.find(({ Type }) => Type.endsWith(type))?.part,
    );
    const codes = new Map<string, string>();
    for (const { name, attributes } of styles ? await this.all(styles, "numFmts/numFmt", "cellXfs/xf") : []) {
      const { numFmtId = "0", formatCode = "" } = attributes;
      if (name === "numFmt") codes.set(numFmtId, formatCode);
      else this.formats.push(codes.get(numFmtId) ?? `#${numFmtId}#`);
    }
    const size = this.members.get(strings?.toLowerCase() ?? "")?.size;
    if (!strings || size === undefined) return;
    if (size > MAX_SHARED_STRING_BYTES)
      throw new PermanentError(
        `${this.name} has over ${MAX_SHARED_STRING_BYTES} bytes of distinct text. Save it as CSV.`,
      );
    for await (const items of this.elements(strings, (path) => path.length === 2 && path[1] === "si"))
      for (const item of items) this.strings.push(stringOf(item));
  }

  /** Undefined for a formula that was saved without its result. */
  private cellOf(cell: XmlElement): Cell | undefined {
    const [{ t: type = "n", s: style = "0" }, value] = [cell.attributes, rawTextOf(find(cell, "v"))];
    if (type === "inlineStr") return stringOf(find(cell, "is"));
    if (value === "") return type !== "str" && find(cell, "f") ? undefined : "";
    if (type === "s") return this.strings[Number(value)];
    if (type === "b") return value === "1" || value === "true";
    if (type === "d") return value.replace(/T00:00:00(?:\.0+)?Z?$/, "");
    return type === "n" ? shownAs(value, this.formats[Number(style)] ?? "", this.startsIn1904) : tidyCell(value);
  }

  async *rowsOf(part: string, showsProgress = false): AsyncGenerator<GridRow[]> {
    let line = 0;
    const isRow = (path: readonly string[]): boolean => path.length === 3 && path[1] === "sheetData";
    for await (const rows of this.elements(part, isRow, showsProgress)) {
      yield rows.map((element) => {
        line = Number(element.attributes.r) || line + 1;
        const row: GridRow = { line, cells: [] };
        let place = -1;
        for (const cell of childElements(element).filter(({ name }) => name === "c")) {
          const value = this.cellOf(cell);
          place = Math.min(cell.attributes.r ? placeOf(cell.attributes.r) : place + 1, MAX_SHEET_COLUMNS);
          if (value === undefined)
            row.problem = `its cell ${cell.attributes.r ?? place + 1} has no saved value. Open the workbook and save it`;
          if (value === undefined || value === "") continue;
          while (row.cells.length < place) row.cells.push("");
          row.cells[place] = value;
        }
        return row;
      });
    }
  }

  async firstRowsOf(part: string): Promise<GridRow[]> {
    const first: GridRow[] = [];
    for await (const rows of this.rowsOf(part))
      if (first.push(...rows.filter(({ cells }) => cells.length > 0)) > 4 * MAX_LINES_ABOVE_HEADER) break;
    return first;
  }
}

/** The one named, or the one with the expected columns, or else the first that is shown and holds a table. */
async function chooseSheet(
  book: Workbook,
  name: string,
  hints: ReadingHints,
): Promise<{ sheet: string; part: string; top: Top }> {
  const wanted = hints.sheet?.trim().toLowerCase();
  const offered = book.sheets.filter((sheet) =>
    wanted ? sheet.name.trim().toLowerCase() === wanted : !sheet.isHidden,
  );
  if (wanted && offered.length === 0) {
    const names = book.sheets.map((sheet) => `"${sheet.name}"`).join(", ");
    throw new PermanentError(`${name} has no sheet "${hints.sheet}". It has ${names}. Name one of those.`);
  }
  const found = [];
  for (const { name: sheet, part } of offered) {
    const rows = await book.firstRowsOf(part);
    const top = topOf(rows, hints);
    const isTable = rows.length > 1 && (top?.row.cells.filter((cell) => cell !== "").length ?? 0) > 1;
    if (top) found.push({ sheet, part, top, score: 2 * top.known + Number(isTable) });
  }
  const [best] = found.sort((a, b) => b.score - a.score);
  if (!best) throw noHeaderError(name, hints);
  return best;
}

export async function* workbookRecords(file: Contents, hints: ReadingHints): AsyncGenerator<RecordItem[]> {
  const zip = await zipOf(file);
  try {
    const members = new Map<string, Member>();
    for await (const { path, size, read } of membersOf(zip, file))
      members.set(path.toLowerCase(), { ...file, name: `${file.name}, part ${path}`, size, unpacked: read });
    const book = new Workbook(file.name, members);
    await book.open();
    const { sheet, part, top } = await chooseSheet(book, file.name, hints);
    const otherSheets = book.sheets.map(({ name }) => name).filter((name) => name !== sheet);
    const layout = { summary: `Excel workbook, sheet "${sheet}"`, sheet, otherSheets };
    // A table need not start in the first column.
    const margin = top.row.cells.findIndex((cell) => cell !== "");
    const isClear = (row: GridRow): boolean =>
      row.line < top.row.line || row.cells.slice(0, margin).every((cell) => cell === "");
    const shift = margin > 0 && (await book.firstRowsOf(part)).every(isClear) ? margin : 0;
    const shifted = (row: GridRow): GridRow => ({
      ...row,
      cells: row.cells.slice(shift),
      problem: isClear(row)
        ? row.problem
        : "it has a value to the left of the first heading. Give that column a heading",
    });
    async function* rows(): AsyncGenerator<GridRow[]> {
      for await (const some of book.rowsOf(part, true)) yield shift > 0 ? some.map(shifted) : some;
    }
    yield* gridRecords(rows(), { name: file.name, top: { ...top, row: shifted(top.row) }, layout, unit: "row" });
  } finally {
    zip.close();
  }
}
