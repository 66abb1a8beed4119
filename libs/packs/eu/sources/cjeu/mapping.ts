import { RecordError } from "../../../../base/errors/errors.ts";
import { firstDateIn } from "../../../../base/formats/dates.ts";
import { cleanHtml, parseHtml, plainTextOf } from "../../../../base/formats/html.ts";
import { squeeze } from "../../../../base/formats/text.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput } from "../../../../contract/record.ts";
import { documentId, edgesOf, readCellarRecord, realDays, titleIn, workId } from "../../feeds/cellar/record.ts";
import { CASE_NUMBER, opinionNumber, plainSigns } from "../../law/citations.ts";

const COURTS: Record<string, { court: string; court_level: string }> = {
  C: { court: "cjeu", court_level: "supranational" },
  T: { court: "general_court", court_level: "first_instance" },
  F: { court: "civil_service_tribunal", court_level: "first_instance" },
};
const KINDS: Record<string, { type: string; nature?: string }> = {
  J: { type: "judgment" },
  O: { type: "order" },
  C: { type: "advisory_opinion", nature: "advocate_general_opinion" },
  P: { type: "advisory_opinion", nature: "advocate_general_view" },
  V: { type: "advisory_opinion", nature: "court_opinion" },
};
const BENCHES: [RegExp, string][] = [
  [/assemblée plénière|full court/i, "full_court"],
  [/grande chambre|grand chamber/i, "grand_bench"],
  [/juge unique|single judge|président|president/i, "single_judge"],
  [/chambre|chamber/i, "standard_bench"],
];
const HEADING_WORD = "arrêt|ordonnance|conclusions|prise de position|avis|judgment|order|opinion|view";
const HEADING = new RegExp(String.raw`^(?:${HEADING_WORD}) (?:\d{1,2}/\d\d )?(?:de|du|of)\b`, "i");
const OPINION_NUMBER = /(?:^|#) ?(?:Procédure d['’]avis|Avis|Opinion(?: procedure)?) (?:C-)?\d{1,2}\/\d\d\b/i;
const HEADING_LINES = 8;

/** Any part of a title can be missing, so each is told by what it says. */
function readTitle(title: string): { heading?: string; parties?: string; keywords?: string; numbers: string[] } {
  const [heading, ...parts] = title.split("#").map((part) => squeeze(part).replace(/\.$/, ""));
  const isNumbers = (part: string): boolean =>
    /^(?:[\p{L}'’]+ ){1,3}(?:[CTF][-‑])?\d+\/\d\d\b/u.test(part.replaceAll("\u00a0", " "));
  const isReferral = (part: string): boolean =>
    /^(?:Demandes? de décision préjudicielle|(?:Requests?|References?) for a preliminary ruling(?: from|:))/.test(part);
  const prose = parts.filter((part) => part && !isNumbers(part) && !isReferral(part));
  const keywords = prose.findLast((part) => part.split(/\s[–—-]\s/).length > 2);
  const listed = plainSigns(parts.findLast(isNumbers) ?? "");
  return {
    heading: heading || undefined,
    keywords,
    parties: prose.find((part) => part !== keywords),
    // Before 1989 there was one court, and no letter.
    numbers: listed.match(CASE_NUMBER) ?? listed.match(/\d{1,4}\/\d\d\b/g)?.map((number) => `C-${number}`) ?? [],
  };
}

/** The heading and the date, where the text starts with them. A date further on is some other event's. */
function openingOf(body: string): string {
  const lines = plainTextOf(body.slice(0, 4_000).replace(/<[^<>]*$/, ""))
    .split("\n")
    .map(squeeze)
    .filter(Boolean)
    .slice(0, HEADING_LINES);
  const start = lines.findIndex((line) => HEADING.test(line));
  return start < 0
    ? ""
    : lines
        .slice(start, start + 2)
        .map((line) => line.replace(/\s{0,20}\(\s{0,9}\*?\d?\s{0,9}\)$/, ""))
        .join(", ")
        .slice(0, 300);
}

export function parseRuling(entry: Entry): DocumentInput {
  const record = readCellarRecord(entry);
  const { celex, language, work, pages, listing } = record;
  const body = pages.map((page) => cleanHtml(parseHtml(page, { mayBeXhtml: true })) ?? "").join("");
  if (pages.length > 0 && !body)
    throw new RecordError("its page has no text. Fetch it again with a backfill of its year");
  const title = titleIn(record) ?? "";
  const { heading = openingOf(body), parties, keywords, numbers } = readTitle(title);
  const [courtLetter, { type, nature }] = [celex.charAt(5), KINDS[celex.charAt(6)] ?? { type: "judgment" }];
  const serial = `${Number(celex.slice(7, 11))}/${celex.slice(3, 5)}`;
  // Opinion 2/13 has nothing to do with case C-2/13, though their CELEX numbers differ by one letter.
  const isInOpinionProcedure = nature === "court_opinion" || (nature && OPINION_NUMBER.test(plainSigns(title)));
  const own = isInOpinionProcedure ? opinionNumber(serial) : `${courtLetter}-${serial}`;
  return {
    id: documentId(celex, language),
    kind: "decision",
    language,
    body,
    date: realDays(work.date)[0] ?? firstDateIn(heading),
    title: [heading, parties, own].filter(Boolean).join(", "),
    tags: {
      ...COURTS[courtLetter],
      ...listing,
      type,
      nature,
      celex,
      text_id: workId(celex),
      ecli: work.ecli?.[0],
      summary: keywords,
      content_quality: body ? "native_structured" : "metadata_only",
      case_number: isInOpinionProcedure ? [own] : [...new Set([own, ...numbers])],
      case_id: own,
      formation_solemnity: nature?.startsWith("advocate_general")
        ? undefined
        : BENCHES.find(([pattern]) => pattern.test(heading))?.[1],
      translation_pending: pages.length === 0 || undefined,
    },
    edges: edgesOf(record),
  };
}
