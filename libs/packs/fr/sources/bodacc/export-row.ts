import { parseJsonText } from "../../../../base/formats/json.ts";
import { repairMojibake } from "../../../../base/formats/mojibake.ts";
import type { ParseContext } from "../../../../contract/record.ts";
import type { Cells, CsvFormat } from "../../../../feeds/csv-entries.ts";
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
const PLAIN = "id tribunal commercant ville cp numerodepartement region_nom_officiel registre parutionavisprecedent";
const REDUNDANT =
  "typeavis_lib familleavis_lib departement_nom_officiel region_code " +
  "url_complete publicationavis_facette pdf_parution_subfolder ispdf_unitaire";

export const EXPORT: CsvFormat = {
  required: ["publicationavis", "parution", "numeroannonce", "dateparution", "typeavis", "familleavis"],
  optional: [...Object.keys(BLOCKS), ...`${PLAIN} ${REDUNDANT}`.split(" ")],
  dates: ["dateparution"],
  idOf: (cells) => noticeId(cells.publicationavis, cells.parution, cells.numeroannonce),
};

export function noticeOfRow(cells: Cells, context: ParseContext): Notice {
  const text = (name: string): string | undefined => repairMojibake(cells[name] ?? "") || undefined;
  const block = (name: string): unknown => {
    try {
      return cells[name]
        ? parseJsonText(cells[name], (_key, value) => (typeof value === "string" ? repairMojibake(value) : value))
        : undefined;
    } catch {
      context.warn("unreadable_block", `${name} is not JSON, and is kept as text`);
      return text(name);
    }
  };
  return {
    letter: cells.publicationavis ?? "",
    issue: cells.parution ?? "",
    number: cells.numeroannonce ?? "",
    date: cells.dateparution,
    type: cells.typeavis ?? "",
    family: cells.familleavis ?? "",
    court: text("tribunal"),
    department: cells.numerodepartement,
    region: text("region_nom_officiel"),
    name: text("commercant"),
    town: text("ville"),
    postalCode: cells.cp,
    registrations: cells.registre,
    previous: block("parutionavisprecedent"),
    details: Object.fromEntries(
      Object.entries(BLOCKS).flatMap(([column, name]) => (cells[column] ? [[name, block(column)]] : [])),
    ),
  };
}
