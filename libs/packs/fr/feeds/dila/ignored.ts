import type { IgnoredFields } from "../../../../contract/record.ts";

/** What no mapping reads of the parts that all of DILA's datasets share. */
export const IGNORED_IN_ALL: IgnoredFields = {
  "They say where DILA files the record, or once did.": [
    "META_COMMUN/ORIGINE",
    "META_COMMUN/URL",
    "META_COMMUN/ANCIEN_ID",
  ],
};
