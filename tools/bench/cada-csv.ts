import { startText, words } from "./words.ts";

const HEADER =
  "Numéro de dossier,Administration,Type,Année,Séance,Objet," +
  "Thème et sous thème,Mots clés,Sens et motivation,Partie,Avis\n";

/** Rows of about 3.6 kB, a little over the real average. */
export function* cadaCsv(opinions: number): Generator<string> {
  yield HEADER;
  for (let index = 0; index < opinions; index++) {
    startText();
    const text = `${words(250)}\n${words(250)}`;
    yield `${20_200_000 + index},Mairie de ${words(1)},Avis,2020,18/04/2020,${words(8)},` +
      `Justice/Police,${words(2)},Favorable,III,"${text}"\n`;
  }
}
