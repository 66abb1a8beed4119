import { ecliAlias } from "../../../contract/ecli.ts";
import type { Lookup } from "../../../contract/jurisdiction.ts";
import { readEuropeanAddress } from "./addresses.ts";
import { applicationAlias, baseCelex, celexAlias, courtCaseAlias } from "./aliases.ts";
import { articleAliases, articleKey, LATIN_ORDINAL } from "./articles.ts";
import { opinionNumber, plainSigns } from "./citations.ts";
import { actsInEnglish, articleOf, findActs } from "./english.ts";
import { isId, readAddress, takeDays, withSpeltDays } from "./typed.ts";

const HEAD = /\bart(?:icles?|s)?(?![a-z])/i;
const ARTICLE = new RegExp(
  String.raw`\bart(?:icle)?\.? ?((?:\d{1,4}(?:er)?|premier)(?:(?: ?${LATIN_ORDINAL}){1,2}|[a-z]{1,2})?)(?![a-z\d])`,
  "i",
);
const CELEX = /(?<![\w.])[036]\d{4}[A-Z]{1,2}\d{4}(?:\(\d\d\))?(?:-\d{8})?(?![\w(-])/i;
const TREATY_ARTICLE = /^(?:CELEX ?:? ?)?1(?:200[89]|201\d)([EMP])(\d{3})$/i;
const ECLI = /\bEU:[CTF]:\d{4}:\d{1,6}\b/i;
const CASE = /(?<![\w/-])([CTF]) ?-? ?(\d{1,4}) ?\/ ?(\d\d)(?![\d/])/i;
const NUMBER = /(?<![\d/-])(\d{1,5}) ?\/ ?(\d\d)(?![\d/])/;
const COURT_OPINION = /^(?:(?:CJUE|CJCE|CJEU|ECJ)\b[^\d]{0,40})?(?:avis|opinion) (?:n ?[°ºo]\.? ?)?(\d{1,2}\/\d\d)\b/i;
const ADVOCATE_GENERAL = /^(?:concl(?:usions?)?|opinion|prise de position|view|AG)\b/i;
const LUXEMBOURG =
  /\b(?:CJUE|CJCE|CJEU|ECJ|Cour de justice|Court of Justice|ECR)\b|^(?:aff(?:aires?)?|(?:joined )?cases?)\b\.? \d/i;
const STRASBOURG = new RegExp(
  String.raw`\b(?:CEDH|Cour EDH|Cour eur|ECHR|ECtHR|European Court of Human|req(?:u[êe]tes?)?\b|app` +
    String.raw`(?:lications?|l)?\b)| [cv][./]{0,2} `,
  "i",
);
const ACT_BEFORE = /(?:r[èe]gl|regulation|dir|d[ée]cision)[^,]{0,22}$/i;

function byCelex(text: string): Lookup[] {
  const [, treaty, serial] = TREATY_ARTICLE.exec(text) ?? [];
  if (treaty) return [{ alias: `${celexAlias(`12016${treaty}`)}.${Number(serial)}` }];
  const celex = CELEX.exec(text)?.[0].toUpperCase();
  const article = ARTICLE.exec(text)?.[1];
  if (!celex || (!article && HEAD.test(text))) return [];
  const act = baseCelex(celex);
  // A CELEX number names one version, where a name means the one in force.
  return [
    { alias: (article && articleAliases(act, articleKey(article) ?? article)[0]) || celexAlias(act), tags: { celex } },
  ];
}

function byNumber(text: string): Lookup[] {
  const { day, rest } = takeDays(text);
  const dated = (alias: string): Lookup[] => [{ alias, ...(day && { date: day }) }];
  const procedure = COURT_OPINION.exec(rest)?.[1];
  if (procedure) return [{ tags: { case_number: [opinionNumber(procedure)], nature: "court_opinion" } }];
  const ofCourt = (number: string): Lookup[] =>
    ADVOCATE_GENERAL.test(rest)
      ? [{ tags: { case_number: [number], type: "advisory_opinion" } }]
      : dated(courtCaseAlias(number));
  const [, court, serial, year] = CASE.exec(rest) ?? [];
  if (court) return ofCourt(`${court.toUpperCase()}-${Number(serial)}/${year}`);

  const bare = NUMBER.exec(rest);
  const lead = rest.slice(0, bare?.index).slice(-200);
  if (!bare || (ACT_BEFORE.test(lead) && !STRASBOURG.test(lead))) return [];
  // Before 1989, the Court's numbers had no letter.
  if (LUXEMBOURG.test(rest) || /\baff(?:aire)?\.? $/i.test(lead) || /EU:C:/i.test(rest))
    return ofCourt(`C-${Number(bare[1])}/${bare[2]}`);
  const isApplication = STRASBOURG.test(rest) || /^(?:n ?[°ºo]s?\.? ?)?$/i.test(lead);
  return isApplication ? dated(applicationAlias(`${bare[1]}/${bare[2]}`)) : [];
}

function byRuling(text: string): Lookup[] {
  const ecli = ECLI.exec(text)?.[0];
  if (!ecli) return byNumber(text);
  const fallback = `No loaded ruling has the ECLI ${ecli}. This one has the case number.`;
  return [{ alias: ecliAlias(ecli) }, ...byNumber(text).map((lookup) => ({ ...lookup, fallback }))];
}

/** An act and its article, in either order. */
function byAct(typed: string): Lookup[] {
  const text = typed
    .replace(/\b(?:(Reg)|Dir)\b\.? ?(?=[(\dN])/gi, (_, reg) => (reg ? "Regulation " : "Directive "))
    .replace(/\b(?<=of )the Charter$|^Charter(?=,? art)/i, "EU Charter");
  const [act, other] = findActs(text, false);
  if (!act) return [];
  const cited = actsInEnglish(text).filter(({ reference }) => /^Article/.test(reference));
  if (cited.length > 0) return cited.flatMap(({ alias }) => (alias ? { alias } : []));
  const [lead, tail] = [text.slice(0, act.start), text.slice(act.end)];
  // A number before it is an article's, or that of a text whose title names this act.
  if (!HEAD.test(text))
    return /^\d|\d[/-]\d/.test(lead) || /^,? \d[\d.]{0,6}$/.test(tail) ? [] : [{ alias: act.alias }];
  const article = ARTICLE.exec(text);
  const key = article?.[1] && articleKey(article[1]);
  const isAnothers =
    (other && other.alias !== act.alias) ||
    /\b(?:code|loi|d[ée]cret|ordonnance|arr[êe]t[ée]|annexe?)\b|\d[/-]\d{3}/i.test(lead) ||
    /^,? (?:of|d[eu]) /.test(text.slice((article?.index ?? 0) + (article?.[0].length ?? 0)));
  return key && !isAnothers ? [{ alias: articleOf(act, key).alias ?? "" }] : [];
}

/** French spellings of an act's name are France's to read. */
export function readReference(typed: string): Lookup[] {
  const plain = plainSigns(typed).replace(/\s+/g, " ").trim();
  if (isId(plain)) return [];
  const address = readAddress(plain);
  const named = address ? readEuropeanAddress(address.host, address.path) : withSpeltDays(plain);
  if (typeof named !== "string") return named;
  for (const read of [byCelex, byRuling, byAct]) {
    const lookups = read(named);
    if (lookups.length > 0) return lookups;
  }
  return [];
}
