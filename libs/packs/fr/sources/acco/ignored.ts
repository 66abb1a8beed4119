import type { IgnoredFields } from "../../../../contract/record.ts";
import { IGNORED_IN_ALL } from "../../feeds/dila/ignored.ts";

export const IGNORED: IgnoredFields = {
  ...IGNORED_IN_ALL,
  "These codes for the signatories have no published meaning.": ["CODE_UNITE_SIGNATAIRE", "SIGNATAIRES/SIGNATAIRE"],
  "Themes and unions are kept by their labels.": ["THEME/CODE", "THEME/GROUPE", "SYNDICAT/CODE"],
  "Of the employer's address, which is often filler, only the postcode and the town are kept.": [
    "ADRESSE_POSTALE/TYPE_ADRESSE",
    "ADRESSE_POSTALE/NUMERO_VOIE",
    "ADRESSE_POSTALE/REPETITION",
    "ADRESSE_POSTALE/TYPE_VOIE",
    "ADRESSE_POSTALE/LIBELLE_VOIE",
    "ADRESSE_POSTALE/COMPLEMENT_VOIE",
    "ADRESSE_POSTALE/CODE_COMMUNE",
  ],
};
