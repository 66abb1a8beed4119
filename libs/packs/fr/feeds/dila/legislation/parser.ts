import type { ContentsInput, DocumentInput, Parser } from "../../../../../contract/record.ts";
import { openDilaXml } from "../fields.ts";
import { mapArticle } from "./article.ts";
import type { Dataset, LegislationFile } from "./dataset.ts";
import { IGNORED_IN_LEGISLATION } from "./ignored.ts";
import { isInEli } from "./layout.ts";
import { mapContainer, mapContents, mapSection } from "./structure.ts";
import { mapText } from "./text.ts";

type Mapping = (file: LegislationFile) => DocumentInput | ContentsInput;

const COMMON: Record<string, Mapping> = { ARTICLE: mapArticle, SECTION_TA: mapSection, TEXTE_VERSION: mapText };
const MAPPINGS: Record<Dataset["origin"], Record<string, Mapping>> = {
  legi: { ...COMMON, TEXTELR: mapContents },
  jorf: { ...COMMON, TEXTELR: mapContents, JO: mapContainer },
  kali: { ...COMMON, TEXTEKALI: mapContents, IDCC: mapContainer },
};

/** The root element says what a file is. */
export function legislationParser(dataset: Dataset): Parser {
  const mappings = MAPPINGS[dataset.origin];
  return {
    version: 2,
    ignores: IGNORED_IN_LEGISLATION,
    parse(entry, context) {
      if (isInEli(entry.name)) return { skip: "eli_index" };
      const { root, id } = openDilaXml(entry, Object.keys(mappings), context);
      return (mappings[root.name] as Mapping)({ dataset, entry, root, id, context });
    },
  };
}
