import type { IgnoredFields } from "../../../../../contract/record.ts";
import { IGNORED_IN_ALL } from "../ignored.ts";

const attributesOf = (element: string, names: string): string[] =>
  names.split(" ").map((name) => `${element}/@${name}`);

export const IGNORED_IN_LEGISLATION: IgnoredFields = {
  ...IGNORED_IN_ALL,
  'It is always "Article".': ["ARTICLE/META/META_COMMUN/NATURE"],
  "The text's own row has them.": [
    ...attributesOf("CONTEXTE/TEXTE", "ministere autorite num_parution_jo"),
    "TEXTELR/META/*",
    "TEXTEKALI/META/*",
    ...attributesOf("CONTENEUR", "date_publi etat nature url"),
  ],
  "Each version has its own row, with its number, dates and state.": [
    "VERSION/@etat",
    ...attributesOf("VERSION/LIEN_ART", "fin num origine"),
    "VERSION/LIEN_TXT/*",
  ],
  "The order of the list and the entry's own row give them.": [
    "LIEN_ART/@origine",
    ...attributesOf("LIEN_SECTION_TA", "cid niv url"),
    "TM/@niv",
  ],
  "`publication_reference` and `publication_page` give the place in the gazette.": ["NUM_PARUTION", "PAGE_FIN_PUBLI"],
  "It does not move at every change, so it cannot be relied on.": ["DERNIERE_MODIFICATION"],
  "It is a shorter form of `TITREFULL`.": ["META_TEXTE_VERSION/TITRE"],
  "An article is found by its id. Its text's row has the ELI.": [
    "ARTICLE/META/META_COMMUN/ID_ELI",
    "ARTICLE/META/META_COMMUN/ELI_ALIAS/*",
  ],
};
