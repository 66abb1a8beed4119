import type { TextMember } from "../../../feeds/stand-ins/archive.ts";
import { fictitiousId, shardPath } from "./dila-files.ts";

const OPEN = "2999-01-01";

export interface Period {
  start?: string;
  end?: string;
  state?: string;
}

export interface Link {
  type: string;
  direction: "source" | "cible";
  id?: string;
  label?: string;
}

/** An entry of a table of contents, or of an article's list of versions. */
export interface Listed extends Period {
  id: string;
  label?: string;
}

export const articleId = (serial: number): string => fictitiousId("LEGIARTI", serial);
export const sectionId = (serial: number): string => fictitiousId("LEGISCTA", serial);

const attributesOf = ({ start = "2020-01-01", end = OPEN, state = "VIGUEUR" }: Period): string =>
  `debut="${start}" etat="${state}" fin="${end}"`;
const elementsOf = ({ start = "2020-01-01", end = OPEN, state = "VIGUEUR" }: Period): string =>
  `<ETAT>${state}</ETAT><DATE_DEBUT>${start}</DATE_DEBUT><DATE_FIN>${end}</DATE_FIN>`;

function listed({ id, label = "", ...period }: Listed): string {
  return id.includes("SCTA")
    ? `<LIEN_SECTION_TA cid="${id}" ${attributesOf(period)} id="${id}" niv="1">${label}</LIEN_SECTION_TA>`
    : `<LIEN_ART ${attributesOf(period)} id="${id}" num="${label}" origine="${id.slice(0, 4)}"/>`;
}

function linksOf(links: readonly Link[]): string {
  const written = links.map(
    ({ type, direction, id = "", label = "Texte fictif" }) =>
      `<LIEN cidtexte="" datesignatexte="${OPEN}" id="${id}" naturetexte="" nortexte="" num="" \
numtexte="" sens="${direction}" typelien="${type}">${label}</LIEN>`,
  );
  return `<LIENS>${written.join("\n")}</LIENS>`;
}

/** Writes the files of one fictitious LEGI text, in the shapes and folders that DILA uses. */
export class LegiText {
  readonly id: string;
  /** A code is known by its own id, and any other text by that of its publication. */
  readonly cid: string;

  constructor(
    private readonly serial: number,
    private readonly title = "Code des choses imaginaires",
    private readonly tree: "en" | "non" = "en",
  ) {
    this.id = fictitiousId("LEGITEXT", serial);
    this.cid = this.nature === "CODE" ? this.id : fictitiousId("JORFTEXT", serial);
  }

  private get nature(): string {
    return this.title.startsWith("Code") ? "CODE" : "DECRET";
  }

  get folder(): string {
    const family = this.nature === "CODE" ? "code" : "TNC";
    return `legi/global/code_et_TNC_${this.tree}_vigueur/${family}_${this.tree}_vigueur/${shardPath(this.cid)}`;
  }

  /** The same text in the other tree, as after a repeal. */
  moved(): LegiText {
    return new LegiText(this.serial, this.title, this.tree === "en" ? "non" : "en");
  }

  private file(path: string, root: string, inner: string): TextMember {
    return {
      path: `${this.folder}/${path}.xml`,
      content: `<?xml version="1.0" encoding="UTF-8"?>\n<${root}>\n${inner}\n</${root}>\n`,
    };
  }

  private meta(id: string, nature: string, specific: string): string {
    return `<META><META_COMMUN><ID>${id}</ID><ANCIEN_ID/><ORIGINE>LEGI</ORIGINE><NATURE>${nature}</NATURE>\
</META_COMMUN>\n<META_SPEC>${specific}</META_SPEC></META>`;
  }

  private context(section?: Listed): string {
    const heading = section
      ? `<TM><TITRE_TM debut="2020-01-01" fin="${OPEN}" id="${section.id}">${section.label}</TITRE_TM></TM>`
      : "";
    return `<CONTEXTE><TEXTE autorite="" cid="${this.cid}" date_publi="${OPEN}" date_signature="${OPEN}" \
ministere="" nature="${this.nature}" nor="" num="${/\d{1,4}-\d{1,4}/.exec(this.title)?.[0] ?? ""}">
<TITRE_TXT c_titre_court="${this.title}" debut="2020-01-01" fin="${OPEN}" id_txt="${this.id}">\
${this.title}</TITRE_TXT>${heading}</TEXTE></CONTEXTE>`;
  }

  private get chronicle(): string {
    return `<META_TEXTE_CHRONICLE><CID>${this.cid}</CID><NUM/><NOR/>\
<DATE_PUBLI>${OPEN}</DATE_PUBLI><DATE_TEXTE>${OPEN}</DATE_TEXTE></META_TEXTE_CHRONICLE>`;
  }

  version(period: Period = {}): TextMember {
    const fields = `<META_TEXTE_VERSION><TITRE>${this.title.slice(0, 12)}</TITRE>\
<TITREFULL>${this.title}</TITREFULL>${elementsOf(period)}</META_TEXTE_VERSION>`;
    const inner = `${this.meta(this.id, this.nature, this.chronicle + fields)}
<VISAS><CONTENU>Texte fictif, sans valeur juridique.</CONTENU></VISAS>`;
    return this.file(`texte/version/${this.id}`, "TEXTE_VERSION", inner);
  }

  struct(children: readonly Listed[]): TextMember {
    const inner = `${this.meta(this.id, this.nature, this.chronicle)}
<STRUCT>${children.map(listed).join("\n")}</STRUCT>`;
    return this.file(`texte/struct/${this.id}`, "TEXTELR", inner);
  }

  section({ id, label }: Listed, children: readonly Listed[]): TextMember {
    const inner = `<ID>${id}</ID><TITRE_TA>${label}</TITRE_TA>
<STRUCTURE_TA>${children.map(listed).join("\n")}</STRUCTURE_TA>\n${this.context()}`;
    return this.file(`section_ta/${shardPath(id)}`, "SECTION_TA", inner);
  }

  article(
    own: Listed,
    text: string,
    more: { versions?: readonly Listed[]; links?: readonly Link[]; section?: Listed } = {},
  ): TextMember {
    const { versions = [own], links = [], section } = more;
    const fields = `<META_ARTICLE><NUM>${own.label ?? ""}</NUM>${elementsOf(own)}<TYPE>AUTONOME</TYPE></META_ARTICLE>`;
    const inner = `${this.meta(own.id, "Article", fields)}\n${this.context(section)}
<VERSIONS>${versions.map((version) => `<VERSION etat="">${listed(version)}</VERSION>`).join("\n")}</VERSIONS>
<NOTA><CONTENU/></NOTA>\n<BLOC_TEXTUEL><CONTENU>${text}</CONTENU></BLOC_TEXTUEL>\n${linksOf(links)}`;
    return this.file(`article/${shardPath(own.id)}`, "ARTICLE", inner);
  }
}
