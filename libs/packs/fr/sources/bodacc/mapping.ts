import { RecordError } from "../../../../base/errors/errors.ts";
import { slug } from "../../../../base/formats/text.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, EdgeInput, ParseContext } from "../../../../contract/record.ts";
import { cellsOf } from "../../../../feeds/csv-entries.ts";
import { frenchDate } from "../../feeds/dila/fields.ts";
import { noticeOfRow } from "./export-row.ts";
import { noticeOfXml } from "./issues.ts";
import { type Notice, noticeId, textsAt } from "./notice.ts";

const FAMILIES = new Map(
  Object.entries({
    creation: ["registration", "Création"],
    immatriculation: ["registration", "Immatriculation"],
    vente: ["registration", "Vente"],
    modification: ["modification", "Modification"],
    radiation: ["deregistration", "Radiation"],
    dpc: ["filing", "Dépôt des comptes"],
    collective: ["insolvency", "Procédure collective"],
    conciliation: ["insolvency", "Conciliation"],
    retablissement_professionnel: ["insolvency", "Rétablissement professionnel"],
  }),
);
const CORRECTIONS = new Map([
  ["rectificatif", "rectifies"],
  ["annulation", "annuls"],
]);
const SEARCHED = [
  "denomination",
  "nom",
  "prenom",
  "nomUsage",
  "nomCommercial",
  "sigle",
  "enseigne",
  "activite",
  "ville",
  "descriptif",
  "nature",
  "complementJugement",
  "contenuAnnonce",
];

/** The blocks about the notice's own subject, without sellers and former operators. */
function subjectOf({ details }: Notice): unknown {
  return (
    details.personnes ?? Object.fromEntries(Object.entries(details).filter(([name]) => !name.startsWith("precedent")))
  );
}

function correctionOf(id: string, notice: Notice): EdgeInput[] {
  const kind = CORRECTIONS.get(notice.type);
  if (!kind) return [];
  const [bulletin, issue, number] = ["nomPublication", "numeroParution", "numeroAnnonce"].map(
    (name) => textsAt(notice.previous, name)[0],
  );
  const reference = [bulletin, issue, number].filter(Boolean).join(" ") || null;
  return [
    {
      source_id: id,
      target_id: noticeId(bulletin?.split(" ").at(-1), issue, number) ?? null,
      kind,
      reference,
      properties: { extraction: "id_resolved" },
    },
  ];
}

function subSourceOf({ letter, details }: Notice, type: string): string {
  if (letter.toUpperCase() === "A") return type === "insolvency" || details.jugement ? "bodacc_pcl" : "bodacc_rcs_a";
  return letter.toUpperCase() === "B" ? "bodacc_rcs_b" : "bodacc_bilan";
}

export function parseNotice(entry: Entry, context: ParseContext): DocumentInput {
  const notice =
    entry.bytes.toString("latin1", 0, 1) === "<" ? noticeOfXml(entry.bytes) : noticeOfRow(cellsOf(entry), context);
  const id = noticeId(notice.letter, notice.issue, notice.number);
  if (!id)
    throw new RecordError(
      `"${notice.letter}", "${notice.issue}" and "${notice.number}" are not a bulletin's letter, ` +
        "an issue and a notice's number",
    );

  const subject = subjectOf(notice);
  const first = (...names: string[]): string | undefined => textsAt(subject, ...names)[0];
  const numbers = [
    ...textsAt(subject, "numeroIdentification", "numeroIdentificationRCS"),
    ...(notice.registrations?.match(/\d[\d ]*/g) ?? []),
  ];
  const sirens = [
    ...new Set(numbers.map((number) => number.replace(/\s/g, "")).filter((number) => /^\d{9}$/.test(number))),
  ];
  const name = notice.name ?? first("denomination") ?? [first("nom"), first("prenom")].filter(Boolean).join(", ");
  const category = slug(notice.family);
  const [type = "gazette_publication", label = "Annonce"] = FAMILIES.get(category) ?? [];
  return {
    id,
    kind: "notice",
    date: frenchDate(notice.date),
    parent_id: sirens[0] && `fr.company.${sirens[0]}`,
    title: [CORRECTIONS.has(notice.type) ? `${label} (${notice.type})` : label, name].filter(Boolean).join(" — "),
    body_search: [...new Set([...sirens, ...textsAt(notice.details, ...SEARCHED)])].join("\n"),
    tags: {
      type,
      content_quality: "metadata_only",
      sub_source: subSourceOf(notice, type),
      document_form: CORRECTIONS.has(notice.type) ? "corrigendum" : "gazette_notice",
      category,
      subcategory: textsAt([notice.details.jugement, notice.details.depot], "nature", "typeDepot")[0],
      authority: notice.court,
      region: notice.region,
      department: notice.department,
      denomination: name,
      registration_number: sirens[0],
      other_registration_numbers: sirens.slice(1),
      effective_date: frenchDate(
        textsAt(notice.details.jugement, "date")[0] ??
          textsAt(notice.details, "dateEffet", "dateCommencementActivite", "dateCloture")[0],
      ),
      address_postal_code: notice.postalCode ?? first("codePostal") ?? textsAt(notice.details, "codePostal")[0],
      address_city: notice.town ?? first("ville") ?? textsAt(notice.details, "ville")[0],
      details: notice.details as Record<string, never>,
    },
    edges: correctionOf(id, notice),
  };
}
