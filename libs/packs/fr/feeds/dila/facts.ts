import { FRENCH_OPEN_DATA } from "../open-licence.ts";

/** What every DILA source says of its publisher. */
export const DILA_FACTS = {
  ...FRENCH_OPEN_DATA,
  publisher: "Direction de l'information légale et administrative (DILA)",
  publisherUrl: "https://www.dila.premier-ministre.gouv.fr/",
} as const;
