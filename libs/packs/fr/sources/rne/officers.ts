import { hash } from "node:crypto";
import { foldAccents } from "../../../../base/formats/text.ts";
import type { DocumentFields } from "../../../../contract/record.ts";
import { firstOf, joined, nameOf, QUALITY, searchedText } from "./fields.ts";
import type { Officer } from "./record.ts";

/** The id comes from who the officer is and what they do, so it is the same at every delivery. */
export function officerOf(parent: string, { actif, individu, entreprise, ...officer }: Officer): DocumentFields[] {
  const person = individu?.descriptionPersonne;
  const title = nameOf(person) || entreprise?.denomination || entreprise?.siren;
  const role = [officer.roleEntreprise, person?.role, entreprise?.roleEntreprise].find(
    (code) => typeof code === "string",
  );
  const born = person?.dateDeNaissance?.slice(0, 7);
  const key = foldAccents([entreprise?.siren ?? title, born, role ?? officer.libelleRoleEntreprise].join("|"));
  // Built before it is known to be wanted, so that a former officer's fields are not reported as unread.
  const part: DocumentFields = {
    id: `${parent}.dir.${hash("sha256", key).slice(0, 16)}`,
    kind: "record",
    parent_id: parent,
    title,
    date: officer.dateDebut,
    date_end: officer.dateFin,
    body_search: searchedText(person?.nomUsage, person?.pseudonyme, entreprise?.nomCommercial),
    tags: {
      type: person ? "person" : "company",
      ...QUALITY,
      entity_type: "officer",
      role_code: role,
      role_label: firstOf(officer.libelleRoleEntreprise, officer.autreRoleEntreprise),
      second_role_code: officer.secondRoleEntreprise,
      second_role_label: officer.libelleSecondRoleEntreprise,
      last_name: person?.nom,
      first_names: joined(...(person?.prenoms ?? [])),
      birth_year: born?.slice(0, 4),
      nationality: person?.nationalite,
      address_city: firstOf(individu?.adresseDomicile?.commune, officer.adresseEntreprise?.commune),
      denomination: entreprise?.denomination,
      director_registration_number: entreprise?.siren,
      director_legal_form: entreprise?.formeJuridique,
    },
  };
  return actif === false || !title ? [] : [part];
}
