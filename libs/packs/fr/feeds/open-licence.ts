/** What every French source under the state's open licence has in common. */
export const FRENCH_OPEN_DATA = {
  jurisdiction: "fr",
  language: "fr",
  license: "Licence Ouverte 2.0",
  licenseUrl: "https://www.etalab.gouv.fr/licence-ouverte-open-licence/",
} as const;
