import { UsageError } from "../../base/errors/errors.ts";
import type { Documents } from "../declared/document-mapping.ts";
import type { Findings, SurveyedColumn } from "./survey.ts";

const TITLE = /(?:^|_)(?:title|titre|tittel|titel|subject|objet|headline|name|nom|navn)$/;
const TEXT = /(?:^|_)(?:text|texte|tekst|body|content|contenu|description|summary|abstract|resume)$/;
const PROSE_CHARS = 100;

/** Their commonest words, which other languages do not share. */
const LANGUAGES: Record<string, string> = {
  en: "the of and to is that with for",
  fr: "le les des du et est une dans pour",
  de: "der die und das ist nicht mit von",
  es: "el los las del y por con una",
  it: "il della di che per gli sono non",
  nl: "het van een zijn niet voor dat ook",
  pt: "os da do não uma com para são",
  no: "og ikke av til er som på ble",
  sv: "och inte att är till för på av",
  da: "og ikke af til er som på blev",
};

/** English unless the words say otherwise. */
export function languageOf(text: string): string {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  const scores = Object.entries(LANGUAGES).map(([code, common]) => {
    const known = new Set(common.split(" "));
    return { code, score: words.filter((word) => known.has(word)).length };
  });
  return scores.sort((a, b) => b.score - a.score)[0]?.code ?? "en";
}

const lengthOf = ({ profile }: SurveyedColumn): number => profile.chars / Math.max(1, profile.filled);

/** Which fields are a document's title, text and date. */
export function documentsOf({ columns, key }: Findings, isNews: boolean): Documents {
  if (isNews) return { id: ["id"], title: "title", text: ["summary", "content"], date: "published", html: true };
  const texts = columns.filter(({ format, name }) => format.type === "text" && !format.from && !key.includes(name));
  const title = texts.find(({ name }) => TITLE.test(name));
  const others = texts.filter((column) => column !== title);
  const prose = others.filter((column) => TEXT.test(column.name) || lengthOf(column) >= PROSE_CHARS);
  const text = prose.length > 0 ? prose : [...others.sort((a, b) => lengthOf(b) - lengthOf(a)), ...texts].slice(0, 1);
  if (text.length === 0)
    throw new UsageError("No field of its records holds text. Leave --documents out, to load a table.");
  const date = columns.find(({ format }) => /^(?:date|timestamp)/.test(format.type));
  return {
    id: key,
    title: title?.name,
    text: text.map(({ name }) => name),
    date: date?.name,
    dateOrder: date?.format.dateOrder,
    html: text.some(({ profile }) => profile.hasMarkup) || undefined,
  };
}
