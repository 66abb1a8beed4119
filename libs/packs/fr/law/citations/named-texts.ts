import { foldAccents, slug } from "../../../../base/formats/text.ts";
import { NAMED_TEXTS, protocolAlias } from "../../../eu/law/names.ts";
import { textAlias } from "../names/aliases.ts";
import { USUAL_NAMES } from "../names/usual-names.ts";
import type { Instrument, Reading } from "./instruments.ts";
import { before, DATE, dayOfWords, endOf, FOREIGN, matchAt, NUMBER_SIGN, WORD_END } from "./patterns.ts";

/** Another state's has an adjective, a complement or a day of its own. */
const OTHER_CONSTITUTION =
  String.raw` d(?:e|u|es|')\b| (?:provisoire|f[ée]d[ée]rale|${FOREIGN})${WORD_END}` +
  `|(?: (?!et |ou |l[ae] |issue |r[ée]sultant )[a-zà-ÿ-]{4,15}){1,2} d[eu] (?:${DATE}|\\d{4})`;

type Row = readonly [pattern: string, name: string, alias: string, day?: string];

/** The texts that go by a name: its pattern, which starts at the noun, its usual form, and its alias. */
const ROWS: Row[] = [
  ["Constitution(?: du 27 octobre| de)? 1946", "Constitution du 27 octobre 1946", "fr.constitution.1946-10-27"],
  [
    "Constitution(?: fran[çc]aise)?(?:(?: du 4 octobre| de)? 1958| de la (?:Ve|5e|Cinqui[èe]me) R[ée]publique" +
      `|(?!${OTHER_CONSTITUTION}))`,
    "Constitution du 4 octobre 1958",
    "fr.constitution.1958-10-04",
  ],
  [
    "D[ée]claration (?:des droits de l'homme et du citoyen|(?:de|du 26 ao[uû]t) 1789)|DDHC",
    "Déclaration des droits de l'homme et du citoyen",
    "fr.declaration.1789-08-26",
  ],
  ["Charte de l'environnement", "Charte de l'environnement", "fr.charte_environnement"],
  ...NAMED_TEXTS.map(({ french, frenchName, alias }): Row => [french, frenchName, alias]),
  [
    "convention (?:internationale |de New[- ]York |des Nations[- ]Unies )?(?:du " +
      "(?:26 janvier 1990|20 novembre 1989) )?" +
      "(?:relative aux|sur les|des) droits de l'enfant|CIDE",
    "convention internationale relative aux droits de l'enfant",
    "fr.traite.droits_enfant",
  ],
  [
    "pacte international (?:relatif aux|sur les|des) droits civils et politiques|PIDCP",
    "pacte international relatif aux droits civils et politiques",
    "fr.traite.droits_civils_politiques",
  ],
  ["Charte sociale europ[ée]enne", "Charte sociale européenne", "fr.traite.charte_sociale"],
  ...USUAL_NAMES.map(
    ([pattern, number, day]): Row => [
      `loi (?:dite )?(?:[«"] ?)?(?:${pattern})(?: ?[»"])?`,
      number ? `loi n° ${number}` : `loi de ${day.slice(0, 4)}`,
      textAlias("loi", number || day),
      day,
    ],
  ),
];
const NAMED = ROWS.map(([pattern, name, alias, day]) => {
  const noun = foldAccents(name.slice(0, name.indexOf(" ")));
  const standsAlone = /^(?:reglement|directive|loi)$/.test(noun);
  return {
    pattern: new RegExp(`(?:${pattern})${WORD_END}`, "iy"),
    instrument: { noun, name, alias, standsAlone, day },
  };
});
const BY_NOUN = new Map(
  NAMED.map(({ instrument: { noun } }) => [noun, NAMED.filter((row) => row.instrument.noun === noun)]),
);
const DAY_AFTER = new RegExp(`,? (?:du|en date du|sign[ée]e? le) (${DATE})`, "iy");

/** `noun` is the word at `start`, unless that is an acronym. */
export function readNamedText(text: string, start: number, noun?: string): Reading | undefined {
  for (const { pattern, instrument } of noun ? (BY_NOUN.get(noun) ?? []) : NAMED) {
    const match = matchAt(pattern, text, start);
    if (!match) continue;
    // A minister may have given his name to several.
    const day = instrument.day && dayOfWords(matchAt(DAY_AFTER, text, endOf(match))?.[1]);
    return day && day !== instrument.day ? undefined : { instrument, end: endOf(match) };
  }
  return undefined;
}

const withArticles = (noun: string, name: string, alias: string, day?: string): Instrument => ({
  noun,
  name,
  alias,
  day,
  standsAlone: false,
});

const PROTOCOL = new RegExp(
  `(?: additionnel)?(?: ${NUMBER_SIGN}(\\d{1,2})| (\\d{1,2}))?(?: additionnel)?,? (?:` +
    "(?:annex[ée] )?(?:à|de) (la|cette|ladite) )?" +
    String.raw`(?:m[êe]me )?(?:(conv(?:ention|\.) (?:europ|de sauvegarde|ES?DH)|CES?DH)|convention)`,
  "iy",
);
const FIRST_BEFORE = /(?:premier|1 ?er) $/i;

/** A protocol to the Convention on Human Rights. The first is also "le protocole additionnel". */
export function readProtocol(
  text: string,
  start: number,
  nounEnd: number,
  isEchoOfIt: boolean,
): (Reading & { start: number }) | undefined {
  const match = matchAt(PROTOCOL, text, nounEnd);
  if (!match || !(match[4] || isEchoOfIt)) return undefined;
  const lead = before(text, start, 12);
  const first = FIRST_BEFORE.exec(lead)?.[0];
  const number = match[1] ?? match[2] ?? (first || (/additionnel/i.test(match[0]) && !/me $/.test(lead)) ? "1" : "");
  if (!number) return undefined;
  const name = `protocole n° ${number} à la Convention européenne des droits de l'homme`;
  return {
    instrument: withArticles("protocole", name, protocolAlias(number)),
    start: start - (first?.length ?? 0),
    end: endOf(match),
  };
}

const TREATY = new RegExp(
  " (?:(?:fiscale )?franco- ?[a-zà-ÿ]{4,20}|(?:de|d') ?(?:Gen[èe]ve|Vienne|La Haye|Bruxelles" +
    "|Lugano|Rome|Montr[ée]al|Varsovie|Berne|Aarhus))" +
    "(?: modifi[ée]e?)?",
  "iy",
);
const LABOUR_CONVENTION = new RegExp(
  `(?: internationale du travail| (?:de l')?OIT)? ${NUMBER_SIGN}(\\d{1,3})(?![\\d/-])( de l'` +
    "(?:OIT|Organisation internationale du travail))?",
  "iy",
);
const COLLECTIVE =
  / collective(?: nationale| r[ée]gionale| d[ée]partementale)?(?: d[eu] travail)? (?=d(?:e|u|es) |d')/iy;
const TRADE = new RegExp(
  `^[^.;:()«»"]{3,150}?(?= (?:en date )?du ${DATE})|^[^,.;:()«»"]{3,90}?(?=[,.;:()]|$` +
    "| (?:qui|que|dans|est|sont|ne|a|en|et (?:l'art|de l'art|\\d)|applicable|alors|pr[ée](?:voi" +
    "|cis|cit)|stipul|dispos|[ée]nonc|relati))",
  "i",
);

/** A treaty or a collective agreement. The latter has no alias: its articles' numbers repeat from rider to rider. */
export function readAgreement(noun: string, text: string, nounEnd: number): Reading | undefined {
  const labour = noun === "convention" && matchAt(LABOUR_CONVENTION, text, nounEnd);
  if (labour && /OIT|travail/i.test(labour[0])) {
    const name = `convention n° ${labour[1]} de l'Organisation internationale du travail`;
    return { instrument: withArticles(noun, name, `fr.traite.oit_${labour[1]}`), end: endOf(labour) };
  }
  const treaty = matchAt(TREATY, text, nounEnd);
  const collective = treaty ? null : matchAt(COLLECTIVE, text, nounEnd);
  const trade = collective && TRADE.exec(text.slice(endOf(collective), endOf(collective) + 190))?.[0];
  const nameEnd = treaty ? endOf(treaty) : collective && trade ? endOf(collective) + trade.length : 0;
  if (!nameEnd) return undefined;
  const dated = matchAt(DAY_AFTER, text, nameEnd);
  const day = dayOfWords(dated?.[1]);
  const title = text.slice(nounEnd, nameEnd).replace(/ modifi[ée]e?$/i, "");
  const alias = treaty && day ? `fr.traite.${slug(title)}.${day}` : "";
  const name = noun + title + (day ? ` du ${dated?.[1]?.toLowerCase()}` : "");
  return { instrument: withArticles(noun, name, alias, day), end: dated ? endOf(dated) : nameEnd };
}

const ORDER = new RegExp(
  `(?: (?:inter)?minist[ée]riel| modifi[ée]| susvis[ée]| pr[ée]cit[ée]){0,2} (?:du|en date du) (${DATE})`,
  "iy",
);
const LOCAL_ORDER =
  /,? (?:d[eu] (?:la )?(?:pr[ée]f[eè]t|maire|pr[ée]sident)|par lequel|attaqu|litigieu|contest|en litige|en tant)/iy;

/** A ministerial order. It has no alias, since dozens are signed on one day. */
export function readOrder(text: string, nounEnd: number): Reading | undefined {
  const match = matchAt(ORDER, text, nounEnd);
  const day = dayOfWords(match?.[1]);
  if (!match || !day || matchAt(LOCAL_ORDER, text, endOf(match))) return undefined;
  return { instrument: withArticles("arrete", `arrêté du ${match[1]?.toLowerCase()}`, "", day), end: endOf(match) };
}
