import type { IgnoredFields } from "../../../../contract/record.ts";

const ofText = (names: string): string[] => names.split(" ").map((name) => `text/${name}`);

export const IGNORED: IgnoredFields = {
  "They say how Légifrance files and serves the record.": [
    "executionTime",
    "dereferenced",
    ...ofText("origine provenance cid url ancienId version refInjection idTechInjection titragesKey"),
    ...ofText("dateVersement dateDerniereModif"),
    "sommaire/id",
  ],
  "They repeat the title, the text, the date or the related case law in another form.": ofText(
    "titreLong natureNumero texte dateTexteComputed datePubliComputed relevantDate citationJpHtml",
  ),
  "It names a party, or repeats the title.": ofText("demandeur"),
  "They describe the other end of a link, whose id and title are kept.":
    "cidTexte natureTexte numTexte norTexte num dateSignaTexte datePubliTexte"
      .split(" ")
      .map((name) => `liens/${name}`),
};
