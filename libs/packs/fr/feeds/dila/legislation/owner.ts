import { slug } from "../../../../../base/formats/text.ts";
import { attributeOf, find, findAll, textOf, type XmlElement } from "../../../../../base/formats/xml.ts";
import { realDate } from "../fields.ts";
import { corpusId } from "../ids.ts";
import { type LegislationFile, typeOf } from "./dataset.ts";

/** What `CONTEXTE` says of the text that an article or a section belongs to. */
export interface Owner {
  parentId: string | undefined;
  shortTitle: string | undefined;
  published: string | undefined;
  signed: string | undefined;
  tags: { type: string } & Record<string, string | string[] | undefined>;
}

/** Of several dated titles, the one that held on the day, or else the latest. */
function titleOn(titles: XmlElement[], day: string | undefined): XmlElement | undefined {
  const startOf = (title: XmlElement): string => realDate(attributeOf(title, "debut")) ?? "";
  const holds = (title: XmlElement): boolean =>
    day !== undefined && startOf(title) <= day && day < (attributeOf(title, "fin") ?? "9");
  const latestFirst = titles.toSorted((a, b) => startOf(b).localeCompare(startOf(a)));
  return latestFirst.find(holds) ?? latestFirst[0];
}

function headingsAbove(text: XmlElement | undefined, day: string | undefined): XmlElement[] {
  const headings: XmlElement[] = [];
  for (let level = find(text, "TM"); level; level = find(level, "TM")) {
    const heading = titleOn(findAll(level, "TITRE_TM"), day);
    if (heading) headings.push(heading);
  }
  return headings;
}

export function idccOf(number: string | undefined): string | undefined {
  return /^0*([1-9]\d{0,5})$/.exec(number ?? "")?.[1];
}

/** Each file names its own parent, so children need not wait for theirs. `day` is when the file's version starts. */
export function ownerOf({ dataset, entry, root, id }: LegislationFile, day: string | undefined): Owner {
  const text = find(root, "CONTEXTE/TEXTE");
  const container = find(root, "CONTEXTE/CONTENEUR");
  const nature = slug(attributeOf(text, "nature") ?? "");
  const titles = findAll(text, "TITRE_TXT");
  // The first title is often the gazette's, which belongs to another dataset.
  const ownTitles = titles.filter((title) =>
    corpusId(attributeOf(title, "id_txt"))?.startsWith(`fr.${dataset.origin}`),
  );
  const title = titleOn(ownTitles.length > 0 ? ownTitles : titles, day);
  const headings = headingsAbove(text, day).filter((heading) => corpusId(attributeOf(heading, "id")) !== id);
  const textVersionId = corpusId(attributeOf(title, "id_txt"));
  // About a hundred articles lack the attribute, and lie in a folder named after it.
  const textId =
    corpusId(attributeOf(text, "cid")) ?? corpusId(/[A-Z]{4}TEXT\d{12}/.exec(entry.name)?.[0]) ?? textVersionId;
  const containerId = corpusId(attributeOf(container, "cid"));
  return {
    parentId: corpusId(attributeOf(headings.at(-1), "id")) ?? textVersionId ?? textId ?? containerId,
    shortTitle:
      (dataset.textKind === "section" ? undefined : attributeOf(title, "c_titre_court")) ??
      textOf(title) ??
      attributeOf(container, "titre"),
    published: attributeOf(text, "date_publi"),
    signed: attributeOf(text, "date_signature"),
    tags: {
      type: typeOf(dataset, nature),
      nature,
      text_id: textId,
      // A renamed code keeps one name across its versions.
      code: nature === "code" ? textOf(titleOn(titles, undefined)) : undefined,
      number: attributeOf(text, "num"),
      nor: attributeOf(text, "nor"),
      text_date: realDate(attributeOf(text, "date_signature")),
      section_path: headings.flatMap((heading) => textOf(heading) ?? []),
      legi_text_id: dataset.asPublished
        ? titles.map((other) => corpusId(attributeOf(other, "id_txt"))).find((other) => other?.startsWith("fr.legi"))
        : undefined,
      container_id: containerId,
      idcc: idccOf(attributeOf(container, "num")),
    },
  };
}
