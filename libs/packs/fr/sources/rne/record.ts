import { z } from "zod";
import { RecordError } from "../../../../base/errors/errors.ts";
import { describeIssues } from "../../../../base/errors/message.ts";
import { parseJson } from "../../../../base/formats/json.ts";
import { unwatched, watchedJson } from "../../../../base/formats/watched-json.ts";

// Only what is named here is ever read, which is how beneficial owners stay out.
const Text = z.union([z.string(), z.number().transform(String)]).nullish();
const Flag = z.boolean().nullish();
/** INPI's server writes an empty object as an empty array. */
const block = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess((value) => (Array.isArray(value) && value.length === 0 ? undefined : value), z.object(shape).nullish());

const Address = block({
  numVoie: Text,
  indiceRepetition: Text,
  typeVoie: Text,
  voie: Text,
  complementLocalisation: Text,
  distributionSpeciale: Text,
  codePostal: Text,
  commune: Text,
  codeInseeCommune: Text,
  codePays: Text,
});
const Person = block({
  nom: Text,
  nomUsage: Text,
  pseudonyme: Text,
  prenoms: z.array(Text).nullish(),
  dateDeNaissance: Text,
  nationalite: Text,
  role: Text,
});
const Identity = block({
  siren: Text,
  denomination: Text,
  nomCommercial: Text,
  nomExploitation: Text,
  formeJuridique: Text,
  codeApe: Text,
  nicSiege: Text,
  dateImmat: Text,
  dateDebutActiv: Text,
  roleEntreprise: Text,
});
const Cessation = block({
  dateRadiation: Text,
  dateCessationTotaleActivite: Text,
  dateClotureLiquidation: Text,
  dateTransfertPatrimoine: Text,
  dateEffet: Text,
  dateMiseEnSommeil: Text,
  dateDissolutionDisparition: Text,
  indicateurCessationTemporaire: Flag,
  indicateurMaintienImmatriculationRegistre: Flag,
  indicateurDissolution: Flag,
  indicateurDisparitionPM: Flag,
});

const Officer = z.object({
  actif: Flag,
  roleEntreprise: Text,
  libelleRoleEntreprise: Text,
  autreRoleEntreprise: Text,
  secondRoleEntreprise: Text,
  libelleSecondRoleEntreprise: Text,
  dateDebut: Text,
  dateFin: Text,
  individu: block({ descriptionPersonne: Person, adresseDomicile: block({ commune: Text }) }),
  entreprise: Identity,
  adresseEntreprise: block({ commune: Text }),
});

const Activity = block({
  codeApe: Text,
  descriptionDetaillee: Text,
  indicateurPrincipal: Flag,
  rolePrincipalPourEntreprise: Flag,
  dateFin: Text,
});

const Establishment = block({
  descriptionEtablissement: block({
    siret: Text,
    enseigne: Text,
    nomCommercial: Text,
    nomEtablissement: Text,
    codePays: Text,
    codeApe: Text,
    rolePourEntreprise: Text,
    dateEffetFermeture: Text,
  }),
  adresse: Address,
  activites: z.array(Activity).nullish(),
  detailCessationEtablissement: Cessation,
});

const Body = block({
  identite: block({
    entreprise: Identity,
    description: block({
      objet: Text,
      sigle: Text,
      montantCapital: z.number().nullish(),
      deviseCapital: Text,
      ess: Flag,
      societeMission: Flag,
    }),
    entrepreneur: block({ descriptionPersonne: Person }),
  }),
  adresseEntreprise: block({ adresse: Address }),
  etablissementPrincipal: Establishment,
  autresEtablissements: z.array(Establishment).nullish(),
  composition: block({ pouvoirs: z.array(Officer).nullish() }),
  detailCessationEntreprise: Cessation,
});

const Company = z.object({
  siren: z.string().regex(/^\d{9}$/, "must be nine digits"),
  formality: block({
    diffusionINSEE: Text,
    diffusionCommerciale: Flag,
    formeJuridique: Text,
    codeAPE: Text,
    numRna: Text,
    content: block({
      formeExerciceActivitePrincipale: Text,
      natureCreation: block({
        dateCreation: Text,
        formeJuridique: Text,
        formeJuridiqueInsee: Text,
        entrepriseAgricole: Flag,
      }),
      natureCessationEntreprise: block({ dateRadiation: Text, etatAdministratifInsee: Text }),
      personneMorale: Body,
      personnePhysique: Body,
      exploitation: Body,
    }),
  }),
});
const DiffItem = z.object({ company: Company });

export type Address = z.infer<typeof Address>;
export type Person = z.infer<typeof Person>;
export type Cessation = z.infer<typeof Cessation>;
export type Officer = z.infer<typeof Officer>;
export type Establishment = z.infer<typeof Establishment>;
export type Company = z.infer<typeof Company>;

/** A diff wraps the record in `company`, and a stock does not. */
export function readCompany(bytes: Buffer): Company {
  const given = unwatched(parseJson(bytes, z.unknown()));
  const result = ((given as { company?: unknown } | null)?.company ? DiffItem : Company).safeParse(given);
  if (!result.success) throw new RecordError(describeIssues(result.error));
  const taken = watchedJson(bytes, given, result.data);
  return "company" in taken ? taken.company : taken;
}
