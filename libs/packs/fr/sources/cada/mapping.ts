import { RecordError } from "../../../../base/errors/errors.ts";
import { dayFirstDate } from "../../../../base/formats/dates.ts";
import { paragraphsOf, unescapeOnce } from "../../../../base/formats/html.ts";
import { slug, squeeze } from "../../../../base/formats/text.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, ParseContext } from "../../../../contract/record.ts";
import { type Cells, type CsvFormat, cellsOf } from "../../../../feeds/csv-entries.ts";
import { defaultImportance } from "../../law/grades.ts";
import { caseNumberTags } from "../../law/names/case-numbers.ts";

const NUMBER = "Numéro de dossier";
const OUTCOME_STARTS = /,\s*(?=(?:favorable|d[ée]favorable|irrecevable|incomp[ée]tence|sans objet)\s*(?:\/|,|$))/i;
/** The themes whose own names hold commas. */
const THEMES_WITH_COMMAS = new RegExp(
  [
    "[ée]conomie, industrie, agriculture",
    "environnement, d[ée]veloppement durable et transports",
    "justice, ordre public et s[ée]curit[ée]",
    "enseignement, culture, loisirs",
  ].join("|"),
  "gi",
);

/** A spreadsheet may have grouped its digits or given it decimals. */
function wholeNumber(text: string | undefined): string | undefined {
  return /^\d+$/.exec((text ?? "").replace(/[.,]0{1,2}$/, "").replace(/[\s.,'](?=\d{3}(\D|$))/g, ""))?.[0];
}

function idOf(cells: Cells): string | undefined {
  const number = wholeNumber(cells[NUMBER]);
  return number && `fr.cada_${number}`;
}

export const CADA_CSV: CsvFormat = {
  required: [
    NUMBER,
    "Administration",
    "Type",
    "Année",
    "Séance",
    "Objet",
    "Thème et sous thème",
    "Mots clés",
    "Sens et motivation",
    "Partie",
    "Avis",
  ],
  dates: ["Séance"],
  idOf,
};

const tidy = (items: string[]): string[] => items.map((item) => squeeze(item).replace(/ ?\/ ?/g, "/")).filter(Boolean);

/** A comma starts a new theme unless it is inside a known name, or what follows has no slash and is in lower case. */
function splitThemes(text: string): string[] {
  const guarded = text.replace(THEMES_WITH_COMMAS, (name) => name.replaceAll(",", "\0"));
  return tidy(guarded.split(/,\s*(?=\p{Lu})/u).map((theme) => theme.replaceAll("\0", ",")));
}

export function parseCada(entry: Entry, context: ParseContext): DocumentInput {
  const cells = cellsOf(entry);
  const cell = (name: string): string => squeeze(unescapeOnce(cells[name] ?? ""));
  const [id, number] = [idOf(cells), wholeNumber(cells[NUMBER])];
  if (!id)
    throw new RecordError(
      `"${NUMBER}" is "${cell(NUMBER)}", not a case number. If a spreadsheet shortened it, format that column as text`,
    );
  const nature = slug(cell("Type"));
  if (!["avis", "conseil", "sanction"].includes(nature)) context.warn("unknown_type", cell("Type"));
  const outcomes = tidy(cell("Sens et motivation").split(OUTCOME_STARTS));
  const themes = splitThemes(cell("Thème et sous thème"));
  const subject = cell("Objet") || cell("Administration") || cell("Type");
  const body = paragraphsOf(unescapeOnce(cells.Avis ?? ""));
  return {
    id,
    kind: "decision",
    date: dayFirstDate(cell("Séance")),
    title: `CADA ${wholeNumber(cell("Année")) ?? number?.slice(0, 4)} n°${number}${subject && ` — ${subject}`}`,
    body,
    tags: {
      type: nature === "sanction" ? "enforcement_decision" : "advisory_opinion",
      content_quality: body ? "native_raw" : "metadata_only",
      court: "cada",
      nature,
      ...caseNumberTags([number]),
      ...defaultImportance("low_importance"),
      authority: cell("Administration"),
      // The publisher's capitals vary from row to row.
      theme: [...new Set(themes.map((theme) => theme.replace(/\/.*/, "").toLowerCase()))],
      theme_path: themes,
      keywords: tidy(cell("Mots clés").split(",")),
      outcome: [...new Set(outcomes.map((outcome) => slug(outcome.replace(/\/.*/, ""))))],
      outcome_reason: outcomes,
      part: cell("Partie"),
    },
  };
}
