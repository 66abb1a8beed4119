import type { Citation, Described } from "../../../../contract/jurisdiction.ts";
import { normaliseCaseNumber } from "../names/case-numbers.ts";
import { ArticleScan } from "./articles.ts";
import { numberedDecisions } from "./decisions.ts";
import { findMentions } from "./mentions.ts";
import { tidy } from "./patterns.ts";

type Citer = Pick<Described, "date" | "tags"> & { source?: string };

const withoutDay = (alias: string | undefined): string | undefined => alias?.replace(/\.\d{4}-\d\d-\d\d$/, "");

/** Once a text has given a decision's day, its number alone means the same decision. */
function withoutShortForms(decisions: Citation[]): Citation[] {
  const numberOf = ({ reference }: Citation): string => reference.slice(reference.lastIndexOf(" "));
  const isFull = ({ alias }: Citation): boolean => alias !== withoutDay(alias);
  const dated = new Set(decisions.filter(isFull).map(numberOf));
  return decisions.filter((decision) => isFull(decision) || !dated.has(numberOf(decision)));
}

/** What a French text cites, each once: articles, then whole statutes and European acts, then decisions. */
export function citationsIn(rawText: string, citing: Citer): Citation[] {
  const isTaxBulletin = citing.source === "bofip";
  // Its paragraphs are real ones, and the number or letter that heads one must not join the citation before it.
  const text = tidy(isTaxBulletin ? rawText.replace(/\n ?\n/g, " | ") : rawText);
  const mentions = findMentions(text);
  const { citations, owners } = new ArticleScan(text, mentions, { day: citing.date, isTaxBulletin });
  // A court names the wording once, then repeats the bare number.
  const precise = new Set(citations.filter(({ isPrecise }) => isPrecise).map(({ reference }) => reference));
  const articles = citations.filter(({ isPrecise, reference }) => isPrecise || !precise.has(reference));
  const texts = mentions
    .filter((mention) => mention.instrument.standsAlone && !mention.isEcho && !owners.has(mention))
    .map(({ instrument }): Citation => ({ reference: instrument.name, alias: instrument.alias }));
  const own = [citing.tags.case_number ?? [], citing.tags.ecli ?? []].flat().map(String).map(normaliseCaseNumber);

  const distinct = new Map<string, Citation>();
  for (const { reference, alias, asOf, isFormer } of [
    ...articles,
    ...texts,
    ...withoutShortForms(numberedDecisions(text, new Set(own)).map(({ citation }) => citation)),
  ]) {
    const key = `${alias ?? reference} ${isFormer ? "former" : asOf}`;
    if (!distinct.has(key)) distinct.set(key, { reference, alias, asOf, ...(isFormer && { isFormer }) });
  }
  return [...distinct.values()];
}
