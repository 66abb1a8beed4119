/** What every DILA source says of its publisher. */
export const DILA_FACTS = {
  jurisdiction: "fr",
  language: "fr",
  publisher: "Direction de l'information légale et administrative (DILA)",
  publisherUrl: "https://www.dila.premier-ministre.gouv.fr/",
  license: "Licence Ouverte 2.0",
  licenseUrl: "https://www.etalab.gouv.fr/licence-ouverte-open-licence/",
} as const;
