import { RecordError } from "../../../../base/errors/errors.ts";
import { slug } from "../../../../base/formats/text.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, EdgeInput, ParseContext } from "../../../../contract/record.ts";
import { frenchDate } from "../../feeds/dila/fields.ts";
import { textsIn } from "./blocks.ts";
import { eventOf } from "./events.ts";
import { noticeOfRow } from "./export-row.ts";
import { type Notice, noticeId } from "./notice.ts";
import { describeParty, linksToCompany, partiesOf, sirensIn } from "./parties.ts";
import { placesOf } from "./person.ts";
import { regionOf } from "./regions.ts";
import { noticeOfXml } from "./xml-notice.ts";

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

/** A first notice can also name an earlier one, without correcting it. */
function linkToPrevious(id: string, notice: Notice): EdgeInput[] {
  const [bulletin, issue, number] = ["nomPublication", "numeroParution", "numeroAnnonce"].map(
    (name) => textsIn(notice.previous, name)[0],
  );
  const reference = [bulletin, issue, number].filter(Boolean).join(" ") || null;
  const kind = CORRECTIONS.get(notice.type) ?? (reference && "related_to");
  if (!kind) return [];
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

function subSourceOf({ letter }: Notice, isInsolvency: boolean): string {
  if (letter.toUpperCase() === "A") return isInsolvency ? "bodacc_pcl" : "bodacc_rcs_a";
  return letter.toUpperCase() === "B" ? "bodacc_rcs_b" : "bodacc_bilan";
}

export function parseNotice(entry: Entry, context: ParseContext): DocumentInput {
  const notice = entry.bytes.toString("latin1", 0, 1) === "<" ? noticeOfXml(entry.bytes) : noticeOfRow(entry, context);
  const id = noticeId(notice.letter, notice.issue, notice.number);
  if (!id)
    throw new RecordError(
      `"${notice.letter}", "${notice.issue}" and "${notice.number}" are not a bulletin's letter, ` +
        "an issue and a notice's number",
    );

  const { summary, establishments } = notice;
  const category = slug(notice.family);
  const [type = "gazette_publication", label = "Annonce"] = FAMILIES.get(category) ?? [];
  const event = eventOf(notice.events, context);
  const isInsolvency = type === "insolvency" || event.isJudgment;
  const { subjects, others } = partiesOf(notice, isInsolvency, context);
  const parties = [...subjects, ...others];
  const sirens = [...new Set(parties.flatMap((party) => party.sirens))];
  const [siren, ...otherSirens] = new Set(subjects.flatMap((subject) => subject.sirens));
  const name = subjects.find((subject) => subject.name)?.name ?? summary.name;
  const places = [...subjects.flatMap((subject) => subject.places), ...placesOf(establishments)];
  const [place = summary] = places;
  const department = notice.department?.toUpperCase().padStart(2, "0");
  const prose = [...textsIn(establishments, "enseigne", "activite", "origineFonds"), ...event.words];
  const searched = [
    ...sirens,
    ...parties.flatMap(({ words }) => words),
    ...[place, ...places, ...others.flatMap((other) => other.places)].flatMap(({ town }) => town ?? []),
    ...prose,
    // A merger names its companies only in prose, where a number has spaces that a search for it has not.
    ...sirensIn(prose.join("; ")),
  ];
  const heading = CORRECTIONS.has(notice.type) ? `${label} (${notice.type})` : label;
  return {
    id,
    kind: "notice",
    date: frenchDate(notice.date),
    parent_id: siren && `fr.company.${siren}`,
    title: [heading, name ?? event.title].filter(Boolean).join(" — "),
    body_search: [...new Set(searched)].join("\n"),
    tags: {
      type,
      content_quality: "metadata_only",
      sub_source: subSourceOf(notice, isInsolvency),
      document_form: CORRECTIONS.has(notice.type) ? "corrigendum" : "gazette_notice",
      category,
      subcategory: event.subcategory,
      authority: notice.court,
      region: summary.region ?? regionOf(department),
      department,
      denomination: name,
      legal_form_label: subjects[0]?.legalForm,
      registration_number: siren,
      other_registration_numbers: otherSirens,
      siren: sirens,
      parties: parties.flatMap(describeParty),
      effective_date: event.effectiveDate,
      activity_start_date: event.activityStartDate,
      registration_date: event.registrationDate,
      address_postal_code: place.postalCode,
      address_city: place.town,
      details: notice.details as Record<string, never>,
    },
    edges: [...linkToPrevious(id, notice), ...parties.flatMap((party) => linksToCompany(id, party))],
  };
}
