import { ecliAlias, isEcli } from "../../../contract/ecli.ts";
import type { Lookup } from "../../../contract/jurisdiction.ts";
import { readArticleNumber } from "./citations/article-numbers.ts";
import { findMentions } from "./citations/mentions.ts";
import { DATE, dayOfWords, NUMBER_SIGN, tidy } from "./citations/patterns.ts";
import { citationsIn } from "./citations/scan.ts";
import { normaliseCaseNumber } from "./names/case-numbers.ts";
import { identifyCourt } from "./names/courts.ts";

const COURT_NAMES: [RegExp, string][] = [
  [/^(CE|conseil d'[eé]tat)\b/i, "conseil_etat"],
  [
    /^(cass|cour de cassation|pourvoi|(\d(re|e|ère|ème) )?civ|soc|com|crim|ass\. pl[ée]n|ch\. mixte)\b/i,
    "cour_cassation",
  ],
  [/^(cons\. const|conseil constitutionnel)\b/i, "conseil_constitutionnel"],
  [/^(TC|tribunal des conflits)\b/i, "tribunal_conflits"],
  [/^(CNIL|d[ée]lib[ée]ration)\b/i, "cnil"],
  [/^CADA\b/i, "cada"],
];
const SHORT_NAMES: [RegExp, string][] = [
  [/^C\.? ?A\.? /i, "cour d'appel "],
  [/^(TJ|TGI|TI|T(rib)?\.? ?jud\.?) /i, "tribunal judiciaire "],
  [/^(TC|TAE|T(rib)?\.? ?com\.?) /i, "tribunal de commerce "],
  [/^(CPH|cons\. prud'h\.?) /i, "conseil de prud'hommes "],
];
const CASE_NUMBER = new RegExp(
  `(?:^|[ ,(])(?:${NUMBER_SIGN}|RG :? ?)?(?:[A-Z] )?((?:[A-Z]{1,3}-?)?\\d[\\dA-Z]*(?: ?[-./à] ?[\\dA-Z]+){0,9}` +
    `(?: (?:bis|ter|quater|R))?)` +
    `(?: ?(QPC|DC|LP|LOM|L|AN|SEN|PDR|RIP|FNR|REF|ELEC))?[).]?$`,
  "i",
);
const DAY = new RegExp(DATE, "i");
const DAY_CLAUSE = new RegExp(`,? (?:du )?${DATE}`, "i");

function identifier(text: string): Lookup[] {
  const compact = text.replaceAll(" ", "").toUpperCase();
  const idcc = /^IDCC(?:N°|NO)?:?0*(\d{1,6})$/.exec(compact)?.[1];
  const siren = /^(?:SIREN|SIRET|RCS)?:?(\d{9})(?:\d{5})?$/.exec(compact)?.[1];
  const nor = /^(?:NOR:?)?([A-Z]{4}\d{7}[A-Z])$/.exec(compact)?.[1];
  const bofip = /^(BOI-[A-Z0-9-]+?)(-\d{8})?$/.exec(compact);
  if (idcc) return [{ alias: `fr.idcc.${idcc}` }];
  if (siren) return [{ id: `fr.company.${siren}` }];
  // A text's articles and sections carry its NOR too.
  if (nor) {
    const wholes = ["legislation", "official_journal", "labor"].map((structure_type) => ({ structure_type }));
    return [...wholes, { court: "cnil" }, { court: "conseil_constitutionnel" }].map((tags) => ({
      tags: { nor, ...tags },
    })) as Lookup[];
  }
  if (bofip) return [{ tags: bofip[2] ? { version_number: compact } : { number: compact, type: "guidance" } }];
  if (isEcli(compact)) return [{ alias: ecliAlias(compact) }, { tags: { ecli: compact } }];
  return /^[A-Z]{8}\d{12}$/.test(compact) ? [{ id: `fr.${compact.toLowerCase()}` }] : [];
}

function legislation(text: string): Lookup[] {
  // People leave out the word "article", and type suffixes in lower case.
  const headed = /^(\d|[LRDA]\.? ?\*?\d)/i.test(text) ? `article ${text}` : text;
  const mentions = findMentions(headed);
  const citations = mentions.length > 0 ? citationsIn(headed, { date: null, tags: {} }) : [];
  const articles = citations.filter(({ reference }) => reference.startsWith("article "));
  if (articles.length > 0) return articles.flatMap(({ alias }) => (alias ? { alias } : []));
  if (!/\bart/i.test(headed)) return mentions.map(({ instrument }) => ({ alias: instrument.alias }));

  const head = /^art(?:icle|\.)? ?/i.exec(headed)?.[0] ?? "";
  const number = readArticleNumber(headed, head.length);
  const isArticle = number?.end === headed.length && (number.letter || headed === text);
  return isArticle ? [{ tags: { article_number: number.letter + number.digits + number.suffix } }] : [];
}

function decision(text: string): Lookup[] {
  const day = dayOfWords(DAY.exec(text)?.[0]);
  const undated = text.replace(DAY_CLAUSE, "").replace(/, Bull\..*/i, "");
  const match = CASE_NUMBER.exec(undated);
  if (!match?.[1]) return [];
  const name = undated.slice(0, match.index).replace(/[, ]{1,9}(?:RG|n°|no)?[ :]{0,9}$/i, "");
  const named = identifyCourt(SHORT_NAMES.reduce((words, [short, full]) => words.replace(short, full), name));
  const national = COURT_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  if (!national && !named && !/^(|d[ée]cision|arr[êe]t|jugement|avis|RG)$/i.test(name)) return [];
  const numbered = {
    case_number_normalized: [normaliseCaseNumber(match[1])],
    ...(match[2] && { nature: match[2].toLowerCase() }),
  };
  const court = named?.court ?? national;
  const tags = {
    ...numbered,
    ...(court && { court }),
    ...(named?.court_location && { court_location: named.court_location }),
  };
  // "TC Lille" is a commercial court, and "TC Blanco" a case of the Tribunal des conflits.
  const rival = national && national !== court ? [{ tags: { ...numbered, court: national }, date: day }] : [];
  return [{ tags, date: day }, ...rival];
}

/** The ways in which a typed reference can be read. Several readings that find documents make it ambiguous. */
export function readReference(typed: string): Lookup[] {
  const text = tidy(typed).trim();
  for (const read of [identifier, legislation, decision]) {
    const lookups = read(text);
    if (lookups.length > 0) return lookups;
  }
  return [];
}
