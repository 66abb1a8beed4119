import { ECLI_PATTERN, ecliAlias } from "../../../../contract/ecli.ts";
import type { Citation } from "../../../../contract/jurisdiction.ts";
import { applicationAlias, courtCaseAlias } from "../../../eu/law/aliases.ts";
import { caseAlias } from "../names/aliases.ts";
import { normaliseCaseNumber } from "../names/case-numbers.ts";
import { identifyCourt } from "../names/courts.ts";
import { afterList, beforeList } from "./number-lists.ts";
import { before, DATE, dayOfWords, endOf, matchAt, NUMBER_SIGN } from "./patterns.ts";

/** The text on each side of a number. */
interface Place {
  number: string;
  lead: string;
  tail: string;
}

const WINDOW_CHARS = 220;
const signBefore = beforeList(NUMBER_SIGN);
const dateBefore = beforeList(`(${DATE}),? \\(?(?:pourvois? |req\\. )?${NUMBER_SIGN}`);
const dateAfter = afterList(`,? (?:du|en date du|rendue?s? le) (${DATE})`);
const DATE_THEN_PARTIES = new RegExp(`(${DATE}),? [^\\d;()]{1,100}$`, "i");
const rulingBefore = beforeList(
  `\\b(jugement|arr[êe]t|d[ée]cision|ordonnance|avis)s?(?: avant[- ]dire[- ]droit)? ${NUMBER_SIGN}`,
);
const councilBefore = beforeList(`\\b(?:CE|Conseil d'[EÉ]tat)\\b[^;()]{0,60}${NUMBER_SIGN}`, "");
export const SEAT = String.raw`(?:de |d' ?|du |des )(?:L[ae] )?\p{Lu}[\p{L}']{1,40}(?:-(?!RG)[\p{L}']{1,40}){0,4}`;
const TRIBUNAL = new RegExp(`[Tt]ribunal administratif ${SEAT}`, "gu");
const JUDICIAL_COURT = new RegExp(
  `(?:cour d' ?appel|tribunal (?:judiciaire|de grande instance|d' ?instance|de commerce)` +
    `|conseil de prud' ?hommes) ${SEAT}`,
  "giu",
);
const docketBefore = beforeList(`\\bR\\.? ?G\\.? ?:? ?(?:${NUMBER_SIGN})?[A-Z]? ?`);
const CONTESTED_ON = new RegExp(`(?:jugement|ordonnance|arr[êe]t|d[ée]cision) du (${DATE})([^;]{0,110})$`, "i");
const RENDERED_BY = /^[^;]{0,120}? par l[ae] (?=cour|tribunal|conseil)/;

export const dayNear = ({ lead, tail }: Place): string | undefined =>
  dayOfWords(dateBefore(lead)?.[1] ?? dateAfter(tail)?.[1]);

function cited(name: string, court: string, place: Place, branch?: string, date = dayNear(place)): Citation {
  const day = date?.split("-").reverse().join("/");
  return {
    reference: [name, day, `n° ${place.number}`].filter(Boolean).join(", "),
    alias: caseAlias({ court, branch, number: place.number, date }),
  };
}

function cassation(place: Place): Citation | undefined {
  const isMarked = place.number.includes(".") || /(?:pourvoi|Cass|Civ\.|Soc\.|Com\.|Crim\.).{0,50}$/i.test(place.lead);
  const number = place.number.replace(/^(\d\d)- ?(\d\d)\.? ?/, "$1-$2.");
  return isMarked ? cited("Cour de cassation", "cour_cassation", { ...place, number }) : undefined;
}

function constitutional(place: Place): Citation {
  const [number, review] = [place.number.replace(/[ A-Z]/g, ""), place.number.replace(/[^A-Z]/g, "")];
  const alias = caseAlias({ court: "conseil_constitutionnel", branch: review, number });
  return { reference: `Conseil constitutionnel, n° ${number} ${review}`, alias };
}

/** The Conseil d'État's numbers have up to six figures, and a tribunal's seven. */
function administrative(place: Place): Citation | undefined {
  const { number, lead, tail } = place;
  const ruling = rulingBefore(lead)?.[1]?.toLowerCase();
  if (number.length < 7 && ruling !== "jugement") {
    const isCouncils = councilBefore(lead) || (ruling && /Conseil d'[EÉ]tat/.test(lead.slice(-120) + tail));
    return isCouncils ? cited("Conseil d'État", "conseil_etat", place) : undefined;
  }
  if (!ruling || !/tribunal administratif|ce tribunal|m[êe]me tribunal/i.test(lead + tail)) return undefined;
  const name = tail.split(/\. |;/, 1)[0]?.match(TRIBUNAL)?.[0] ?? lead.match(TRIBUNAL)?.at(-1);
  const seat = identifyCourt(name ?? "")?.court_location;
  return cited(`Tribunal administratif${seat ? `, ${seat}` : ""}`, "tribunal_administratif", place, seat);
}

/** Dockets repeat from court to court, so one counts only with its court and its day. */
function docket(place: Place): Citation | undefined {
  if (!docketBefore(place.lead)) return undefined;
  const [contested, rendered] = [CONTESTED_ON.exec(place.lead), RENDERED_BY.exec(place.tail)];
  const day = dayOfWords(contested?.[1]) ?? dayNear(place);
  const name = (contested?.[2] ?? (rendered ? place.tail.slice(rendered[0].length) : "")).match(JUDICIAL_COURT)?.[0];
  const court = identifyCourt(name ?? "");
  if (!day || !name || !court) return undefined;
  return cited(name, court.court, { ...place, number: place.number.replaceAll(" ", "") }, court.court_location, day);
}

/** One application can have several rulings, which only the day tells apart. */
function strasbourg(place: Place): Citation | undefined {
  const { number, lead } = place;
  const isApplication = /(?:CEDH|Cour EDH|Cour europ[ée]enne des droits|\bc[./] \p{Lu}).{0,150}$/u.test(lead);
  const isNumbered = signBefore(lead.slice(-80));
  const isAct = /(?:r[èe]glement|directive).{0,20}$/i.test(lead);
  return isApplication && isNumbered && !isAct
    ? {
        reference: `CEDH, requête n° ${number}`,
        alias: applicationAlias(number),
        asOf: dayNear(place) ?? dayOfWords(DATE_THEN_PARTIES.exec(lead)?.[1]),
      }
    : undefined;
}

/** The numbers that tell their court. */
export const CASE_SHAPES = {
  cour_cassation: String.raw`\d\d- ?\d\d(?:\. ?)?\d{3}`,
  conseil_constitutionnel: String.raw`(?:\d\d|\d{4})-\d{1,4}(?:/\d{1,4}){0,9} ?(?:QPC|DC|LP|LOM)`,
  cour_administrative_appel: String.raw`\d\d[A-Z]{2}\d{5}`,
};
const SHAPES: [pattern: string, read: (place: Place) => Citation | undefined][] = [
  [CASE_SHAPES.cour_cassation, cassation],
  [CASE_SHAPES.conseil_constitutionnel, constitutional],
  [
    CASE_SHAPES.cour_administrative_appel,
    (place) => cited("Cour administrative d'appel", "cour_administrative_appel", place),
  ],
  [String.raw`\d{5,7}(?!/\d\d\b)`, administrative],
  [String.raw`\d\d ?/ ?\d{4,5}`, docket],
  [String.raw`\d{3,5}/\d\d`, strasbourg],
  [
    String.raw`[CT]- ?\d{1,4}/ ?\d\d`,
    ({ number }) => ({
      reference: `CJUE, affaire ${number.replaceAll(" ", "")}`,
      alias: courtCaseAlias(number.replaceAll(" ", "")),
    }),
  ],
  [ECLI_PATTERN, ({ number }) => ({ reference: number, alias: ecliAlias(number) })],
];
const CASE_NUMBER = new RegExp(
  `(?:\\b|(?<=[Nn]os?))(?:${SHAPES.map(([pattern]) => `(${pattern})`).join("|")})\\b`,
  "y",
);
/** Far quicker to seek than the shapes themselves. */
const POSSIBLE_START = /\d\d+|[CT]-|ECLI/g;

/** Each place where a tidy text names a decision by number. `own` holds the text's own numbers, normalised. */
export function numberedDecisions(
  text: string,
  own: ReadonlySet<string> = new Set(),
): { citation: Citation; place: Place; start: number }[] {
  const found: ReturnType<typeof numberedDecisions> = [];
  for (let start = matchAt(POSSIBLE_START, text, 0), next = 0; start; start = matchAt(POSSIBLE_START, text, next)) {
    const match = matchAt(CASE_NUMBER, text, start.index);
    next = endOf(match ?? start);
    if (!match) continue;
    const [number] = match;
    if (own.has(normaliseCaseNumber(number.replace(/(?:QPC|DC|LP|LOM)$/, "")))) continue;
    const place = {
      number,
      lead: before(text, match.index, WINDOW_CHARS),
      tail: text.slice(next, next + WINDOW_CHARS),
    };
    const citation = SHAPES[match.indexOf(number, 1) - 1]?.[1](place);
    if (citation) found.push({ citation, place, start: match.index });
  }
  return found;
}
