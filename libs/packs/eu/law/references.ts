import { ecliAlias } from "../../../contract/ecli.ts";
import type { Lookup } from "../../../contract/jurisdiction.ts";
import { applicationAlias, baseCelex, celexAlias, courtCaseAlias } from "./aliases.ts";
import { articleAliases, articleKey, LATIN_ORDINAL } from "./articles.ts";
import { actsInEnglish, opinionNumber, plainSigns } from "./citations.ts";

const ARTICLE =
  String.raw`(?:art(?:icle|\.)? ?((?:\d{1,4}(?:er)?|premier)(?:(?: ?${LATIN_ORDINAL}){1,2}|[a-z]{1,2})?)` +
  `,? (?:du |de la |of )?(?:the )?)?`;
const CELEX = new RegExp(`^${ARTICLE}(?:CELEX ?:? ?)?([036]\\d{4}[A-Z]{1,2}\\d{4}(?:\\(\\d\\d\\))?(?:-\\d{8})?)$`, "i");
const NAMED = new RegExp(`^${ARTICLE}(?:RGPD|GDPR)$`, "i");
const CASE = new RegExp(
  String.raw`^(conclusions|opinion|prise de position|view)?(?:.{0,120},)?[^\d]{0,40}` +
    String.raw`\b([CTF]) ?-? ?(\d{1,4}) ?/ ?(\d\d)(?: ?(?:P|PPU|R|RX))?$`,
  "i",
);
const COURT_OPINION = /^(?:(?:CJUE|CJCE|CJEU),? )?(?:avis|opinion) (\d{1,2}\/\d\d)$/i;
const APPLICATION = new RegExp(
  String.raw`^(?:(?:CEDH|Cour EDH|ECHR|ECtHR)\b.{0,120}?[ ,])?` +
    String.raw`(?:(?:requête|req\.|application) ?)?(?:n ?[°ºo]\.? ?)?(\d{1,5}\/\d\d)$`,
  "i",
);

const aliasOf = (celex: string, article: string | undefined): string =>
  (article && articleAliases(celex, articleKey(article) ?? article)[0]) || celexAlias(celex);

/** French spellings of an act's name are France's to read. */
export function readReference(typed: string): Lookup[] {
  const text = plainSigns(typed).replace(/\s+/g, " ").trim();
  const [, article, celex] = CELEX.exec(text.toUpperCase()) ?? [];
  // A CELEX number names one version, where a name means the one in force.
  if (celex) return [{ alias: aliasOf(baseCelex(celex), article), tags: { celex } }];
  const named = NAMED.exec(text);
  if (named) return [{ alias: aliasOf("32016R0679", named[1]) }];
  if (/^(ECLI:)?EU:[CTF]:\d{4}:\d+$/i.test(text)) return [{ alias: ecliAlias(text) }];

  const procedure = COURT_OPINION.exec(text)?.[1];
  if (procedure) return [{ tags: { case_number: [opinionNumber(procedure)], nature: "court_opinion" } }];
  const [, opinion, court, serial, year] = CASE.exec(text) ?? [];
  const number = `${court?.toUpperCase()}-${Number(serial)}/${year}`;
  if (court)
    return [
      opinion ? { tags: { case_number: [number], type: "advisory_opinion" } } : { alias: courtCaseAlias(number) },
    ];
  const application = APPLICATION.exec(text)?.[1];
  if (application) return [{ alias: applicationAlias(application) }];
  // In "article 17 du GDPR, alinéa 2", only the act would be understood.
  const acts = actsInEnglish(text).filter(({ reference }) => /^Article/.test(reference) || !/\bart/i.test(text));
  return acts.flatMap(({ alias }) => (alias ? { alias } : []));
}
