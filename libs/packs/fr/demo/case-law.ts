import type { TextMember } from "../../../feeds/stand-ins/archive.ts";
import { fictitiousId, shardPath } from "./dila-files.ts";

export const FUNDS = ["cass", "inca", "capp", "jade", "constit", "cnil"] as const;
export type Fund = (typeof FUNDS)[number];

export interface DecisionOptions {
  /** XHTML. */
  text?: string;
  date?: string;
  /** The texts applied, in words. */
  cites?: string[];
  /** Between `global/` and the id's folders. */
  folder?: string;
}

const DISPUTES = [
  "le licenciement économique d'un dragon gardien de phare",
  "le bail commercial d'une fabrique de nuages",
  "la responsabilité d'un vendeur de bottes de sept lieues",
  "le permis de construire d'un château en Espagne",
  "le préavis dû à une licorne salariée",
  "le traitement des données d'un miroir magique",
  "la garantie des vices cachés d'un tapis volant",
];

const COURTS: Record<
  Exclude<Fund, "cnil">,
  { prefix: string; family: string; court: string; nature: string; folder: string }
> = {
  cass: { prefix: "JURITEXT", family: "JUDI", court: "Cour de cassation", nature: "ARRET", folder: "sociale/" },
  inca: { prefix: "JURITEXT", family: "JUDI", court: "Cour de cassation", nature: "ARRET", folder: "civile/" },
  capp: { prefix: "JURITEXT", family: "JUDI", court: "Cour d'appel de Nullepart", nature: "ARRET", folder: "" },
  jade: { prefix: "CETATEXT", family: "ADMIN", court: "CAA de NULLEPART", nature: "Texte", folder: "inedit/" },
  constit: { prefix: "CONSTEXT", family: "CONSTIT", court: "Conseil constitutionnel", nature: "QPC", folder: "" },
};

export function decisionId(fund: Fund, serial: number): string {
  return fictitiousId(fund === "cnil" ? "CNILTEXT" : COURTS[fund].prefix, serial);
}

function familyFields(fund: Fund, number: string): string {
  if (fund === "jade")
    return "<FORMATION>1ère chambre</FORMATION><TYPE_REC>excès de pouvoir</TYPE_REC><PUBLI_RECUEIL>C</PUBLI_RECUEIL>";
  if (fund === "constit") return '<NOR/><LOI_DEF date="2999-01-01" nor="" num=""/>';
  return `<NUMEROS_AFFAIRES><NUMERO_AFFAIRE>${number}</NUMERO_AFFAIRE></NUMEROS_AFFAIRES>
<PUBLI_BULL publie="${fund === "cass" ? "oui" : "non"}"/><FORMATION>CHAMBRE_SOCIALE</FORMATION><PRESIDENT/>`;
}

/** A plainly fictitious decision, in the shape and at the path that DILA uses for the fund. */
export function decisionFile(fund: Fund, serial: number, options: DecisionOptions = {}): TextMember {
  const id = decisionId(fund, serial);
  const dispute = DISPUTES[serial % DISPUTES.length];
  const {
    date = new Date(Date.UTC(2024, 0, 1 + (serial % 700))).toISOString().slice(0, 10),
    text = `DÉCISION FICTIVE, SANS VALEUR JURIDIQUE<br/>\n<br/>Le litige porte sur ${dispute}.<br/>\
Vu l'article L. 1 du code des choses imaginaires ;<br/>REJETTE la demande.`,
    cites = ["Article L. 1 du code des choses imaginaires."],
    folder = fund === "cnil" ? "" : COURTS[fund].folder,
  } = options;
  const number = `00-${String(serial).padStart(5, "0")}`;
  const title = `Décision fictive n° ${number} sur ${dispute}`;
  const body = `<BLOC_TEXTUEL>\n<CONTENU>${text}</CONTENU>\n</BLOC_TEXTUEL>`;
  const path = `${fund}/global/${folder}${shardPath(id)}.xml`;
  const opening = (root: string, nature: string): string => `<?xml version="1.0" encoding="UTF-8"?>
<${root}>\n<META>\n<META_COMMUN><ID>${id}</ID><ANCIEN_ID/><NATURE>${nature}</NATURE></META_COMMUN>`;

  if (fund === "cnil") {
    const content = `${opening("TEXTE_CNIL", "DELIBERATION")}
<META_SPEC><META_CNIL><TITRE>${number}</TITRE><TITREFULL>${title}</TITREFULL><NUMERO>${number}</NUMERO><NOR/>
<NATURE_DELIB>${serial % 3 === 0 ? "Avis" : "Sanction"}</NATURE_DELIB><DATE_TEXTE>${date}</DATE_TEXTE>\
<ETAT_JURIDIQUE>VIGUEUR</ETAT_JURIDIQUE>
</META_CNIL></META_SPEC>\n</META>\n${body}\n</TEXTE_CNIL>\n`;
    return { path, content };
  }
  const { family, court, nature } = COURTS[fund];
  const links = cites.map(
    (label) => `<LIEN cidtexte="" id="" num="" sens="source" typelien="CITATION">${label}</LIEN>`,
  );
  const content = `${opening(`TEXTE_JURI_${family}`, nature)}
<META_SPEC>
<META_JURI><TITRE>${title}</TITRE><DATE_DEC>${date}</DATE_DEC><JURIDICTION>${court}</JURIDICTION>\
<NUMERO>${number}</NUMERO><SOLUTION>Rejet</SOLUTION></META_JURI>
<META_JURI_${family}>${familyFields(fund, number)}</META_JURI_${family}>
</META_SPEC>\n</META>\n<TEXTE>\n${body}\n</TEXTE>\n<LIENS>${links.join("\n")}</LIENS>\n</TEXTE_JURI_${family}>\n`;
  return { path, content };
}
