import type { Publisher } from "../../../../contract/feed.ts";
import { routeOf } from "../../../../feeds/api.ts";
import { type Binding, SparqlEndpoint } from "../../../../feeds/sparql.ts";
import { CELLAR_LANGUAGES } from "./languages.ts";

const LANGUAGE_AUTHORITY = "http://publications.europa.eu/resource/authority/language";
const CDM = "http://publications.europa.eu/ontology/cdm";
const PREFIXES = `PREFIX cdm: <${CDM}#>\nPREFIX xsd: <http://www.w3.org/2001/XMLSchema#>`;
const LATEST = "(MAX(STR(?modified)) AS ?latest)";

const FACTS = {
  date: "work_date_document",
  ecli: "case-law_ecli",
  eli: "resource_legal_eli",
  starts: "resource_legal_date_entry-into-force",
  ends: "resource_legal_date_end-of-validity",
  in_force: "resource_legal_in-force",
};
export const LINKS = {
  cites: "work_cites_work",
  amends: "resource_legal_amends_resource_legal",
  repeals: "resource_legal_repeals_resource_legal",
  based_on: "resource_legal_based_on_resource_legal",
  interprets: "case-law_interpretes_resource_legal",
  annuls: "case-law_declares_void_resource_legal",
};

/** The sorted values of each of `FACTS`, of `LINKS` and of `title_<language>`. */
export type Work = Record<string, string[]>;

const endpointOf = ({ http, address }: Publisher): SparqlEndpoint =>
  new SparqlEndpoint(http, routeOf(address, "webapi/rdf/sparql"), PREFIXES);

const worksMatching = (pattern: string): string =>
  `?work cdm:resource_legal_id_celex ?celex . FILTER(REGEX(STR(?celex), "${pattern}"))
   OPTIONAL { ?work <${CDM}/cmr#lastModificationDate> ?modified }`;

/** Per year of the CELEX number, how many works there are and when one last changed. */
export async function yearSignatures(publisher: Publisher, pattern: string): Promise<Map<string, string>> {
  const endpoint = endpointOf(publisher);
  const rows = await endpoint.select(
    `SELECT ?year (COUNT(DISTINCT ?celex) AS ?count) ${LATEST}
     WHERE { ${worksMatching(pattern)} BIND(SUBSTR(STR(?celex), 2, 4) AS ?year) } GROUP BY ?year`,
  );
  const listed = rows.reduce((sum, { count }) => sum + Number(count?.value), 0);
  endpoint.requireCount(listed, await endpoint.count("?celex", worksMatching(pattern)));
  return new Map(
    rows.flatMap(({ year, count, latest }) => (year ? [[year.value, `${count?.value} ${latest?.value}`]] : [])),
  );
}

/** When each work last changed, by CELEX number. */
export async function lastChanges(publisher: Publisher, pattern: string): Promise<Map<string, string>> {
  const rows = await endpointOf(publisher).selectByKey("celex", LATEST, worksMatching(pattern));
  return new Map(rows.flatMap(({ celex, latest }) => (celex ? [[celex.value, latest?.value ?? ""]] : [])));
}

/** One work gives several rows. */
export function mergeByCelex(rows: readonly Binding[]): Map<string, Work> {
  const works = new Map<string, Map<string, Set<string>>>();
  for (const { celex, ...cells } of rows) {
    if (!celex) continue;
    const facts = works.get(celex.value) ?? new Map<string, Set<string>>();
    works.set(celex.value, facts);
    for (const [variable, { value, "xml:lang": language }] of Object.entries(cells)) {
      const name = variable === "title" && language ? `title_${language}` : variable;
      facts.set(name, (facts.get(name) ?? new Set<string>()).add(value));
    }
  }
  return new Map(
    [...works].map(([celex, facts]) => [
      celex,
      Object.fromEntries([...facts].map(([name, values]) => [name, [...values].sort()])),
    ]),
  );
}

/** Each row has one fact, or else the numbers of titles, dates and links would multiply. */
export async function describeWorks(
  publisher: Publisher,
  celexes: string[],
  languages: string[],
): Promise<Map<string, Work>> {
  const branches = Object.entries({
    ...Object.fromEntries(
      Object.entries(FACTS).map(([name, property]) => [name, `?work <${CDM}#${property}> ?${name}`]),
    ),
    ...Object.fromEntries(
      Object.entries(LINKS).map(([name, property]) => [
        name,
        `?work <${CDM}#${property}> ?other . ?other cdm:resource_legal_id_celex ?${name}`,
      ]),
    ),
    ...Object.fromEntries(
      languages.map((code) => [
        `title_${code}`,
        `?expression cdm:expression_belongs_to_work ?work ; cdm:expression_title ?title_${code} ;
           cdm:expression_uses_language <${LANGUAGE_AUTHORITY}/${CELLAR_LANGUAGES.get(code)?.toUpperCase()}>`,
      ]),
    ),
  });
  const rows = await endpointOf(publisher).selectChecked(
    ["?celex", ...branches.map(([name]) => `?${name}`)].join(" "),
    `VALUES ?celex { ${celexes.map((celex) => `${JSON.stringify(celex)}^^xsd:string`).join(" ")} }
     ?work cdm:resource_legal_id_celex ?celex . ${branches.map(([, branch]) => `{ ${branch} }`).join(" UNION ")}`,
  );
  return mergeByCelex(rows);
}
