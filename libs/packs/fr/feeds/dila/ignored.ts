import type { IgnoredFields } from "../../../../contract/record.ts";

/** What no mapping reads of the parts that all of DILA's datasets share. */
export const IGNORED_IN_ALL: IgnoredFields = {
  "They say where DILA files the record, or once did.": [
    "META_COMMUN/ORIGINE",
    "META_COMMUN/URL",
    "META_COMMUN/ANCIEN_ID",
  ],
  "They describe the other end of a link, as the edge's `reference` does.": [
    "LIEN/@num",
    "LIEN/@numtexte",
    "LIEN/@naturetexte",
    "LIEN/@nortexte",
    "LIEN/@datesignatexte",
  ],
};
