import type { Lookup } from "../../../contract/jurisdiction.ts";

const ELI =
  /\/eli\/(reg|dir|dec)(?:_[a-z]{3,6})?\/(\d{4})\/(\d{1,4})(?:\/art_(\d{1,4}[a-z]{0,2}))?(?:\/(\d{4}-\d\d-\d\d))?/i;
const TYPE_LETTERS: Record<string, string> = { reg: "R", dir: "L", dec: "D" };

/** What an address of the Union's or of Strasbourg's names: a reference in words, or the lookups themselves. */
export function readEuropeanAddress(host: string, path: string): string | Lookup[] {
  if (host.endsWith(".echr.coe.int")) {
    const item = /\b00\d-\d{1,9}(?:-\d{1,9})?/.exec(path)?.[0];
    if (item) return ["fr", "en"].map((language) => ({ id: `eu.echr_${item}:${language}` }));
    return /"appno":\["(\d{1,5}\/\d\d)"/.exec(path)?.[1] ?? [];
  }
  if (!host.endsWith(".europa.eu")) return [];
  const [, type = "", year, serial = "", eliArticle, day] = ELI.exec(path) ?? [];
  const article = eliArticle ?? /#art_(\d{1,4}[a-z]{0,2})\b/i.exec(path)?.[1];
  const head = article ? `article ${article} ` : "";
  if (year) {
    const number = `${year}${TYPE_LETTERS[type.toLowerCase()]}${serial.padStart(4, "0")}`;
    return head + (day ? `0${number}-${day.replaceAll("-", "")}` : `3${number}`);
  }
  const celex = /celex(?:[:/=]|_)(\d{5}[A-Z]{1,2}\d{3,4}(?:\(\d\d\))?(?:-\d{8})?)/i.exec(path)?.[1];
  if (celex) return head + celex;
  const ecli = /EU:[CTF]:\d{4}:\d{1,5}/i.exec(path)?.[0];
  const [, court = "C-", number] =
    /(?:[?&](?:num|publishedId)=|jur=[CTF,]{0,6}&num=)([CTF]-)?(\d{1,4}\/\d\d)/i.exec(path) ?? [];
  return ecli ?? (number ? court + number : []);
}
