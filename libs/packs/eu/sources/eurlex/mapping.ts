import { RecordError } from "../../../../base/errors/errors.ts";
import { firstDateIn } from "../../../../base/formats/dates.ts";
import { cleanHtml } from "../../../../base/formats/html.ts";
import type { XmlElement } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentFields, DocumentInput, ParseContext } from "../../../../contract/record.ts";
import {
  type CellarRecord,
  consolidatedOn,
  documentId,
  edgesOf,
  readCellarRecord,
  realDays,
  titleIn,
  workId,
} from "../../feeds/cellar/record.ts";
import { baseCelex } from "../../law/aliases.ts";
import { articleAliases } from "../../law/articles.ts";
import { readPage } from "./blocks.ts";
import { withoutMarkers } from "./lines.ts";
import { type Division, Outline } from "./outline.ts";
import { actOf, periodOf } from "./period.ts";

const NATURES: Record<string, string> = { R: "regulation", L: "directive", D: "decision", F: "framework_decision" };

const bodyOf = (children: XmlElement[]): string | undefined => cleanHtml({ name: "body", attributes: {}, children });
const nameOf = ({ heading, subtitle }: Division): string => (subtitle ? `${heading}: ${subtitle}` : heading);

/** What the act and all its divisions share. */
type Shared = Pick<DocumentFields, "language" | "date" | "date_end" | "tags">;

function sharedFacts(record: CellarRecord, title: string, hasText: boolean): Shared {
  const { celex, language } = record;
  const adopted = realDays(actOf(record).date)[0] ?? firstDateIn(title);
  const { date, date_end, ...status } = periodOf(record, adopted);
  const nature = NATURES[celex.charAt(5)];
  return {
    language,
    date,
    date_end,
    tags: {
      type: nature === "regulation" ? "regulation" : "normative_document",
      content_quality: hasText ? "native_structured" : "metadata_only",
      ...status,
      celex,
      nature,
      text_id: workId(baseCelex(celex)),
      text_date: adopted,
    },
  };
}

function partsOf(
  { celex, language }: CellarRecord,
  { divisions }: Outline,
  shared: Shared,
  title: string,
): DocumentFields[] {
  const shortTitle = /^.{0,100}?\d{1,4}\/\d{1,4}(?:\/[A-Za-z]+)?/.exec(title)?.[0] ?? celex;
  const stemOf = (of: string, { role, key }: Division): string =>
    `eu.eurlex${role === "section" ? "scta" : "arti"}${of.toLowerCase()}_${key}`;
  const idOf = (division: Division): string => `${stemOf(celex, division)}:${language}`;
  return divisions.map((division, position) => {
    const { role, key, parents, content } = division;
    const [parent, isSection] = [parents.at(-1), role === "section"];
    return {
      ...shared,
      id: idOf(division),
      kind: isSection ? "section" : "legislation",
      parent_id: parent ? idOf(parent) : documentId(celex, language),
      title: isSection ? nameOf(division) : `${nameOf(division)} (${shortTitle})`,
      body: bodyOf(content),
      aliases: role === "article" ? articleAliases(baseCelex(celex), key) : undefined,
      tags: {
        ...shared.tags,
        position: position + 1,
        section_path: parents.map(nameOf),
        ...(isSection
          ? { structure_type: "legislation" }
          : { article_number: key, cid: stemOf(baseCelex(celex), division) }),
      },
    };
  });
}

export function parseAct(entry: Entry, context: ParseContext): DocumentInput {
  const record = readCellarRecord(entry);
  const { celex, language, work, listing } = record;
  const given = record.pages.map(readPage);
  const pages = given.filter(({ isEmptySitePage }) => !isEmptySitePage);
  if (pages.length < given.length)
    context.warn("page_without_text", "it is a page of the EUR-Lex site with menus and no act, so no text is stored");
  if (pages.length > 0 && pages.every(({ blocks }) => blocks.length === 0))
    throw new RecordError("its page has no text. Fetch it again with a backfill of its year");
  const title = withoutMarkers(
    titleIn(record) ?? given[0]?.title ?? titleIn({ ...record, work: record.base }) ?? celex,
  );
  const [outline, id] = [new Outline(pages, context), documentId(celex, language)];
  const shared = sharedFacts(record, title, pages.length > 0);
  const mayHaveNoArticle = pages.length === 0 || shared.tags.enforcement_status === "never_in_force";
  if (!mayHaveNoArticle && !outline.divisions.some(({ role }) => role === "article"))
    context.warn("no_articles", "no article heading was found, so the act is kept in one piece");
  const consolidates = {
    source_id: id,
    target_id: documentId(baseCelex(celex), language),
    kind: "consolidates",
    reference: baseCelex(celex),
  };

  return {
    ...shared,
    id,
    title,
    kind: "legislation",
    body: bodyOf(outline.own),
    tags: {
      ...shared.tags,
      ...listing,
      eli: work.eli?.[0],
      structure_type: "legislation",
      translation_pending: pages.length === 0 || undefined,
      cid: shared.tags.text_id,
    },
    edges: [
      ...(consolidatedOn(celex) ? [{ ...consolidates, properties: { extraction: "id_resolved" } }] : []),
      ...edgesOf(record),
    ],
    parts: partsOf(record, outline, shared, title),
  };
}
