import { slug } from "../../../../../base/formats/text.ts";
import { attributeOf, find } from "../../../../../base/formats/xml.ts";
import type { HeadingChange } from "../../../../../contract/dated-changes.ts";
import { NO_DATE, realDate } from "../fields.ts";
import { corpusId } from "../ids.ts";
import { type LegislationFile, typeOf } from "./dataset.ts";
import { daysOfRenaming, titleOn, titlesOfSections, titlesOfText } from "./placement.ts";
import { cleanTitle, isCutShort } from "./titles.ts";

type Place = Omit<HeadingChange, "on">;

/** What `CONTEXTE` says of the text that an article or a section belongs to. */
export interface Owner extends Pick<Place, "title" | "parent_id"> {
  published: string | undefined;
  signed: string | undefined;
  tags: { type: string } & Record<string, string | string[] | HeadingChange[] | undefined>;
}

export function idccOf(number: string | undefined): string | undefined {
  return /^0*([1-9]\d{0,5})$/.exec(number ?? "")?.[1];
}

/** The place on the first day, and each later one that differs from the one before. */
function placesOver(days: readonly string[], placeOn: (day: string) => Place): [Place, HeadingChange[]] {
  const places = days.map(placeOn);
  const changes = places.flatMap((place, index) =>
    index > 0 && JSON.stringify(place) !== JSON.stringify(places[index - 1]) ? { on: days[index] ?? "", ...place } : [],
  );
  return [places[0] as Place, changes];
}

/**
 * Each file names its own parent, so children need not wait for theirs. Its headings follow each renaming between
 * `from` and `until`. `titleUnder` makes the file's title from its text's.
 */
export function ownerOf(
  { dataset, entry, root, id }: LegislationFile,
  { from = "", until }: { from?: string; until?: string },
  titleUnder: (textTitle: string | undefined) => string | undefined,
): Owner {
  const [text, container] = [find(root, "CONTEXTE/TEXTE"), find(root, "CONTEXTE/CONTENEUR")];
  const nature = slug(attributeOf(text, "nature") ?? "");
  const [allTitles, sections] = [titlesOfText(text), titlesOfSections(text)];
  // The first title is often the gazette's, which belongs to another dataset.
  const ownTitles = allTitles.filter((title) => title.id?.startsWith(`fr.${dataset.origin}`));
  const titles = ownTitles.length > 0 ? ownTitles : allTitles;
  // About a hundred articles lack the attribute, and lie in a folder named after it.
  const textId =
    corpusId(attributeOf(text, "cid")) ??
    corpusId(/[A-Z]{4}TEXT\d{12}/.exec(entry.name)?.[0]) ??
    titleOn(titles, from || NO_DATE)?.id;
  const [containerId, containerTitle] = [corpusId(attributeOf(container, "cid")), attributeOf(container, "titre")];

  function placeOn(day: string): Place {
    const title = titleOn(titles, day);
    const headings = sections.flatMap((level) => titleOn(level, day) ?? []).filter((heading) => heading.id !== id);
    const isShortUsable = dataset.textKind !== "section" && title?.short && !isCutShort(title.short);
    const textTitle = (isShortUsable ? title.short : title?.text) ?? title?.short ?? containerTitle;
    return {
      title: titleUnder(cleanTitle(textTitle, nature)) ?? null,
      parent_id: headings.at(-1)?.id ?? title?.id ?? textId ?? containerId ?? null,
      section_path: headings.flatMap((heading) => heading.text ?? []),
    };
  }
  const [first, changes] = placesOver([from, ...daysOfRenaming([titles, ...sections], from, until)], placeOn);
  return {
    title: first.title,
    parent_id: first.parent_id,
    published: attributeOf(text, "date_publi"),
    signed: attributeOf(text, "date_signature"),
    tags: {
      type: typeOf(dataset, nature),
      nature,
      text_id: textId,
      // A renamed code keeps one name across its versions.
      code: nature === "code" ? cleanTitle(titleOn(allTitles, NO_DATE)?.text, nature) : undefined,
      number: attributeOf(text, "num"),
      nor: attributeOf(text, "nor"),
      text_date: realDate(attributeOf(text, "date_signature")),
      section_path: first.section_path,
      heading_changes: changes,
      legi_text_id: dataset.asPublished ? allTitles.find((title) => title.id?.startsWith("fr.legi"))?.id : undefined,
      container_id: containerId,
      idcc: idccOf(attributeOf(container, "num")),
    },
  };
}
