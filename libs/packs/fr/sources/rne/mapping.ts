import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, Parsed } from "../../../../contract/record.ts";
import { companyId } from "./entry.ts";
import { establishmentOf, headOfficeAmong, otherCodes, type Site, siteOf } from "./establishments.ts";
import {
  activityCode,
  addressOf,
  addressTags,
  endingOf,
  firstOf,
  joined,
  nameOf,
  type PostalAddress,
  QUALITY,
  searchedText,
} from "./fields.ts";
import { officerOf } from "./officers.ts";
import { type Company, readCompany } from "./record.ts";

/** All that is kept of a company that has refused diffusion. */
const PUBLIC_TAGS = ["registration_number", "legal_form_code", "entity_status", "marketing_opt_out"];

/** The register's `exploitation` is any group with no legal personality, and says apart whether it farms. */
function entityTypeOf({ formality }: Company): string {
  const content = formality?.content;
  if (content?.personneMorale) return "legal_person";
  if (content?.personnePhysique) return "sole_trader";
  return content?.natureCreation?.entrepriseAgricole === false ? "unincorporated" : "farm";
}

/** The company's own address may be there and empty, or name only a country. */
function registeredAddress(own: PostalAddress, seats: readonly Site[]): PostalAddress {
  const candidates = [own, ...seats.map(({ address }) => address)];
  const isUsable = ({ city, postalCode, street, country }: PostalAddress): boolean =>
    Boolean(city || postalCode || street) && (!own.country || !country || country === own.country);
  return candidates.find(isUsable) ?? own;
}

/** The whole record, which has no title if the register gives no name. */
function documentOf(company: Company): DocumentInput {
  const { siren, formality } = company;
  const id = companyId(siren);
  const content = formality?.content;
  const body = content?.personneMorale ?? content?.personnePhysique ?? content?.exploitation;
  const [creation, cessation] = [content?.natureCreation, content?.natureCessationEntreprise];
  const { entreprise: identity, description, entrepreneur } = body?.identite ?? {};
  const person = entrepreneur?.descriptionPersonne;
  const names = [joined(identity?.denomination), nameOf(person), identity?.nomExploitation];
  const name = firstOf(...names) ?? "";
  const isPerson = !content?.personneMorale;

  const main = siteOf(body?.etablissementPrincipal);
  const others = (body?.autresEtablissements ?? []).map(siteOf);
  const seats = [headOfficeAmong([main, ...others], `${siren}${identity?.nicSiege}`) ?? main, main];
  const open = [main, ...others].filter(({ isClosed }) => !isClosed);
  const activities = [main, ...open].flatMap((site) => site.activities);
  const activity = firstOf(
    activityCode(identity?.codeApe),
    activityCode(formality?.codeAPE),
    activities.find(({ code, isMainForCompany }) => code && isMainForCompany)?.code,
    ...[main, ...seats, ...open].map((site) => site.activityCode),
  );
  const ending = endingOf(body?.detailCessationEntreprise);
  const closedOn = firstOf(ending.closedOn, cessation?.dateRadiation);
  const isClosed = cessation?.etatAdministratifInsee === "C" || closedOn;
  const capital = description?.montantCapital;
  const parts = [
    ...(body?.composition?.pouvoirs ?? []).flatMap((officer) => officerOf(id, officer)),
    // The main one comes last, so that it wins if it is also listed among the others.
    ...[...others, main].flatMap((site) => establishmentOf(id, name, isPerson, site)),
  ];
  return {
    id,
    kind: "record",
    title: name,
    date: firstOf(creation?.dateCreation, identity?.dateImmat, identity?.dateDebutActiv),
    date_end: closedOn,
    body_search: searchedText(
      siren,
      formality?.numRna,
      ...names.filter((other) => other !== name),
      identity?.nomCommercial,
      ...main.names,
      description?.sigle,
      person?.nomUsage,
      person?.pseudonyme,
      description?.objet,
      ...main.activities.map((each) => each.description),
    ),
    tags: {
      type: "company",
      ...QUALITY,
      registration_number: siren,
      legal_form_code: firstOf(
        identity?.formeJuridique,
        formality?.formeJuridique,
        creation?.formeJuridique,
        creation?.formeJuridiqueInsee,
      ),
      entity_status: isClosed ? "closed" : body && "active",
      marketing_opt_out: formality?.diffusionCommerciale === false || undefined,
      entity_type: entityTypeOf(company),
      denomination: name,
      activity_code: activity,
      activity_sector: activity?.slice(0, 2),
      other_activity_codes: otherCodes(activities, activity),
      activity_nature: content?.formeExerciceActivitePrincipale?.toLowerCase(),
      is_agricultural: creation?.entrepriseAgricole || undefined,
      is_social_economy: description?.ess || undefined,
      is_mission_driven: description?.societeMission || undefined,
      dormancy_date: ending.dormantOn?.slice(0, 10),
      dissolution_date: ending.dissolvedOn?.slice(0, 10),
      capital_amount: typeof capital === "number" ? Math.round(capital * 100) : undefined,
      capital_currency: description?.deviseCapital,
      ...addressTags(registeredAddress(addressOf(body?.adresseEntreprise?.adresse), seats), isPerson),
    },
    parts: [...new Map(parts.map((part) => [part.id, part])).values()],
  };
}

export function parseCompany(entry: Entry): Parsed {
  const company = readCompany(entry.bytes);
  const document = documentOf(company);
  if (company.formality?.diffusionINSEE !== "N") return document.title ? document : { skip: "hollow" };
  // Such a record still arrives with its data. Even a hollow one must clear what was stored.
  const kept = Object.fromEntries(PUBLIC_TAGS.map((name) => [name, document.tags[name]]));
  return {
    id: document.id,
    kind: "record",
    title: `SIREN ${company.siren}`,
    tags: { type: "company", ...QUALITY, ...kept, non_diffusible: true },
  };
}
