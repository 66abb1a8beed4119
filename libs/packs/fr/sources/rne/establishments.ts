import type { DocumentFields } from "../../../../contract/record.ts";
import {
  activityCode,
  addressOf,
  addressTags,
  endingOf,
  firstOf,
  type PostalAddress,
  QUALITY,
  searchedText,
  type Text,
} from "./fields.ts";
import type { Establishment } from "./record.ts";

/** Values of `rolePourEntreprise`. A closed establishment's is its former one plus ten. */
const HEAD_OFFICE_ROLES = ["1", "2"];
const CLOSED_ROLE = /^1[1-6]$/;
/** What the register writes where it has no description. */
const PLACEHOLDER = /^Activité déduite de la reconstitution des données/;

interface Activity {
  code: string | undefined;
  description: Text;
  hasEnded: boolean;
  isMain: boolean;
  isMainForCompany: boolean;
}

/** An establishment, with each fact taken from wherever the register has put it. */
export interface Site {
  siret: Text;
  /** The one that it goes by comes first. */
  names: Text[];
  role: Text;
  isClosed: boolean;
  closedOn: string | undefined;
  address: PostalAddress;
  activityCode: string | undefined;
  /** Those that go on, or else all that it had. The main one comes first. */
  activities: Activity[];
}

function activitiesOf(establishment: Establishment): Activity[] {
  const all = (establishment?.activites ?? []).map((activity) => ({
    code: activityCode(activity?.codeApe),
    description: PLACEHOLDER.test(activity?.descriptionDetaillee ?? "") ? undefined : activity?.descriptionDetaillee,
    hasEnded: Boolean(activity?.dateFin),
    isMain: activity?.indicateurPrincipal === true,
    isMainForCompany: activity?.rolePrincipalPourEntreprise === true,
  }));
  const current = all.filter(({ hasEnded }) => !hasEnded);
  return (current.length > 0 ? current : all).sort((a, b) => Number(b.isMain) - Number(a.isMain));
}

/** The address of a foreign company's French branch can bear the company's country. INSEE's 99 is for abroad. */
function siteAddress(establishment: Establishment): PostalAddress {
  const address = addressOf(establishment?.adresse);
  const described = establishment?.descriptionEtablissement?.codePays;
  const isInFrance = address.cityCode && !address.cityCode.startsWith("99");
  return {
    ...address,
    country: isInFrance ? firstOf(described, address.country) : firstOf(address.country, described),
  };
}

export function siteOf(establishment: Establishment): Site {
  const facts = establishment?.descriptionEtablissement;
  const activities = activitiesOf(establishment);
  const closedOn = firstOf(facts?.dateEffetFermeture, endingOf(establishment?.detailCessationEtablissement).closedOn);
  return {
    siret: facts?.siret,
    names: [facts?.enseigne, facts?.nomCommercial, facts?.nomEtablissement],
    role: facts?.rolePourEntreprise,
    isClosed: Boolean(closedOn) || CLOSED_ROLE.test(facts?.rolePourEntreprise ?? ""),
    closedOn,
    address: siteAddress(establishment),
    activityCode: firstOf(activityCode(facts?.codeApe), ...activities.map(({ code }) => code)),
    activities,
  };
}

/** A head office that does no business of its own is listed among the other establishments. */
export function headOfficeAmong(sites: readonly Site[], siret: string): Site | undefined {
  return (
    sites.find(({ role, isClosed }) => !isClosed && HEAD_OFFICE_ROLES.includes(role ?? "")) ??
    sites.find((site) => site.siret === siret)
  );
}

export const otherCodes = (activities: readonly Activity[], main: string | undefined): string[] => [
  ...new Set(activities.flatMap(({ code }) => (code && code !== main ? code : []))),
];

export function establishmentOf(parent: string, company: string, isPerson: boolean, site: Site): DocumentFields[] {
  const { siret, names, activities } = site;
  if (!siret || !/^\d{14}$/.test(siret)) return [];
  return [
    {
      id: `${parent}.est.${siret}`,
      kind: "record",
      parent_id: parent,
      title: [firstOf(...names, company), site.address.city].filter(Boolean).join(", "),
      date_end: site.closedOn,
      body_search: searchedText(siret, ...names, ...activities.map(({ description }) => description)),
      tags: {
        type: "establishment",
        ...QUALITY,
        registration_number: siret,
        activity_code: site.activityCode,
        other_activity_codes: otherCodes(activities, site.activityCode),
        role_code: site.role,
        entity_status: site.isClosed ? "closed" : "active",
        ...addressTags(site.address, isPerson),
      },
    },
  ];
}
