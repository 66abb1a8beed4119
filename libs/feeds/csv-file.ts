import { PermanentError } from "../base/errors/errors.ts";
import { today } from "../base/formats/dates.ts";
import { displayUrl } from "../base/log/redact.ts";
import type { AdaptiveFeed } from "../contract/completion.ts";
import type { Listing, Publisher } from "../contract/feed.ts";
import { isRowId } from "../contract/row-id.ts";
import type { TableDefinition } from "../contract/table-definition.ts";
import { TableRows } from "../contract/table-rows.ts";
import { ALL_TIME, type UnitFile, type UnitInput } from "../contract/unit.ts";
import { type Cells, type CsvFormat, cellsOf, csvEntries } from "./csv-entries.ts";
import { isLocal, listGivenFiles } from "./local-files.ts";
import { editionOf } from "./revision.ts";

const MAX_NAME_CHARS = 200;

/** Whichever copy was fetched last is the truth, be it the publisher's or an operator's. */
export function wholeTable(key: string, file: UnitFile, since: string): UnitInput {
  return { key, file, mode: "snapshot", version: new Date(), period: { start: since, end: today() } };
}

async function listGivenTable(address: URL, since: string): Promise<Listing> {
  const listing = await listGivenFiles(
    address,
    /\.(csv|tsv|txt)$/i,
    "a .csv, .tsv or .txt file",
    ({ name, modifiedAt, file }) => wholeTable(`${name}@${modifiedAt.toISOString()}`, file, since),
  );
  const tables = listing.units.filter(({ key }) => /\.csv@/i.test(key));
  const [only, ...others] = tables.length > 0 ? tables : listing.units;
  if (!only || others.length > 0)
    throw new PermanentError(
      `${displayUrl(address)} holds ${others.length + 1} tables, and each would replace the last. ` +
        "Give --from the one that is whole.",
    );
  const unused = listing.units
    .filter((unit) => unit !== only)
    .map(({ key }) => ({ name: key.replace(/@[^@]*$/, ""), reason: "not the .csv file" }));
  return { units: [only], ignored: [...unused, ...(listing.ignored ?? [])] };
}

/** The table at the publisher's address, or the one that `--from` names. `since` is the first day that it covers. */
export async function listCsvFile({ address, http }: Publisher, since: string): Promise<Listing> {
  if (isLocal(address)) return listGivenTable(address, since);
  const name = address.pathname.split("/").at(-1)?.slice(-MAX_NAME_CHARS);
  const { revision, file } = await editionOf(http, address);
  return { units: [wholeTable(`${name}@${revision}`, file, since)] };
}

/** The table says which columns there are, and its key gives each row's id. */
function formatForTable(key: string, table: TableDefinition, given: Partial<CsvFormat>): CsvFormat {
  const [rows, names] = [new TableRows(key, table, true), Object.keys(table.columns)];
  function idOf(cells: Cells): string | undefined {
    const own = given.idOf?.(cells);
    // A parser may make its key of something else than the cell, which `idOf` then shows.
    const isTheCell = own === undefined || (table.key.length === 1 && own === cells[table.key[0] ?? ""]);
    return (isTheCell && !isRowId(key, own) && rows.idOf(cells)) || own;
  }
  return { ...given, required: given.required ?? names, tableColumns: names, idOf };
}

/**
 * One CSV at a fixed address, replaced whole. It is fetched when its ETag or date changes, or at every refresh if it
 * has neither.
 */
export function csvFile({ address, ...given }: Partial<CsvFormat> & { address: string }): AdaptiveFeed {
  const feedFor = (format: CsvFormat): AdaptiveFeed => ({
    format: "One CSV file, replaced whole",
    address,
    givesCells: true,
    list: ({ publisher }) => listCsvFile(publisher, ALL_TIME.start),
    readFile: (file) => csvEntries(file, format),
    adaptTo: ({ key, table, hasParser }) => ({
      feed: feedFor(table ? formatForTable(key, table, given) : format),
      parser: hasParser || !table ? undefined : { version: 1, parse: (entry) => ({ row: cellsOf(entry) }) },
    }),
  });
  return feedFor({ required: [], idOf: () => undefined, ...given });
}
