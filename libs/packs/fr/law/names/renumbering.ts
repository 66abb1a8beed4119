import type { Renumbering } from "../../../../contract/jurisdiction.ts";
import { articleAlias, codeAlias } from "./aliases.ts";
import { codeKeyOf } from "./codes.ts";

/**
 * A former number, today's numbers, and how to read it after the reform when the text does not say which it means.
 * With `unless`, it is the former article unless the words around speak of the new one's subject. With `when`, it is
 * the former only if they speak of the former's. With neither, the number was not given again.
 */
type Move = [former: string, current: string, reading?: { unless: RegExp } | { when: RegExp }];

interface Reform {
  code: string;
  /** The last day of the old numbers. */
  lastDay: string;
  /** The numbers that it touched, as in `L122-4`. */
  numbers: RegExp;
  /** None of them was given again. */
  isWholesale?: boolean;
  moves: Move[];
}

const INCAPACITY = { unless: /incapa(?:cit|ble)|capacité de contracter|mineurs? non|majeurs? protégé|lésion/i };
const PROOF = { unless: /présomptions? (?:judiciaire|qui ne sont pas|graves)|\baveu|serment/i };
const AGENCY = {
  unless: /représenté est|pouvoirs? du représentant|limite de ses pouvoirs|représentant (?:légal, judiciaire|agit)/i,
};
const SOLIDARITY = { unless: /(?:codébiteur|débiteur|créancier)s? solidaires?|solidarité/i };

const REFORMS: Reform[] = [
  {
    code: "code civil",
    lastDay: "2016-09-30",
    numbers: /^1(?:1\d\d|2\d\d|3[0-7]\d|38[0-6])(?!\d)/,
    moves: [
      ["1108", "1128", { unless: /commutatif|aléatoire/i }],
      ["1109", "1130", { unless: /consensuel|solennel|contrat (?:est )?réel/i }],
      ["1110", "1132", { when: /erreur|vices? du consentement/i }],
      ["1116", "1137", { unless: /rétract/i }],
      ["1131", "1162", { when: /sans cause|fausse cause|cause illicite|(?:absence|défaut) de cause/i }],
      ["1134", "1103 1104 1193", { unless: /qualités essentielles|erreur sur (?:la personne|les qualités)/i }],
      ["1135", "1194", { unless: /simple motif|erreur sur (?:un|le|les) motif/i }],
      ["1142", "1221", { when: /obligation de (?:ne pas )?faire/i }],
      ["1146", "1231", INCAPACITY],
      ["1147", "1231-1", INCAPACITY],
      ["1148", "1218", INCAPACITY],
      ["1149", "1231-2", INCAPACITY],
      ["1150", "1231-3", INCAPACITY],
      ["1151", "1231-4", INCAPACITY],
      ["1152", "1231-5", INCAPACITY],
      ["1153", "1231-6", AGENCY],
      ["1153-1", "1231-7"],
      ["1154", "1343-2", AGENCY],
      ["1156", "1188", { when: /commune intention|interpr[ée]t/i }],
      ["1162", "1190", { when: /interpr[èée]t|dans le doute/i }],
      ["1165", "1199", { unless: /prestation de services?|fix(?:ation|é|er) (?:du|le) prix|prix peut être fixé/i }],
      ["1166", "1341-1", { when: /oblique/i }],
      ["1167", "1341-2", { unless: /\bindice/i }],
      ["1178", "1304-3", { when: /condition (?:suspensive|est réputée)|réputée accomplie/i }],
      ["1184", "1224 1227 1228", { unless: /réputée? non écrite|cause de nullité|élément déterminant/i }],
      ["1235", "1302"],
      ["1244-1", "1343-5"],
      ["1251", "1346", { when: /subrog/i }],
      ["1289", "1347"],
      ["1290", "1347"],
      ["1304", "2224", { when: /prescri|action en nullité/i }],
      ["1315", "1353", SOLIDARITY],
      ["1326", "1376", { when: /mention (?:manuscrite|écrite)|toutes lettres|reconnaissance de dette/i }],
      ["1341", "1359", { when: /preuve|par écrit/i }],
      ["1347", "1362", { when: /commencement de preuve/i }],
      ["1351", "1355", { unless: /impossibilité d'exécuter|force majeure/i }],
      ["1356", "1383-2", { when: /\baveu/i }],
      ["1371", "1300 1303", { when: /enrichissement|quasi-contrat/i }],
      ["1376", "1302-1", { when: /\bindue?s?\b|indûment|répétition/i }],
      ["1382", "1240", PROOF],
      ["1383", "1241", PROOF],
      ["1384", "1242", PROOF],
      ["1385", "1243", PROOF],
      ["1386", "1244", PROOF],
      ["1386-1", "1245", PROOF],
      ...Array.from({ length: 17 }, (_, step): Move => [`1386-${step + 2}`, `1245-${step + 1}`]),
    ],
  },
  {
    code: "code civil",
    lastDay: "2008-06-18",
    numbers: /^22(?:19|[2-7]\d|8[01])(?!\d)/,
    moves: [
      ["2262", "2224 2227", { when: /trent(?:e ans|enaire)/i }],
      ["2270-1", "2224"],
      ["2277", "2224", { when: /cinq ans|quinquennal/i }],
      ["2279", "2276", { when: /possession vaut titre/i }],
    ],
  },
  { code: "code civil", lastDay: "2006-03-23", numbers: /^20(?:1[1-9]|[23]\d|4[0-3])(?!\d)/, moves: [] },
  {
    code: "code du travail",
    lastDay: "2008-04-30",
    numbers: /^[LRD]\d{3}-/,
    isWholesale: true,
    moves: [
      ["L120-2", "L1121-1"],
      ["L120-4", "L1222-1"],
      ["L122-6", "L1234-1"],
      ["L122-8", "L1234-5"],
      ["L122-9", "L1234-9"],
      ["L122-12", "L1224-1"],
      ["L122-14-2", "L1232-6"],
      ["L122-14-3", "L1232-1 L1235-1"],
      ["L122-14-4", "L1235-2 L1235-3 L1235-4"],
      ["L122-14-5", "L1235-5"],
      ["L122-44", "L1332-4"],
      ["L122-45", "L1132-1"],
      ["L122-49", "L1152-1"],
      ["L212-1-1", "L3171-4"],
      ["L230-2", "L4121-1"],
      ["L321-1", "L1233-3 L1233-4"],
      ["L324-11-1", "L8223-1"],
    ],
  },
  {
    code: "code de la consommation",
    lastDay: "2016-06-30",
    numbers: /^[LRD]/,
    moves: [
      ["L132-1", "L212-1", { when: /abusi[fv]|déséquilibre/i }],
      ["L137-2", "L218-2"],
      ["L341-2", "L331-1", { when: /caution/i }],
      ["L341-4", "L332-1", { when: /caution|disproportion/i }],
    ],
  },
  {
    code: "code de l'entrée et du séjour des étrangers et du droit d'asile",
    lastDay: "2021-04-30",
    numbers: /^[LRD]/,
    moves: [
      ["L313-11", "L423-23 L425-9"],
      ["L313-14", "L435-1"],
      ["L511-1", "L611-1", { when: /quitter le territoire|interdiction de retour|départ volontaire/i }],
      ["L511-4", "L611-3", { when: /quitter le territoire/i }],
    ],
  },
  { code: "code de commerce", lastDay: "2005-12-31", numbers: /^L62\d-/, moves: [] },
  {
    code: "code de commerce",
    lastDay: "2019-04-25",
    numbers: /^L44[12]-/,
    moves: [
      ["L442-6", "L442-1", { when: /rupture brutale|déséquilibre significatif|relations? commerciales? établies?/i }],
    ],
  },
  { code: "code de l'urbanisme", lastDay: "2015-12-31", numbers: /^[LR]1\d\d-/, moves: [] },
];

const ownerOf = ({ code }: Reform): string => codeAlias(codeKeyOf(code));
const BY_OWNER = new Map<string, Reform[]>();
const BY_ALIAS = new Map<string, Renumbering[]>();
for (const reform of REFORMS) {
  const owner = ownerOf(reform);
  BY_OWNER.set(owner, [...(BY_OWNER.get(owner) ?? []), reform]);
  const named = (number: string): Renumbering["former"] => ({
    alias: articleAlias(owner, number),
    reference: `article ${number.replace(/^[LRD]/, "$&. ")} du ${reform.code}`,
  });
  for (const [former, currents] of reform.moves)
    for (const current of currents.split(" ")) {
      const move = { former: named(former), current: named(current), lastDay: reform.lastDay };
      for (const { alias } of [move.former, move.current]) BY_ALIAS.set(alias, [...(BY_ALIAS.get(alias) ?? []), move]);
    }
}

export const renumberingsOf = (alias: string): Renumbering[] => BY_ALIAS.get(alias) ?? [];

/** The reform that touched this number before `day`, if one did. */
export const reformOf = (owner: string, number: string, day: string | null): Reform | undefined =>
  BY_OWNER.get(owner)?.find(({ numbers, lastDay }) => (day ?? "9") > lastDay && numbers.test(number));

/** Whether a number that is cited after a reform, with no word on its age, means the former article. */
export function meansFormer(reform: Reform, number: string, wordsAround: () => string): boolean {
  const move = reform.moves.find(([former]) => former === number);
  const reading = move?.[2];
  if (!reading) return Boolean(move ?? reform.isWholesale);
  return "when" in reading ? reading.when.test(wordsAround()) : !reading.unless.test(wordsAround());
}
