import { slug } from "../../../../../base/formats/text.ts";
import { attributeOf, find, findAll, textAt, textOf, type XmlElement } from "../../../../../base/formats/xml.ts";
import type { Entry } from "../../../../../contract/feed.ts";
import type { DocumentInput, ParseContext, Parser } from "../../../../../contract/record.ts";
import { cassationBench, defaultImportance, gradeTags } from "../../../law/grades.ts";
import { caseNumberTags, joinedCases } from "../../../law/names/case-numbers.ts";
import { courtWithin } from "../../../law/names/courts.ts";
import { seatName } from "../../../law/names/seats.ts";
import { docketsOfDay, unpaddedDocket } from "../../../law/rulings/dockets.ts";
import { judicialType } from "../../../law/rulings/judicial.ts";
import { edgesTo } from "../../../law/rulings/other-ruling.ts";
import { realDate } from "../fields.ts";
import { namesAt, readDecision } from "./decision.ts";
import { IGNORED_IN_DECISIONS } from "./ignored.ts";

/** Old files repeat the date after the court's name, or give it only there. */
function contestedOf(details: XmlElement | undefined): { name?: string; day?: string } {
  const written = textAt(details, "FORM_DEC_ATT");
  const dated = /,? (\d{4}-\d\d-\d\d)$/.exec(written ?? "");
  return {
    name: written?.slice(0, dated?.index).replace(/,$/, ""),
    day: realDate(textAt(details, "DATE_DEC_ATT")) ?? realDate(dated?.[1]),
  };
}

/** A padded docket comes after the true one, in the title too, so that both find the decision. */
function numbered(details: XmlElement | undefined, { title, body }: DocumentInput): [string[], typeof title] {
  const numbers: string[] = [];
  for (const published of findAll(details, "NUMEROS_AFFAIRES/NUMERO_AFFAIRE").flatMap((n) => joinedCases(textOf(n)))) {
    const docket = unpaddedDocket(published, body ?? undefined);
    numbers.push(...(docket ? [docket, published] : [published]));
    if (docket) title = title?.replace(published, `${docket} (${published})`);
  }
  return [numbers, title];
}

function parseJudicial(entry: Entry, context: ParseContext): DocumentInput {
  const { details, court, document } = readDecision(entry, "JUDI", context);
  const body = document.body ?? undefined;
  const formation = textAt(details, "FORMATION");
  const bulletin = find(details, "PUBLI_BULL");
  const isPublished = attributeOf(bulletin, "publie")?.toLowerCase() === "oui";
  const seat = seatName(textAt(details, "SIEGE_APPEL") ?? "");
  const standing =
    court.court === "cour_cassation"
      ? {
          ...gradeTags(isPublished ? "bulletin" : "diffuse"),
          chamber: formation && /^chambre[_ ]/i.test(formation) ? slug(formation) : undefined,
          formation_solemnity: cassationBench(formation, body),
        }
      : defaultImportance("low_importance");
  const [numbers, title] = numbered(details, document);
  const cases = caseNumberTags(numbers);
  const { name, day } = contestedOf(details);
  const dockets = name && day ? docketsOfDay(day, body, cases.case_number_normalized) : [];
  const contested = { name, day, court: courtWithin(name ?? ""), numbers: dockets };
  return {
    ...document,
    title,
    tags: {
      ...document.tags,
      type: judicialType({ nature: String(document.tags.nature), formation, ecli: textAt(details, "ECLI"), body }),
      court_location: court.court_location ?? (court.court === "cour_appel" ? seat : undefined),
      ...cases,
      formation,
      ...standing,
      publication_reference: textOf(bulletin),
      advocate_general: namesAt(details, "AVOCAT_GL"),
      contested_court: name,
      contested_date: day,
      first_instance_court: [textAt(details, "JURI_PREM"), textAt(details, "LIEU_PREM")].filter(Boolean).join(", "),
    },
    edges: [...(document.edges ?? []), ...(name ? edgesTo(contested, document.id, "reviews", "FORM_DEC_ATT") : [])],
  };
}

/** CASS, INCA and CAPP. The fund does not tell the court, so everything follows from the file. */
export const judicialParser: Parser = {
  version: 2,
  ignores: {
    ...IGNORED_IN_DECISIONS,
    "It is the court's serial for the ruling. People cite the case numbers, which are kept.": ["META_JURI/NUMERO"],
  },
  parse: parseJudicial,
};
