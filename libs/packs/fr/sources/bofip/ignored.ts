import type { IgnoredFields } from "../../../../contract/record.ts";

export const IGNORED: IgnoredFields = {
  "They describe the bulletin as a whole: its publisher, name, serial number, language, territory and licence.": [
    "dc:publisher",
    "dc:source",
    "bofip:contenu_isbn",
    "dc:language",
    "dc:coverage",
    "dc:rights",
  ],
  "The director of publication is the head of the tax administration, and not the document's author.": [
    "bofip:contenu_directeur_publication",
  ],
  "The text is the HTML file in the document's folder, whatever its name.": [
    "part/dataRef",
    "part/dataType",
    "dc:format",
  ],
  "It says whether other documents lie below this one, which the classification tree shows.": ["bofip:contenu_niveau"],
};
