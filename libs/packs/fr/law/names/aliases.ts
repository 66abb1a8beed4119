import { foldAccents, slug } from "../../../../base/formats/text.ts";
import { ecliAlias, isEcli, isEcliAlias } from "../../../../contract/ecli.ts";
import type { Described } from "../../../../contract/jurisdiction.ts";
import { normaliseCaseNumber } from "./case-numbers.ts";
import { codeKeyOf } from "./codes.ts";

const MAX_NUMBER_CHARS = 60;
/** The courts whose numbers need no seat: there is one of them, or the number tells which. */
const NATIONAL_COURTS = new Set([
  "cour_cassation",
  "conseil_etat",
  "cour_administrative_appel",
  "conseil_constitutionnel",
  "tribunal_conflits",
]);

export const codeAlias = (key: string): string => `fr.${key}`;
/** `mark` is the text's number, or the day it was signed. */
export const textAlias = (nature: string, mark: string): string => `fr.${nature}.${mark}`;

/** `L. 1234-5`, `L1234-5` and `l 1234-5` have one key. So have `1er` and `1`. */
export function articleAlias(ownerAlias: string, number: string): string {
  const key = foldAccents(number.slice(0, MAX_NUMBER_CHARS))
    .replace(/^(1 ?er|premier)\b/, "1")
    .replace(/[^a-z0-9-]/g, "");
  return `${ownerAlias}.${key}`;
}

export interface CaseKey {
  court: string;
  /** The court's seat, or for the Conseil constitutionnel the kind of review. */
  branch?: string;
  number: string;
  date?: string | null;
}

/** Undefined where other decisions could have the same key. */
export function caseAlias({ court, branch, number, date }: CaseKey): string | undefined {
  const isNational = NATIONAL_COURTS.has(court);
  const digits = normaliseCaseNumber(number).toLowerCase().slice(0, MAX_NUMBER_CHARS);
  if (!digits || (!isNational && !(branch && date))) return undefined;
  const place = !isNational || court === "conseil_constitutionnel" ? slug(branch ?? "").slice(0, 60) : "";
  return ["fr.case", slug(court).slice(0, 60), place, digits, date].filter(Boolean).join(".");
}

export const isProofOfIdentity = (alias: string): boolean =>
  isEcliAlias(alias) || (alias.startsWith("fr.case.") && /\.\d{4}-\d\d-\d\d$/.test(alias));

const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
const listOf = (value: unknown): string[] => [value].flat().filter((item) => typeof item === "string");

function decisionAliases({ date, tags }: Described): (string | undefined)[] {
  const [court = "", ecli = ""] = [textOf(tags.court), textOf(tags.ecli)];
  const branch = textOf(court === "conseil_constitutionnel" ? tags.nature : tags.court_location);
  return listOf(tags.case_number)
    .flatMap((number) => [caseAlias({ court, branch, number }), caseAlias({ court, branch, number, date })])
    .concat(isEcli(ecli) ? ecliAlias(ecli) : []);
}

function ownerAliases({ tags }: Described): string[] {
  const code = textOf(tags.code);
  if (code) return [codeAlias(codeKeyOf(code))];
  const nature = /^(loi|decret|ordonnance|constitution|declaration)(?:_|$)/.exec(textOf(tags.nature) ?? "")?.[1];
  // An annex numbers its articles from 1 again.
  if (!nature || listOf(tags.section_path).some((heading) => /^annexe/i.test(heading))) return [];
  const marks = [textOf(tags.number), textOf(tags.text_date)];
  return marks.flatMap((mark) => (mark && /^[\d-]{1,12}$/.test(mark) ? textAlias(nature, mark) : []));
}

export function aliasesOf(document: Described): string[] {
  const { kind, tags } = document;
  if (kind === "decision") return decisionAliases(document).filter((alias) => alias !== undefined);
  if (kind !== "legislation") return [];
  const number = textOf(tags.article_number);
  if (number) return ownerAliases(document).map((alias) => articleAlias(alias, number));
  // An article with no number must not answer for its whole text.
  return tags.structure_type ? ownerAliases(document) : [];
}
