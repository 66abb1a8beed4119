import { words } from "./words.ts";

const address = (): object => ({ numVoie: "1", typeVoie: "RUE", voie: words(2), commune: words(1), codePays: "FRA" });

function company(siren: string): object {
  const officer = (): object => ({
    roleEntreprise: "73",
    individu: { descriptionPersonne: { nom: words(1), prenoms: [words(1)], dateDeNaissance: "1990-01" } },
  });
  const personneMorale = {
    identite: {
      entreprise: { denomination: words(3), formeJuridique: "5710", codeApe: "0111Z" },
      description: { objet: words(40) },
    },
    adresseEntreprise: { adresse: address() },
    etablissementPrincipal: { descriptionEtablissement: { siret: `${siren}00001` }, adresse: address() },
    composition: { pouvoirs: [officer(), officer()] },
  };
  // Most of a real record is small fields that are parsed and not kept.
  const historique = Array.from({ length: 100 }, (_, index) => ({
    codeEvenement: `${index}M`,
    dateIntegration: "2020-04-01",
    libelleEvenement: words(3),
  }));
  return { siren, formality: { diffusionINSEE: "O", content: { personneMorale }, historique } };
}

/** One array on one line, of companies of about 10 kB. */
export function* rneJson(companies: number): Generator<string> {
  for (let index = 1; index <= companies; index++)
    yield (index === 1 ? "[" : ",") + JSON.stringify(company(String(index).padStart(9, "0")));
  yield "]";
}
