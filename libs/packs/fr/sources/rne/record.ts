import { z } from "zod";

// Only what is named here is ever read, which is how beneficial owners stay out.
const Text = z.union([z.string(), z.number().transform(String)]).nullish();
/** INPI's server writes an empty object as an empty array. */
const block = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess((value) => (Array.isArray(value) && value.length === 0 ? undefined : value), z.object(shape).nullish());

const Address = block({ numVoie: Text, typeVoie: Text, voie: Text, codePostal: Text, commune: Text, codePays: Text });
const Person = block({
  nom: Text,
  nomUsage: Text,
  prenoms: z.array(Text).nullish(),
  dateDeNaissance: Text,
  nationalite: Text,
  role: Text,
});
const Identity = block({
  siren: Text,
  denomination: Text,
  nomCommercial: Text,
  formeJuridique: Text,
  codeApe: Text,
  dateImmat: Text,
  roleEntreprise: Text,
});

const Officer = z.object({
  actif: z.boolean().nullish(),
  roleEntreprise: Text,
  libelleRoleEntreprise: Text,
  individu: block({ descriptionPersonne: Person, adresseDomicile: block({ commune: Text }) }),
  entreprise: Identity,
});
export type Officer = z.infer<typeof Officer>;

const Establishment = block({
  descriptionEtablissement: block({
    siret: Text,
    enseigne: Text,
    nomCommercial: Text,
    codeApe: Text,
    rolePourEntreprise: Text,
    dateEffetFermeture: Text,
  }),
  adresse: Address,
});
export type Establishment = z.infer<typeof Establishment>;
export type Address = z.infer<typeof Address>;
export type Person = z.infer<typeof Person>;

const Body = block({
  identite: block({
    entreprise: Identity,
    description: block({ objet: Text, montantCapital: z.number().nullish(), deviseCapital: Text }),
    entrepreneur: block({ descriptionPersonne: Person }),
  }),
  adresseEntreprise: block({ adresse: Address }),
  etablissementPrincipal: Establishment,
  autresEtablissements: z.array(Establishment).nullish(),
  composition: block({ pouvoirs: z.array(Officer).nullish() }),
  detailCessationEntreprise: block({ dateRadiation: Text, dateCessationTotaleActivite: Text }),
});

export const Company = z.preprocess(
  (value) => (value as { company?: unknown } | null)?.company ?? value,
  z.object({
    siren: z.string().regex(/^\d{9}$/, "must be nine digits"),
    formality: block({
      diffusionINSEE: Text,
      diffusionCommerciale: z.boolean().nullish(),
      content: block({
        natureCreation: block({ dateCreation: Text }),
        personneMorale: Body,
        personnePhysique: Body,
        exploitation: Body,
      }),
    }),
  }),
);
