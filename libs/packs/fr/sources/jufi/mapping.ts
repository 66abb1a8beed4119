import { z } from "zod";
import { RecordError } from "../../../../base/errors/errors.ts";
import { dayOf } from "../../../../base/formats/dates.ts";
import { cleanHtml, paragraphsOf, parseHtml } from "../../../../base/formats/html.ts";
import { parseJson } from "../../../../base/formats/json.ts";
import { slug, squeeze } from "../../../../base/formats/text.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { ParseContext, Parsed } from "../../../../contract/record.ts";
import { qualityOf } from "../../feeds/dila/fields.ts";
import { corpusId } from "../../feeds/dila/ids.ts";
import { gradeTags } from "../../law/grades.ts";
import { caseNumberTags } from "../../law/names/case-numbers.ts";
import { identifyCourt } from "../../law/names/courts.ts";

const COURT_NAMES = new Map([
  ["cours_comptes", "Cour des comptes"],
  ["chambres_comptes", "Chambre régionale des comptes"],
  ["cours_de_discipline", "Cour de discipline budgétaire et financière"],
  ["cours_appel_financiere", "Cour d'appel financière"],
  // A stray label, which in this fund can only mean the financial one.
  ["cour_d_appel", "Cour d'appel financière"],
]);

const Text = z.string().nullish();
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
  dateTexte: z.number().min(-1e14).max(1e14).nullish(),
  sommaire: z.array(z.record(z.string(), z.unknown())).nullish(),
  liens: z.array(z.looseObject({ id: Text, title: Text, titre: Text, typeLien: Text })).nullish(),
});
const Reply = z.union([z.object({ text: Decision }), z.object({ totalResultNumber: z.int() })]);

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
  return {
    id,
    kind: "decision",
    date: typeof decision.dateTexte === "number" ? dayOf(decision.dateTexte) : undefined,
    title: squeeze(decision.titre ?? ""),
    body,
    tags: {
      type: nature === "ordonnance" ? "order" : nature === "avis" ? "advisory_opinion" : "judgment",
      content_quality: qualityOf(body),
      ...court,
      court_location: named?.court_location,
      court_name: decision.juridiction,
      nature,
      ...caseNumberTags([decision.num ?? undefined]),
      ...gradeTags(["A", "B"].includes(decision.publicationRecueil ?? "") ? "recueil" : undefined),
      formation: decision.formation,
      rapporteur: decision.rapporteur,
      commissaire: decision.commissaire,
      ecli: decision.ecli,
      solution: decision.solution,
      summary: notes?.map(squeeze).filter(Boolean).join("\n\n"),
    },
    edges: decision.liens?.map((link) => ({
      source_id: id,
      target_id: corpusId(link.id ?? undefined) ?? null,
      kind: link.typeLien === "CITATION" ? "cites" : "related_to",
      reference: link.title ?? link.titre ?? null,
      properties: { extraction: "publisher_provided", raw_link_type: link.typeLien ?? undefined },
    })),
  };
}
