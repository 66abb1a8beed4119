import { RecordError } from "../../../../base/errors/errors.ts";
import { cleanHtml } from "../../../../base/formats/html.ts";
import { slug } from "../../../../base/formats/text.ts";
import { find, parseXml, textAt } from "../../../../base/formats/xml.ts";
import type { Entry } from "../../../../contract/feed.ts";
import type { DocumentInput, IgnoredFields, ParseContext } from "../../../../contract/record.ts";
import { frenchDate, qualityOf } from "../../feeds/dila/fields.ts";
import { gradeTags } from "../../law/grades.ts";
import { identifyCourt } from "../../law/names/courts.ts";
import { administrativeTags } from "../../law/rulings/administrative.ts";
import { appealEdges } from "../../law/rulings/appealed.ts";

export const IGNORED: IgnoredFields = {
  "It says when the file was produced, which changes when nothing else does.": ["Date_Mise_Jour"],
  "It is the number of the hearing's list of cases, which nobody cites.": ["Audience/Numero_Role"],
  "It is read for the lower courts only. For the Conseil d'État it names a section.": ["Nom_Juridiction"],
};

const COURT_NAMES = new Map([
  ["ce", "Conseil d'État"],
  ["caa", "Cour administrative d'appel"],
  ["ta", "Tribunal administratif"],
]);

/** Tribunals share case numbers, so the file's name is not enough. */
export function decisionId(courtCode: string | undefined, fileName: string | undefined): string | undefined {
  const parts = [courtCode, fileName?.trim().replace(/\.xml$/i, "")].map((part) =>
    part?.trim().toLowerCase().replace(/\s+/g, "_"),
  );
  return parts.every(Boolean) ? `fr.ceod_${parts.join("_")}` : undefined;
}

export function parseDecision(entry: Entry, context: ParseContext): DocumentInput {
  const root = parseXml(entry.bytes);
  const dossier = find(root, "Dossier");
  const code = textAt(dossier, "Code_Juridiction");
  const id = decisionId(code, textAt(root, "Donnees_Techniques/Identification"));
  const level = /^(caa|ce|ta)/i.exec(code ?? "")?.[0].toLowerCase() ?? "";
  const genericName = COURT_NAMES.get(level);
  if (!id || !genericName)
    throw new RecordError(
      "it needs a Document with an Identification, and a Code_Juridiction that starts with CE, CAA or TA",
    );

  // The code says which court it is. For the Conseil d'État the name is only a section's.
  const givenName = level === "ce" ? undefined : textAt(dossier, "Nom_Juridiction");
  const [number, day, formation] = [
    textAt(dossier, "Numero_Dossier"),
    frenchDate(textAt(dossier, "Date_Lecture")),
    textAt(root, "Audience/Formation_Jugement"),
  ];
  const ecli = textAt(dossier, "Numero_ECLI");
  const isEcli = /^ECLI:FR:[A-Z0-9]+:\d{4}:[\w.]+$/.test(ecli ?? "");
  if (ecli && !isEcli) context.warn("malformed_ecli", ecli);
  const nature = slug(textAt(dossier, "Type_Decision") ?? "");
  const body = cleanHtml(find(root, "Decision/Texte_Integral"));
  const court = identifyCourt(genericName);
  return {
    id,
    kind: "decision",
    date: day,
    title: [givenName ?? genericName, formation, day?.split("-").reverse().join("/"), number]
      .filter(Boolean)
      .join(", "),
    body,
    tags: {
      ...administrativeTags({ court: court?.court, nature, number, ecli, formation, body }),
      content_quality: qualityOf(body),
      sub_source: `ce_opendata_${level}`,
      ...court,
      court_location: identifyCourt(givenName ?? "")?.court_location,
      court_code: code,
      court_name: givenName ?? genericName,
      nature,
      ...gradeTags(textAt(dossier, "Code_Publication")?.toUpperCase()),
      ecli: isEcli ? ecli : undefined,
      formation,
      procedure: textAt(dossier, "Type_Recours")?.toLowerCase(),
      solution: textAt(dossier, "Solution"),
      lawyers: textAt(dossier, "Avocat_Requerant"),
      hearing_date: frenchDate(textAt(root, "Audience/Date_Audience")),
    },
    edges: appealEdges(id, court?.court, body),
  };
}
