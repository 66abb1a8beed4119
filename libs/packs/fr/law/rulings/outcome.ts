// What a ruling did to the decision that it reviewed.

import { plainTextOf } from "../../../../base/formats/html.ts";
import { foldAccents } from "../../../../base/formats/text.ts";
import type { Described, Outcome, Ruling } from "../../../../contract/jurisdiction.ts";
import { DATE, dayOfWords, tidy } from "../citations/patterns.ts";

const ADMINISTRATIVE_COURTS = ["conseil_etat", "cour_administrative_appel"];

/** By the first words of the publisher's label. Any other, such as a withdrawal, leaves the merits alone. */
const LABELS: [RegExp, Outcome][] = [
  [/^(?:cassation|annulation|infirm[a-z]{1,5}|confirm[a-z]{1,5}) partiel|^reform/, "partly_quashed"],
  [/^(?:cassation|annul|infirm)/, "quashed"],
  [/^(?:rejet|confirm|non.admission)/, "upheld"],
];

const QUASHES = /casse et annule/g;
const IN_PART = /\b(?:mais|seulement|sauf|uniquement|exclusivement|retranchement|en (?:ce|tant) qu|en (?:sa|ses) )/;
const QUASHING_CHARS = 250;

/** Judilibre labels a partial cassation as it does a whole one. Only the operative words tell them apart. */
function quashesInPart(body: string): boolean {
  const text = foldAccents(tidy(plainTextOf(body)));
  const operative = text.slice(Math.max(0, text.lastIndexOf("par ces motifs")));
  const [quashing] = operative.matchAll(QUASHES);
  const words = quashing ? operative.slice(quashing.index, quashing.index + QUASHING_CHARS) : "";
  const [scope = ""] = words.split(/;|\bl'(?:arret|ordonnance)|\ble jugement/, 1);
  const tail = words.slice(scope.length).split(";", 1)[0] ?? "";
  return (
    IN_PART.test(scope) || (!scope.includes("toutes") && /\b(?:mais|sauf) (?:seulement |uniquement )?en /.test(tail))
  );
}

function judicialOutcome({ tags, body }: Ruling): Outcome | undefined {
  const label = foldAccents(String(tags.solution ?? ""));
  const outcome = LABELS.find(([pattern]) => pattern.test(label))?.[1];
  return outcome === "quashed" && tags.court === "cour_cassation" && quashesInPart(body ?? "")
    ? "partly_quashed"
    : outcome;
}

const FIRST_ARTICLE = /Article (?:1 ?er|1|premier) ?[:.-]/g;
const ARTICLE = /Article (?:\d{1,2}(?: ?er)?|premier) ?[:.-] ?/;
const ANNULS = /\b(?:est|sont) (?:annulé|réformé)/;
const ANNULS_IN_PART =
  /en tant qu|en ce qu|dans (?:cette|la) mesure|\b(?:est|sont) réformé|^(?:L'article|Les articles)/;
const DISMISSES = new RegExp(
  "^(?:Les?|La|L') ?(?:pourvois?|requêtes?|recours|appels?)\\b[^;]{0,300}? " +
    "(?:(?:est|sont) rejetée?s?|(?:n'est|ne sont) pas admis)",
);
const LEAVES_SOME_UNDECIDED =
  /désistement|pas lieu de statuer|^(?:Le pourvoi|Les conclusions).{0,400} (?:est|sont) admis/;
const DAYS = new RegExp(DATE, "gi");
const COURT_WORDS: Record<string, RegExp> = {
  cour_administrative_appel: /\barrêt\b|cour administrative/,
  tribunal_administratif: /\bjugements?\b|tribunal administratif/,
};

function operativeArticles(body: string): string[] {
  const text = tidy(plainTextOf(body));
  const start = [...text.matchAll(FIRST_ARTICLE)].at(-1)?.index;
  return start === undefined ? [] : text.slice(start).split(ARTICLE).slice(1);
}

/** An article may annul an authority's decision, or another of the case's rulings. */
function isAbout(article: string, { date, tags }: Described): boolean {
  if (!/\b(?:arrêts?|jugements?|ordonnances?)(?![a-zé])/.test(article)) return false;
  if ([tags.case_number].flat().some((number) => article.includes(String(number)))) return true;
  const [subject = ""] = article.split(ANNULS, 1);
  const days = [...subject.matchAll(DAYS)].map(([words]) => dayOfWords(words));
  return days.length > 0 ? days.includes(date ?? "") : (COURT_WORDS[String(tags.court)]?.test(subject) ?? false);
}

/** The publishers give no label, so the operative part is read. With several appeals, only a plain one is. */
function administrativeOutcome({ body }: Ruling, reviewed: Described): Outcome | undefined {
  const articles = operativeArticles(body ?? "");
  const annulling = articles.filter((article) => ANNULS.test(article));
  const own = annulling.filter((article) => isAbout(article, reviewed));
  if (own.length > 0) return own.every((article) => ANNULS_IN_PART.test(article)) ? "partly_quashed" : "quashed";
  const isPlain = annulling.length === 0 && !articles.some((article) => LEAVES_SOME_UNDECIDED.test(article));
  return isPlain && articles.some((article) => DISMISSES.test(article)) ? "upheld" : undefined;
}

export const outcomeOf = (ruling: Ruling, reviewed: Described): Outcome | undefined =>
  ADMINISTRATIVE_COURTS.includes(String(ruling.tags.court))
    ? administrativeOutcome(ruling, reviewed)
    : judicialOutcome(ruling);
