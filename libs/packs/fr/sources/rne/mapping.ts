import { hash } from "node:crypto";
import { parseJson } from "../../../../base/formats/json.ts";
import { foldAccents, squeeze } from "../../../../base/formats/text.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentFields, Parsed } from "../../../../contract/record.ts";
import { companyId } from "./entry.ts";
import { type Address, Company, type Establishment, type Officer, type Person } from "./record.ts";

const QUALITY = { content_quality: "metadata_only" };

const joined = (...parts: (string | null | undefined)[]): string => squeeze(parts.filter(Boolean).join(" "));
const nameOf = (person: Person): string => joined(...(person?.prenoms ?? []), person?.nom);

/** A sole trader's address is often their home, of which only the town is public. */
function addressTags(address: Address, isPerson: boolean): Record<string, string | null | undefined> {
  return {
    address_street: isPerson ? undefined : joined(address?.numVoie, address?.typeVoie, address?.voie),
    address_postal_code: address?.codePostal,
    address_city: address?.commune,
    address_country: address?.codePays,
  };
}

/** The id comes from who the officer is and what they do, so it is the same at every delivery. */
function officerOf(parent: string, { actif, individu, entreprise, ...officer }: Officer): DocumentFields[] {
  const person = individu?.descriptionPersonne;
  const title = nameOf(person) || entreprise?.denomination || entreprise?.siren;
  if (actif === false || !title) return [];
  const role = officer.roleEntreprise ?? person?.role ?? entreprise?.roleEntreprise;
  const born = person?.dateDeNaissance?.slice(0, 7);
  const key = foldAccents([entreprise?.siren ?? title, born, role ?? officer.libelleRoleEntreprise].join("|"));
  const tags = {
    type: person ? "person" : "company",
    ...QUALITY,
    entity_type: "officer",
    role_code: role,
    role_label: officer.libelleRoleEntreprise,
    last_name: person?.nom,
    first_names: joined(...(person?.prenoms ?? [])),
    birth_year: born?.slice(0, 4),
    nationality: person?.nationalite,
    address_city: individu?.adresseDomicile?.commune,
    denomination: entreprise?.denomination,
    director_registration_number: entreprise?.siren,
  };
  return [{ id: `${parent}.dir.${hash("sha256", key).slice(0, 16)}`, kind: "record", parent_id: parent, title, tags }];
}

function establishmentOf(
  parent: string,
  company: string,
  isPerson: boolean,
  establishment: Establishment,
): DocumentFields[] {
  const facts = establishment?.descriptionEtablissement;
  if (!facts?.siret || !/^\d{14}$/.test(facts.siret)) return [];
  const tags = {
    type: "establishment",
    ...QUALITY,
    registration_number: facts.siret,
    activity_code: facts.codeApe,
    role_code: facts.rolePourEntreprise,
    entity_status: facts.dateEffetFermeture ? "closed" : "active",
    ...addressTags(establishment?.adresse, isPerson),
  };
  const title = [facts.enseigne || facts.nomCommercial || company, establishment?.adresse?.commune]
    .filter(Boolean)
    .join(", ");
  return [
    {
      id: `${parent}.est.${facts.siret}`,
      kind: "record",
      parent_id: parent,
      title,
      date_end: facts.dateEffetFermeture,
      tags,
    },
  ];
}

export function parseCompany(entry: Entry): Parsed {
  const { siren, formality } = parseJson(entry.bytes, Company);
  const id = companyId(siren);
  const content = formality?.content;
  const body = content?.personneMorale ?? content?.personnePhysique ?? content?.exploitation;
  const identity = body?.identite?.entreprise;
  const closedOn =
    body?.detailCessationEntreprise?.dateRadiation ?? body?.detailCessationEntreprise?.dateCessationTotaleActivite;
  const common = {
    type: "company",
    ...QUALITY,
    registration_number: siren,
    legal_form_code: identity?.formeJuridique,
    entity_status: body && (closedOn ? "closed" : "active"),
    marketing_opt_out: formality?.diffusionCommerciale === false || undefined,
  };
  // Such a record still arrives with its data. Even a hollow one must clear what was stored.
  if (formality?.diffusionINSEE === "N")
    return { id, kind: "record", title: `SIREN ${siren}`, tags: { ...common, non_diffusible: true } };

  const name = joined(identity?.denomination) || nameOf(body?.identite?.entrepreneur?.descriptionPersonne);
  if (!body || !name) return { skip: "hollow" };
  const isPerson = !content?.personneMorale;
  const { montantCapital: capital, deviseCapital: currency, objet: purpose } = body.identite?.description ?? {};
  const parts = [
    ...(body.composition?.pouvoirs ?? []).flatMap((officer) => officerOf(id, officer)),
    // The main one comes last, so that it wins if it is also listed among the others.
    ...[...(body.autresEtablissements ?? []), body.etablissementPrincipal].flatMap((place) =>
      establishmentOf(id, name, isPerson, place),
    ),
  ];
  return {
    id,
    kind: "record",
    title: name,
    date: content?.natureCreation?.dateCreation ?? identity?.dateImmat,
    date_end: closedOn,
    body_search: joined(siren, identity?.nomCommercial, purpose),
    tags: {
      ...common,
      entity_type: content?.personneMorale ? "legal_person" : content?.personnePhysique ? "sole_trader" : "farm",
      denomination: name,
      activity_code: identity?.codeApe,
      activity_sector: identity?.codeApe?.slice(0, 2),
      capital_amount: typeof capital === "number" ? Math.round(capital * 100) : undefined,
      capital_currency: currency,
      ...addressTags(body.adresseEntreprise?.adresse ?? body.etablissementPrincipal?.adresse, isPerson),
    },
    parts: [...new Map(parts.map((part) => [part.id, part])).values()],
  };
}
