import { parseJsonText } from "../../../../base/formats/json.ts";
import { repairMojibake } from "../../../../base/formats/mojibake.ts";
import { slug } from "../../../../base/formats/text.ts";
import { watchedJson } from "../../../../base/formats/watched-json.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { ParseContext } from "../../../../contract/record.ts";
import { type CsvFormat, cellsOf } from "../../../../feeds/csv-entries.ts";
import { textsIn, valuesIn } from "./blocks.ts";
import { type Notice, noticeId } from "./notice.ts";

/** The columns that hold JSON, and the names that the XML gives the same blocks. */
const BLOCKS = {
  listepersonnes: "personnes",
  listeetablissements: "etablissements",
  jugement: "jugement",
  acte: "acte",
  modificationsgenerales: "modificationsGenerales",
  radiationaurcs: "radiationAuRCS",
  depot: "depot",
  listeprecedentexploitant: "precedentExploitant",
  listeprecedentproprietaire: "precedentProprietaire",
  divers: "divers",
};
const PLAIN = "tribunal commercant ville cp numerodepartement region_nom_officiel registre parutionavisprecedent";
export const REDUNDANT_COLUMNS = [
  "id",
  "typeavis_lib",
  "familleavis_lib",
  "departement_nom_officiel",
  "region_code",
  "publicationavis_facette",
];
export const LINK_COLUMNS = ["url_complete", "pdf_parution_subfolder", "ispdf_unitaire"];

export const EXPORT: CsvFormat = {
  required: ["publicationavis", "parution", "numeroannonce", "dateparution", "typeavis", "familleavis"],
  optional: [...Object.keys(BLOCKS), ...PLAIN.split(" "), ...REDUNDANT_COLUMNS, ...LINK_COLUMNS],
  dates: ["dateparution"],
  idOf: (cells) => noticeId(cells.publicationavis, cells.parution, cells.numeroannonce),
};

function unpack(column: string, cell: string, context: ParseContext): unknown {
  try {
    return parseJsonText(cell, (_key, value) => (typeof value === "string" ? repairMojibake(value) : value));
  } catch {
    context.warn("unreadable_block", `${column} is not JSON, and is kept as text`);
    return repairMojibake(cell);
  }
}

/** The members of a list, which is wrapped in an object with one key, or bare. */
const membersOf = (list: unknown, name: string): unknown[] =>
  [list ?? []].flat().flatMap((item) => (Object.hasOwn(Object(item), name) ? valuesIn(item, name) : [item]));

export function noticeOfRow(entry: Entry, context: ParseContext): Notice {
  const cells = cellsOf(entry);
  const text = (column: string): string | undefined => textsIn(cells, column)[0];
  const details: Record<string, unknown> = {};
  const blocks: Record<string, unknown> = {};
  for (const [column, name] of Object.entries(BLOCKS)) {
    const cell = cells[column];
    if (!cell) continue;
    details[name] = unpack(column, cell, context);
    blocks[name] = watchedJson(entry.bytes, details[name], details[name], column);
  }
  const previous = cells.parutionavisprecedent && unpack("parutionavisprecedent", cells.parutionavisprecedent, context);
  return {
    letter: text("publicationavis") ?? "",
    issue: text("parution") ?? "",
    number: text("numeroannonce") ?? "",
    date: text("dateparution"),
    type: text("typeavis")?.toLowerCase() ?? "",
    family: slug(text("familleavis") ?? ""),
    court: text("tribunal"),
    department: text("numerodepartement"),
    subjects: membersOf(blocks.personnes, "personne"),
    formerOwners: membersOf(blocks.precedentProprietaire, "personne"),
    formerOperators: membersOf(blocks.precedentExploitant, "personne"),
    establishments: membersOf(blocks.etablissements, "etablissement"),
    events: blocks,
    previous: watchedJson(entry.bytes, previous, previous, "parutionavisprecedent"),
    summary: {
      region: text("region_nom_officiel"),
      name: text("commercant"),
      town: text("ville"),
      postalCode: text("cp"),
      registrations: text("registre"),
    },
    details,
  };
}
