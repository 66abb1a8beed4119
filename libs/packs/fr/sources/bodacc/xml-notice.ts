import { foldAccents } from "../../../../base/formats/text.ts";
import { watchedJson } from "../../../../base/formats/watched-json.ts";
import { childElements, find, parseXml, textAt, textOf, type XmlElement } from "../../../../base/formats/xml.ts";
import { textsIn, valuesIn } from "./blocks.ts";
import type { Notice } from "./notice.ts";

const HEADER_FIELDS = [
  "typeAnnonce",
  "nojo",
  "numeroAnnonce",
  "numeroDepartement",
  "tribunal",
  "parutionAvisPrecedent",
];
const PERSONS = ["personneMorale", "personnePhysique"];
const PROCEDURES: [words: RegExp, family: string][] = [
  [/conciliation|homologation de l.accord|accord homologue/, "conciliation"],
  [/retablissement professionnel/, "retablissement_professionnel"],
];

/** Elements as the export nests them: a repeated one becomes a list. */
function asBlock(elements: readonly XmlElement[]): Record<string, unknown> {
  const byName = new Map<string, unknown[]>();
  for (const element of elements) {
    const children = childElements(element);
    if (!byName.has(element.name)) byName.set(element.name, []);
    byName.get(element.name)?.push(children.length > 0 ? asBlock(children) : (textOf(element) ?? ""));
  }
  return Object.fromEntries([...byName].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}

/** An insolvency notice does not nest its debtors: a number or an address belongs to the person before it. */
function runsByPerson(elements: readonly XmlElement[]): XmlElement[][] {
  const runs: XmlElement[][] = [[]];
  let persons = 0;
  for (const element of elements) {
    if (PERSONS.includes(element.name) && ++persons > 1) runs.push([]);
    runs.at(-1)?.push(element);
  }
  return runs;
}

/** The export has a column for it. In the XML it shows in the blocks that are present, and in a judgment's words. */
function familyOf(item: XmlElement, letter: string, blocks: unknown): string {
  const deed = childElements(find(item, "acte"))[0]?.name;
  if (deed) return deed;
  const judgments = valuesIn(blocks, "jugement", "jugementAnnule");
  if (judgments.length > 0 || item.name === "annonce") {
    const words = foldAccents(textsIn(judgments, "famille", "nature").join(" "));
    return PROCEDURES.find(([pattern]) => pattern.test(words))?.[1] ?? "collective";
  }
  if (find(item, "radiationAuRCS")) return "radiation";
  if (find(item, "modificationsGenerales")) return "modification";
  return find(item, "depot") || letter === "C" ? "dpc" : "divers";
}

export function noticeOfXml(bytes: Buffer): Notice {
  const root = parseXml(bytes);
  const item = childElements(root).at(-1) ?? root;
  const whole = asBlock(childElements(item));
  const runs = runsByPerson(childElements(item));
  const given = runs.length > 1 ? runs.map(asBlock) : [whole];
  // Copying the elements has marked them all as read, so it is the copy that is watched from here on.
  const blocks = watchedJson(bytes, given, given, item.name);
  const letter = textAt(root, "letter") ?? "";
  return {
    letter,
    issue: textAt(root, "issue") ?? "",
    date: textAt(root, "date"),
    number: textsIn(blocks, "numeroAnnonce")[0] ?? "",
    court: textsIn(blocks, "tribunal")[0],
    department: textsIn(blocks, "numeroDepartement")[0],
    type: childElements(find(item, "typeAnnonce"))[0]?.name ?? "annonce",
    family: familyOf(item, letter, blocks),
    // Insolvencies and filings have their person's fields directly in the notice.
    subjects: find(item, "personnes") ? valuesIn(blocks, "personnes/personne") : blocks,
    formerOwners: valuesIn(blocks, "precedentProprietairePM", "precedentProprietairePP"),
    formerOperators: valuesIn(blocks, "precedentExploitantPM", "precedentExploitantPP"),
    establishments: valuesIn(blocks, "etablissement"),
    events: blocks,
    previous: valuesIn(blocks, "parutionAvisPrecedent"),
    summary: {},
    details: Object.fromEntries(Object.entries(whole).filter(([name]) => !HEADER_FIELDS.includes(name))),
  };
}
