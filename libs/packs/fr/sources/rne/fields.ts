// What companies, officers and establishments have in common.
import { squeeze } from "../../../../base/formats/text.ts";
import type { Address, Cessation, Person } from "./record.ts";

export type Text = string | null | undefined;

export const QUALITY = { content_quality: "metadata_only" };

export const joined = (...parts: Text[]): string => squeeze(parts.filter(Boolean).join(" "));
export const nameOf = (person: Person): string => joined(...(person?.prenoms ?? []), person?.nom);
export const searchedText = (...parts: Text[]): string => joined(...new Set(parts));

/** The first that is not blank. Unlike `??`, it has all of them read, so that none is reported as an unread field. */
export const firstOf = (...places: Text[]): string | undefined => places.find((text) => text?.trim())?.trim();

/** The register writes both `6820A` and `68.20A`. */
export const activityCode = (text: Text): string | undefined => text?.replace(/[.\s]/g, "").toUpperCase() || undefined;

export interface PostalAddress {
  street: string;
  complement: string;
  postalCode: Text;
  city: Text;
  cityCode: Text;
  country: Text;
}

export function addressOf(address: Address): PostalAddress {
  return {
    street: joined(address?.numVoie, address?.indiceRepetition, address?.typeVoie, address?.voie),
    complement: joined(address?.complementLocalisation, address?.distributionSpeciale),
    postalCode: address?.codePostal,
    city: address?.commune,
    cityCode: address?.codeInseeCommune,
    country: address?.codePays,
  };
}

/** A sole trader's address is often their home, of which only the town is public. */
export function addressTags(address: PostalAddress, isPerson: boolean): Record<string, Text> {
  return {
    address_street: isPerson ? undefined : address.street,
    address_complement: isPerson ? undefined : address.complement,
    address_postal_code: address.postalCode,
    address_city: address.city,
    address_city_code: address.cityCode,
    address_country: address.country,
  };
}

export interface Ending {
  closedOn: string | undefined;
  dormantOn: Text;
  dissolvedOn: Text;
}

/** A dormant company is still registered, and so is a dissolved one until it has been wound up. */
export function endingOf(cessation: Cessation): Ending {
  const facts = { ...cessation };
  const goesOn =
    facts.indicateurCessationTemporaire ||
    facts.indicateurMaintienImmatriculationRegistre ||
    facts.indicateurDissolution ||
    facts.dateMiseEnSommeil ||
    facts.dateDissolutionDisparition;
  return {
    closedOn: firstOf(
      facts.dateRadiation,
      facts.dateCessationTotaleActivite,
      facts.dateClotureLiquidation,
      facts.dateTransfertPatrimoine,
      facts.indicateurDisparitionPM || !goesOn ? facts.dateEffet : undefined,
      facts.indicateurDisparitionPM ? facts.dateDissolutionDisparition : undefined,
    ),
    dormantOn: facts.dateMiseEnSommeil,
    dissolvedOn: facts.dateDissolutionDisparition,
  };
}
