import { RecordError } from "../../../../base/errors/errors.ts";
import { escapeHtml } from "../../../../base/formats/html.ts";
import { parseJson } from "../../../../base/formats/json.ts";
import { slug, squeeze } from "../../../../base/formats/text.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { ParseContext, Parsed } from "../../../../contract/record.ts";
import { cassationBench, defaultImportance, gradeTags } from "../../law/grades.ts";
import { caseNumberTags } from "../../law/names/case-numbers.ts";
import { identifyCourt } from "../../law/names/courts.ts";
import { judicialType } from "../../law/rulings/judicial.ts";
import { Decision, decisionId } from "./decision.ts";
import { edgesOf, rulingOf } from "./links.ts";
import { courtOf, seatOf } from "./locations.ts";
import { numbersOf } from "./numbers.ts";

/** A reply that resolves references has labels in place of keys, here and in the grades. */
const CHAMBERS = new Map(
  Object.entries({
    civ1: "chambre_civile_1",
    civ2: "chambre_civile_2",
    civ3: "chambre_civile_3",
    comm: "chambre_commerciale",
    soc: "chambre_sociale",
    cr: "chambre_criminelle",
    mi: "chambre_mixte",
    pl: "assemblee_pleniere",
    creun: "chambres_reunies",
    premiere_chambre_civile: "chambre_civile_1",
    deuxieme_chambre_civile: "chambre_civile_2",
    troisieme_chambre_civile: "chambre_civile_3",
    chambre_commerciale_financiere_et_economique: "chambre_commerciale",
  }),
);
/** From the highest. */
const GRADES: [RegExp, string][] = [
  [/^r$|rapport/i, "rapport"],
  [/^b$|^publié au bulletin/i, "bulletin"],
  [/^[lc]$|lettre|communiqu/i, "diffuse"],
  [/^n$|non publié/i, "diffuse"],
];
const REDUCED_BENCHES = new Set(["f", "fr", "frh", "frr"]);

function cassationTags({
  chamber,
  formation,
  publication,
  particularInterest,
  text,
}: Decision): Record<string, string | undefined> {
  const grade = GRADES.find(([pattern]) => publication?.some((mark) => pattern.test(mark)))?.[1] ?? "diffuse";
  const chamberName = CHAMBERS.get(slug(chamber ?? "")) ?? slug(chamber ?? "");
  const bench = `${chamberName} ${REDUCED_BENCHES.has(formation ?? "") ? "restreinte" : (formation ?? "")}`;
  return {
    ...gradeTags(particularInterest && grade !== "rapport" ? "particular_interest" : grade),
    chamber: chamberName,
    formation_solemnity: cassationBench(bench, formation ? undefined : text),
  };
}

/** Two copies of a headnote may differ in their spaces. */
function distinct(texts: (string | null | undefined)[]): string[] {
  const tidy = texts.flatMap((text) => squeeze(text ?? "") || []);
  return [...new Map(tidy.map((text) => [text.normalize().replace(/\s/g, ""), text])).values()];
}

/** `summary` and `themes` are the first headnote only. A heading's levels are joined as DILA joins them. */
function headnoteTags({ summary, themes, titlesAndSummaries }: Decision): Record<string, string | string[]> {
  const notes = [titlesAndSummaries ?? []].flat();
  const headings = notes.flatMap(({ titles, secondaryTitles }) => [titles, ...(secondaryTitles ?? [])]);
  return {
    summary: distinct([summary, ...notes.map((note) => note.summary)]).join("\n\n"),
    headnote_classification: distinct([
      ...(themes ?? []),
      ...headings.map((levels) => [levels].flat().filter(Boolean).join(" - ")),
    ]),
  };
}

export function parseDecision(entry: Entry, context: ParseContext): Parsed {
  const decision = parseJson(entry.bytes, Decision);
  const id = decisionId(decision.id);
  if (!id) throw new RecordError(`id: "${decision.id}" is not a Judilibre id`);
  const court = courtOf(decision.jurisdiction);
  if (!court) return { skip: "other_court" };

  const { location, text, chamber, ecli, solution } = decision;
  const isCassation = court.key === "cc";
  const seat = seatOf(location ?? "");
  if (location && !seat && !isCassation) context.warn("unknown_location", `"${location}" gets no court_location`);
  const nature = slug(decision.type ?? "").replace(/^undefined$/, "");
  const day = decision.decision_date?.slice(0, 10);
  // One character of the text stays one character of the page, so that the zones still hold.
  const body = text.trim() ? escapeHtml(text).replaceAll("\n", "<br>") : undefined;
  const numbers = caseNumberTags(numbersOf(decision, body));
  const contested = decision.contested && rulingOf(decision.contested);
  return {
    id,
    kind: "decision",
    date: day,
    title: [court.name, seat, day?.split("-").reverse().join("/"), numbers.case_number[0]].filter(Boolean).join(", "),
    body,
    tags: {
      type: judicialType({ nature, formation: chamber, ecli, body }),
      content_quality: body ? "native_structured" : "metadata_only",
      partial: decision.partial || undefined,
      sub_source: `judilibre_${court.key}`,
      ...identifyCourt(court.name),
      court_location: seat,
      location_code: location,
      nature,
      ...numbers,
      ecli,
      formation: isCassation ? decision.formation : chamber,
      ...(isCassation
        ? cassationTags(decision)
        : decision.particularInterest
          ? gradeTags("particular_interest")
          : defaultImportance("low_importance")),
      solution: decision.solution_alt || solution,
      ...headnoteTags(decision),
      publication_reference: decision.bulletin?.toString(),
      contested_court: contested?.name,
      contested_date: contested?.day,
      nac: decision.nac,
      portalis: decision.portalis,
      files: decision.files?.map(({ type = null, name = null, url = null, rawUrl }) => ({
        type,
        name,
        url: rawUrl ?? url,
      })),
      zones: decision.zones,
    },
    edges: edgesOf(id, decision, body, numbers.case_number_normalized),
  };
}
