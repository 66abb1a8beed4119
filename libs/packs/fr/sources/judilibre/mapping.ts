import { z } from "zod";
import { RecordError } from "../../../../base/errors/errors.ts";
import { escapeHtml, parseHtml } from "../../../../base/formats/html.ts";
import { parseJson } from "../../../../base/formats/json.ts";
import { slug, squeeze } from "../../../../base/formats/text.ts";
import { textOf } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { EdgeInput, Parsed } from "../../../../contract/record.ts";
import { corpusId } from "../../feeds/dila/ids.ts";
import { cassationBench, defaultImportance, gradeTags } from "../../law/grades.ts";
import { caseNumberTags } from "../../law/names/case-numbers.ts";
import { identifyCourt } from "../../law/names/courts.ts";

export const COURTS = new Map([
  ["cc", "Cour de cassation"],
  ["ca", "Cour d'appel"],
  ["tj", "Tribunal judiciaire"],
  ["tcom", "Tribunal de commerce"],
]);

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
  }),
);
/** From the highest. A reply that resolves references has labels in place of keys. */
const GRADES: [RegExp, string][] = [
  [/^r$|rapport/i, "rapport"],
  [/^b$|^publié au bulletin/i, "bulletin"],
  [/^[lc]$|lettre|communiqu/i, "diffuse"],
  [/^n$|non publié/i, "diffuse"],
];
const TYPES = new Map([
  ["avis", "advisory_opinion"],
  ["ordonnance", "order"],
]);

const Text = z.string().nullish();
const Link = z.union([z.string().transform((title) => ({ title, id: null })), z.object({ id: Text, title: Text })]);
const Decision = z.object({
  id: z.string(),
  jurisdiction: z.string(),
  location: Text,
  chamber: Text,
  formation: Text,
  number: Text,
  ecli: Text,
  decision_date: Text,
  type: Text,
  solution: Text,
  solution_alt: Text,
  text: z.string("missing. Abridged replies cannot be loaded"),
  summary: Text,
  nac: Text,
  numbers: z.array(z.string()).nullish(),
  publication: z.array(z.string()).nullish(),
  themes: z.array(z.string()).nullish(),
  particularInterest: z.boolean().nullish(),
  zones: z
    .record(z.string(), z.array(z.object({ start: z.number(), end: z.number().nullish().default(null) })).nullable())
    .nullish(),
  visa: z.array(Link).nullish(),
  rapprochements: z.array(Link).nullish(),
  contested: Link.nullish(),
  forward: Link.nullish(),
});
type Decision = z.infer<typeof Decision>;

export function decisionId(id: unknown): string | undefined {
  return typeof id === "string" && /^[0-9a-z]{8,64}$/i.test(id) ? `fr.judi_${id.toLowerCase()}` : undefined;
}

/** A link's id is Judilibre's or DILA's, and is sometimes only in its title's markup. */
function linkedId({ id, title }: z.infer<typeof Link>): string | null {
  const given = id ?? /^(?:[^<]*<a [^>]*href="[^"]*?)?([0-9a-f]{24})(?:"|$)/.exec(title ?? "")?.[1];
  return corpusId(given) ?? decisionId(given) ?? null;
}

function edgesOf(id: string, decision: Decision): EdgeInput[] {
  const fields = { visa: "cites", rapprochements: "related_to", contested: "reviews", forward: "reviews" } as const;
  return Object.entries(fields).flatMap(([field, kind]) =>
    [decision[field as keyof typeof fields] ?? []].flat().flatMap((link) => {
      const [other, reference] = [
        field === "visa" ? null : linkedId(link),
        textOf(parseHtml(link.title ?? "")) ?? null,
      ];
      const ends = field === "forward" ? { source_id: other, target_id: id } : { source_id: id, target_id: other };
      return other || reference
        ? { ...ends, kind, reference, properties: { extraction: "publisher_provided", raw_link_type: field } }
        : [];
    }),
  );
}

function cassationTags({
  chamber,
  formation,
  publication,
  particularInterest,
}: Decision): Record<string, string | undefined> {
  const grade = GRADES.find(([pattern]) => publication?.some((mark) => pattern.test(mark)))?.[1] ?? "diffuse";
  const chamberName = CHAMBERS.get(chamber ?? "") ?? slug(chamber ?? "");
  const bench = `${chamberName} ${/^frh?$|^frr$/.test(formation ?? "") ? "restreinte" : (formation ?? "")}`;
  return {
    ...gradeTags(particularInterest && grade !== "rapport" ? "particular_interest" : grade),
    chamber: chamberName,
    formation_solemnity: cassationBench(bench),
  };
}

export function parseDecision(entry: Entry): Parsed {
  const decision = parseJson(entry.bytes, Decision);
  const id = decisionId(decision.id);
  if (!id) throw new RecordError(`id: "${decision.id}" is not a Judilibre id`);
  const [court, courtName] =
    [...COURTS].find(([key, name]) => [key, slug(name)].includes(slug(decision.jurisdiction))) ?? [];
  if (!courtName) return { skip: "other_court" };

  const { location, text } = decision;
  const seat = identifyCourt(
    location?.startsWith("ca_") ? `${courtName} de ${location.slice(3)}` : (location ?? ""),
  )?.court_location;
  const nature = slug(decision.type ?? "").replace(/^undefined$/, "");
  const numbers = caseNumberTags([decision.number ?? undefined, ...(decision.numbers ?? [])]);
  const day = decision.decision_date?.slice(0, 10);
  // One character of the text stays one character of the page, so that the zones still hold.
  const body = text.trim() ? escapeHtml(text).replaceAll("\n", "<br>") : undefined;
  return {
    id,
    kind: "decision",
    date: day,
    title: [courtName, seat, day?.split("-").reverse().join("/"), numbers.case_number[0]].filter(Boolean).join(", "),
    body,
    tags: {
      type: TYPES.get(nature) ?? "judgment",
      content_quality: body ? "native_structured" : "metadata_only",
      sub_source: `judilibre_${court}`,
      ...identifyCourt(courtName),
      court_location: seat,
      location_code: location,
      nature,
      ...numbers,
      ecli: decision.ecli,
      formation: court === "cc" ? decision.formation : decision.chamber,
      ...(court === "cc"
        ? cassationTags(decision)
        : decision.particularInterest
          ? gradeTags("particular_interest")
          : defaultImportance("low_importance")),
      solution: decision.solution_alt || decision.solution,
      summary: decision.summary && squeeze(decision.summary),
      headnote_classification: decision.themes,
      nac: decision.nac,
      zones: decision.zones,
    },
    edges: edgesOf(id, decision),
  };
}
