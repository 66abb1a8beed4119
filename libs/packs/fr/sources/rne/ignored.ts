import type { IgnoredFields } from "../../../../contract/record.ts";

const names = (list: string): string[] => list.trim().split(/\s+/);

export const IGNORED: IgnoredFields = {
  "Beneficial owners are not public.": ["beneficiairesEffectifs/*", "nombreBeneficiairesEffectifsActifs"],
  "Of a person's home, only an officer's town is kept.": ["adresseDomicile/*"],
  "They are private persons' details, or name persons who hold no office.": names(`
    contact/* conjoint/* roleConjoint representant/* individuRepresentant/* repreneurs/*
    contratDAppui/* contratDAppuiDeclare adresseCorrespondance/* destinataireCorrespondance/* contactCorrespondance/*
    genre titre situationMatrimoniale codeNationalite paysNaissance codePaysNaissance lieuDeNaissance
    codePostalNaissance codeInseeGeographique entrepreneur/descriptionPersonne/dateDeNaissance
    entrepreneur/descriptionPersonne/nationalite entrepreneur/descriptionPersonne/role indicateurDecesEntrepreneur
    numPraticien statutPraticien
  `),
  "They are past filings and the registry's notes, which may name people. Only the present state is kept.": names(`
    historique/* observations/* inscriptionsOffices/* registreAnterieur/* publicationLegale/* origine/*
  `),
  "They are the register's own keys, times and checks.": names(`
    id createdAt formality/created formality/updated origineId activiteId representantId sirenDoublons entrepriseRdd
    entrepriseValidated etablissementRdd etablissementValidated statutPourFormalite
  `),
  "The feed reads it, to order the versions of a record.": ["updatedAt"],
  "They repeat or count what is read elsewhere.": names(`
    formality/siren identite/entreprise/siren descriptionPersonne/siren typePersonne typeDePersonne pays
    nombreEtablissementsOuverts nombreRepresentantsActifs
    indicateurEtablissementPrincipal isPrincipal statutOuvertFerme indicateurPrincipalIdemSiege
    indicateurStructureEtablissement
  `),
  "They only say whether another field was filled in.": names(`
    adresseCorrespondancePresent caracteristiquesPresent cedexPresent codeInseeCommunePresent
    codeInseeGeographiquePresent codePaysNaissancePresent codePostalPresent codePostalNaissancePresent communePresent
    communeAnciennePresent communeDeRattachementPresent complementLocalisationPresent dateDeNaissancePresent
    dateEffetRoleDeclarantPresent datePriseEffetAdressePresent distributionSpecialePresent genrePresent
    indicateurDeNonSedentaritePresent indicateurValidationBANPresent indiceRepetitionPresent lieuDeNaissancePresent
    numVoiePresent paysNaissancePresent qualiteDeNonSedentaritePresent rgpdPresent roleAdressePresent sirenPresent
    situationMatrimonialePresent titrePresent typeVoiePresent voiePresent voieCodifieePresent
  `),
  "They are finer classifications of an activity. Its APE code and its description are read.": names(`
    categoryCode categorisationActivite1 categorisationActivite2 categorisationActivite3 categorisationActivite4
    codeAprm formeExercice precisionActivite precisionAutre indicateurActiviteeApe metierArt
  `),
  "They say how and since when an activity or an office is carried on, for tax and social security.": names(`
    activites/dateDebut descriptionEtablissement/dateEffet dateEffetRoleDeclarant exerciceActivite activiteReguliere
    activiteMicro activiteRattacheeEirl indicateurProlongement indicateurArtisteAuteur indicateurMarinProfessionnel
    indicateurActifAgricole qualiteArtisan activiteNonSedentaire indicateurNonSedentaire qualiteNonSedentaire
    indicateurDeNonSedentarite qualiteDeNonSedentarite isLocationGeranceOrGeranceMandat aucuneActivite
    sansActiviteAutreActiviteSiege depotDemandeAcre effectifSalarie effectifApprenti dateFinToutEffectifSalarie
    dateCessationActiviteSalariee
  `),
  "They are answers on the form that created the company.": names(`
    microEntreprise natureCreation/eirl etablieEnFrance salarieEnFrance societeEtrangere relieeEntrepriseAgricole
    typeExploitation succursaleOuFiliale indicateurOrigineFusionScission
  `),
  "They are terms of the articles of association, other than the purpose and the capital.": names(`
    duree prorogationDuree dateFinExistence dateClotureExerciceSocial datePremiereCloture capitalVariable
    capitalMinimum continuationAvecActifNetInferieurMoitieCapital reconstitutionCapitauxPropres
    indicateurAssocieUnique indicateurAssocieUniqueDirigeant formeCooperative
  `),
  "They say why a company or an establishment ended, and what became of it. The status and the date are read.": names(`
    natureCessation evenementCessation motifCessation detailMotifCessation motifDisparition typeDissolution
    indicateurPoursuiteActivite destinationEtablissement autreDestination
  `),
  "They say who hosts an address, or give the addresses of web sites.": names(`
    entrepriseDomiciliataire/* domiciliataire/* caracteristiques/ambulant nomsDeDomaine/*
  `),
  "They belong to the record of the company that holds the office. Its name, number, legal form and town are read.": [
    "pouvoirs/adresseEntreprise/*",
    "pouvoirs/entreprise/lieuRegistre",
  ],
};
