import { z } from "zod";
import { dayFirstDate, firstDateIn, isRealDay } from "../../../../base/formats/dates.ts";
import { cleanHtml, parseHtml } from "../../../../base/formats/html.ts";
import { parseJson } from "../../../../base/formats/json.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, EdgeInput, ParseContext } from "../../../../contract/record.ts";
import { ListingTags } from "../../../../feeds/yearly-listings.ts";
import { applicationAlias } from "../../law/aliases.ts";
import { APPLICATION, plainSigns } from "../../law/citations.ts";
import { Item, idOf, isPlaceholder, languageOf } from "./items.ts";

const Ruling = z.object({
  item: Item,
  page: z.string().optional(),
  variants: z.array(z.string()).default([]),
  listing: ListingTags,
});
const IMPORTANCE = ["highest_importance", "high_importance", "medium_importance", "low_importance"];
const BENCHES = new Map([
  ["GRANDCHAMBER", "grand_bench"],
  ["DECGRANDCHAMBER", "grand_bench"],
  ["CHAMBER", "standard_bench"],
  ["COMMITTEE", "reduced_bench"],
  ["ADMISSIBILITYCOM", "reduced_bench"],
]);

const listOf = (text: string | null | undefined): string[] => [
  ...new Set(text?.split(";").flatMap((each) => each.trim() || [])),
];

/** `judgementdate` puts the day first. `kpdate`, which decisions have too, puts the month first. */
function dateOf({ judgementdate, kpdate }: Item): string | undefined {
  return judgementdate ? dayFirstDate(judgementdate) : kpdate?.replace(/^(\d{1,2})\/(\d{1,2})\/(\d{4}).*/, "$3-$1-$2");
}

/** The Court's own list. A case that it names without a number stays in words. */
function citedCases(source_id: string, { scl }: Item): EdgeInput[] {
  return listOf(scl).map((reference) => {
    const [number] = plainSigns(reference).match(APPLICATION) ?? [];
    const properties = {
      extraction: "publisher_provided",
      source_type: "hudoc_appno",
      as_of: number && firstDateIn(reference),
    };
    return {
      source_id,
      target_id: null,
      target_alias: number && applicationAlias(number),
      kind: "cites",
      reference,
      properties,
    };
  });
}

function lodgedOn({ introductiondate }: Item, context: ParseContext): string | undefined {
  const day = introductiondate?.trim() ? dayFirstDate(introductiondate) : undefined;
  if (!day || isRealDay(day)) return day;
  context.warn("impossible_date", `introductiondate "${day.slice(0, 40)}" is no day, so it is left out`);
  return undefined;
}

export function parseRuling({ bytes }: Entry, context: ParseContext): DocumentInput {
  const { item, page, variants, listing } = parseJson(bytes, Ruling);
  const [id, body] = [idOf(item), cleanHtml(parseHtml(page ?? ""))];
  const numbers = listOf(item.appno).filter((number) => /^\d{1,6}\/\d\d$/.test(number));
  return {
    id,
    body,
    kind: "decision",
    language: languageOf(item),
    date: dateOf(item),
    title: item.docname,
    tags: {
      type: /DECISIONS/.test(item.documentcollectionid2 ?? "") ? "admissibility_decision" : "judgment",
      content_quality: body ? "native_structured" : "metadata_only",
      ...listing,
      court: "echr",
      court_level: "supranational",
      ecli: item.ecli,
      summary: item.conclusion,
      // Translations have ids of their own, and share only the ECLI.
      text_id: `eu.echr_${(item.ecli || item.itemid).toLowerCase()}`,
      case_number: numbers,
      case_id: numbers[0],
      respondent_state: listOf(item.respondent),
      convention_articles: listOf(item.article),
      violated_articles: listOf(item.violation),
      non_violated_articles: listOf(item.nonviolation),
      hudoc_keywords: listOf(item.kpthesaurus),
      // Free text, in which a semicolon may also stand inside an item.
      domestic_law: item.issue?.trim(),
      international_law: item.externalsources?.trim(),
      application_date: lodgedOn(item, context),
      // The Court's own texts are HEJUD or HFJUD, and a translation is HJUD with its language.
      unofficial_translation: /^H(?:JUD|DEC)[A-Z]{3}$/.test(item.doctype ?? "") || undefined,
      official_grade: item.importance,
      importance_level: IMPORTANCE[Number(item.importance) - 1],
      echr_branch: item.doctypebranch?.toLowerCase(),
      formation_solemnity: BENCHES.get(item.doctypebranch ?? ""),
      has_separate_opinion: item.separateopinion ? item.separateopinion.toLowerCase() === "true" : undefined,
      translation_pending: isPlaceholder(item) || page === "" || undefined,
    },
    edges: [
      ...citedCases(id, item),
      ...variants.map((target_id) => ({
        source_id: id,
        target_id,
        kind: "language_variant",
        properties: { extraction: "id_resolved" },
      })),
    ],
  };
}
