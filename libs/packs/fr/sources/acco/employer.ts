import { findAll, textAt, type XmlElement } from "../../../../base/formats/xml.ts";
import type { EdgeInput } from "../../../../contract/record.ts";
import { companyId } from "../rne/entry.ts";

export interface Employer {
  company_name?: string;
  siret?: string;
  siren?: string;
  address_postal_code?: string;
  address_city?: string;
}

const isFiller = (digits: string): boolean => !/[^0]/.test(digits);

/** The first address that is not DILA's filler, which is the postcode 00000 in the town REPRISE. */
function placeOf(fields: XmlElement | undefined): Employer | undefined {
  return findAll(fields, "ADRESSES_POSTALES/ADRESSE_POSTALE")
    .map((address) => {
      const [postcode = "", city] = [textAt(address, "CODE_POSTAL"), textAt(address, "VILLE")];
      return {
        address_postal_code: isFiller(postcode) ? undefined : postcode,
        address_city: city === "REPRISE" ? undefined : city,
      };
    })
    .find((place) => place.address_postal_code ?? place.address_city);
}

export function employerOf(fields: XmlElement | undefined): Employer {
  const siret = textAt(fields, "SIRET")?.replace(/[\s.]/g, "");
  return {
    company_name: textAt(fields, "RAISON_SOCIALE"),
    siret,
    siren: siret?.match(/^(\d{9})(?:\d{5})?$/)?.[1],
    ...placeOf(fields),
  };
}

/** The words that an employer is sought by. */
export function describeEmployer({ company_name: name, siret, siren }: Employer): string {
  return [name, siren && `SIREN ${siren}`, siret && siret !== siren && `SIRET ${siret}`].filter(Boolean).join(", ");
}

export function employerEdges(id: string, { company_name: name, siren }: Employer): EdgeInput[] {
  if (!siren || isFiller(siren)) return [];
  const properties = { extraction: "publisher_provided", siren };
  return [{ source_id: id, target_id: companyId(siren), kind: "has_employer", reference: name ?? siren, properties }];
}
