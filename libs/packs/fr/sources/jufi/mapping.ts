import { z } from "zod";
import { RecordError } from "../../../../base/errors/errors.ts";
import { dayOf } from "../../../../base/formats/dates.ts";
import { cleanHtml, paragraphsOf, parseHtml } from "../../../../base/formats/html.ts";
import { parseJson } from "../../../../base/formats/json.ts";
import { slug, squeeze } from "../../../../base/formats/text.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { EdgeInput, ParseContext, Parsed } from "../../../../contract/record.ts";
import { qualityOf, realDate } from "../../feeds/dila/fields.ts";
import { corpusId } from "../../feeds/dila/ids.ts";
import { gradeTags } from "../../law/grades.ts";
import { caseNumberTags, joinedCases } from "../../law/names/case-numbers.ts";
import { courtWithin, identifyCourt } from "../../law/names/courts.ts";
import { edgesTo } from "../../law/rulings/other-ruling.ts";

const COURT_NAMES = new Map([
  ["cours_comptes", "Cour des comptes"],
  ["chambres_comptes", "Chambre régionale des comptes"],
  ["cours_de_discipline", "Cour de discipline budgétaire et financière"],
  ["cours_appel_financiere", "Cour d'appel financière"],
  // A stray label, which in this fund can only mean the financial one.
  ["cour_d_appel", "Cour d'appel financière"],
]);

const Text = z.string().nullish();
const Time = z.number().min(-1e14).max(1e14).nullish();
const Link = z.object({ id: Text, title: Text, titre: Text, typeLien: Text, sens: Text });
const Decision = z.object({
  id: z.string(),
  titre: Text,
  nature: Text,
  num: Text,
  juridiction: Text,
  natureJuridiction: Text,
  formation: Text,
  publicationRecueil: Text,
  rapporteur: Text,
  commissaire: Text,
  texte: Text,
  texteHtml: Text,
  ecli: Text,
  solution: Text,
  numeroAffaire: z.array(Text).nullish(),
  nor: Text,
  president: Text,
  avocats: Text,
  avocatGl: Text,
  resume: Text,
  citationJp: Text,
  titrages: z.array(z.unknown()).nullish(),
  dateTexte: Time,
  datePubli: Time,
  decisionAttaquee: z.object({ formation: Text, date: Time }).nullish(),
  sommaire: z.array(z.record(z.string(), z.unknown())).nullish(),
  liens: z.array(Link).nullish(),
});
const Reply = z.union([z.object({ text: Decision }), z.object({ totalResultNumber: z.int() })]);

const HOUR_MS = 3_600_000;
const FIRST_WEEKS_MS = 5e9;

/** The API gives midnight in milliseconds. An odd moment in the first weeks of 1970 was saved in seconds. */
function dayAt(time: number | null | undefined): string | undefined {
  if (typeof time !== "number") return undefined;
  return dayOf(Math.abs(time) < FIRST_WEEKS_MS && time % HOUR_MS !== 0 ? time * 1_000 : time);
}

/** With `sens` cible, the decision is what the other end cites. */
function edgeOf({ id: otherId, title, titre, typeLien, sens }: z.infer<typeof Link>, id: string): EdgeInput {
  const other = corpusId(otherId ?? undefined) ?? null;
  return {
    ...(sens?.toLowerCase() === "cible" ? { source_id: other, target_id: id } : { source_id: id, target_id: other }),
    kind: typeLien === "CITATION" ? "cites" : "related_to",
    reference: title ?? titre ?? null,
    properties: { extraction: "publisher_provided", raw_link_type: typeLien ?? undefined },
  };
}

export function parseDecision(entry: Entry, context: ParseContext): Parsed {
  const reply = parseJson(entry.bytes, Reply);
  if (!("text" in reply)) return { skip: "search_reply" };
  const decision = reply.text;
  const id = corpusId(decision.id);
  if (!id) throw new RecordError(`text.id: "${decision.id}" is not 8 letters and 12 digits`);
  const named = identifyCourt(decision.juridiction ?? "");
  const court = identifyCourt(COURT_NAMES.get(slug(decision.natureJuridiction ?? "")) ?? "") ?? named;
  if (!court) context.warn("unknown_court", `"${decision.natureJuridiction}" gets no court`);
  const nature = slug(decision.nature ?? "");
  const body = cleanHtml(parseHtml(decision.texteHtml ?? "")) ?? paragraphsOf(decision.texte ?? "");
  const notes = decision.sommaire?.flatMap(({ id: _id, ...parts }) =>
    Object.values(parts).filter((part) => typeof part === "string"),
  );
  const name = squeeze(decision.decisionAttaquee?.formation ?? "");
  const day = realDate(dayAt(decision.decisionAttaquee?.date));
  const contested = { name, day, court: courtWithin(name), numbers: [] };
  return {
    id,
    kind: "decision",
    date: dayAt(decision.dateTexte),
    title: squeeze(decision.titre ?? ""),
    body,
    tags: {
      type: nature === "ordonnance" ? "order" : nature === "avis" ? "advisory_opinion" : "judgment",
      content_quality: qualityOf(body),
      ...court,
      court_location: named?.court_location,
      court_name: decision.juridiction,
      nature,
      ...caseNumberTags([decision.num, ...(decision.numeroAffaire ?? [])].flatMap(joinedCases)),
      ...gradeTags(["A", "B"].includes(decision.publicationRecueil ?? "") ? "recueil" : undefined),
      formation: decision.formation,
      rapporteur: decision.rapporteur,
      commissaire: decision.commissaire,
      ecli: decision.ecli,
      solution: decision.solution,
      nor: decision.nor,
      president: decision.president,
      lawyers: decision.avocats,
      advocate_general: decision.avocatGl,
      date_published: realDate(dayAt(decision.datePubli)),
      contested_court: name,
      contested_date: day,
      summary: [...new Set([...(notes ?? []), decision.resume ?? ""].map(squeeze))].filter(Boolean).join("\n\n"),
      headnote_classification: decision.titrages?.flat().filter((heading) => typeof heading === "string"),
      related_case_law: squeeze(decision.citationJp ?? ""),
    },
    edges: [
      ...(decision.liens ?? []).map((link) => edgeOf(link, id)),
      ...(name ? edgesTo(contested, id, "reviews", "decisionAttaquee") : []),
    ],
  };
}
