import type { ParseContext } from "../../../../contract/record.ts";
import { textsIn, valuesIn } from "./blocks.ts";

export interface Place {
  postalCode: string | undefined;
  town: string | undefined;
}

/** A company or a natural person, whichever bulletin names it and in whichever role. */
export interface Person {
  name: string | undefined;
  /** Nearly always one or none. */
  sirens: string[];
  /** The notice says that it has no number. */
  isUnregistered: boolean;
  /** It is in the register of trades and crafts. */
  isCraftsman: boolean;
  legalForm: string | undefined;
  /** The head office comes first. */
  places: Place[];
  /** Its other names, and what it does. */
  words: string[];
}

const NUMBERS = [
  "numeroImmatriculation/numeroIdentification",
  "numeroImmatriculation/numeroIdentificationRCS",
  "inscriptionRM/numeroIdentificationRM",
];
/** The XML's names and the export's, in one order. */
const ADDRESSES = [
  "siegeSocial",
  "adresseSiegeSocial",
  "adresse",
  "adressePP",
  "etablissementPrincipal",
  "adresseEtablissementPrincipal",
];
const WORDS = ["denominationEIRL", "nomUsage", "pseudonyme", "nomCommercial", "sigle", "enseigne", "activite"];
/** What a registry writes when it has no number. */
export const NO_SIREN = "000000000";

export function placesOf(holder: unknown): Place[] {
  return valuesIn(holder, ...ADDRESSES)
    .map((address) => ({
      postalCode: textsIn(address, "codePostal", "france/codePostal")[0],
      town: textsIn(address, "ville", "france/ville")[0],
    }))
    .filter(({ postalCode, town }) => postalCode ?? town);
}

/** A SIRET starts with its SIREN, and a craftsman's number may end with the register's name. */
function sirenIn(number: string, context: ParseContext): string[] {
  const siren = /^(\d{9})(?:\d{5})?(?!\d)/.exec(number.replace(/[\s.]/g, ""))?.[1];
  if (!siren) context.warn("unreadable_siren", `"${number.slice(0, 40)}" is not nine digits, so it makes no link`);
  return siren && siren !== NO_SIREN ? [siren] : [];
}

export function personOf(block: unknown, context: ParseContext): Person {
  // The XML wraps some of a person's fields, and which ones depends on the bulletin. The export wraps none.
  const fields = [block, ...valuesIn(block, "personneMorale", "personnePhysique")];
  const names = [
    ...textsIn(fields, "denomination"),
    textsIn(fields, "nom", "prenom").join(", "),
    ...textsIn(fields, "denominationEIRL", "nomCommercial"),
  ].filter(Boolean);
  return {
    name: names[0],
    sirens: [...new Set(textsIn(fields, ...NUMBERS).flatMap((number) => sirenIn(number, context)))],
    isUnregistered: valuesIn(fields, "nonInscrit").length > 0,
    isCraftsman: textsIn(fields, "inscriptionRM/numeroIdentificationRM").length > 0,
    legalForm: textsIn(fields, "formeJuridique")[0],
    places: placesOf(fields),
    words: [...names, ...textsIn(fields, ...WORDS)],
  };
}
